"""The midship section against closed forms and the values of a separate implementation."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize
from support import checked, outside, printed, solve

from shiprel_core import InputError
from shiprel_core.cli import main
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.strength.closed_forms import rotation_factor
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.rules.mepc_110 import draw_collisions
from shiprel_core.rules.ur_s11a import Plating, Stiffener, paik_thayamballi

TANKER = {"kind": "section", "name": "Tanker", "source": "tanker", "draws": 0}
SIDE = Extent(accident="collision", low=6, high=20, penetration=4)


def net_elements(analysis):
    return analysis.elements(analysis.ship, net=True)


def section(rows, **keys):
    strakes = [
        dict(zip(("y1", "z1", "y2", "z2"), ends, strict=True), name=str(i), **rest)
        for i, (ends, rest) in enumerate(rows)
    ]
    return {"kind": "section", "name": "", "half": False, "draws": 0, "strakes": strakes, **keys}


def box(size, keys, **rest):
    corners = [(-size / 2, 0), (size / 2, 0), (size / 2, size), (-size / 2, size)]
    return section([((*corners[i - 1], *corners[i]), keys) for i in range(4)], **rest)


def nishihara(span):
    bars = {"stiffener": "flat", "web_height": 50, "web_thickness": 3.05, "spacing": 180}
    return box(0.72, {"thickness": 3.05, "grade": 287.3, "span": span, **bars}, youngs_modulus=206_900)


@pytest.mark.parametrize(
    "row", list(csv.DictReader(Path(__file__).with_name("load_shortening_check_values.csv").read_text().splitlines()))
)
def test_load_shortening(row):
    kind, *numbers = row.values()
    *sizes, steel, modulus, tripping, strain, column, tripped, web = map(float, numbers)
    stiffener = Stiffener(kind, *sizes, steel, steel, modulus)
    assert stiffener.tripping_stress == pytest.approx(tripping, abs=0.05)
    assert [each[0] for each in stiffener.curves(np.array([strain])).values()] == pytest.approx(
        [column, tripped, web], abs=0.0051
    )


def test_plate_element_and_paik_thayamballi():
    assert Plating(100, 160_000, 10, 800, 3200).ultimate == printed("32.03")
    assert (paik_thayamballi(2, 0.5), paik_thayamballi(2, 1)) == (printed("0.6912"), printed("0.5508"))


def test_two_flanges():
    rows = [
        ((-10, 20, 10, 20), {"thickness": 50, "grade": "AH36", "span": 4}),
        ((-10, 0, 10, 0), {"thickness": 100, "span": 4}),
    ]
    found = solve(section(rows, buckling=False))
    keys = ("plastic_moment", "ultimate_sagging", "ultimate_hogging", "paik_mansour_sagging", "paik_mansour_hogging")
    assert [found[f"{key}_mnm"] for key in keys] == pytest.approx([7100] * 5, rel=1e-4)


def test_a_stocky_box_reaches_its_plastic_moment():
    found = solve(box(2, {"thickness": 100, "span": 0.5}, element_size=100))
    assert (found["area_m2"], found["inertia_m4"]) == pytest.approx((0.8, 2 / 3 * 0.1 * 8), rel=1e-3)
    assert (found["plastic_moment_mnm"], found["ultimate_sagging_mnm"]) == pytest.approx(
        [1.5 * 0.1 * 4 * 235] * 2, rel=1e-3
    )


@pytest.mark.parametrize(("span", "moment"), [(0.54, 655), (0.9, 608)])
def test_nishihara(span, moment):
    found = solve(nishihara(span))
    assert 1000 * found["plastic_moment_mnm"] == printed("786")
    assert 1000 * found["ultimate_sagging_mnm"] == pytest.approx(moment, rel=0.005)


def test_bulk_carrier(capsys):
    """The reference smears the stiffeners, and discrete ones give a little less."""
    assert main(["section", str(outside("data", "bulk_carrier_242m_half_section.csv")), "--half", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert 0.94 < found["area_m2"] / 6.84 < 1 and 0.94 < found["inertia_m4"] / 579 < 1
    assert found["neutral_axis_m"] == pytest.approx(9.97, rel=0.03) and not found["warnings"]
    assert found["ultimate_sagging_mnm"] < found["ultimate_hogging_mnm"] < found["plastic_moment_mnm"]


@pytest.mark.parametrize("finer", [{"curvature_step": 0.005}, {"element_size": 250}])
def test_halving_the_step_or_the_elements(finer):
    usual, fine = solve(TANKER), solve(TANKER | finer)
    for key in ("ultimate_sagging_mnm", "ultimate_hogging_mnm"):
        assert fine[key] == pytest.approx(usual[key], rel=0.005) and usual[key] < usual["plastic_moment_mnm"]


def test_port_and_starboard_agree_and_the_batch_gives_the_curves_peak():
    elements = net_elements(checked(TANKER | {"tanker": {"centre_bulkhead": False}}))
    smith, (y, z) = smith_of(elements), elements.joints
    kept = np.array([~((side * y > 16) & (z > 6)) for side in (1, -1)])
    starboard, port = smith.ultimates(kept, "sagging")
    assert starboard == pytest.approx(port, rel=1e-3)
    assert starboard == pytest.approx(smith.curve("sagging", 0.01, kept[0], rotating=True).ultimate, rel=1e-3)
    many = kept_after(elements, draw_collisions(np.random.default_rng(0), 100, 40, 20))
    assert smith.ultimates(many, "hogging").max() < elements.plastic_moment


def test_the_rotating_axis_against_a_root_finder_on_the_exact_curves():
    elements = net_elements(checked(TANKER))
    kept = kept_after(elements, SIDE.damage)[0]
    curve, (area, y, z, steel) = smith_of(elements).curve("sagging", 0.01, kept, rotating=True), elements.columns

    def forces(axis):
        strains = curve.curvatures[curve.peak] * (z - axis[0] - axis[1] * y) * 206_000 / steel
        stresses = [
            min(own[0] for own in each.law.curves(np.array([e])).values()) if e > 0 else max(e, -1) * each.law.strength
            for each, e in zip(elements.each, strains, strict=True)
        ]
        return area * kept * stresses

    axis = optimize.fsolve(lambda axis: [forces(axis).sum(), forces(axis) @ y], [7, 0], xtol=1e-6)
    assert forces(axis) @ z == pytest.approx(curve.ultimate, rel=1e-3)
    assert axis == pytest.approx(curve.axes[curve.peak], abs=0.01)


def test_the_rotation_formula_is_the_ratio_of_elastic_stresses():
    elements = net_elements(checked(TANKER))
    kept = kept_after(elements, SIDE.damage)[0]
    levers = np.array([np.ones_like(kept), *elements.columns[1:3]])
    stiffness = levers * elements.columns[0] * kept @ levers.T
    free = np.linalg.solve(stiffness, [0, 0, 1]) @ [1, 0, 20]
    fixed = np.linalg.solve(stiffness[::2, ::2], [0, 1]) @ [1, 20]
    assert rotation_factor(elements, kept) == pytest.approx(fixed / free)


def test_rule_checks():
    found = solve(TANKER | {"rule": {"length": 234, "hogging": 2400}})
    wave = 0.19e-3 * (10.75 - 0.66**1.5) * 234**2 * 40 * 0.85
    ultimate, collision, _ = found["rule_checks"]
    assert (ultimate["load_mnm"], collision["load_mnm"]) == pytest.approx((2400 + 1.26 * wave, 2640 + 0.67 * wave))
    assert ultimate["capacity_mnm"] == pytest.approx(found["net"]["ultimate_hogging_mnm"] / 1.21)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"y2": -0.36, "z2": 0.72}, "has no length"),
        ({"thickness": 0}, "Thickness must be"),
        ({"y1": 360}, "in m, not mm"),
        ({"span": 540}, "Span must be"),
        ({"grade": "AH99"}, "Unknown grade"),
        ({"y1": -0.36, "z1": 0, "y2": 0.1, "z2": 0}, "lies on top of"),
    ],
)
def test_bad_strakes(change, words):
    data = nishihara(0.54)
    data["strakes"][0] |= change
    with pytest.raises(InputError, match=words):
        checked(data)


@pytest.mark.parametrize(
    "upper",
    [
        [(25, 0, 25, 24), (25, 24, 22.8, 24), (22.8, 24, 22.8, 26)],  # a hatch coaming close to the side
        [(25, 0, 25, 23), (24, 24, 25, 23), (24, 24, 0, 25)],  # a chamfered gunwale and a cambered deck
        [(24.5, 24, 0, 24)],  # no side shell
    ],
)
def test_the_depth_is_that_at_the_side(upper):
    strakes = [
        dict(zip(("y1", "z1", "y2", "z2"), ends, strict=True), name=str(ends), thickness=20, span=3)
        for ends in [(0, 0, 25, 0), *upper]
    ]
    assert checked({"kind": "section", "name": "", "strakes": strakes}).ship.section.depth == 24
