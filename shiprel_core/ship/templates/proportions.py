"""How the dimensions that are left blank follow from those that are given, and how far a given one may stray."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from shiprel_core.errors import Notice
from shiprel_core.schema.fields import Record, specs

_DRAUGHTS = (0.45, 0.85)  # the least and the greatest, as shares of the depth
_SHORTER_IF_FULL = 3.0  # a fuller stern holds its engines in less length: 3 % less for each 0.01 of C_b
_WHOLE_FRAMES = 0.03  # the share by which a hold may grow or shrink to end on a web frame


class Usual(NamedTuple):
    """Round figures for a ship of one size, in m. `spacing` is in mm, and `engine_room` a share of the length."""

    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float
    holds: float
    spacing: float
    web_frames: float
    engine_room: float


@dataclass(frozen=True)
class Proportions:
    """The usual ships of a type from small to large, and the least and greatest ratios that its template can draw.

    `fore_peak` is the share of the length that lies forward of the holds.
    """

    ships: tuple[Usual, ...]
    default_length: float
    fore_peak: float
    length_over_breadth: tuple[float, float] = (4.0, 9.0)
    length_over_depth: tuple[float, float] = (7.5, 18.0)
    breadth_over_depth: tuple[float, float] = (1.2, 2.8)

    def ship_with(self, key: str, value: float) -> Usual:
        """Return the usual ship that has this length, breadth, depth or draught, or else the nearest to it."""
        known = [getattr(ship, key) for ship in self.ships]
        return Usual(*(float(np.interp(value, known, column)) for column in zip(*self.ships, strict=True)))


@dataclass(frozen=True)
class MainSizes:
    """What every template needs, with nothing blank. In m, but for `spacing`, which is in mm."""

    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float
    spacing: float
    web_frames: float
    bulkheads: tuple[float, ...]

    @property
    def hold_length(self) -> float:
        """Between two bulkheads."""
        return round(self.bulkheads[1] - self.bulkheads[0], 2)


@dataclass
class Chooser:
    """Settles the dimensions of a record one after another, and keeps a fault for each given one that does not fit."""

    given: Record
    chosen: dict[str, float] = field(default_factory=dict)
    faults: list[Notice] = field(default_factory=list)

    def choose(self, key: str, usual: float, low: float, high: float, *, step: float = 0.05) -> float:
        """Return the given dimension, or else the usual one in round steps. Either is kept from `low` to `high`."""
        spec, given = specs(type(self.given))[key], getattr(self.given, key)
        low, high = round(max(low, spec.low or low), 2), round(min(high, spec.high or high), 2)
        if given is not None and not low <= given <= high:
            message = f"{self._hull}, the {spec.label.lower()} must be from {low:g} to {high:g} {spec.unit}"
            self.faults.append(Notice(f"{message}, not {given:g}.", (key,)))
        wanted = round(step * round(usual / step), 6) if given is None else given
        self.chosen[key] = min(max(wanted, low), high)
        return self.chosen[key]

    def given_or(self, key: str, usual: float, step: float) -> float:
        """Return a dimension that only its field's own range limits."""
        return self.choose(key, usual, 0.0, np.inf, step=step)

    @property
    def _hull(self) -> str:
        words = {"length": "long", "breadth": "wide", "depth": "deep"}
        sizes = [f"{self.chosen[key]:g} m {word}" for key, word in words.items() if key in self.chosen]
        return f"In a hull {', '.join(sizes)}"


def main_sizes(chooser: Chooser, proportions: Proportions) -> MainSizes:
    """Return the main sizes. The first that is given of length, breadth, depth and draught says how large a ship is."""
    given = {key: size for key in Usual._fields[:4] if (size := getattr(chooser.given, key)) is not None}
    leading = next(iter(given.items()), ("length", proportions.default_length))
    length = chooser.given_or("length", proportions.ship_with(*leading).length, step=1)
    usual = proportions.ship_with("length", length)
    breadth, depth, draught = _cross_section(chooser, proportions, usual, given)
    block_coefficient = chooser.given_or("block_coefficient", usual.block_coefficient, step=0.01)
    spacing = chooser.given_or("spacing", usual.spacing, step=10)

    shortening = min(max(_SHORTER_IF_FULL * (block_coefficient - usual.block_coefficient), -0.15), 0.25)
    aft, fore = usual.engine_room * (1 - shortening) * length, (1 - proportions.fore_peak) * length
    holds = int(chooser.given_or("holds", usual.holds, step=1))
    hold = (fore - aft) / holds
    web_frames = chooser.given_or("web_frames", hold / max(1, round(hold / usual.web_frames)), step=0.01)
    on_frames = web_frames * round(hold / web_frames)
    if fore < length and abs(on_frames - hold) <= _WHOLE_FRAMES * hold:
        hold, fore = on_frames, round(fore, 1)
    # Counted from the fore end. Rounding must not put the last one outside the hull.
    bulkheads = [min(max(round(fore - count * hold, 2), 0.0), length) for count in range(holds, -1, -1)]
    return MainSizes(length, breadth, depth, draught, block_coefficient, spacing, web_frames, tuple(bulkheads))


def _cross_section(
    chooser: Chooser, proportions: Proportions, usual: Usual, given: dict[str, float]
) -> tuple[float, float, float]:
    """Return the breadth, the depth and the draught. A blank one makes room for those that are given, if it can."""
    length, draught_share = usual.length, usual.draught / usual.depth
    shallowest, deepest = (length / ratio for ratio in reversed(proportions.length_over_depth))
    narrowest, widest = (length / ratio for ratio in reversed(proportions.length_over_breadth))
    slim, flat = proportions.breadth_over_depth

    wanted_depth = given.get("depth", given.get("draught", usual.draught) / draught_share)
    wanted_depth = min(max(wanted_depth, shallowest), deepest)
    margin = 0.1  # m, for the rounding of the breadth
    wanted_breadth = min(max(usual.breadth, slim * wanted_depth + margin), flat * wanted_depth - margin)
    breadth = chooser.choose("breadth", wanted_breadth, narrowest, widest, step=0.1)
    shallowest, deepest = max(shallowest, breadth / flat), min(deepest, breadth / slim)
    depth = chooser.choose("depth", wanted_depth, shallowest, deepest, step=0.1)
    least, most = (share * depth for share in _DRAUGHTS)
    return breadth, depth, chooser.choose("draught", draught_share * depth, least, most, step=0.1)
