"""What a hull girder holds of its own. Its first loading condition stands at the top level."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal

from shiprel_core.analyses.common.target import Targeted
from shiprel_core.analyses.hull_girder.accidents import Casualty, Damage, DamageSimulation, Tow
from shiprel_core.analyses.hull_girder.loading import Loading, Moments, Quantity, mean_of
from shiprel_core.errors import Notice, Place
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.schema.analysis import Analysis, name_field, seed_field
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Text, Whole, flag, part, quantity
from shiprel_core.schema.variables import Correlation, variable_faults

MOST_ROWS = 12
FACTORS = ("chi_u", "chi_w", "chi_nl")


class Variables(Moments):
    """The model uncertainties, and the typed moments of the first loading condition."""

    chi_u: Quantity = part("Strength model", help="The true ultimate moment over the computed one.", symbol="chi_u")
    chi_w: Quantity = part("Linear wave model", help="The true linear moment over the computed one.", symbol="chi_w")
    chi_nl: Quantity = part("Non-linear waves", help="The true wave moment over the linear one.", symbol="chi_nl")


class GirderSettings(Targeted, Analysis, Loading):
    """The loads, the accidents and the method of a hull girder."""

    IN_SCREENING: ClassVar[dict[str, Any]] = {"simulate": False}

    kind: Literal["hull_girder"] = "hull_girder"
    name: Text = name_field("Hull girder")
    k_uw: Number = quantity(
        "Wave factor when damaged", "K_uw", "", 0, 2, "The wave moment until the ship is safe, over a year's.", 1.0
    )
    target_beta: Number = quantity("Target index", "beta_T", "", 0, 10, "For each case, given its accident.", 3.0)
    simulate: Flag = flag("Check each case by simulation", "FORM alone can be a quarter low here.", True)
    seed: Whole = seed_field()
    correlations: tuple[Correlation, ...] = part("Correlations", ())
    ultimate_moment: dict[str, Number] = part("Ultimate moment", {})
    ultimate_hogging: dict[str, Number] = part("Ultimate moment in hogging", {})
    variables: Variables = part("Variables")
    loadings: tuple[Loading, ...] = part("Further loading conditions", ())
    damage: tuple[Damage, ...] = part("Accidents", ())
    damage_simulation: DamageSimulation = part("Damage simulation", DamageSimulation.model_construct())
    tow: Tow = part("Tow", Tow.model_construct())
    casualty: Casualty = part("Casualty", Casualty.model_construct())

    @property
    def placed_loadings(self) -> list[tuple[Place, Loading]]:
        """Every loading condition, with its place."""
        return [((), self), *((("loadings", index), each) for index, each in enumerate(self.loadings))]

    @property
    def has_casualty(self) -> bool:
        """Whether an accident has happened."""
        return self.casualty.accident != "none"

    @property
    def simulates_damage(self) -> bool:
        """Whether the loss of strength of some accident is drawn, and not typed."""
        return any(each.loss != "given" for each in self.damage)

    @property
    def senses(self) -> list[Sense]:
        """The senses in which the ship is bent."""
        own = [each.sense for _, each in self.placed_loadings]
        is_typed = self.has_casualty and not self.casualty.opened
        return list(dict.fromkeys([*own, self.casualty.sense] if is_typed else own))

    def typed_strengths(self, sense: Sense) -> dict[str, float]:
        """Return the typed ultimate moments. `ultimate_moment` serves for hogging too if the ship never sags."""
        own = self.ultimate_hogging if sense == "hogging" else {}
        return {name: abs(own.get(name, value)) for name, value in self.ultimate_moment.items()}

    def faults(self) -> Iterator[Notice]:
        yield from Loading.faults(self)
        yield from repeated_names("damage", (each.name for each in self.damage))
        for key in ("ultimate_moment", "loadings", "damage"):
            if len(getattr(self, key)) > MOST_ROWS:
                yield Notice(f"There can be at most {MOST_ROWS}.", (key,))
        names = [each.loading for _, each in self.placed_loadings]
        for index, (place, each) in enumerate(self.placed_loadings):
            if not each.loading.strip() or each.loading in names[:index]:
                yield Notice("Each loading condition needs a name of its own.", (*place, "loading"))
        if (
            year := sum(each.share or 0 for _, each in self.placed_loadings if each.still_water.source != "ship")
        ) > 1.000001:
            yield Notice(f"The loading conditions last {year:.0%} of a year.", (*self.placed_loadings[-1][0], "share"))
        for key in FACTORS:
            if not 0.2 <= mean_of(getattr(self.variables, key)) <= 5:
                yield Notice(f"{key} is a factor near 1; its mean must lie from 0.2 to 5.", ("variables", key))
        given = {key: value for key, value in self.variables if value is not None}
        yield from variable_faults(given, self.correlations)

    def typed_strength_faults(self) -> Iterator[Notice]:
        """Yield what is wrong with the typed ultimate moments."""
        if not self.ultimate_moment:
            yield Notice("At least one strength condition is needed, with its ultimate moment.", ("ultimate_moment",))
        for key in ("ultimate_moment", "ultimate_hogging"):
            for name, value in getattr(self, key).items():
                if not name.strip() or name not in self.ultimate_moment or not 0 < abs(value) < 1e12:
                    yield Notice(f'"{name}" needs a name in ultimate_moment, and a moment other than 0.', (key, name))
        for name in self.ultimate_moment if len(self.senses) > 1 else ():
            if name not in self.ultimate_hogging:
                message = f'The ship both sags and hogs, so "{name}" needs its ultimate moment in hogging too.'
                yield Notice(message, ("ultimate_hogging", name))
