"""UR S35 as the panel's sheets state it, against the check values, the formulas on arrays, and plain simulation."""

import csv
import math

import numpy as np
import pytest
from support import ROOT, by_name, checked, printed, solve

from shiprel_core import AnalysisError, run_analysis
from shiprel_core.analyses.panel.cases import PanelModel, nominal_values
from shiprel_core.analyses.panel.load_cases import LoadCases, Surroundings
from shiprel_core.analyses.panel.members import Member
from shiprel_core.rules.ur_s35.panel import panel_buckling
from shiprel_core.rules.ur_s35.plate import Edges, Plate, Stresses, plate_buckling
from shiprel_core.rules.ur_s35.stiffener import Stiffened, stiffener_buckling
from shiprel_core.ship.profiles import bulb_flats

HULL = {"length": 173.15, "breadth": 31.4, "depth": 17.5, "block_coefficient": 0.8, "neutral_axis": 7.552}
MODES = {"plate": "P0", "overall": "L0", "stiffener_induced": "L0", "plate_induced": "L0"}
TEE = {"type": "tee", "height": 300, "thickness": 10, "flange_width": 120, "flange_thickness": 14}


def deck(bar, plate, span=4.0, bars=1, **keys):
    members = [{"name": "P0", "type": "plate", **plate}]
    for number in range(bars):
        members += [{"name": f"L{number}", **bar}, {"name": f"P{number + 1}", "type": "plate", **plate}]
    loads = {"still_water_sagging": 900_000, "still_water_hogging": 500_000, "pressure": 40}
    return {
        "kind": "panel",
        "name": "Deck",
        "rules": "ur_s35",
        "span": span,
        "members": members,
        "hull": HULL | {"deck_modulus": 16.14},
        "loads": loads,
    } | keys


def usages(bar, plate, span, stress, shear, pressure, safety=1.0):
    """Of a longitudinal among many like it, in the order of MODES."""
    values = {"sigma_s": stress, "sigma_w": 0, "p_s": pressure}
    values |= {"p_w": 0, "tau_s": shear, "tau_w": 0, "S": safety} if shear else {}
    met = LoadCases(("given",), np.array([True]), {key: np.array([x]) for key, x in values.items()}, bool(shear))
    edge = Member(name="Edge", **bar)
    around = Surroundings(dict.fromkeys(("P0", "L0", "P1"), met), (edge, edge))
    model = PanelModel(checked(deck(bar, plate, span)), around, [["plate"], list(MODES)[1:], []])
    return model.usages.tolist()


def in_reach(row):
    plain = row["ends"] == "continuous" and row["l_tor"] == "0" and float(row["psi_x"]) >= 0
    plain &= row["profile"] != "bulb" or f"HP{row['hw']}x{row['tw']}" in bulb_flats()
    return plain and float(row["sy"]) == 0 and float(row["sx"]) > 0


