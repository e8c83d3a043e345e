"""The ship's loading conditions as accidents meet them: each with its flooding, its loads and its share."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from shiprel_core.analyses.flooding.result import FloodingResult
from shiprel_core.analyses.hull_girder.flooded_curves import FloodedLoads
from shiprel_core.analyses.hull_girder.from_ship import SAME_CONDITION
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.loads import Loads, built, loads_of
from shiprel_core.analyses.hull_girder.settings import FACTORS
from shiprel_core.analyses.hull_girder.stays import Stay, in_sense
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.mechanics.damage.flood_cases import has_moment
from shiprel_core.rules.ur_s11 import SENSES, Sense


@dataclass(frozen=True, eq=False)
class Exposure:
    """A loading condition that meets a `share` of the accidents. `loads` has its variables in each sense.

    `sense` is how it bends when intact. The flooding is `mirrored` if it is borrowed from a condition that bends the
    other way.
    """

    name: str
    share: float
    sense: Sense
    flooding: FloodingResult
    loads: Mapping[Sense, FloodedLoads]
    mirrored: bool = False


def exposures_of(
    inputs: HullGirder, stays: Sequence[Stay], loads: Sequence[Loads], floodings: Mapping[str, FloodingResult]
) -> Iterator[Exposure]:
    """Yield each condition that has loads of its own, and then the ship's others, under the envelope's waves."""
    envelope = [(stay, own) for stay, own in zip(stays, loads, strict=True) if stay.envelope]
    for stay, own in zip(stays, loads, strict=True):
        if not stay.envelope:
            flooding, sense = _flooding_of(inputs, stays, stay, floodings), stay.loading.sense
            both = _in_both_senses(inputs, flooding, [own])
            mirrored = stay.loading.still_water.source != "ship" and flooding.sense != sense
            yield Exposure(stay.loading.loading, stay.accident_share, sense, flooding, both, mirrored)
    if not envelope:
        return
    shares = {name: share for name, share in inputs.enveloped_shares.items() if name in floodings}
    shares = shares or dict.fromkeys(floodings, 0.0)
    for name, share in shares.items():
        part = share / sum(shares.values()) if any(shares.values()) else 1 / len(shares)
        both = _in_both_senses(inputs, floodings[name], [own for _, own in envelope])
        share = part * sum(stay.accident_share for stay, _ in envelope)
        yield Exposure(name, share, _sense_of(floodings[name]), floodings[name], both)


def _sense_of(flooding: FloodingResult) -> Sense:
    return "sagging" if flooding.sense == "sagging" else "hogging"


def _flooding_of(
    inputs: HullGirder, stays: Sequence[Stay], stay: Stay, floodings: Mapping[str, FloodingResult]
) -> FloodingResult:
    """Return the flooding of the ship's condition of that name, or else of the first that bends the same way."""
    name, sense = stay.loading.loading, stay.loading.sense
    alike = (each for each in floodings.values() if each.sense == sense)
    found = floodings.get(name) or next(alike, next(iter(floodings.values())))
    if stay.loading.still_water.source == "ship":
        return found
    if not has_moment(found.hull, found.intact):
        raise AnalysisError(f'"{found.inputs.name}" gives no K_us. {" ".join(found.warnings)}')
    if found.sense != sense and (name in floodings or all(each.loading.sense == sense for each in stays)):
        raise AnalysisError(f'"{found.inputs.name}" is {found.sense} when intact, but "{name}" is {sense}.')
    return found


def _in_both_senses(inputs: HullGirder, flooding: FloodingResult, given: Sequence[Loads]) -> dict[Sense, FloodedLoads]:
    """Return the loads in each sense. Where only one is given, its waves are worked out for the other too."""
    found = {}
    for sense in SENSES:
        own = next((each for each in given if each.loading.sense == sense), given[0])
        loading, waves = own.loading, own.waves
        if loading.sense != sense and loading.waves.source == "rule":
            waves = loads_of(inputs, own.place, in_sense(loading, sense)).waves
        variables = {key: built(getattr(inputs.variables, key)) for key in FACTORS}
        variables |= {"m_sw": own.still_water.variable, "m_w": waves.variable, "psi": loading.psi, "k_uw": own.k_uw}
        if loading.still_water.source == "ship":
            scatter = loading.still_water.shares[1] * inputs.permissible(loading.sense)
            found[sense] = FloodedLoads(tuple(variables.items()), None, scatter)
        else:
            found[sense] = FloodedLoads(tuple(variables.items()), abs(flooding.intact.largest()), 0.0)
    return found


def exposure_warnings(inputs: HullGirder, exposures: Sequence[Exposure], loads: Sequence[Loads]) -> Iterator[Notice]:
    """Yield where a flooded condition does not match its loads, and what is not flooded."""
    assert inputs.ship is not None
    still_water = {each.loading.loading: each.still_water.moments[0] for each in loads}
    users: dict[str, list[Exposure]] = {}
    for each in exposures:
        users.setdefault(each.flooding.inputs.name, []).append(each)
    for name, own in users.items():
        alike = next((each for each in own if not each.mirrored), own[0])
        if (intact := alike.loads[alike.sense].intact) is not None:
            moment = still_water[alike.name]
            if not SAME_CONDITION[0] * moment < intact < SAME_CONDITION[1] * moment:
                text = f'K_us is relative to the {intact:.0f} MNm of "{name}", but multiplies {moment:.0f} MNm.'
                yield Notice(f"{text} They may not be the same loading condition.", ("flooding",))
        if len(own) > 1:
            text = (
                f'The K_us of "{name}" is used for every loading condition that is not named after one of the ship\'s.'
            )
            yield Notice(text, ("flooding",))
    if left := [f'"{each.name}"' for each in inputs.ship.loading if each.name not in users and each.share != 0]:
        yield Notice(f"The ship is not flooded in {', '.join(left)}: the others meet all accidents.", ("flooding",))
    if len(users) > 1 and not any(each.share for each in inputs.ship.loading) and inputs.is_envelope(inputs):
        text = "The ship's loading conditions have no shares of the year, so they share the accidents equally."
        yield Notice(text, ("ship", "loading", 0, "share"))
    if not inputs.uses_section and not inputs.ultimate_hogging:
        text = "Flooding can reverse the moment, and the one typed ultimate moment then serves for both senses."
        yield Notice(text, ("ultimate_hogging",))
