"""A hull girder's probability of failure in a year, over its loading conditions and accidents."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.hull_girder.cases import Case, index_of
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.loads import Loads, loads_of
from shiprel_core.analyses.hull_girder.overlap import overlap_of
from shiprel_core.analyses.hull_girder.stays import Stay
from shiprel_core.errors import Notice
from shiprel_core.formatting import finite
from shiprel_core.rules.ur_s11 import SENSES

_NEARLY = 0.05  # conditions whose mean moments differ by less may be one that was split


@dataclass(frozen=True)
class Year:
    """One strength condition over all loading conditions. `parts` are by accident, and None is the intact ship."""

    condition: str
    parts: Mapping[str | None, float]

    @property
    def pf(self) -> float:
        """The sum of its parts."""
        return float(np.minimum(1.0, sum(self.parts.values())))


def split_warnings(inputs: HullGirder, stays: Sequence[Stay]) -> Iterator[Notice]:
    """Yield where conditions are nearly alike, so that pooling them would raise the intact Pf."""
    timed = [each for each in stays if each.counted_as == each.loading.loading and each.loading.waves.source != "given"]
    for sense in SENSES:
        if len(own := [each for each in timed if each.loading.sense == sense]) < 2:
            continue
        loads = [loads_of(inputs, each.place, each.in_accident) for each in own]  # over a like time
        for one, other in itertools.combinations(loads, 2):
            pairs = ((one.still_water, other.still_water), (one.waves, other.waves))
            if all(math.isclose(first.moments[0], second.moments[0], rel_tol=_NEARLY) for first, second in pairs):
                yield Notice(
                    f'"{one.loading.loading}" and "{other.loading.loading}" have nearly the same loads, but each has '
                    "its own extremes. As one condition, the intact ship's β over the year may be about 0.1 lower.",
                    (*other.place, "loading"),
                )
                break


def joint_indices(inputs: HullGirder, found: Sequence[Year], cases: Sequence[Case]) -> dict[str, float | None]:
    """Return the index over all loading conditions of the intact ship, and given each accident, by their titles.

    Each is that of the weakest strength condition. With one loading condition there are none, as its cases say it all.
    """
    if len({case.scenario.loading for case in cases}) < 2:
        return {}
    events: list[tuple[str, str | None, float]] = [("Intact ship over the year", None, 1.0)]
    events += ((f"Given {each.name}", each.name, each.annual_probability) for each in inputs.damage)
    return {
        f"{title}, all conditions": index_of(finite(float(np.max([year.parts[name] for year in found])) / chance))
        for title, name, chance in events
        if chance
    }


def years(inputs: HullGirder, stays: Sequence[Stay], loads: Sequence[Loads], cases: Sequence[Case]) -> Iterator[Year]:
    """Of an accident's two sections the weaker counts, as they share their loads. A case with no answer gives NaN."""
    names = {each.counted_as for each in stays}
    counted = [each for each in loads if each.loading.loading in names]
    overlap, senses = overlap_of(inputs, counted), {each.loading.sense for each in counted}
    for condition in dict.fromkeys(case.condition for case in cases):
        worst: dict[str | None, dict[str, float]] = {name: {} for name in (None, *(own.name for own in inputs.damage))}
        for case in (case for case in cases if case.condition == condition):
            pf = math.nan if case.pf is None else case.pf * case.scenario.probability
            own = worst[case.scenario.damage]
            own[case.scenario.loading] = float(np.maximum(pf, own.get(case.scenario.loading, 0.0)))
        intact = np.array([worst[None][each.loading.loading] for each in counted])
        shared = 1.0
        if overlap is not None:
            moments = (np.array([inputs.strengths(each)[condition] if each in senses else 1.0]) for each in SENSES)
            shared = float(overlap.table(*moments)[0, 0])
        parts = {name: sum(own.values()) for name, own in worst.items()}
        yield Year(condition, parts | {None: float(np.clip(shared * intact.sum(), intact.max(), 1.0))})
