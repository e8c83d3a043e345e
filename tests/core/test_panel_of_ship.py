"""A ship's panel under the rule's load sets, against a separate implementation of the check of all members."""

import csv

import pytest
from support import ROOT, mr_tanker

from shiprel_core import Ship, ShipPanel, run_analysis
from shiprel_core.analyses.panel.cases import PanelModel, intact_betas, nominal_values
from shiprel_core.analyses.panel.ship_loads import surroundings
from shiprel_core.analyses.panel.solving import betas_of
from shiprel_core.project.moving import detached

BUCKLING = ("plate", "overall", "stiffener_induced", "plate_induced")
WATER = 1.025 * 9.81


@pytest.fixture(scope="module")
def ship():
    return Ship(**mr_tanker())


@pytest.fixture(scope="module")
def reference():
    with (ROOT / "tests" / "core" / "mr_tanker_members.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def model_of(ship, strake, **keys):
    panel = ShipPanel(ship=ship, strake=strake, **keys)
    return PanelModel(panel.standalone, surroundings(panel))


def case_of(model, name):
    return next(case for case in model.intact if case.name == name)


def figures(panel):
    return [each.figure for each in panel.assumptions()]


@pytest.mark.parametrize("strake", ["Deck 2", "Bottom 1", "Side 1", "Side 4", "Sheer strake", "Side girder"])
def test_longitudinals_buckle_as_in_the_check_of_all_members(ship, reference, strake):
    model = model_of(ship, strake)
    rows = [row for row in reference if (row["type"], row["strake"]) == ("stiffener", strake)]
    names = [member.name for member in model.panel.members if member.type not in ("plate", "support")]
    found = list(zip(model.intact, model.usages, intact_betas(model), strict=True))
    assert rows
    for name, row in zip(names, rows, strict=True):
        own = [(usage, beta) for case, usage, beta in found if case.member == name and case.mode in BUCKLING]
        assert max(usage for usage, _ in own) == pytest.approx(float(row["buckling"]), rel=0.03)
        assert min(beta for _, beta in own) == pytest.approx(float(row["beta"]), abs=0.03)


def test_each_mode_has_the_pressure_and_the_sense_that_are_worst_for_it(ship):
    """Cargo under the deck bends a longitudinal's flange into compression at midspan, and into tension at a frame."""
    model = model_of(ship, "Deck 2")
    for name, load_case, pressure, stress in (
        ("Deck 2 L1 stiffener-induced buckling", "OT-1 HSM-1, sagging", -37.1, 142.85),
        ("Deck 2 L1 bending", "OT-2 HSM-2, hogging", -35.8, -145.99),
    ):
        case = case_of(model, name)
        assert case.load_case == load_case
        assert case.inputs["p_s"] + case.inputs["p_w"] == pytest.approx(pressure, rel=0.01)
        assert case.inputs["sigma_s"] + case.inputs["sigma_w"] == pytest.approx(stress, rel=0.005)
    green_sea = case_of(model, "Deck 2 P1 hinges under pressure")
    assert green_sea.load_case.startswith("SEA-1 BSP")
    assert green_sea.inputs["p_s"] + green_sea.inputs["p_w"] == pytest.approx(60.27, rel=0.01)


def test_a_plate_across_a_seam_is_narrowed_as_in_the_rule(ship, reference):
    """200 mm of its 800 are keel, 13 mm net against 11.5."""
    model = model_of(ship, "Bottom 1")
    case = case_of(model, "Bottom 1 P1 buckling")
    assert case.inputs["d_b"] == pytest.approx(200 * (1 - (11.5 / 13) ** 1.5))
    row = next(row for row in reference if (row["type"], row["strake"]) == ("plate", "Bottom 1"))
    assert model.usages[model.intact.index(case)] == pytest.approx(float(row["buckling"]), rel=0.003)
    assert "d_b" not in case_of(model, "Bottom 1 P1 hinges under pressure").inputs


@pytest.mark.parametrize(("strake", "member"), [("Side 3", "P2"), ("Deck 1", "L1")])
def test_a_mode_has_the_least_beta_and_the_greatest_usage_of_all_its_load_cases(ship, strake, member):
    """A beam sea loads the side less than ballast does, but is the likelier to make it fail."""
    model = model_of(ship, strake)
    (index,) = model.indices([f"{strake} {member}"])
    sizes, differ = model._sizes(index, set(), loaded=True) | {"k": 1.0}, False
    for case, beta, usage in zip(model.intact, intact_betas(model), model.usages, strict=True):
        if case.member == f"{strake} {member}" and case.mode in ("bending", "plate_pressure", "stiffener_induced"):
            numbers = range(len(model.load_cases(index, case.mode).names))
            every = [model._loaded_case(index, case.mode, sizes, number) for number in numbers]
            assert beta == pytest.approx(betas_of(every, model.panel.uncertainty).min(), abs=0.01)
            assert usage == pytest.approx(nominal_values(every, "usage").max())
            differ |= model.greatest_usage(case)[1] != case.load_case
    assert differ
    assert nominal_values(model.at_greatest_usage().intact, "usage") == pytest.approx(model.usages)


def test_typed_moments_take_the_place_of_the_ships(ship):
    name = "Deck 2 L1 yield in compression"
    usual = case_of(model_of(ship, "Deck 2"), name).inputs
    by_rule = model_of(ship, "Deck 2").loads.sagging.wave
    typed = case_of(model_of(ship, "Deck 2", loads={"still_water_sagging": 360_000, "wave_sagging": 2 * by_rule}), name)
    assert typed.inputs["sigma_s"] == pytest.approx(usual["sigma_s"] / 2)
    assert typed.inputs["sigma_w"] == pytest.approx(2 * usual["sigma_w"])


def test_under_a_typed_pressure_a_member_across_the_neutral_axis_is_stretched_in_hogging(ship):
    model = model_of(ship, ["Side 2", "Side 3"], loads={"pressure": 50})
    tension = case_of(model, "Side 3 L3 yield in tension")  # at 10.3 m
    assert model.panel.location == "bottom" and tension.load_case.startswith("hogging")
    assert tension.inputs["sigma_s"] == pytest.approx(-960 / 16.2627 * (10.3 - 8.194) / (19 - 8.194), rel=1e-3)


def test_one_pressure_for_all_is_marked_as_assumed(ship):
    panel = ShipPanel(ship=ship, strake="Deck 2", rules="dnv_2003")
    assert "Lateral pressure" in figures(panel) and panel.standalone.loads.pressure > 61.8
    assert "Lateral pressure" not in figures(panel.changed(loads={"pressure": 20}))
    assert "Lateral pressure" not in figures(panel.changed(rules="ur_s35"))
    assert ShipPanel(ship=ship, strake="Side girder").greatest_pressure == 0


def test_a_detached_panel_keeps_the_greatest_pressure_as_assumed(ship):
    data = detached(ShipPanel(ship=ship, strake="Deck 1"))
    assert data["loads"]["pressure"] == data["assumed"]["loads.pressure"] == pytest.approx(65.89, rel=0.02)


def test_a_heavy_cargo_presses_in_proportion_to_its_density(ship):
    heavy = ship.changed(spaces=[ship.spaces[0].model_copy(update={"density": 2.05}), ship.spaces[1]])
    usual, doubled = (ShipPanel(ship=each, strake="Centre bulkhead 5").greatest_pressure for each in (ship, heavy))
    assert doubled - 25 == pytest.approx(2 * (usual - 25), abs=0.2)  # the relief valve stays


def test_what_the_ship_does_not_state_is_assumed_and_said(ship):
    bare = Ship(**mr_tanker(spaces=None, draught=None))
    panel = ShipPanel(ship=bare, strake="Inner bottom 2")
    assert panel.greatest_pressure == pytest.approx(WATER * 17, abs=0.06)
    assert {"Pressure of a cell with no space", "Scantling draught"} <= set(figures(panel))
    assert not {"Pressure of a cell with no space", "Scantling draught"} & set(figures(panel.changed(ship=ship)))


def test_a_bilge_is_not_taken_to_form_hinges(ship):
    result = run_analysis(ShipPanel(ship=ship, strake="Bilge", dependence="independent", direct_samples=0))
    assert "plating under pressure" in result.judged.unchecked
    assert not any("would govern" in text for text in result.warnings)


def test_the_remedy_edits_the_ship(ship):
    panel = ShipPanel(ship=ship, strake="Deck 1", dependence="independent", direct_samples=0)
    result = run_analysis(panel)
    assert result.met is False and any("within its limit" in text for text in result.warnings)
    for (_, _, index, key), value in result.judged.remedy.edits:
        ship = ship.with_strake(ship.strakes[index].name, **{key: value})
    assert {place[-1] for place, _ in result.judged.remedy.edits} == {"thickness", "profile"}
    assert run_analysis(panel.changed(ship=ship)).met


def test_the_verdict_on_a_bilge_says_that_it_is_taken_as_flat(ship):
    result = run_analysis(ShipPanel(ship=ship, strake="Bilge", dependence="independent", direct_samples=0))
    assert "as if it were flat" in result.judged.governs and result.judged.remedy is None
