"""What can be done about a message at once, without going to its field."""

from collections.abc import Callable
from dataclasses import dataclass

from shiprel_core.errors import Notice, Place, Spot
from shiprel_core.project.starting_values import is_starting_value
from shiprel_core.project.strake_edits import turn_over
from shiprel_core.project.tables import ship_key
from shiprel_core.schema.assumed import Assumption
from shiprel_core.ship.flaws import stiffeners_outside
from shiprel_core.ship.sketch import sketch_of
from shiprel_gui.model.document import Document


@dataclass(frozen=True)
class Remedy:
    """The text of a button, and the edit that it makes."""

    text: str
    apply: Callable[[], None]


def remedy_for(document: Document, key: int, message: Notice | Assumption) -> Remedy | None:
    """Return the remedy for a message about the table with this key, if there is one."""
    tables, place = document.draft.analyses, message.place
    if place[:1] == ("ship",) and (ship := ship_key(tables, key)) is not None:
        key, place = ship, place[1:]
    if isinstance(message, Assumption):
        if not is_starting_value(tables[key], place):
            return None
        return Remedy("Accept as my own", lambda: document.accept(key, [place]))
    if isinstance(message, Spot) and _has_stiffeners_outside(document, key, place):
        rows = [int(place[1])]
        return Remedy(
            "Turn them over",
            lambda: document.change(turn_over(document.draft.analyses, key, rows), "turn stiffeners over", key, place),
        )
    return None


def _has_stiffeners_outside(document: Document, key: int, place: Place) -> bool:
    if place[:1] != ("strakes",) or place[2:] != ("profile",):
        return False
    sketch = sketch_of(document.draft.analyses[key])
    outside = stiffeners_outside(sketch.section) if sketch.section and sketch.stiffeners else {}
    return any(sketch.rows[strake] == place[1] for strake in outside)
