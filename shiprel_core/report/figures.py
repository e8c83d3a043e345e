"""What each figure shows. The window and the printer draw these; the core does not."""

from collections.abc import Collection, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, TypeAlias

from shiprel_core.arrays import Array, Points
from shiprel_core.events.levels import Level, LevelSystem, Transitions
from shiprel_core.events.logic import Gate

MOST_BARS = 24

Style: TypeAlias = Literal["line", "dashed", "area", "dots", "crosses", "rings", "marks", "stars"]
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
    """The schematic of levels and states. Without `parts`, members are drawn as a row of boxes.

    `failure` names the event whose probability is Pf.
    """

    caption: str
    system: LevelSystem
    parts: tuple[Part, ...] = ()
    failure: str = "failure"


class Levels(Protocol):
    """What a schematic needs of any system."""

    @property
    def levels(self) -> Sequence[Level]:
        """Each with its nodes, the likeliest first."""

    @property
    def configurations(self) -> Sized:
        """Those that the nodes refer to by number."""

    def flow(self, level: int) -> Transitions:
        """Return the passages from a level to the next."""


@dataclass(frozen=True, eq=False)
class PanelLevelsFigure:
    """The schematic of a midship section, whose `outlines` are the points y + iz along each panel.

    Each configuration has a title, the indices of its `lost` panels, and some short `notes`.
    """

    caption: str
    system: Levels
    outlines: Sequence[Sequence[complex]]
    titles: Sequence[str]
    lost: Sequence[Collection[int]]
    notes: Sequence[Sequence[str]]
    failure: str = "collapse"


@dataclass(frozen=True)
class TreeFigure:
    """A fault tree. `probabilities` are by the name of a mode or a gate, where they are known."""

    caption: str
    tree: Gate
    probabilities: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class PillarFigure:
    """In mm. A tube has a `wall`, and its diameter as both sides."""

    caption: str
    length: float
    sides: tuple[float, float]
    wall: float | None
    load: str
    betas: Mapping[str, float] = field(default_factory=dict)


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


@dataclass(frozen=True, eq=False)
class Series:
    """An `area` is a closed outline that is filled. `group` picks the colour, as for a bar.

    NaN breaks a line or an outline into parts. Series with a label are named in the legend.
    """

    style: Style
    x: Array
    y: Array
    label: str = ""
    group: str = ""
    strength: float = 0.18  # of an area's fill


@dataclass(frozen=True)
class Axis:
    label: str
    log: bool = False
    limits: tuple[float, float] | None = None
    ticks: tuple[tuple[float, str], ...] = ()


@dataclass(frozen=True, eq=False)
class XYChart:
    """With `square`, a unit is as long on one axis as on the other. `picks` has x and y of what can be clicked."""

    caption: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    square: bool = False
    tall: bool = False
    picks: Array | None = None


@dataclass(frozen=True)
class Band:
    """A line of a map's legend. `grade` runs from 0, far from the limit, to 4. Those that `fail` are marked.

    Members that are `unchecked` have no answer, and those that are `idle` need none.
    """

    label: str
    grade: int | Literal["unchecked", "idle"]
    fail: bool = False


class MapMember(NamedTuple):
    """A plate field by the points along it, or a stiffener by its foot and its top. Points are y + iz in m.

    `normal` points to the side of the stiffeners, and `band` is an index into the legend.
    """

    name: str
    is_plate: bool
    points: tuple[complex, ...]
    middle: complex
    normal: complex
    band: int
    value: str


@dataclass(frozen=True, eq=False)
class Ordinates:
    """A load along one strip of plating. Each value is drawn from its point in its direction, a unit vector."""

    points: Points
    directions: Points
    values: Array


@dataclass(frozen=True, eq=False)
class LoadDiagram:
    """A pressure or a stress round a section. `signs` name its positive values, and its negative ones if it has any."""

    title: str
    unit: str
    signs: tuple[str, ...]
    strips: tuple[Ordinates, ...]


@dataclass(frozen=True, eq=False)
class MemberMap:
    """A midship section with each member in the colour of its band. `named` members are labelled, the first first."""

    caption: str
    title: str
    bands: tuple[Band, ...]
    members: tuple[MapMember, ...]
    named: tuple[int, ...] = ()
    diagram: LoadDiagram | None = None


Chart: TypeAlias = BarChart | XYChart
Figure: TypeAlias = SectionFigure | LevelsFigure | PanelLevelsFigure | TreeFigure | PillarFigure | MemberMap | Chart
