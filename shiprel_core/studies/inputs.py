"""The inputs of an analysis that a study can change."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from shiprel_core.analyses.base import analysis_data, load_kind
from shiprel_core.analyses.references import ship_of
from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.assumed import label_of
from shiprel_core.schema.fields import Spec, spec_at
from shiprel_core.schema.places import leaves, value_at, with_value
from shiprel_core.ship.editing import with_values
from shiprel_core.studies.ship_inputs import catalogued, ship_leaves

Value: TypeAlias = float | str


@dataclass(frozen=True)
class Input:
    """One number, or several that change together. `value` is the present one, of the first of them."""

    key: str
    label: str
    spec: Spec
    places: tuple[Place, ...]
    value: Value

    @property
    def title(self) -> str:
        """Its label with its unit."""
        return f"{self.label}, {self.spec.unit}" if self.spec.unit else self.label

    @property
    def size(self) -> float:
        """The present value on the scale of a range's ends."""
        return dict(self.spec.sizes)[self.value] if self.spec.sizes else float(self.value)

    def show(self, value: Value | None) -> str:
        return value if isinstance(value, str) else number(value, 6)

    def applied(self, data: dict[str, Any], value: Value) -> dict[str, Any]:
        """Return a design's data with this input at another value."""
        for place in self.places:
            data = with_value(data, *(_in_strake(data, place, value) if _is_scantling(place) else (place, value)))
        return data

    def catalogue(self, start: float, stop: float) -> list[Value]:
        """Return the entries of its catalogue whose sizes lie in a range."""
        return [value for value, size in self.spec.sizes if min(start, stop) <= size <= max(start, stop)]

    def spaced(self, start: float, stop: float, count: int) -> list[Value]:
        """For a sweep. An input from a catalogue takes every entry in the range instead."""
        if self.spec.sizes:
            return self.catalogue(start, stop)
        return [float(f"{value:.12g}") for value in np.linspace(start, stop, count)]

    def stepped(self, start: float, stop: float, step: float | None) -> list[Value]:
        """For a search: the multiples of a step, by default the field's own or about a hundredth of the range."""
        if self.spec.sizes:
            return self.catalogue(start, stop)
        low, high = sorted((start, stop))
        step = step or self.spec.step or 10.0 ** math.floor(math.log10((high - low) / 40))
        first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
        return [float(f"{index * step:.12g}") for index in range(first, min(last, first + 100_000) + 1)]


def _is_scantling(place: Place) -> bool:
    return len(place) == 4 and place[:2] == ("ship", "strakes")


def _in_strake(data: dict[str, Any], place: Place, value: Value) -> tuple[Place, Any]:
    """A strake's profile may be given as a whole, and so is changed by the rules of an edit."""
    return place[:-1], with_values(value_at(data, place[:-1]), **{str(place[-1]): value})


def _numbers(design: Analysis) -> Iterator[Input]:
    """Yield the design's own numbers, and then those of its ship."""
    record, unused = type(design), {*((key,) for key in design.SETTINGS), *design.unused()}
    data, ship = analysis_data(design), ship_of(design)
    found = [*leaves({key: value for key, value in data.items() if key != "ship"})]
    if ship is not None:
        found += (((("ship", *place), ("ship", *names), value)) for place, names, value in ship_leaves(ship))
    for place, names, value in found:
        if any(names[:length] in unused for length in range(1, len(names) + 1)):
            continue
        spec = catalogued(spec_at(record, place), place)
        if spec.sizes or isinstance(value, float):
            key = ".".join(names[1:] if names[0] == "variables" else names)
            yield Input(key, _label(record, place, names), spec, (place,), value)


def _label(record: type[Analysis], place: Place, names: tuple[str, ...]) -> str:
    if isinstance(place[-1], int):  # one of a list of numbers
        return f"{label_of(record, place[:-1], names[:-1])} {names[-1]}"
    return label_of(record, place, names)


def inputs_of(design: Analysis) -> dict[str, Input]:
    """Return the inputs by a key such as `span`, `members.HP1.profile`, `ship.length` or a constant's own name.

    Groups come first.
    """
    found = {each.key: each for each in _numbers(design)}
    by_place = {each.places[0]: each for each in found.values()}
    groups = {}
    for key, (label, places) in load_kind(design.kind).studied.groups(design).items():
        own = tuple(place for place in places if place in by_place)
        # A panel's one strake is a group too, so that it is not lost among all those of the ship.
        if len(own) > 1 or (own and own[0][0] == "ship"):
            groups[key] = replace(by_place[own[0]], key=key, label=label, places=own)
    return groups | found


def applied(inputs: Mapping[str, Input], data: dict[str, Any], values: Mapping[str, Value]) -> dict[str, Any]:
    """Return a design's data with other values for some inputs."""
    for key, value in values.items():
        data = inputs[key].applied(data, value)
    return data
