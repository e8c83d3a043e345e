"""One panel or a batch of them as plain numbers, and the records that the rule's formulas take."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shiprel_core.analyses.buckling.fields import UNSTIFFENED
from shiprel_core.analyses.buckling.stress_table import StressTable
from shiprel_core.arrays import Batched
from shiprel_core.rules.ur_s35.panel import plate_beside
from shiprel_core.rules.ur_s35.plate import Plate, Stresses
from shiprel_core.rules.ur_s35.stiffener import Stiffened
from shiprel_core.ship.profiles import SIZE_KEYS, Profile, read_net_profile
from shiprel_core.ship.steel import DENSITY

SNIPED_ENDS = ("continuous", "one_sniped", "sniped")  # by how many there are
POSITIVE_KEYS = ("span", "spacing", "thickness", "grade", "stiffener_grade", *SIZE_KEYS, "tripping_length")

_STAND_IN = Profile("flat", 10.0, 100.0)  # an unstiffened row of a batch has it, and its results are dropped


@dataclass(frozen=True, eq=False)
class Panels:
    """`values` are by the keys of the inputs, in their units, and broadcast against each other.

    A grade is a yield stress, and an optional number that is not given is NaN. The profile has its `shape` and its
    sizes, the ends are the number that are sniped, and the method is true for A.
    """

    values: Mapping[str, Batched]

    def __getitem__(self, key: str) -> Batched:
        return self.values[key]

    def changed(self, values: Mapping[str, Batched]) -> "Panels":
        """Return the same with other values under some keys."""
        return Panels({**self.values, **values})

    def rows(self, index: Batched) -> "Panels":
        """Return one row of a batch, or a batch of some."""
        return Panels({key: value[index] if np.ndim(value) else value for key, value in self.values.items()})

    @property
    def is_stiffened(self) -> Batched:
        """False for a plate with no stiffener."""
        return np.not_equal(self["profile"], UNSTIFFENED)

    @cached_property
    def bar(self) -> Stiffened:
        """The stiffener on its plating, less any corrosion."""
        loss, span = self["corrosion"], 1000 * self["span"]
        return Stiffened(
            span=span,
            spacing=self["spacing"],
            plate_thickness=self["thickness"] - loss,
            plate_yield=self["grade"],
            shape=self["shape"],
            web_height=self["web_height"],
            web_thickness=self["web_thickness"] - loss,
            flange_width=self["flange_width"],
            flange_thickness=np.where(self["shape"] == "flat", 0.0, self["flange_thickness"] - loss),
            yield_stress=np.where(np.isnan(self["stiffener_grade"]), self["grade"], self["stiffener_grade"]),
            modulus=self["youngs_modulus"],
            sniped_ends=self["ends"],
            tripping_length=np.fmin(1000 * self["tripping_length"], span),
            safety=self["safety_factor"],
            finite_elements=self["finite_element"],
        )

    @cached_property
    def plate(self) -> Plate:
        """The field between two stiffeners."""
        plate = plate_beside(self.bar, self["method"], self["f_tran"])
        return replace(plate, f_long=np.where(self.is_stiffened, plate.f_long, 1.0))

    @cached_property
    def stresses(self) -> Stresses:
        """A random stress ratio is cut off at 1."""
        ratios = np.minimum(self["psi_x"], 1), np.minimum(self["psi_y"], 1)
        return Stresses(self["stress_x"], self["stress_y"], self["shear"], *ratios)

    @property
    def kilograms_per_metre(self) -> Batched:
        """Of one stiffener with its plating, before any corrosion."""
        own = self["web_height"] * self["web_thickness"] + self["flange_width"] * self["flange_thickness"]
        return DENSITY * 1e-6 * (self["spacing"] * self["thickness"] + np.where(self.is_stiffened, own, 0.0))


def profile_values(names: Sequence[str]) -> dict[str, Batched]:
    """Return the name, the shape and the sizes of some profiles, each as an array."""
    bars = [_STAND_IN if name == UNSTIFFENED else read_net_profile(name) for name in names]
    return {"profile": np.array(names)} | {
        key: np.array([getattr(bar, key) for bar in bars]) for key in ("shape", *SIZE_KEYS)
    }


def panel_of(numbers: Mapping[str, float], profile: str, ends: str, method: str, finite_element: bool) -> Panels:
    """Return one panel. A size among the numbers takes the place of the profile's."""
    own = {key: values[0] for key, values in profile_values([profile]).items()}
    choices = {"ends": SNIPED_ENDS.index(ends), "method": method == "A", "finite_element": finite_element}
    optional = {"stiffener_grade": np.nan, "tripping_length": np.nan}
    return Panels(own | choices | {key: np.float64(value) for key, value in (optional | dict(numbers)).items()})


