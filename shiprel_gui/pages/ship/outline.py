"""What the drawings and the tables of a ship's page show of its data, valid or not."""

from collections.abc import Iterator

from shiprel_core.analyses.ship.tables import addition_texts
from shiprel_core.errors import Notice, Spot
from shiprel_core.formatting import MISSING, exact
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.sketch import Sketch, is_number, sketch_of, sketch_of_ship
from shiprel_gui.drawings.midship import Marks
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.model.results import State

_MOST_MARKS = 300


class Outline:
    """Each part is worked out once for each edit, when it is first asked for."""

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self._data: Data | None = None
        self._sketch = Sketch()
        self._additions: list[str] | None = None

    @property
    def sketch(self) -> Sketch:
        """All of the section that can be laid out."""
        self._catch_up()
        return self._sketch

    def addition(self, row: int) -> str:
        """Return the corrosion addition that the spaces give a strake, in mm, or nothing."""
        self._catch_up()
        if self._additions is None:
            ship = self.binding.ship
            self._additions = addition_texts(ship) if ship and ship.has_section else []
        text = self._additions[row] if row < len(self._additions) else ""
        return "" if text == MISSING else text

    @property
    def marks(self) -> Marks:
        """The faults, and the warnings of a review that is up to date."""
        entry, section = self.binding.entry, self.sketch.section
        warnings = entry.result.notices if entry.result and entry.state is State.CURRENT else ()
        in_strakes = (each.place[1] for each in entry.faults if each.place[:1] == ("strakes",) and each.place[1:])
        stated = tuple(self._stated(section)) if section else ()
        return Marks(_points(entry.faults), _points(warnings), frozenset(map(int, in_strakes)), stated)

    def _catch_up(self) -> None:
        if self._data is not self.binding.entry.data:
            self._data, ship, self._additions = self.binding.entry.data, self.binding.ship, None
            self._sketch = sketch_of(self._data) if ship is None else sketch_of_ship(ship)

    def _stated(self, section: MidshipSection) -> Iterator[tuple[complex, complex, str]]:
        """Yield a line for each particular that is at fault, drawn as it is stated."""
        (port, starboard), middle, depth = section.sides, section.middle, section.depth
        for key in ("breadth", "depth", "draught", "double_side", "double_bottom"):
            size = self.binding.get((key,))
            if not self.binding.fault((key,)) or not is_number(size) or not 0 < size < 10 * section.breadth:
                continue
            if key == "breadth":
                ends = complex(middle - size / 2, 0.7 * depth), complex(middle + size / 2, 0.7 * depth)
            elif key == "double_side":
                ends = complex(starboard - size, 0), complex(starboard - size, depth)
            else:
                ends = complex(port, size), complex(starboard, size)
            yield (*ends, f"{self.binding.spec((key,)).label} as stated: {exact(size)} m")


def _points(notices: tuple[Notice, ...]) -> tuple[complex, ...]:
    return tuple(complex(*point) for each in notices if isinstance(each, Spot) for point in each.points)[:_MOST_MARKS]
