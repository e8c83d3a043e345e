"""The inputs of an analysis that a study can change."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from shiprel_core.analyses.base import analysis_data
from shiprel_core.analyses.kinds import load_kind
from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.fields import Spec, spec_at
from shiprel_core.schema.places import leaves, with_value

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
        return f"{self.label}, {self.spec.unit}" if self.spec.unit else self.label

    @property
    def size(self) -> float:
        """The present value on the scale of a range's ends."""
        return dict(self.spec.sizes)[self.value] if self.spec.sizes else float(self.value)

    def show(self, value: Value | None) -> str:
        return value if isinstance(value, str) else number(value, 6)

    def applied(self, data: dict[str, Any], value: Value) -> dict[str, Any]:
        for place in self.places:
            data = with_value(data, place, value)
        return data

    def catalogue(self, start: float, stop: float) -> list[Value]:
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


def label_of(record: type[Analysis], place: Place, names: tuple[str, ...]) -> str:
    """Such as `HP1: thickness`, `Wave moment: COV` or `Span`."""
    own = spec_at(record, place).label
    if len(place) < 3:
        return own
    owner = names[-2] if isinstance(place[-2], int) else spec_at(record, place[:-1]).label
    return f"{owner}: {own if own.isupper() else own[:1].lower() + own[1:]}"


def _numbers(design: Analysis) -> Iterator[Input]:
    """Those of a linked analysis go by its kind, wherever it is linked, so that all its copies change together."""
    record, unused = type(design), [("linked",), *((key,) for key in design.SETTINGS), *design.unused()]
    for place, names, value in leaves(analysis_data(design)):
        spec = spec_at(record, place)
        if (spec.sizes or isinstance(value, float)) and not any(names[: len(each)] == each for each in unused):
            key = ".".join(names[1:] if names[0] == "variables" else names)
            yield Input(key, label_of(record, place, names), spec, (place,), value)
    for kind, other in getattr(design, "linked", ()):
        for each in _numbers(other) if other else ():
            own = (
                each
                if each.places[0][0] == "linked"
                else replace(each, key=f"{kind}.{each.key}", label=f"{kind.capitalize()}: {each.label}")
            )
            yield replace(own, places=(("linked", kind, *each.places[0]),))


def inputs_of(design: Analysis) -> dict[str, Input]:
    """By a key such as `span`, `members.HP1.profile` or, for a constant, its own name. Groups come first."""
    found: dict[str, Input] = {}
    for each in _numbers(design):
        found[each.key] = replace(each, places=found[each.key].places + each.places) if each.key in found else each
    by_place = {each.places[0]: each for each in found.values()}
    groups = {
        key: replace(by_place[places[0]], key=key, label=label, places=places)
        for key, (label, places) in load_kind(design.kind).studied.groups(design).items()
        if len(places) > 1
    }
    return groups | found


def applied(inputs: Mapping[str, Input], data: dict[str, Any], values: Mapping[str, Value]) -> dict[str, Any]:
    for key, value in values.items():
        data = inputs[key].applied(data, value)
    return data
