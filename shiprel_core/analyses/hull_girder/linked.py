"""What a hull girder takes from its own midship section and from its flooding analysis."""

import math
from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.flooding.result import FloodingResult
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.losses import Losses
from shiprel_core.analyses.section.inputs import Section
from shiprel_core.analyses.section.strength import conditions
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.mechanics.damage.flood_cases import fitted
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.mechanics.damage.section_loss import random_damage
from shiprel_core.monitor import Monitor
from shiprel_core.probability.distributions import Distribution, Normal
from shiprel_core.rules.mepc_110 import Collisions


def strengths_of(inputs: HullGirder, sense: Sense) -> dict[str, float]:
    if (section := inputs.linked.section) is None:
        return inputs.strengths(sense)
    return {each.title.lower(): each.curve.ultimate for each in conditions(section, sense)}


def section_losses(section: Section, accident: str, sense: Sense, monitor: Monitor) -> Losses:
    drawn = random_damage(section.geometry, accident, sense, section.draws, section.seed)
    damage, tanker = drawn.damage, section.tanker
    breached = (
        damage.penetration > tanker.double_side
        if isinstance(damage, Collisions)
        else damage.height > tanker.double_bottom
    )
    return Losses(drawn.losses(monitor), float(np.mean(breached)) if section.source == "tanker" else math.nan, damage)


def flooding_factors(flooding: FloodingResult, accident: str) -> list[Distribution | float]:
    """K_us at an intact and at a damaged section."""
    pairs = [fitted(flooding.cases[accident], section) for section in (0, 1)]
    if math.isnan(pairs[0][0]):
        raise AnalysisError(f'"{flooding.inputs.name}" gives no K_us. {" ".join(flooding.warnings)}')
    return [Normal(mean, std) if std > 1e-9 else mean for mean, std in pairs]


def flooding_warnings(inputs: HullGirder, flooding: FloodingResult, still_water: float) -> Iterator[Notice]:
    name, own = flooding.inputs.name, abs(flooding.intact.largest())
    if flooding.sense != inputs.sense:
        raise AnalysisError(f'"{name}" is {flooding.sense} when intact, but "{inputs.loading}" is {inputs.sense}.')
    if not 0.4 * still_water < own < 1.25 * still_water:
        text = f'K_us is relative to the {own:.0f} MNm of "{name}", but multiplies {still_water:.0f} MNm.'
        yield Notice(f"{text} They may not be the same loading condition.", ("flooding",))
    if inputs.loadings:
        yield Notice(f'The K_us of "{name}" is used for every loading condition.', ("flooding",))
    yield from (Notice(f"{name}: {text}", ("flooding",)) for text in flooding.warnings)


def rule_warnings(section: Section, inputs: HullGirder) -> Iterator[Notice]:
    for key in ("length", "block_coefficient") if section.rule.length else ():
        theirs, ours = getattr(section.rule, key), getattr(inputs.ship, key)
        if ours and abs(theirs / ours - 1) > 0.05:
            text = f'The rule checks of "{section.name}" take a {key.replace("_", " ")} of {theirs:g}'
            yield Notice(f"{text}, but this ship has {ours:g}.", ("section",))