def with_rows(panel: Panels, table: StressTable | None, tension_positive: bool, rows: Batched = slice(None)) -> Panels:
    """Return a panel as each of these rows of a table changes it. The rows are the last axis."""
    if table is None:
        return panel.changed({"stress_x": panel["stress_x"] + np.zeros(1)})
    own = {}
    for key, column in table.numbers.items():
        sign = -1 if tension_positive and key in ("stress_x", "stress_y") else 1
        own[key] = np.where(np.isnan(column[rows]), panel[key], sign * column[rows] + 0.0)
    for key, words in table.words.items():
        entry = words.of_row[rows]
        is_given = np.array([bool(each) for each in words.entries])[entry]
        for name, values in _meaning(key, words.entries).items():
            own[name] = np.where(is_given, values[entry], panel[name])
    return panel.changed(own)


def _meaning(key: str, entries: Sequence[str]) -> dict[str, Batched]:
    """Return what the entries of a column of words stand for. That of an empty one is not used."""
    if key == "profile":
        return profile_values([each or UNSTIFFENED for each in entries])
    if key == "ends":
        return {key: np.array([SNIPED_ENDS.index(each) if each else 0 for each in entries])}
    return {key: np.array([each == "A" for each in entries])}


def is_wasted(panels: Panels) -> Batched:
    """Return whether a size, a net thickness or a steel is not positive, as a random one may be."""
    bar, least = panels.bar, np.minimum
    of_plate = least(least(bar.span, bar.spacing), least(bar.plate_thickness, least(bar.plate_yield, bar.modulus)))
    of_flange = np.where(bar.shape == "flat", 1.0, least(bar.flange_width, bar.flange_thickness))
    of_bar = least(least(bar.web_height, bar.web_thickness), least(of_flange, least(bar.yield_stress, bar.unbraced)))
    return (of_plate <= 0) | (panels.is_stiffened & (of_bar <= 0))


def flaws(panels: Panels) -> Iterator[tuple[str, int, str]]:
    """Yield the key, the first row and the message of each thing that no panel can have."""
    bar, is_stiffened = panels.bar, panels.is_stiffened
    has_flange = is_stiffened & (bar.shape != "flat")
    found = {
        "corrosion": (is_wasted(panels), "The corrosion leaves nothing of a thickness."),
        "tripping_length": (
            panels["tripping_length"] > panels["span"],
            "The gap between tripping brackets is longer than the span. Both are in m.",
        ),
        "profile": (
            (is_stiffened & (bar.web_thickness > bar.web_height))
            | (has_flange & (bar.flange_width < np.maximum(bar.web_thickness, bar.flange_thickness))),
            "The web must be higher than it is thick, and the flange wider than it or the web is thick.",
        ),
        "spacing": (has_flange & (bar.flange_width >= bar.spacing), "The flange is as wide as the spacing, in mm."),
    }
    for key, (is_flawed, message) in found.items():
        if np.any(is_flawed):
            yield key, int(np.argmax(is_flawed)), message
