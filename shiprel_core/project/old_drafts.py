"""The migration of unsaved work in format 1, whose data need not be valid."""

from collections.abc import Sequence
from typing import Any

from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.kinds import SHIP
from shiprel_core.errors import InputError, Place
from shiprel_core.project.format1.migration import migrate
from shiprel_core.project.format1.records import RECORDS
from shiprel_core.project.later_keys import with_later_keys
from shiprel_core.project.tables import Data, with_generators
from shiprel_core.schema.checking import describe
from shiprel_core.schema.fields import Record, spec_at
from shiprel_core.schema.places import value_at, with_value
from shiprel_core.ship.model import Ship

_MOST_ROUNDS = 5


def migrate_draft(analyses: Sequence[Data]) -> tuple[list[Data], list[str]]:
    """Return the tables of format 2, and a line for each faulty entry that could not be carried over.

    A faulty number is migrated as a stand-in, and then put back as it was typed. InputError if that does not do.
    """
    data: Data = {"analysis": list(map(with_later_keys, analyses))}
    typed: dict[float, Any] = {}
    lines: dict[float, str] = {}
    left_out: list[str] = []
    for _ in range(_MOST_ROUNDS):
        try:
            migrated = migrate(data["analysis"])
            break
        except InputError as error:
            for place in dict.fromkeys(each.place for each in error.notices):
                line, stand_in = f"{describe(data, place)}: {value_at(data, place)}", _stand_in(data, place, len(typed))
                if stand_in is None:
                    left_out.append(line)
                else:
                    given = value_at(data, place)
                    typed[stand_in], lines[stand_in] = "" if given is None else given, line
                data = with_value(data, place, stand_in)
    else:
        raise InputError("The work has faults that keep it from being converted.")
    ships = [with_generators({"kind": SHIP} | _filled(Ship, each.data)) for each in migrated.ships]
    tables = [*ships, *(_filled(load_kind(each["kind"]).record_for(each), each) for each in migrated.analyses)]
    found: set[float] = set()
    restored: list[Data] = _put_back(tables, typed, found)
    return restored, left_out + [line for stand_in, line in lines.items() if stand_in not in found]


def _stand_in(data: Data, place: Place, number: int) -> float | None:
    """Return an allowed number that nobody would type, or None if the field holds no such number."""
    record = RECORDS[value_at(data, (*place[:2], "kind"))]
    spec = spec_at(record, place[2:])
    if spec.form not in ("number", "numbers") or isinstance(value_at(data, place), list | dict):
        return None
    if isinstance(value := value_at(data, place), float) and f"{value:.9f}".endswith("137"):
        return None  # a stand-in that was refused, as by a field for whole numbers
    low = spec.low if spec.low is not None else spec.above or 0.0
    high = spec.high if spec.high is not None else low + 10
    return round(round((low + high) / 2, 2) + number * 1e-6 + 137e-9, 9)


def _filled(record: type[Record], data: Data) -> Data:
    """Return the data with the default of each key that it lacks."""
    usual = {key: info.default for key, info in record.model_fields.items() if not info.is_required()}
    return record.model_construct(**usual).model_dump(mode="json", include=set(usual), exclude_none=True) | data


def _put_back(value: Any, typed: dict[float, Any], found: set[float]) -> Any:
    if isinstance(value, dict):
        return {key: _put_back(each, typed, found) for key, each in value.items()}
    if isinstance(value, list):
        return [_put_back(each, typed, found) for each in value]
    if isinstance(value, float) and value in typed:
        found.add(value)
        return typed[value]
    return value
