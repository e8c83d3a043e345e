"""The inputs of the check of a ship's members. All loads and scantlings are the ship's."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar, Literal

from shiprel_core.analyses.common.on_ship import ShipAnalysis
from shiprel_core.analyses.common.target import Targeted
from shiprel_core.analyses.section.inputs import Rule
from shiprel_core.errors import Notice
from shiprel_core.formatting import exact
from shiprel_core.mechanics.loads.contents import room_assumptions
from shiprel_core.mechanics.loads.figures import SHORTEST_SHIP, design_figures, figure_assumptions
from shiprel_core.mechanics.members.reliability import Variables
from shiprel_core.rules.book import Book, Entry
from shiprel_core.rules.csr_members.rule_book import BOOK, edited_book
from shiprel_core.rules.sources import Basis
from shiprel_core.rules.ur_s11 import WAVE_CYCLES, WAVE_PERIOD
from shiprel_core.schema.analysis import name_field, seed_field
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Text, Whole, choice, flag, part, quantity
from shiprel_core.schema.variables import Uncertainty, scatter
from shiprel_core.ship.model import LOAD_KEYS, PERMISSIBLE_KEYS, Ship
from shiprel_core.ship.particulars import PARTICULARS

SCANTLINGS = {"net": "Net, all corrosion lost", "half": "Half corroded", "gross": "Gross, as built"}
WASTED = {"net": 1.0, "half": 0.5, "gross": 0.0}

_LEAST_STRENGTH_COV = 0.01


class MemberUncertainties(Checked):
    """The scatter of each quantity about its nominal value. The defaults are ShipRel's own starting values."""

    # A Gumbel whose mode is the rule's value, and whose scale is 1 over the logarithm of the cycles.
    wave: Uncertainty = scatter(
        "Wave extreme", "x_e", "The greatest in 25 years over the rule's.", "gumbel", 0.0675, 1.0313
    )
    wave_model: Uncertainty = scatter("Wave model", "chi_w", "Error of the rule's dynamic loads.", "normal", 0.10)
    still_water: Uncertainty = scatter(
        "Still water", "x_s", "The moment and the shear force over the permissible ones.", "normal", 0.2857, 0.7
    )
    yield_stress: Uncertainty = scatter("Yield stress", "x_R", "Of plate and stiffener alike.", "lognormal", 0.06, 1.1)
    strength_model: Uncertainty = scatter(
        "Strength model", "chi_u", "Collapse over UR S35's capacity.", "normal", 0.1053, 0.95
    )

    def faults(self) -> Iterator[Notice]:
        if self.strength_model.distribution not in ("normal", "lognormal"):
            yield Notice("The strength model must be normal or lognormal.", ("strength_model", "distribution"))
        if self.strength_model.cov < _LEAST_STRENGTH_COV:
            yield Notice(
                f"The strength model needs a COV of at least {_LEAST_STRENGTH_COV}.", ("strength_model", "cov")
            )


class RuleChecked(ShipAnalysis):
    """An analysis that holds a ship's members and its hull girder to the rules."""

    ship: Ship = part("Ship")
    rule: Rule = part("Residual strength", Rule.model_construct())
    formulas: dict[str, Number | Text] = part("Rule formulas", {}, "Another number or formula, by the key of each.")

    @property
    def edits(self) -> dict[str, str]:
        """The edited formulas as text."""
        return {key: value if isinstance(value, str) else exact(value) for key, value in self.formulas.items()}

    @cached_property
    def book(self) -> Book:
        """The rule's formulas with these edits."""
        return edited_book(tuple(sorted(self.edits.items())))

    @property
    def edited(self) -> list[Entry]:
        """The entries whose text differs from the book's own."""
        return [each for each in self.book.entries.values() if each.source.basis is Basis.GIVEN]

    def idle_in_ship(self, *, section: bool, afloat: bool, loads: bool) -> list[tuple[str, ...]]:
        used = [("ship", key) for key in (*PERMISSIBLE_KEYS, *LOAD_KEYS)]
        return [each for each in super().idle_in_ship(section=section, afloat=afloat, loads=loads) if each not in used]

    def unused(self) -> list[tuple[str, ...]]:
        return self.idle_in_ship(section=True, afloat=False, loads=True)

    def assumptions(self) -> Iterator[Assumption]:
        yield from super().assumptions()
        ship = self.ship
        of_loads = [*figure_assumptions(ship), *room_assumptions(ship, design_figures(ship).notation)]
        by_place = {each.place: each for each in self.ship_assumptions(section=True, afloat=False, loads=True)}
        yield from (by_place | {("ship", *each.place): each.under("ship") for each in of_loads}).values()

    def faults(self) -> Iterator[Notice]:
        yield from (each.under("formulas") for each in BOOK.edit_faults(self.edits))
        if faults := list(self.section_faults()) or list(self.lacking(PARTICULARS)):
            yield from faults
            return
        if self.own_figures is not None:
            yield Notice("This analysis takes all its figures from the ship.", ("own_figures",))
        if self.particulars.size("length") < SHORTEST_SHIP:
            yield Notice(f"The rule's loads have no meaning for a ship under {SHORTEST_SHIP:g} m.", ("ship", "length"))


class Members(Targeted, RuleChecked):
    """The rule's checks of every plate field and stiffener and of the hull girder, with each member's β in buckling."""

    SETTINGS: ClassVar[tuple[str, ...]] = ("target_beta", "rule", "samples", "formulas")
    IN_STUDIES: ClassVar[dict[str, Any]] = {"propose": False}

    kind: Literal["members"] = "members"
    name: Text = name_field("Members")
    target_beta: Number | None = quantity(
        "Target index", "beta_T", "", -10, 10, "For each member in buckling. The rules set none.", blank="none"
    )
    period_years: Number = quantity(
        "Period",
        "",
        "years",
        0.1,
        100,
        "In which the waves are the greatest. It changes β, and no usage.",
        WAVE_PERIOD.value,
    )
    scantlings: Literal["net", "half", "gross"] = choice(
        "Scantlings for β", SCANTLINGS, "The rule's usage is always that of the net scantlings.", "net"
    )
    uncertainty: MemberUncertainties = part("Uncertainty", MemberUncertainties.model_construct())
    samples: Whole = quantity("Simulation", "", "samples", 200, 100_000, "For each of the weakest members.", 2000)
    seed: Whole = seed_field()
    propose: Flag = flag("Propose a mend", "Look for the plating and the profiles with which the ship passes.", True)

    @cached_property
    def variables(self) -> Variables:
        """The random variables. A longer period moves the wave extreme up by its scale, for each factor of e."""
        own, strength = self.uncertainty, self.uncertainty.strength_model
        factors = (own.wave, own.wave_model, own.still_water, own.yield_stress)
        longer = math.log(self.period_years / WAVE_PERIOD.value) / math.log(WAVE_CYCLES.value)
        built = tuple(each.build() if each.cov else each.bias for each in factors)
        return Variables(built, longer, strength.bias, strength.cov, strength.distribution == "lognormal")
