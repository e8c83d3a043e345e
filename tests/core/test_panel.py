"""The panel against the values recomputed from Blagojević (2005), appendices A and B, and against hand calculation."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats
from support import by_name, checked, example_data, printed, solve

from shiprel_core import AnalysisError, InputError, run_analysis
from shiprel_core.reliability.sheet import Sheet
from shiprel_core.rules.dnv_2003 import mode_sheet
from shiprel_core.rules.sn_fatigue import fatigue_steps
from shiprel_core.rules.ur_s11 import wave_moment_steps

E = 206000


@pytest.fixture
def panel():
    return example_data("sea-panel") | {"dependence": "independent"}


@pytest.fixture
def longitudinal():
    return example_data("longitudinal") | {"dependence": "independent"}


def values(data, mode):
    return by_name(solve(data)["modes"])[mode]["values"]


def case_inputs(data, lost, name):
    return next(case for case in run_analysis(checked(data)).model.cases(lost) if case.name == name).inputs


def test_rule_moments(panel):
    loads = solve(panel)["loads"]
    assert (loads["sagging"]["wave_knm"], loads["hogging"]["wave_knm"]) == (printed("1447891"), printed("1333815"))


@pytest.mark.parametrize(
    ("length", "position", "coefficient", "spread"),
    [(173.15, 0.5, printed("9.3213"), 1), (200, 0.1, 9.75, 0.25), (320, 0.65, 10.75, 1), (500, 0.825, 9.75, 0.5)],
)
def test_wave_coefficient_and_distribution(length, position, coefficient, spread):
    inputs = {"L": length, "B": 30, "C_b": 0.5, "x_L": position}
    found = Sheet(wave_moment_steps(length, position)).values(inputs, ["Mw_sag", "Mw_hog"])
    assert (found["C_w"], found["f_M"]) == (coefficient, pytest.approx(spread))
    assert found["Mw_hog"] / found["Mw_sag"] == pytest.approx(0.19 * 0.6 / (0.11 * 1.3))


def test_longitudinal_from_its_scantlings(longitudinal):
    bending = values(longitudinal, "HP bending")
    assert (bending["A"], bending["I"], bending["W"]) == (printed("144.3"), printed("6345"), printed("323.6"))
    assert bending["sigma_p"] * bending["W"] / 326.3 == printed("76.0")  # the reference uses the thesis's W
    column = values(longitudinal, "HP column buckling")
    assert column["sigma_E"] * 6395 / column["I"] == printed("353.8")  # and here the thesis's I
    assert values(longitudinal, "HP tripping")["sigma_c"] == printed("182.2")
    web = values(longitudinal, "HP web buckling")
    assert (web["sigma_E"], web["sigma_c"]) == (printed("2139"), printed("228.5"))


def test_panel_from_its_scantlings(panel):
    result = solve(panel)
    assert len(result["modes"]) == 11
    assert [level["states"] for level in result["levels"]] == [1, 15, 18]
    assert values(panel, "Plate 1 buckling")["sigma_c"] == printed("174.2")
    assert values(panel, "HP1 tripping")["sigma_c"] == printed("218.0")


def test_tripping_from_the_thesis_section_properties():
    inputs = {"I_w": 1.07e4, "I_t": 12.326, "I_p": 5352, "C": 0, "E": E, "l": 5.08, "R": 235}
    found = mode_sheet("tripping", "bulb").values(inputs, ["sigma_c"])
    assert (found["sigma_E"], found["sigma_c"]) == (printed("198.4"), printed("165.4"))


def test_betas_from_the_published_stresses():
    result = solve(example_data("longitudinal", 1))
    assert [result["loads"][sense]["stress_mpa"] for sense in result["loads"]] == [printed("107.96"), printed("84.86")]
    assert {mode["type"]: mode["beta"] for mode in result["modes"]} == {
        "tripping": printed("1.600"),
        "web": printed("3.348"),
        "bending": printed("3.017"),
        "fatigue": printed("16.76"),
    }


@pytest.mark.parametrize("span", [1.0, 2.5, 5.08, 9.0])
@pytest.mark.parametrize("kind", ["tee", "angle", "flat"])
def test_built_up_sections_by_hand(longitudinal, kind, span):
    flange = {} if kind == "flat" else {"flange_width": 120, "flange_thickness": 16}
    longitudinal["members"][1] = {"name": "L", "type": kind, "height": 300, "thickness": 12, "deduction": 1, **flange}
    longitudinal |= {"span": span, "method": {}}
    hw, tw, bf, tf = (300, 11, 120, 15) if flange else (300, 11, 0, 0)
    strips = [(800, 14, 7), (tw, hw, 14 + hw / 2), (bf, tf, 14 + hw + tf / 2)]
    area = sum(b * h for b, h, _ in strips)
    axis = sum(b * h * z for b, h, z in strips) / area
    inertia = sum(b * h**3 / 12 + b * h * (z - axis) ** 2 for b, h, z in strips)
    modulus = inertia / (14 + hw + tf - axis)
    assert values(longitudinal, "L bending")["sigma_p"] == pytest.approx(83.3e3 * span**2 * 0.8 * 13.6 / modulus)
    assert values(longitudinal, "L column buckling")["sigma_E"] == pytest.approx(1e-5 * E * inertia / area / span**2)

    it = 1e-4 * (hw * tw**3 + bf * tf**3 - 0.63 * tf**4) / 3
    ip = 1e-4 * (hw**3 * tw / 3 + hw**2 * bf * tf)
    angle = bf**3 * hw**2 * (tf * (bf**2 + 2 * bf * hw + 4 * hw**2) + 3 * tw * bf * hw) / (12 * (bf + hw) ** 2)
    iw = 1e-6 * {"flat": hw**3 * tw**3 / 36, "tee": tf * bf**3 * hw**2 / 12, "angle": angle}[kind]
    kp = 1 - (296250 + 1447891) / 16140 / (3.6 * E * (14 / 800) ** 2)
    spring = 1e-3 * kp * E * 14**3 / (2.4 * (1 + 1.33 * kp * hw * 14**3 / (800 * tw**3)))
    k = 1e6 * spring * span**4 / (math.pi**4 * E * iw)
    least = min(m**2 + k / m**2 for m in range(1, 99))
    elastic = math.pi**2 * E * iw / (1e4 * ip * span**2) * least + 0.385 * E * it / ip
    assert values(longitudinal, "L tripping")["sigma_E"] == pytest.approx(elastic, rel=1e-6)


def test_a_corroded_bulb_flat_is_the_next_thinner_of_the_catalogue(longitudinal):
    longitudinal["members"][1] |= {"profile": "hp 220 x 12", "deduction": 2}
    found = values(longitudinal, "HP bending")
    assert [found[key] for key in ("A_s", "e_s", "I_s")] == pytest.approx([29.00, 13.35, 1396.1], rel=1e-3)


def test_a_bottom_panel_is_compressed_in_hogging(panel):
    panel["location"] = "bottom"
    inputs = case_inputs(panel, (), "Plate 1 buckling")
    assert (inputs["Ms"], inputs["Mw"], inputs["r"]) == (37570, printed("1333815"), pytest.approx(7.552 / 9.948))


def lognormal(mean, cov):
    return stats.lognorm(math.sqrt(math.log1p(cov**2)), scale=mean / math.sqrt(1 + cov**2))


@pytest.mark.parametrize("scatter", ["stresses", "basic"])
def test_plate_beta_after_a_loss_agrees_with_an_optimiser(panel, scatter):
    panel["method"] = {"scatter": scatter}
    scale = 0.09 * 1447891 * math.sqrt(6) / math.pi
    marginals = [stats.norm(296250, 118500), stats.gumbel_r(1447891 - np.euler_gamma * scale, scale)]
    marginals += [lognormal(16.14, 0.04), stats.norm(1, 0.05), stats.norm(0.9, 0.135), stats.norm(1.15, 0.0345)]
    marginals += [stats.norm(1, 0.15), lognormal(1, 0.07), lognormal(235, 0.06), stats.norm(E, E / 100)]
    marginals += [stats.norm(14, 0.14)]

    def margin(u):
        ms, mw, w, xs, xw, xsw, xu, xc, *basic = (d.ppf(stats.norm.cdf(z)) for d, z in zip(marginals, u, strict=True))
        steel, modulus, t = basic if scatter == "basic" else (235, E, 14)
        critical = steel * (1 - steel / (4 * 3.6 * modulus * (t / 800) ** 2)) * (1 if scatter == "basic" else xc)
        return xu * critical - 509.9 / 477.6 * (xs * ms + xw * xsw * mw) / (1000 * w)

    best = optimize.minimize(lambda u: u @ u, np.zeros(11), constraints={"type": "eq", "fun": margin}, tol=1e-10)
    modes = by_name(solve(panel)["configurations"][1]["modes"])
    assert modes["Plate 2 buckling"]["beta"] == pytest.approx(math.sqrt(best.fun), abs=1e-5)


def test_the_nearer_bending_limit_governs_though_the_other_holds_at_the_means(longitudinal):
    longitudinal["hull"]["deck_modulus"] = 20.5  # allows 162 MPa by the first limit and 160 by the second
    constant = {"distribution": "normal", "cov": 0}
    longitudinal["uncertainty"] = dict.fromkeys(("wave", "deck_modulus", "pressure", "bending_stress"), constant)
    longitudinal["uncertainty"] |= {"strength_model": constant | {"cov": 0.02}, "still_water": constant | {"cov": 1}}
    mode = by_name(solve(longitudinal)["modes"])["HP bending"]
    slope = 130 * 5.7e-6 / 20.5
    without_x_u = (225 - slope * (296250 + 1447891) - mode["values"]["sigma_p"]) / (slope * 296250)
    assert mode["values"]["sigma_all"] == 160
    assert 0.98 * without_x_u < mode["beta"] < without_x_u


def test_redistribution(panel):
    def factors():
        return [each["load_factor"] for each in solve(panel)["configurations"]]

    assert factors() == pytest.approx([1, 509.9 / 477.6, 509.9 / 477.6, 509.9 / 445.3])
    panel["method"] = {"redistribution": "given", "load_factors": [1, 1.05, 1.2]}
    assert factors() == [1, 1.05, 1.05, 1.2]

    def modulus(bulbs):
        parts = [(336, -0.7, 54.88), (63, 22.5, 10631.25), (14, 45.7, 2.2867), *[(32.3, 13.11, 1545.6)] * bulbs]
        axis = sum(a * z for a, z, _ in parts) / sum(a for a, _, _ in parts)
        return sum(i + a * (z - axis) ** 2 for a, z, i in parts) / (46.4 - axis)

    panel["method"] = {"redistribution": "modulus"}
    assert factors()[1::2] == pytest.approx([modulus(3) / modulus(2), modulus(3) / modulus(1)])


def test_pressure_goes_to_the_neighbours(panel):
    panel["members"][4]["redundant"] = True
    assert case_inputs(panel, ("HP1",), "Girder bending")["s"] == pytest.approx(1.2)
    assert case_inputs(panel, ("HP1",), "HP3 bending")["s"] == pytest.approx(1.2)
    assert case_inputs(panel, ("HP1",), "HP2 bending")["s"] == pytest.approx(0.8)
    assert case_inputs(panel, ("HP1", "HP3"), "Girder bending")["s"] == pytest.approx(1.6)


def test_plates_become_one(panel):
    panel["members"][4]["redundant"] = True
    panel["members"][5]["thickness"] = 12
    assert case_inputs(panel, ("HP1",), "Plate 2 buckling")["s"] == 0.8
    panel["method"] = {"plates_after_loss": "merged"}
    merged = case_inputs(panel, ("HP1",), "Plate 2 buckling")
    assert (merged["s"], merged["t_pl"]) == (1.6, 12)
    state = next(each for each in solve(panel)["configurations"] if each["lost"] == ["HP1"])
    assert [name for name in by_name(state["modes"]) if "Plate" in name] == ["Plate 1 buckling", "Plate 2 buckling"]


def test_a_lost_plate_leaves_its_longitudinals_half_their_flange_and_no_restraint(panel):
    panel["members"][3]["redundant"] = True
    assert case_inputs(panel, ("Plate 2",), "HP1 bending")["b_e"] == 0.4
    assert case_inputs(panel, ("Plate 2",), "HP1 tripping")["C"] == 0


@pytest.mark.parametrize(("source", "damage"), [("one_slope", "1.7766"), ("two_slopes", "1.4294")])
def test_fatigue_damage(source, damage):
    curve = {"logK": 12.164, "m": 3, "logK_2": 15.606, "m_2": 5, "N_k": 1e7}
    inputs = {"S_0": 300, "n": 1e8, "n_0": 1e8, "h": 1, "k": 1, "x_B": 1, **curve}
    assert Sheet(fatigue_steps(source)).values(inputs, ["D_f"])["D_f"] == printed(damage)


def test_fatigue_beta_has_a_closed_form_with_one_slope(longitudinal):
    longitudinal["fatigue"] = {"source": "one_slope", "stress_range": 200, "shape": 0.9}
    ranges = stats.weibull_min(0.9, scale=200 / math.log(1e8) ** (1 / 0.9))
    damage = 1e8 * integrate.quad(lambda s: s**3 * ranges.pdf(s), 0, 1000)[0] / 10**12.164
    miner, curve, stress = (math.log1p(cov**2) for cov in (0.3, 0.512, 0.25))
    beta = (math.log(2.734 / damage) - (miner + curve - 3 * stress) / 2) / math.sqrt(miner + curve + 9 * stress)
    assert by_name(solve(longitudinal)["modes"])["HP fatigue"]["beta"] == pytest.approx(beta, abs=1e-6)


def test_modes_can_be_switched_off_for_all_members_or_for_one(panel):
    panel["modes"] |= {"plate": False, "bending": False}
    panel["members"][2]["modes_off"] = ["tripping"]
    assert list(by_name(solve(panel)["modes"])) == ["HP2 tripping", "HP1 tripping", "HP3 tripping"]


def test_a_known_hull_girder_stress(panel):
    panel["loads"]["known_stress"] = 127.9
    assert solve(panel)["loads"]["sagging"]["stress_mpa"] == pytest.approx(127.9)
    panel["loads"] |= {"still_water_sagging": 0, "wave_sagging": 0}
    with pytest.raises(AnalysisError, match="sagging moment above 0"):
        solve(panel)


@pytest.mark.parametrize(
    ("table", "keys", "warning"),
    [
        ("hull", {"length": 80}, "from 90 to 500 m"),
        ("hull", {"block_coefficient": 0.5}, "take 0.6"),
        ("hull", {"deck_modulus": 5}, "above yield"),
        ("loads", {"still_water_sagging": 296.25}, "MNm"),
    ],
)
def test_doubtful_input_is_warned_of(panel, table, keys, warning):
    panel[table] |= keys
    assert any(warning in text for text in solve(panel)["warnings"])


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda p: p["members"][1].update(width=0.8), '"Plate 1" > width: Width must be from 100 to 6000 mm, not 0.8'),
        (lambda p: p["members"][1].update(height=200), "does not apply"),
        (lambda p: p["members"][1].update(deduction=14), "must leave at least 1"),
        (lambda p: p["members"][1].update(yield_stress=24), "from 100 to 1000 MPa"),
        (lambda p: p["members"][0].update(profile="HP220x11.6"), 'Did you mean "HP220x11.5"'),
        (lambda p: p["members"][2].pop("flange_width"), "Flange width is missing"),
        (lambda p: p["members"].pop(1), 'plate must stand between "HP2" and "Girder"'),
        (lambda p: [each.update(redundant=True) for each in p["members"]], "never collapse"),
        (lambda p: p["hull"].update(neutral_axis=18), "below the deck"),
        (lambda p: p["hull"].update(length=float("nan")), "finite"),
        (lambda p: p["hull"].update(length=True), "must be a number"),
        (lambda p: p.update(height=3), "above the neutral axis"),
        (lambda p: p.update(method={"redistribution": "given", "load_factors": [1, 1.1]}), "Give 3 factors"),
        (lambda p: p.update(modes={"fatigue": True}, fatigue={}), "life is needed"),
    ],
)
def test_bad_input_is_named(panel, edit, message):
    edit(panel)
    with pytest.raises(InputError, match=message):
        checked(panel)


def test_a_mode_that_cannot_fail_has_a_pf_of_zero(longitudinal):
    longitudinal["uncertainty"] = {"fatigue_life": {"distribution": "uniform", "cov": 0.1}}
    assert by_name(solve(longitudinal)["modes"])["HP fatigue"]["pf"] == 0


def test_the_nearer_of_two_design_points_is_found(panel):
    panel["loads"]["pressure"] = 0  # then x_u = 0 is a design point at 6.67, and an extreme wave is nearer
    panel["hull"]["deck_modulus"] = 12
    scale = 0.09 * 1447891 * math.sqrt(6) / math.pi
    wave = stats.gumbel_r(1447891 - np.euler_gamma * scale, scale)

    def distance(u):
        needed = 225 / (130 * 5.7e-6) * lognormal(12, 0.04).ppf(stats.norm.cdf(u[0])) - 296250 - 118500 * u[1]
        return math.hypot(*u, stats.norm.isf(wave.sf(needed)))

    beta = by_name(solve(panel)["modes"])["Girder bending"]["beta"]
    assert beta == pytest.approx(optimize.minimize(distance, [0, 0]).fun, abs=1e-4)


def test_a_known_stress_is_warned_of_and_follows_the_damage(panel):
    panel["members"][5]["redundant"] = True
    computed = [by_name(each["modes"])["HP1 tripping"]["beta"] for each in solve(panel)["configurations"]]
    panel["members"][4]["known_tripping"] = values(panel, "HP1 tripping")["sigma_c"]
    result = solve(panel)
    assert [by_name(each["modes"])["HP1 tripping"]["beta"] for each in result["configurations"]] == pytest.approx(
        computed
    )
    assert "HP1 has known values for tripping" in result["warnings"][0]
