"""What each figure shows. The window and the printer draw these; the core does not."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from shiprel_core.events.levels import LevelSystem

Outline: TypeAlias = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Part:
    """A member of a cross-section, in mm. y is 0 where the longitudinals meet the plating, and points down."""

    name: str
    size: str
    outline: Outline
    is_plate: bool
    redundant: bool


@dataclass(frozen=True)
class SectionFigure:
    """A panel's cross-section. `betas` has the least index of each member that has a mode."""

    caption: str
    parts: tuple[Part, ...]
    betas: Mapping[str, float] = field(default_factory=dict)
    target: float = 0.0
    lost: tuple[str, ...] = ()


@dataclass(frozen=True)
class LevelsFigure:
    """The schematic of levels and states. Without `parts`, members are drawn as a row of boxes."""

    caption: str
    system: LevelSystem
    parts: tuple[Part, ...] = ()


@dataclass(frozen=True)
class Bar:
    """`value` is None where there is nothing to draw. `group` picks the fill, and is named in `note`."""

    label: str
    value: float | None
    note: str
    group: str = ""


@dataclass(frozen=True)
class BarChart:
    caption: str
    axis: str
    bars: tuple[Bar, ...]
    log: bool = False
    target: float | None = None


Figure: TypeAlias = SectionFigure | LevelsFigure | BarChart