def test_the_check_values_that_a_hull_girder_can_cause():
    with (ROOT / "resources" / "tables" / "buckling_check_values.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if in_reach(row)]
    assert len(rows) == 15
    for row in rows:
        size = {
            key: float(row[key]) for key in ("l", "s", "tp", "hw", "tw", "bf", "tf", "Rp", "Rs", "sx", "tau", "p", "S")
        }
        bar = {"type": row["profile"].replace("T", "tee"), "height": size["hw"], "thickness": size["tw"]}
        if row["profile"] == "bulb":
            bar = {"type": "bulb", "profile": f"HP{row['hw']}x{row['tw']}"}
        elif row["profile"] != "flat":
            bar |= {"flange_width": size["bf"], "flange_thickness": size["tf"]}
        plate = {"width": size["s"], "thickness": size["tp"], "yield_stress": size["Rp"], "psi": float(row["psi_x"])}
        found = usages(
            bar | {"yield_stress": size["Rs"]}, plate, size["l"] / 1000, size["sx"], size["tau"], size["p"], size["S"]
        )
        wanted = [float(row[key]) for key in ("eta_plate", "eta_overall", "eta_SI", "eta_PI")]
        if not wanted[3]:  # the rule skips a fibre that is in tension, which would make a limit state jump
            found[3] = 0.0
        assert found == pytest.approx(wanted, rel=1e-5), row["case"]


def test_random_panels_agree_with_the_formulas_on_arrays():
    random = np.random.default_rng(13)
    for trial in range(60):
        shape = ("T", "angle", "flat")[trial % 3]
        span, spacing = random.uniform(2, 6) if trial % 5 else random.uniform(0.4, 0.6), random.uniform(600, 900)
        tp, hw, tw, bf, tf = random.uniform((8, 120, 9, 70, 10), (25, 260, 16, 160, 22))
        stress, shear, pressure = random.uniform(5, 250), trial % 2 * random.uniform(5, 90), random.uniform(-150, 150)
        flange = {} if shape == "flat" else {"flange_width": bf, "flange_thickness": tf + 1}
        bar = {"type": shape.replace("T", "tee"), "height": hw, "thickness": tw + 1, "deduction": 1, **flange}
        plate = {"width": spacing, "thickness": tp + 2, "deduction": 2, "yield_stress": 315}
        found = usages(bar | {"yield_stress": 355}, plate, span, stress, shear, pressure)
        net = Stiffened(1000 * span, spacing, tp, 315, shape, hw, tw, *((bf, tf) if flange else (0, 0)), 355)
        done = panel_buckling(net, Stresses(stress, 0.0, shear), pressure)
        wanted = done.plate.usage, done.stiffener.overall, done.stiffener.stiffener_root, done.stiffener.plate_root
        assert found == pytest.approx(list(map(float, wanted)), rel=1e-6), trial


def test_a_slender_web_and_flange_are_the_rules_plates():
    bar = {"type": "tee", "height": 700, "thickness": 8, "flange_width": 400, "flange_thickness": 8}
    model = PanelModel(checked(deck(bar, {"width": 800, "thickness": 14})), modes=[[], ["web", "flange"], []])
    plates = Plate(4000, 700, 8, 235), Plate(4000, 200, 8, 235, edges=Edges.FREE_AT_LEAST)
    wanted = [float(plate_buckling(plate, Stresses(100.0)).c_x) for plate in plates]
    assert nominal_values(model.intact, "C_x").tolist() == pytest.approx(wanted) and max(wanted) < 0.8


def test_a_transversely_framed_field_buckles_elastically_at_70_mpa():
    data = deck(TEE, {"width": 2400, "thickness": 14}, span=0.8, bars=0, dependence="independent")
    assert by_name(solve(data)["modes"])["P0 buckling"]["values"]["sigma_el"] == printed("70")


def test_each_mode_takes_the_side_that_is_worse_for_it():
    data = deck(TEE, {"width": 800, "thickness": 14})
    sides = {case.mode: case.inputs.get("p_s") for case in PanelModel(checked(data)).intact}
    assert (sides["stiffener_induced"], sides["plate_induced"]) == (-40, 40)
    data["loads"]["pressure_side"] = "plate"
    assert {case.inputs.get("p_s", 40) for case in PanelModel(checked(data)).intact} == {40}


def test_bending_is_the_first_yield_of_a_clamped_beam():
    strips = [(800, 14, 7), (10, 300, 164), (120, 14, 321)]
    axis = sum(b * h * z for b, h, z in strips) / sum(b * h for b, h, _ in strips)
    modulus = sum(b * h**3 / 12 + b * h * (z - axis) ** 2 for b, h, z in strips) / (328 - axis)
    model = PanelModel(checked(deck(TEE, {"width": 800, "thickness": 14})), modes=[[], ["bending"], []])
    assert model.usages[0] == pytest.approx((2_347_891 / 16_140 + 0.04 * 800 * 4000**2 / 12 / modulus) / 235)


def after_loss(data, lost, name, symbol):
    case = next(case for case in PanelModel(checked(data)).cases(lost) if case.name == name)
    return nominal_values([case], symbol)[0], case.inputs["k"]


def test_lost_members():
    data = deck(TEE | {"redundant": True}, {"width": 800, "thickness": 14, "redundant": True}, bars=3, max_lost=2)
    moment, _ = after_loss(data, ["L0"], "L1 stiffener-induced buckling", "M_1")
    assert moment == pytest.approx(-0.04 * 1200 * 4000**2 / 24)

    # With both of its plates lost, a longitudinal is Euler's column.
    area, first = 300 * 10 + 120 * 14, 3000 * 150 + 1680 * 307
    inertia = 10 * 300**3 / 3 + 120 * 14**3 / 12 + 1680 * 307**2 - first**2 / area
    critical, k = after_loss(data, ["P1", "P2"], "L1 overall buckling", "sigma_c")
    assert critical == pytest.approx(math.pi**2 * 206_000 * inertia / area / 4000**2)
    assert k == pytest.approx((4 * 11_200 + 3 * area) / (2 * 11_200 + 3 * area))

    plate = {"width": 800, "thickness": 14}
    merged = deck(TEE | {"redundant": True}, plate, bars=3, method={"plates_after_loss": "merged"})
    wide = Plate(4000, 1600, 14, 235, f_long=1 + 0.3 * (10 / 14) ** 3)
    assert after_loss(merged, ["L1"], "P1 buckling", "C_x")[0] == pytest.approx(plate_buckling(wide, Stresses(1.0)).c_x)
    names = [case.name for case in PanelModel(checked(merged)).cases(["L1"]) if case.member == "P2"]
    assert names == ["P2 yield in tension", "P2 yield in compression"]


def test_pf_agrees_with_plain_simulation_of_the_formulas_on_arrays():
    """Two longitudinals, of which one may be lost. The other then takes more of the stress and of the pressure."""
    data = deck(TEE | {"redundant": True}, {"width": 800, "thickness": 14}, bars=2, max_lost=1, direct_samples=0)
    data["loads"] |= {"pressure": 80}
    others = ("plate", "plate_pressure", "bending", "plate_induced", "overall", "web", "flange", "tension")
    data |= {"modes": dict.fromkeys((*others, "compression"), False), "try_modes_off": False}
    random, size = np.random.default_rng(2), 100_000
    waves = random.gumbel(1, 1 / math.log(1e8), size) * random.normal(1, 0.1, size)
    stress = (900_000 * random.normal(0.7, 0.2, size) + 1_447_891 * waves) / 16_140
    pressure, model = -80 * random.normal(1, 0.09, size), random.normal(0.95, 0.1, size)
    steel = 235 * 1.1 * random.lognormal(-(0.06**2) / 2, 0.06, (2, size))

    def fails(k, breadth):
        bar = Stiffened(4000, 800, 14, steel, "T", 300, 10, 120, 14, steel)
        plate = Plate(4000, 800, 14, steel, f_long=1 + 0.15 * (10 / 14) ** 3)  # the outer plate
        inner = panel_buckling(bar, Stresses(k * stress)).plate.c_x
        carrying = 400 * (plate_buckling(plate, Stresses(k * stress)).c_x + inner)
        return stiffener_buckling(bar, Stresses(k * stress), pressure * breadth, carrying).stiffener_root > model

    first, second = fails(1, 1), fails((3 * 11_200 + 2 * 4680) / (3 * 11_200 + 4680), 1.5)
    pf = np.mean((first[0] & second[1]) | (first[1] & second[0]))
    result = run_analysis(checked(data))
    assert 0.02 < pf < 0.5
    assert result.system.pf == pytest.approx(pf, abs=result.system.pf_error + 3 * math.sqrt(pf / size))


def test_a_flat_bar_with_no_effective_web_has_no_answer():
    data = deck({"type": "flat", "height": 600, "thickness": 25}, {"width": 800, "thickness": 7})
    with pytest.raises(AnalysisError, match=r"L0: .* no effective web"):
        solve(data)
