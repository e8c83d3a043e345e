"""UR S35 against a separate implementation, closed forms and a Ritz solution."""

import math
from dataclasses import replace

import numpy as np
import pytest
from s35_cases import CASES, arguments

from shiprel_core.rules.ur_s35.curved import curved_buckling
from shiprel_core.rules.ur_s35.panel import panel_buckling
from shiprel_core.rules.ur_s35.plate import Edges, Plate, Stresses, plate_buckling
from shiprel_core.rules.ur_s35.slenderness import stiffener_slenderness
from shiprel_core.rules.ur_s35.stiffener import Stiffened


def figures(done):
    plate, bar = done.plate, done.stiffener
    return {
        "sigma_E": plate.elastic_stress,
        "Kx": plate.k_x,
        "Cx": plate.c_x,
        "Cy": plate.c_y,
        "Ctau": plate.c_shear,
        "eta_plate": plate.usage,
        "b_eff": bar.effective_width,
        "I_cm4": bar.inertia / 1e4,
        "Z_SI_cm3": bar.top_modulus / 1e3,
        "Z_PI_cm3": bar.plate_modulus / 1e3,
        "sigma_a": bar.axial_stress,
        "eta_overall": bar.overall,
        "eta_SI": bar.stiffener_induced,
        "eta_PI": bar.plate_induced,
        "eta": done.usage,
    }


@pytest.mark.parametrize("case", CASES, ids=[each["case"] for each in CASES])
def test_a_check_value(case):
    bar, stresses, rest = arguments(case)
    for key, value in figures(panel_buckling(Stiffened(*bar), Stresses(*stresses), *rest)).items():
        assert value == pytest.approx(float(case[key]), rel=2e-5), key


def test_all_check_values_in_one_batch():
    bar, stresses, rest = (
        [np.array(each) for each in zip(*part, strict=True)] for part in zip(*map(arguments, CASES), strict=True)
    )
    for key, values in figures(panel_buckling(Stiffened(*bar), Stresses(*stresses), *rest)).items():
        assert values == pytest.approx([float(case[key]) for case in CASES], rel=2e-5), key


def test_the_misprinted_factor_is_that_of_a_ritz_solution():
    done = plate_buckling(Plate(2400, 800, 10, 235), Stresses(0, 50, psi_y=-2.5))
    assert done.k_y == pytest.approx(8.258, rel=0.001)


def test_a_field_that_is_wider_than_long_is_the_same_field_turned():
    wide = plate_buckling(Plate(800, 3000, 12, 315), Stresses(70, 20, 30, psi_x=0.4, psi_y=0.9))
    long = plate_buckling(Plate(3000, 800, 12, 315), Stresses(20, 70, 30, psi_x=0.9, psi_y=0.4))
    assert wide.usage == pytest.approx(long.usage)
    assert wide.carrying == pytest.approx(long.c_y)


@pytest.mark.parametrize(
    ("edges", "psi", "factor"),
    # The long outstands of Timoshenko and of EN 1993-1-5, table 4.2.
    [(Edges.FREE_AT_LEAST, 1, 0.43), (Edges.FREE_AT_LEAST, 0, 1.70), (Edges.FREE_AT_GREATEST, -1, 0.85)],
)
def test_a_long_plate_with_a_free_edge(edges, psi, factor):
    done = plate_buckling(Plate(40_000, 400, 10, 235, edges=edges), Stresses(100, psi_x=psi))
    assert done.k_x == pytest.approx(factor, rel=0.015)
    assert done.usage == pytest.approx(100 / 235 * max(1, math.sqrt(235 / (factor * 116.37)) / 0.75), rel=0.01)


def test_a_bilge_buckles_at_the_classical_stress_of_a_cylinder():
    plate, radius = Plate(3400, 2670, 6, 355), 2500
    done = curved_buckling(plate, radius, Stresses(100))
    classical = 206_000 * 6 / radius / math.sqrt(3 * (1 - 0.3**2))
    assert done.k_axial * done.elastic_stress == pytest.approx(classical, rel=0.005)
    assert done.usage == pytest.approx(100 / (0.65 * done.k_axial * done.elastic_stress))
    assert curved_buckling(plate, radius, Stresses(-100)).usage == 0


def test_a_bilge_under_both_stresses_lies_on_its_interaction_curve():
    done = curved_buckling(
        Plate(3400, 2670, 12, 315), 1700, Stresses(np.array([150, 1, 90]), shear=np.array([9, 90, 60]))
    )
    axial = np.array([150, 1, 90]) / (done.c_axial * 315 * done.as_shell)
    shear = np.array([9, 90, 60]) * math.sqrt(3) / (done.c_shear * 315 * done.as_shell)
    assert axial**1.25 + shear**2 == pytest.approx(1, abs=1e-10)


def test_a_flat_bar_with_no_effective_web_has_no_usage():
    done = panel_buckling(Stiffened(3000, 700, 5, 355, "flat", 600, 20, 0, 0, 355), Stresses(100))
    assert np.isnan(done.usage)
    assert np.isnan(done.stiffener.stiffener_induced)


def test_the_limits_of_slenderness():
    bar = Stiffened(3000, 800, 12, 235, "angle", 300, 8, 100, 8, 355)
    steel = math.sqrt(355 / 235)
    assert stiffener_slenderness(bar) == pytest.approx((37.5 * steel / 75, 12 * steel / 12, 0.6))
    flat = replace(bar, shape="flat", flange_width=0, flange_thickness=0)
    assert stiffener_slenderness(flat) == pytest.approx((37.5 * steel / 22, 0, 0))
