"""Where the nodes and transitions of the levels schematic stand."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF, QSizeF

from shiprel_core.events.levels import Node
from shiprel_core.report.figures import Levels

CARD = QSizeF(178, 80)
BRANCHES = 40.0  # the height under a card for its branches to intact and collapse
COLUMN_PITCH = 254.0
ROW_PITCH = 130.0
MARGIN = 12.0
HEAD = 52.0
SHOWN_AT_FIRST = 4


@dataclass(frozen=True)
class Card:
    """One node, or all the less likely nodes of a level folded together."""

    level: int
    nodes: tuple[Node, ...]
    box: QRectF

    @property
    def node(self) -> Node | None:
        return self.nodes[0] if len(self.nodes) == 1 else None

    def total(self, key: str) -> float:
        return float(sum(getattr(node, key) for node in self.nodes))


@dataclass(frozen=True)
class Link:
    """`p` is the unconditional probability of passing from one card to the other."""

    source: Card
    target: Card
    p: float


class SchematicLayout:
    """`shown` says for a level how many of its likeliest nodes have a card of their own."""

    def __init__(self, system: Levels, shown: Mapping[int, int] | None = None) -> None:
        groups = []
        for level in system.levels:
            own = (shown or {}).get(level.number, SHOWN_AT_FIRST)
            rest = [level.nodes[own:]] if level.nodes[own:] else []
            groups.append([*((node,) for node in level.nodes[:own]), *rest])
        rows = max(map(len, groups))
        self.columns: list[list[Card]] = []
        for index, column in enumerate(groups):
            # Short columns are centred beside the first rows of a long one.
            top = HEAD + max(0, min(rows, 3) - len(column)) * ROW_PITCH / 2
            left = MARGIN + index * COLUMN_PITCH
            boxes = [QRectF(left, top + row * ROW_PITCH, CARD.width(), CARD.height()) for row in range(len(column))]
            self.columns.append([Card(index + 1, nodes, box) for nodes, box in zip(column, boxes, strict=True)])
        self.size = QSizeF(2 * MARGIN + (len(groups) - 1) * COLUMN_PITCH + CARD.width(), HEAD + rows * ROW_PITCH)
        self.links = [_links(system, left, right) for left, right in pairwise(self.columns)]

    @property
    def cards(self) -> list[Card]:
        return [card for column in self.columns for card in column]


def _links(system: Levels, left: list[Card], right: list[Card]) -> list[Link]:
    source_card, target_card = np.zeros((2, len(system.configurations)), dtype=np.intp)
    for cards, card_of in ((left, source_card), (right, target_card)):
        for index, card in enumerate(cards):
            card_of[[node.configuration for node in card.nodes]] = index
    passages = system.flow(left[0].level)
    flow = np.bincount(source_card[passages.source] * len(right) + target_card[passages.target], passages.p)
    return [Link(left[i // len(right)], right[i % len(right)], float(flow[i])) for i in np.flatnonzero(flow)]
