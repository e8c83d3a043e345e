"""Everything that is entered for the buckling of one stiffened panel."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from shiprel_core.analyses.buckling.fields import (
    UNSTIFFENED,
    NetProfile,
    Uncertain,
    UncertainGrade,
    nominal_value,
    profile_field,
    uncertain,
    uncertain_grade,
)
from shiprel_core.analyses.buckling.panels import SNIPED_ENDS, Panels, flaws, panel_of, with_rows
from shiprel_core.analyses.buckling.pressure import allowable_utilisation
from shiprel_core.analyses.buckling.stress_table import COLUMN_KEYS, StressTable, read_stress_table
from shiprel_core.analyses.common.target import StatedPeriod, Targeted
from shiprel_core.errors import Notice
from shiprel_core.formatting import number
from shiprel_core.schema.analysis import Analysis, name_field, seed_field
from shiprel_core.schema.assumed import StartingValues, assumed_field
from shiprel_core.schema.fields import Flag, Number, Text, Whole, choice, flag, part, quantity, specs, text
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.schema.variables import Correlation, variable_faults
from shiprel_core.ship.profiles import SIZE_KEYS, read_net_profile
from shiprel_core.ship.steel import YOUNGS_MODULUS

PLATING_KEYS = ("span", "spacing", "thickness", "grade")
STIFFENER_KEYS = ("stiffener_grade", "ends", "tripping_length", *SIZE_KEYS)
STRESS_FORM_KEYS = ("stress_x", "stress_y", "shear", "pressure", "psi_x", "psi_y")
RULE_KEYS = ("method", "safety_factor", "f_tran", "youngs_modulus", "static", "allowable", "yield_check")
RELIABILITY_KEYS = ("chi_u", "target_beta", "period_years", "simulate", "seed")
# Each of these may be a random variable.
UNCERTAIN_KEYS = (
    *STRESS_FORM_KEYS,
    *PLATING_KEYS,
    "corrosion",
    "stiffener_grade",
    *SIZE_KEYS,
    "tripping_length",
    "youngs_modulus",
    "safety_factor",
    "f_tran",
    "chi_u",
)
SIGNS = {"tension": "Tension is positive", "compression": "Compression is positive"}

_OWN = "the profile's"
_SIZE_HELP = "In place of the profile's own, so that it can be varied or random. A bulb flat's is that of its angle."
_PSI_HELP = "The least stress on that edge over the greatest: 1 if it is even, -1 in pure bending."


class Buckling(StatedPeriod, Targeted, Analysis):
    """A stiffened panel by IACS UR S35, with net scantlings. Any number of the panel may be a random variable.

    With a table of `stresses`, each row is a panel, and takes from the other fields what it has no cell for.
    """

    SETTINGS: ClassVar[tuple[str, ...]] = (*Analysis.SETTINGS, "assumed")

    kind: Literal["buckling"] = "buckling"
    name: Text = name_field("Buckling")
    span: Uncertain = uncertain("Span", "l", "m", 0.1, 30, "Of the stiffeners, between web frames.")
    spacing: Uncertain = uncertain("Spacing", "s", "mm", 50, 10_000, "Of the stiffeners; the width of a plate field.")
    thickness: Uncertain = uncertain(
        "Plate thickness", "t_p", "mm", 1, 200, "Net, without corrosion addition.", step=0.5
    )
    profile: NetProfile = profile_field()
    grade: UncertainGrade = uncertain_grade("Steel", "R_p", "Of the plate.", "A")
    stiffener_grade: UncertainGrade | None = uncertain_grade("Stiffener's steel", "R_s", "", blank="the plate's")
    corrosion: Uncertain = uncertain(
        "Corrosion", "t_c", "mm", 0, 20, "Taken off every thickness. Leave it at 0 if they are net.", 0.0, step=0.5
    )
    web_height: Uncertain | None = uncertain("Web height", "h_w", "mm", 10, 5000, _SIZE_HELP, blank=_OWN, step=5)
    web_thickness: Uncertain | None = uncertain("Web thickness", "t_w", "mm", 1, 200, _SIZE_HELP, blank=_OWN, step=0.5)
    flange_width: Uncertain | None = uncertain("Flange width", "b_f", "mm", 5, 2000, _SIZE_HELP, blank=_OWN, step=5)
    flange_thickness: Uncertain | None = uncertain(
        "Flange thickness", "t_f", "mm", 1, 200, _SIZE_HELP, blank=_OWN, step=0.5
    )
    ends: Literal["continuous", "one_sniped", "sniped"] = choice(
        "Ends",
        dict(zip(SNIPED_ENDS, ("Continuous", "One sniped", "Both sniped"), strict=True)),
        "A continuous stiffener is fixed at both web frames.",
        "continuous",
    )
    tripping_length: Uncertain | None = uncertain(
        "Between tripping brackets", "l_t", "m", 0.05, 30, "The longest gap between them.", blank="no brackets"
    )

    stress_x: Uncertain = uncertain(
        "Axial stress",
        "sigma_x",
        "MPa",
        -2000,
        2000,
        "The greatest along the stiffeners. Compression is positive.",
        0.0,
    )
    stress_y: Uncertain = uncertain(
        "Transverse stress", "sigma_y", "MPa", -2000, 2000, "The greatest across them. Compression is positive.", 0.0
    )
    shear: Uncertain = uncertain("Shear stress", "tau", "MPa", -2000, 2000, "Its sign does not matter.", 0.0)
    pressure: Uncertain = uncertain(
        "Pressure", "p", "kPa", -5000, 5000, "Positive on the plate side, negative on the stiffener side.", 0.0
    )
    psi_x: Uncertain = uncertain("Axial stress ratio", "psi_x", "", -100, 1, _PSI_HELP, 1.0)
    psi_y: Uncertain = uncertain("Transverse stress ratio", "psi_y", "", -100, 1, _PSI_HELP, 1.0)
    finite_element: Flag = flag(
        "Correct stresses from finite elements",
        "Where both stresses are compressive, the stiffener takes the axial one less 0.3 times the transverse.",
        False,
    )

    method: Literal["A", "B"] = choice(
        "Method",
        {"A": "A: edges stay straight", "B": "B: edges may pull in"},
        "A is for a panel within other plating, and B for one with nothing beyond its edges, such as a web.",
        "A",
    )
    safety_factor: Uncertain = uncertain("Safety factor", "S", "", 1, 3, "The rule's factor on the stresses.", 1.0)
    f_tran: Uncertain = uncertain(
        "Restraint by frames",
        "F_tran",
        "",
        1,
        1.33,
        "1, but in a bulk carrier's single side 1.15; there 1.25 with one tripping bracket and 1.33 with two.",
        1.0,
    )
    youngs_modulus: Uncertain = uncertain("Young's modulus", "E", "MPa", 50_000, 250_000, "Of both.", YOUNGS_MODULUS)
    static: Flag = flag("The loads are static only", "The rule then allows less, in buckling and in yield.", False)
    allowable: Number | None = quantity(
        "Allowable utilisation",
        "eta_all",
        "",
        0.1,
        2,
        "A usage is the utilisation over this. Left empty it is 1, or 0.8 for static loads.",
        blank="the rule's",
    )
    yield_check: Flag = flag(
        "Check yield under the pressure",
        "UR S35 barely feels pressure, so the Common Structural Rules' check of yield stands beside it.",
        True,
    )

    chi_u: Uncertain = uncertain(
        "Model factor",
        "chi_u",
        "",
        0.1,
        3,
        "The true capacity over the rule's. It acts on β alone. Finite elements suggest a mean of 0.95, std 0.10.",
        1.0,
    )
    target_beta: Number | None = quantity(
        "Target index", "beta_T", "", 0, 10, "For buckling in any mode. It needs a random input.", blank="none"
    )
    simulate: Flag = flag("Simulate all modes together", "Without it, β rests on FORM alone.", True)
    seed: Whole = seed_field()
    correlations: tuple[Correlation, ...] = part("Correlations", ())

    positive: Literal["tension", "compression"] | None = choice(
        "Signs in the table", SIGNS, "Finite element programs take tension as positive. Pressure is not turned.", None
    )
    stresses: Text | None = text("Table of stresses", "A row for each panel.", None, blank="none")
    assumed: StartingValues | None = assumed_field()

    @property
    def random(self) -> dict[str, RandomVariable]:
        """The inputs that are random, by their keys."""
        return {key: value for key in UNCERTAIN_KEYS if isinstance(value := getattr(self, key), RandomVariable)}

    @property
    def allowed(self) -> float:
        """The allowable utilisation: its own, or else the rule's."""
        return allowable_utilisation(self.static) if self.allowable is None else self.allowable

    @property
    def table(self) -> StressTable | None:
        """Its table of stresses, as it stands in the text."""
        return read_stress_table(self.stresses, COLUMN_FIELDS) if self.stresses else None

    @property
    def panel(self) -> Panels:
        """The panel of the fields themselves, with each random input at its nominal value."""
        given = {key: getattr(self, key) for key in UNCERTAIN_KEYS}
        numbers = {key: nominal_value(value) for key, value in given.items() if value is not None}
        return panel_of(numbers, self.profile, self.ends, self.method, self.finite_element)

    def with_table(self, panel: Panels) -> Panels:
        """Return a panel as each row of the table changes it, or as a batch of one if there is no table."""
        return with_rows(panel, self.table, self.positive == "tension")

    def unused(self) -> list[tuple[str, ...]]:
        table, is_plate = self.table, self.profile == UNSTIFFENED
        taken = [key for key in table.keys if table.fills(key)] if table else []
        in_catalogue = self.profile in dict(specs(Buckling)["profile"].sizes)
        keys = [*taken, *["profile"] * (not in_catalogue), *["chi_u"] * (not self.random)]
        return [(key,) for key in (*keys, *STIFFENER_KEYS * (is_plate and table is None))]

    def faults(self) -> Iterator[Notice]:
        faults = [*self._range_faults(), *self._profile_faults(), *self._table_faults()]
        yield from faults
        yield from variable_faults(self.random, self.correlations)
        if not faults:
            table = self.table
            for key, row, message in flaws(self.with_table(self.panel)):
                if table is None or key not in table.keys:
                    yield Notice(message if table is None else f'For the row "{table.names[row]}": {message}', (key,))
                else:
                    yield Notice(f'Row {row + 1} "{table.names[row]}": {message}', ("stresses",))

    def _range_faults(self) -> Iterator[Notice]:
        for key in UNCERTAIN_KEYS:
            value, spec = getattr(self, key), specs(Buckling)[key]
            assert spec.low is not None and spec.high is not None
            if value is None:
                continue
            worked_at = [nominal_value(value)]
            if isinstance(value, RandomVariable):
                worked_at.append(value.build().moments[0])
            if beyond := [each for each in worked_at if not spec.low <= each <= spec.high]:
                yield Notice(f"{spec.label} must be {spec.limits}, not {number(beyond[0], 12)}.", (key,))

    def _profile_faults(self) -> Iterator[Notice]:
        lacking: tuple[str, ...] = ()
        if self.profile == UNSTIFFENED:
            lacking = SIZE_KEYS
        elif read_net_profile(self.profile).shape == "flat":
            lacking = ("flange_width", "flange_thickness")
        for key in (key for key in lacking if getattr(self, key) is not None):
            yield Notice(f'{specs(Buckling)[key].label} does not apply to the profile "{self.profile}".', (key,))

    def _table_faults(self) -> Iterator[Notice]:
        try:
            if self.table is not None and self.positive is None:
                yield Notice(
                    'Say which stresses the table takes as positive: "tension" or "compression".', ("positive",)
                )
        except ValueError as error:
            yield Notice(str(error), ("stresses",))


COLUMN_FIELDS = tuple((key, specs(Buckling)[key]) for key in COLUMN_KEYS if key != "name")
