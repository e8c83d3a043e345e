"""The loss of strength in an accident: simulated, or of a known casualty."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from shiprel_core.analyses.hull_girder.accidents import DamageSimulation
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.arrays import Array
from shiprel_core.errors import Notice
from shiprel_core.mechanics.damage.loss_curves import CURVES, DEEPEST, has_usual_cone
from shiprel_core.mechanics.damage.section_loss import losses_of
from shiprel_core.probability.derived import Empirical
from shiprel_core.probability.distributions import Distribution, Weibull
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.rules.mepc_110 import Collisions, Groundings, draw_collisions, draw_groundings
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.particulars import Particulars

_OTHER_SIZE = 0.05
_BLOCK = 100_000


@dataclass(frozen=True, eq=False)
class Losses:
    """`breached` is the share of the draws that open the inner hull. `other_mean` keeps groundings the other way."""

    values: Array
    breached: float
    shown: Collisions | Groundings
    other_mean: float | None = None

    @property
    def mean(self) -> float:
        """Of the draws."""
        return float(self.values.mean())

    @property
    def error(self) -> float:
        """The standard error of that mean."""
        return float(self.values.std() / np.sqrt(len(self.values)))

    @cached_property
    def _sample(self) -> Empirical:
        return Empirical(self.values)

    def variable(self, passed: str) -> Distribution | float:
        """Return the loss as a variable: an exponential fit, or the sample itself."""
        if not self.values.any():
            return 0.0
        return Weibull(self.mean, 1.0) if passed == "fit" else self._sample


@lru_cache(maxsize=8)
def simulated(accident: str, sense: Sense, ship: Particulars, settings: DamageSimulation, seed: int) -> Losses:
    """Return the losses of strength in random damage, by the published curves."""
    breadth, depth, curves = ship.size("breadth"), ship.size("depth"), CURVES[settings.curves]
    kept: list[Array] = []
    other: list[Array] = []
    breached = 0
    shown: Collisions | Groundings
    for index, start in enumerate(range(0, settings.draws, _BLOCK)):
        random, size = generator(seed, accident, index), min(_BLOCK, settings.draws - start)
        if accident == "collision":
            shown = hits = draw_collisions(random, size, breadth, depth)
            kept.append(curves.collision(hits, sense, depth, ship.size("double_side"), settings.rotating))
            breached += int((hits.penetration > ship.size("double_side")).sum())
        else:
            shown = rocks = draw_groundings(random, size, breadth, depth)
            every, usual = (
                curves.grounding(rocks, sense, breadth, ship.size("double_bottom"), clip) for clip in (True, False)
            )
            kept.append(every)
            other.append(usual[has_usual_cone(rocks)])
            breached += int((rocks.height > ship.size("double_bottom")).sum())
    if other and settings.groundings == "usual":
        kept, other = other, kept
    return Losses(
        np.concatenate(kept), breached / settings.draws, shown, float(np.concatenate(other).mean()) if other else None
    )


def known_loss(inputs: HullGirder) -> float:
    """Return the share of the ultimate moment that the casualty has lost."""
    ship, sense, settings = inputs.particulars, inputs.casualty.sense, inputs.damage_simulation
    curves, damage = CURVES[settings.curves], inputs.casualty.damage
    if inputs.uses_section:
        return float(losses_of(inputs.elements, damage, sense)[0])
    if isinstance(damage, Collisions):
        return float(
            curves.collision(damage, sense, ship.size("depth"), ship.size("double_side"), settings.rotating)[0]
        )
    return float(curves.grounding(damage, sense, ship.size("breadth"), ship.size("double_bottom"), clip=True)[0])


def curve_warnings(inputs: HullGirder) -> Iterator[Notice]:
    """Yield where the published curves are used beyond their ship or their range."""
    if not inputs.uses_curves:
        return
    curves, ship, casualty = CURVES[inputs.damage_simulation.curves], inputs.particulars, inputs.casualty
    if any(abs(ship.size(key) / getattr(curves, key) - 1) > _OTHER_SIZE for key in ("length", "breadth", "depth")):
        yield Notice(
            f"The loss curves belong to the {curves.title} of {curves.length:g} × {curves.breadth:g} × "
            f"{curves.depth:g} m. This ship has another size, so its losses of strength are only a rough guide.",
            ("damage_simulation", "curves"),
        )
    if casualty.accident == "collision" and (casualty.low or 0) < ship.size("depth") * (1 - DEEPEST / 100):
        message = (
            "The loss curves end at the inner bottom, and count nothing below it. Try that part as a grounding too."
        )
        yield Notice(message, ("casualty", "low"))
    for key, whole in (("penetration", "breadth"), ("height", "depth")):
        if key in casualty.extent_keys and getattr(casualty, key) > 0.3 * ship.size(whole):
            message = f"The damage is deeper than 0.3 of the {whole}. The loss curves leave out what lies so far in."
            yield Notice(message, ("casualty", key))
