"""A section's ultimate moments, its residual moments, and the rule's checks of both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.analyses.hull_girder.accidents import Extent
from shiprel_core.analyses.section.inputs import Geometry, Rule, Section
from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.strength.closed_forms import paik_mansour, rotation_factor
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.mechanics.strength.smith import Curve, smith_of
from shiprel_core.reliability.sheet import WorkedStep
from shiprel_core.rules.ur_s11 import midship_waves

SENSES: tuple[Sense, Sense] = ("sagging", "hogging")


@dataclass(frozen=True, eq=False)
class Collapse:
    """One curve. A damaged section has an `extent`, and the two results to set beside that of a rotating axis."""

    title: str
    sense: Sense
    elements: Elements
    curve: Curve
    quick: float
    kept: Array | None = None
    extent: Extent | None = None
    fixed_axis: float = np.nan


@lru_cache(maxsize=16)
def intact(shape: Geometry, net: bool, sense: Sense, step: float) -> Collapse:
    elements = elements_of(shape, net)
    return Collapse(
        "Net" if net else "Gross", sense, elements, smith_of(elements).curve(sense, step), paik_mansour(elements, sense)
    )


def conditions(section: Section, sense: Sense) -> list[Collapse]:
    """Gross, and net if that differs."""
    shape = section.geometry
    return [
        intact(shape, net, sense, section.curvature_step)
        for net in (False, True)
        if not net or any(each.corrosion for each in shape.strakes)
    ]


def damaged(section: Section, title: str, extent: Extent, sense: Sense) -> Collapse:
    elements = elements_of(section.geometry, True)
    kept, smith = kept_after(elements, extent.damage)[0], smith_of(elements)
    if kept.sum() < 3:
        raise AnalysisError("The damage leaves nothing of the section.")
    free, fixed = (smith.curve(sense, section.curvature_step, kept, rotating) for rotating in (True, False))
    return Collapse(
        title, sense, elements, free, fixed.ultimate * rotation_factor(elements, kept), kept, extent, fixed.ultimate
    )


def rule_damages(rule: Rule, shape: Geometry) -> dict[str, Extent]:
    height = rule.collision_height or (0.6 if rule.double_side else 0.75)
    side = {"low": shape.depth * (1 - height), "high": shape.depth, "penetration": rule.collision_depth * shape.breadth}
    bottom = {
        "centre": 0.0,
        "width": rule.grounding_width * shape.breadth,
        "height": rule.grounding_height or min(shape.breadth / 15, 2),
    }
    return {
        "Rule collision": Extent.model_validate({"accident": "collision"} | side),
        "Rule grounding": Extent.model_validate({"accident": "grounding"} | bottom),
    }


@dataclass(frozen=True)
class RuleCheck:
    title: str
    sense: Sense
    working: str
    load: float
    capacity: float


def rule_waves(section: Section) -> list[WorkedStep]:
    """The last two steps are the moments in sagging and in hogging."""
    if (length := section.rule.length) is None:
        return []
    return midship_waves(length, section.geometry.breadth, section.rule.block_coefficient, SENSES)


def rule_checks(section: Section, net: Mapping[Sense, float], residuals: Sequence[Collapse]) -> Iterator[RuleCheck]:
    rule = section.rule
    if rule.length is None:
        return
    waves = {done.step.symbol: done.value for done in rule_waves(section)}
    for sense in (sense for sense in SENSES if getattr(rule, sense) is not None):
        still, wave = abs(getattr(rule, sense)), waves[f"Mw_{sense[:3]}"] / 1000
        rows = [("Ultimate", 1.0, 1.2 * 1.05, net[sense], 1.1 * (1.1 if sense == "hogging" else 1))]
        for each in (each for each in residuals if each.sense == sense and each.title.startswith("Rule")):
            rows.append(
                (each.title, rule.damaged_factor, 0.67, each.fixed_axis, 1.1 if "collision" in each.title else 1.0)
            )
        for title, on_still, on_wave, moment, divisor in rows:
            working = f"{on_still:g} × {still:.0f} + {on_wave:g} × {wave:.0f} ≤ {moment:.0f} / {divisor:g}"
            yield RuleCheck(title, sense, working, on_still * still + on_wave * wave, moment / divisor)
