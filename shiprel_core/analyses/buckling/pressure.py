"""What the Common Structural Rules ask beside UR S35: yield under the pressure, and two advised proportions.

The rules are written for a midship section. Here the axial stress stands for the hull girder's, and a stress across
the long edges of a field counts as that of transverse framing does.
"""

from typing import NamedTuple

import numpy as np

from shiprel_core.analyses.buckling.panels import Panels
from shiprel_core.arrays import Batched
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.book import Book
from shiprel_core.rules.csr_members import strength

BOOK = Book(strength.entries())

# The rule's formulas are for fixed ends. These are the moment and the shear force of a beam over theirs, by the
# number of ends that are pinned.
_MOMENT = (1.0, 1.5, 1.5)
_SHEAR = (1.0, 1.25, 1.0)
_USAGES = {
    "plate": Step("U_p", "t_req / t_p", "", "Usage of the plate"),
    "stiffener": Step("U_s", "max(k_M * Z_req / Z, k_Q * t_wreq / t_w)", "", "Usage of the stiffener, with its ends"),
}


class Advice(NamedTuple):
    """A proportion that UR S35 does not limit. Its usage is over 1 where the advice is not followed."""

    title: str
    usage: float
    source: str


def kind_of_load(static: bool) -> str:
    """Return the case of the rule's formulas."""
    return "static" if static else "dynamic"


def allowable_utilisation(static: bool) -> float:
    """Return the rule's own."""
    return float(BOOK.value("eta_all", {}, [kind_of_load(static)]))


def _plate_values(panels: Panels) -> dict[str, Batched]:
    """Return the field, with whichever of its two stresses leaves less for bending."""
    bar, stresses = panels.bar, panels.stresses
    is_turned = bar.span < bar.spacing
    along, across = np.where(is_turned, stresses.y, stresses.x), np.where(is_turned, stresses.x, stresses.y)
    longitudinal, transverse = (BOOK.value("k_a", {}, [framing]) for framing in ("longitudinal", "transverse"))
    is_across = transverse * np.abs(across) > longitudinal * np.abs(along)
    edges = {"a": np.maximum(bar.span, bar.spacing), "b": np.minimum(bar.span, bar.spacing)}
    stress = {"sigma_hg": -np.where(is_across, across, along), "k_a": np.where(is_across, transverse, longitudinal)}
    return edges | stress | {"R": bar.plate_yield, "P": panels["pressure"], "t_p": bar.plate_thickness}


def _stiffener_values(panels: Panels) -> dict[str, Batched]:
    """Return the stiffener. With a sniped end it bends most in its span, so the stresses are taken to add."""
    bar, pressure, stress = panels.bar, panels["pressure"], -panels.stresses.x
    sizes = {"s": bar.spacing, "l": bar.span / 1000, "d": bar.height, "t_w": bar.web_thickness}
    axis, inertia = bar.bending(BOOK.value("b_e", sizes), bar.web_thickness)
    sizes["Z"] = inertia / np.maximum(axis, bar.height - axis) / 1000
    loads = {"P": pressure, "sigma_hg": np.where(bar.sniped_ends > 0, -np.sign(pressure) * np.abs(stress), stress)}
    ends = {"k_M": np.take(_MOMENT, bar.sniped_ends), "k_Q": np.take(_SHEAR, bar.sniped_ends)}
    return sizes | loads | ends | {"R": bar.yield_stress}


def yield_usages(panels: Panels, static: bool) -> tuple[Batched, Batched]:
    """Return the required over the actual scantling of plate and stiffener. It is infinite if none would do."""
    when, plate, bar = [kind_of_load(static), "plain"], _plate_values(panels), _stiffener_values(panels)
    of_plate = BOOK.value("t_req", plate, when) / plate["t_p"]
    bending = bar["k_M"] * BOOK.value("Z_req", bar, when) / bar["Z"]
    of_bar = np.maximum(bending, bar["k_Q"] * BOOK.value("t_wreq", bar, when) / bar["t_w"])
    left_for_plate, left_for_bar = BOOK.value("C_a", plate, when), BOOK.value("C_s", bar, when)
    return np.where(left_for_plate > 0, of_plate, np.inf), np.where(left_for_bar > 0, of_bar, np.inf)


def yield_workings(panel: Panels, static: bool, member: str) -> list[WorkedStep]:
    """Return the steps for the "plate" or the "stiffener". They end early if no strength is left for bending."""
    own = _plate_values(panel) if member == "plate" else _stiffener_values(panel)
    values, left = {key: float(value) for key, value in own.items()}, "C_a" if member == "plate" else "C_s"
    sheet = Sheet([*BOOK.sheet([kind_of_load(static), "plain"]).steps, _USAGES[member]])
    has_strength = sheet.values(values, [left])[left] > 0
    return sheet.work(values, [_USAGES[member].symbol if has_strength else left])


def advice(panel: Panels) -> list[Advice]:
    """Return the plating's width over its thickness, and the inertia of its stiffener if it has one."""
    bar, limit = panel.bar, BOOK.entries["C_bt_envelope"]
    slimness = min(bar.span, bar.spacing) / bar.plate_thickness * np.sqrt(bar.plate_yield / 235)
    found = [Advice(limit.label, float(slimness / BOOK.value("C_bt", {}, ["envelope"])), limit.source.cited)]
    if panel.is_stiffened:
        plating = 0.8 * bar.spacing
        area = plating * bar.plate_thickness + bar.web_height * bar.web_thickness
        area += bar.flange_width * bar.flange_thickness
        needed = BOOK.value("I_req", {"l": bar.span / 1000, "A": area / 100, "R": bar.plate_yield})
        usage = float(needed * 1e4 / bar.bending(plating, bar.web_thickness)[1])
        found.append(Advice("Advised inertia of a longitudinal", usage, BOOK.entries["I_req"].source.cited))
    return found
