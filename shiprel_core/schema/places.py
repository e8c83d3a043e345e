"""Plain data, read and changed by place."""

from collections.abc import Iterator
from typing import Any

from shiprel_core.errors import Place


def value_at(data: Any, place: Place) -> Any:
    """None if nothing stands there."""
    try:
        for key in place:
            data = data[key]
    except (KeyError, IndexError, TypeError):
        return None
    return data


def with_value(data: Any, place: Place, value: Any) -> Any:
    """A copy with the value at the place. None takes a key out of its table."""
    if not place:
        return value
    copy, key = data.copy(), place[0]
    copy[key] = with_value(data[key], place[1:], value) if place[1:] else value
    if copy[key] is None and isinstance(copy, dict):
        del copy[key]
    return copy


def leaves(data: Any, place: Place = (), names: tuple[str, ...] = ()) -> Iterator[tuple[Place, tuple[str, ...], Any]]:
    """Each value with its place, and with the same path by names: an entry of a list goes by its own."""
    if isinstance(data, dict):
        for key, value in data.items():
            if key != "name" or not isinstance(value, str):
                yield from leaves(value, (*place, key), (*names, key))
    elif isinstance(data, list) and data and all(_name_of(each) is not None for each in data):
        for index, each in enumerate(data):
            yield from leaves(each, (*place, index), (*names, _name_of(each)))
    else:
        yield place, names, data


def _name_of(row: Any) -> Any:
    """Return what a row of a list is called, or None. A loading condition of a hull girder has no key `name`."""
    return row.get("name", row.get("loading")) if isinstance(row, dict) else None
