"""The inputs of a hull-girder analysis. Its first loading condition stands at the top level."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal

from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.analyses.hull_girder.accidents import Casualty, Damage, DamageSimulation, Tow
from shiprel_core.analyses.hull_girder.loading import Loading, Moments, Quantity, mean_of
from shiprel_core.analyses.section.link import SectionLink, section_field
from shiprel_core.errors import Notice, Place
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.schema.analysis import Analysis, seed_field
from shiprel_core.schema.checking import missing, repeated_names
from shiprel_core.schema.fields import Flag, Number, Record, Spec, Text, Whole, field, flag, part, quantity
from shiprel_core.schema.variables import Correlation, variable_faults

MOST_ROWS = 12
FACTORS = ("chi_u", "chi_w", "chi_nl")
_RAO_KEYS = ("length", "breadth", "draught", "block_coefficient")
_DAMAGE_KEYS = ("length", "breadth", "depth", "double_side", "double_bottom")


def _size(label: str, symbol: str, low: float, high: float, help: str, unit: str = "m") -> Any:
    return quantity(label, symbol, unit, low, high, help, blank="if needed")


class Ship(Record):
    length: Number | None = _size("Length", "L", 20, 600, "Between perpendiculars.")
    breadth: Number | None = _size("Breadth", "B", 3, 120, "Moulded.")
    depth: Number | None = _size("Depth", "D", 1, 60, "Moulded.")
    draught: Number | None = _size("Draught", "T", 0.5, 40, "At full load.")
    block_coefficient: Number | None = _size("Block coefficient", "C_b", 0.3, 1, "At that draught.", "")
    double_side: Number | None = _size("Double side", "", 0.1, 10, "Its width.")
    double_bottom: Number | None = _size("Double bottom", "", 0.1, 10, "Its height.")

    def size(self, key: str) -> float:
        """One that the checks have found to be given."""
        value: float = getattr(self, key)
        return value

    def faults(self) -> Iterator[Notice]:
        for key, whole, share in (
            ("draught", "depth", 1),
            ("double_bottom", "depth", 2),
            ("double_side", "breadth", 2),
        ):
            if getattr(self, key) and getattr(self, whole) and share * self.size(key) >= self.size(whole):
                yield Notice(f"It does not fit within a {whole} of {self.size(whole):g} m.", (key,))


class Variables(Moments):
    chi_u: Quantity = part("Strength model", help="The true ultimate moment over the computed one.", symbol="chi_u")
    chi_w: Quantity = part("Linear wave model", help="The true linear moment over the computed one.", symbol="chi_w")
    chi_nl: Quantity = part("Non-linear waves", help="The true wave moment over the linear one.", symbol="chi_nl")


class Links(SectionLink):
    flooding: Flooding | None = part("Flooding", None)


class HullGirder(Analysis, Loading):
    IN_STUDIES: ClassVar[dict[str, Any]] = {"simulate": False}

    kind: Literal["hull_girder"]
    section: Text | None = section_field("It gives the ultimate moments, and the loss of strength in simulated damage.")
    flooding: Text | None = field(
        Spec("choice", "Flooding", "It gives K_us for collision and grounding.", blank="none"), None
    )
    k_uw: Number = quantity(
        "Wave factor when damaged",
        "K_uw",
        "",
        0,
        2,
        "The wave moment until the ship is safe, over that of a year.",
        1.0,
    )
    target_beta: Number = quantity("Target index", "beta_T", "", 0, 10, "For each case, given its accident.", 3.0)
    simulate: Flag = flag("Check each case by simulation", "FORM alone can be a quarter low here.", True)
    seed: Whole = seed_field()
    correlations: tuple[Correlation, ...] = part("Correlations", ())
    ultimate_moment: dict[str, Number] = part("Ultimate moment", {})
    ultimate_hogging: dict[str, Number] = part("Ultimate moment in hogging", {})
    variables: Variables = part("Variables")
    ship: Ship = part("Ship", Ship.model_construct())
    loadings: tuple[Loading, ...] = part("Further loading conditions", ())
    damage: tuple[Damage, ...] = part("Accidents", ())
    damage_simulation: DamageSimulation = part("Damage simulation", DamageSimulation.model_construct())
    tow: Tow = part("Tow", Tow.model_construct())
    casualty: Casualty = part("Casualty", Casualty.model_construct())
    linked: Links = part("Linked", Links.model_construct())

    def model_post_init(self, _: Any, /) -> None:
        vars(self)["ship"] = self.ship.model_copy(update=self._taken_sizes())

    def _taken_sizes(self) -> dict[str, float]:
        sizes: dict[str, float] = {}
        section, flooding = self.linked.section, self.linked.flooding
        if flooding is not None:
            keys = ("length", "breadth", "depth", "draught", *("block_coefficient",) * (flooding.form == "generated"))
            sizes |= {key: getattr(flooding, key) for key in keys}
        if section is not None and section.listed:
            sizes |= {"breadth": section.geometry.breadth, "depth": section.geometry.depth}
        return sizes

    def taken(self) -> list[tuple[str, ...]]:
        hull = ("double_side", "double_bottom") * bool(self.section)
        return [("ship", key) for key in (*self._taken_sizes(), *hull)]

    def unused(self) -> list[tuple[str, ...]]:
        factors = [
            ("damage", each.name, f"k_us_{key}")
            for each in self.damage
            if self.floods(each)
            for key in ("intact", "damaged")
        ]
        idle: list[tuple[str, ...]] = [
            ("k_uw",) if self.tow.derive else ("tow",),
            *[("casualty",)] * (not self.has_casualty),
        ]
        for key, name in (("m_sw", "still_water"), ("m_w", "waves")):
            idle += [("variables", key)] * (getattr(self, name).source != "given")
        idle += [("still_water",)] * (self.still_water.source == "given")
        idle += [("waves",)] * (self.waves.source == "given" and not self.tow.derive and not self.has_casualty)
        return [*self.taken(), *idle, *factors, *[("ultimate_moment",), ("ultimate_hogging",)] * bool(self.section)]

    def floods(self, damage: Damage) -> bool:
        return self.flooding is not None and damage.accident is not None

    @property
    def placed_loadings(self) -> list[tuple[Place, Loading]]:
        return [((), self), *((("loadings", index), each) for index, each in enumerate(self.loadings))]

    @property
    def has_casualty(self) -> bool:
        return self.casualty.accident != "none"

    @property
    def senses(self) -> list[Sense]:
        own = [each.sense for _, each in self.placed_loadings] + [self.casualty.sense] * self.has_casualty
        return list(dict.fromkeys(own))

    @property
    def uses_curves(self) -> bool:
        return not self.section and (self.has_casualty or any(each.loss != "given" for each in self.damage))

    def strengths(self, sense: Sense) -> dict[str, float]:
        """`ultimate_moment` serves for hogging too if the ship never sags."""
        own = self.ultimate_hogging if sense == "hogging" else {}
        return {name: abs(own.get(name, value)) for name, value in self.ultimate_moment.items()}

    def faults(self) -> Iterator[Notice]:
        yield from Loading.faults(self)
        yield from self._link_faults()
        yield from () if self.section else self._strength_faults()
        yield from repeated_names("damage", (each.name for each in self.damage))
        for key in ("ultimate_moment", "loadings", "damage"):
            if len(getattr(self, key)) > MOST_ROWS:
                yield Notice(f"There can be at most {MOST_ROWS}.", (key,))
        names = [each.loading for _, each in self.placed_loadings]
        for index, (place, each) in enumerate(self.placed_loadings):
            if not each.loading.strip() or each.loading in names[:index]:
                yield Notice("Each loading condition needs a name of its own.", (*place, "loading"))
            if (each.waves.draught or 0) >= (self.ship.depth or 100):
                yield Notice("The draught must be less than the depth.", (*place, "waves", "draught"))
        for key in FACTORS:
            if not 0.2 <= mean_of(getattr(self.variables, key)) <= 5:
                yield Notice(f"{key} is a factor near 1; its mean must lie from 0.2 to 5.", ("variables", key))
        yield from variable_faults(
            {key: value for key, value in self.variables if value is not None}, self.correlations
        )
        lacking = [Notice(f.message, ("ship", *f.place)) for f in missing(self.ship, self._needed_sizes())]
        yield from lacking
        if self.has_casualty and not lacking:
            for fault in self.casualty.outside_faults(self.ship.size("breadth"), self.ship.size("depth")):
                yield Notice(fault.message, ("casualty", *fault.place))

    def _link_faults(self) -> Iterator[Notice]:
        section, flooding = self.linked.section, self.linked.flooding
        if section is not None and not section.draws and any(each.loss != "given" for each in self.damage):
            yield Notice(f'"{section.name}" draws no random damage, so it gives no loss of strength.', ("section",))
        if section is not None and flooding is not None:
            if flooding.section not in (None, self.section):
                yield Notice(f'"{flooding.name}" refers to another section.', ("flooding",))
            elif any(
                abs(getattr(flooding, key) / getattr(section.geometry, key) - 1) > 0.03 for key in ("breadth", "depth")
            ):
                yield Notice("The section and the flooding differ in breadth or depth.", ("flooding",))

    def _strength_faults(self) -> Iterator[Notice]:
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

    def _needed_sizes(self) -> list[str]:
        needed = [*_DAMAGE_KEYS] * self.uses_curves
        for place, each in self.placed_loadings:
            in_waves = each.waves.source == "long_term" or self.tow.derive or (self.has_casualty and not place)
            if in_waves and each.waves.rao is None:
                needed += [key for key in _RAO_KEYS if key != "draught" or each.waves.draught is None]
            if each.waves.source == "rule":
                needed += ["length", "breadth", "block_coefficient"]
        return list(dict.fromkeys(needed))
