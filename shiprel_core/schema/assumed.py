"""Figures that the user never gave."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from shiprel_core.errors import Place
from shiprel_core.formatting import exact
from shiprel_core.schema.fields import Number, Record, Text, part, spec_at
from shiprel_core.schema.places import leaves

StartingValues: TypeAlias = dict[str, Number | Text]

STARTING_VALUE = "A starting value"


@dataclass(frozen=True)
class Assumption:
    """A figure that ShipRel supplied. `value` has its unit, and `place` leads to where the real one is typed."""

    figure: str
    value: str
    reason: str
    place: Place = ()

    @property
    def text(self) -> str:
        """The assumption in a sentence or two."""
        return f"{self.figure}: {self.value}, assumed. {self.reason}."

    def under(self, key: str) -> "Assumption":
        """Return the same assumption as it is seen from the record that holds its own under `key`."""
        return Assumption(self.figure, self.value, self.reason, (key, *self.place))


def assumed_field() -> Any:
    """The field that records starting values by their path. Each counts as assumed until it is changed."""
    return part("Assumed figures", None)


def starting_values(data: Mapping[str, Any], *keys: str) -> StartingValues:
    """Return every number and list of numbers under these keys of the data, by its path, to be recorded as assumed."""
    found = leaves({key: data[key] for key in keys if key in data})
    recorded = {".".join(names): _as_recorded(value) for _, names, value in found}
    return {path: value for path, value in recorded.items() if value is not None}


def _as_recorded(value: Any) -> float | str | None:
    """Return a number as it is, a list of numbers as one text, and None for all else."""
    if isinstance(value, list | tuple) and value and all(type(each) in (int, float) for each in value):
        return "; ".join(map(exact, value))
    return value if type(value) in (int, float) else None


def unchanged(record: Record, recorded: StartingValues | None) -> Iterator[Assumption]:
    """Yield an assumption for each recorded starting value that the record still holds."""
    if not recorded:
        return
    tops = {path.partition(".")[0] for path in recorded}
    for place, names, value in leaves(record.model_dump(mode="json", include=tops, exclude_none=True)):
        if (start := recorded.get(".".join(names))) is not None and start in (value, _as_recorded(value)):
            spec = spec_at(type(record), place)
            shown = f"{spec.show(value)} {spec.unit}".strip()
            yield Assumption(label_of(type(record), place, names), shown, STARTING_VALUE, place)


def label_of(record: type[Record], place: Place, names: tuple[str, ...]) -> str:
    """Return what a value is called, such as `HP1: thickness`, `Wave moment: COV` or `Span`."""
    own = spec_at(record, place).label
    is_of_a_number = len(place) == 2 and spec_at(record, place[:1]).form == "number"  # one that is made random
    if len(place) < 3 and not is_of_a_number:
        return own
    owner = names[-2] if isinstance(place[-2], int) else spec_at(record, place[:-1]).label
    return f"{owner}: {own if own.isupper() else own[:1].lower() + own[1:]}"
