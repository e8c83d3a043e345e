"""Making the edits of a remedy in the tables of a project."""

from typing import Any

from pydantic_core import to_jsonable_python

from shiprel_core.errors import InputError, Place
from shiprel_core.project.starting_values import accepted, following_names
from shiprel_core.project.tables import Data, Tables, ship_key
from shiprel_core.report.blocks import Remedy
from shiprel_core.schema.places import value_at, with_value


def with_remedy(tables: Tables, key: int, remedy: Remedy) -> dict[int, Data]:
    """Return the tables after all the edits of a remedy for the analysis with this key.

    InputError if one of them has no place to go; nothing is changed then.
    """
    edited = dict(tables)
    for place, value in remedy.edits:
        owner, own_place = table_of(tables, key, place)
        before = accepted(edited[owner], [own_place])
        try:
            after = _with_tables_made(before, own_place, to_jsonable_python(value))
        except (AttributeError, IndexError, KeyError, TypeError):
            raise InputError(f"The change cannot be made: there is no {'.'.join(map(str, place))}.") from None
        edited[owner] = following_names(before, after)
    return edited


def table_of(tables: Tables, key: int, place: Place) -> tuple[int, Place]:
    """Return the key of the table that holds a place of an analysis, which may be its ship, and the place in it."""
    if place[:1] != ("ship",) or not place[1:]:
        return key, place
    if (ship := ship_key(tables, key)) is None:
        raise InputError("The change cannot be made: this analysis has no ship.")
    return ship, place[1:]


def _with_tables_made(data: Data, place: Place, value: Any) -> Data:
    """An optional table that was left out is made on the way to the place."""
    for depth in range(1, len(place)):
        if isinstance(place[depth], str) and value_at(data, place[:depth]) is None:
            data = with_value(data, place[:depth], {})
    edited: Data = with_value(data, place, value)
    return edited
