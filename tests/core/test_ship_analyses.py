"""Analyses read their ship: against the same figures typed by hand, and against closed forms."""

import math

import pytest
from support import example_data, mr_tanker, of_ship, printed, solve, solve_file, solve_ship, trial

from shiprel_core import (
    Flooding,
    HullGirder,
    InputError,
    LoadingCondition,
    Project,
    SectionAnalysis,
    Ship,
    ShipPanel,
    Tank,
    Weight,
    load_project,
    project_from_data,
    run_analysis,
    save_project,
)
from shiprel_core.analyses.report import project_report
from shiprel_core.project.model import analysis_to_start_from
from shiprel_core.report.blocks import Table
from shiprel_core.studies.inputs import inputs_of

QUICK = {"kind": "panel", "dependence": "independent"}
# Of the separate implementation.
NET = {"deck_modulus": 16.2627, "neutral_axis": 8.194}
GROSS = {"deck_modulus": 202.036 / (19 - 8.2988), "neutral_axis": 8.2988}
SIZES = {"length": 174, "breadth": 32.2, "depth": 19, "block_coefficient": 0.8}


def waves(length):
    """UR S11 for the MR tanker, in MNm."""
    scale = (10.75 - ((300 - length) / 100) ** 1.5) * length**2 * 32.2 / 1000
    return {"sagging": 0.11 * scale * 1.5, "hogging": 0.19 * scale * 0.8}


def betas(found):
    return [mode["beta"] for mode in found["modes"]]


@pytest.mark.parametrize(("scantlings", "girder", "addition"), [("net", NET, 3), ("gross", GROSS, 0)])
def test_a_panel_of_a_strake_is_that_strake_typed_out(scantlings, girder, addition):
    steel = {"grade": "AH32", "deduction": addition}
    members = []
    for number in range(4):
        members += [{"name": f"P{number}", "type": "plate", "width": 800, "thickness": 14.5, **steel}]
        members += [{"name": f"L{number}", "profile": "T 350x11+120x15", **steel}]
    members += [{"name": "P4", "type": "plate", "width": 800, "thickness": 14.5, **steel}]
    loads = {"still_water_sagging": 720_000, "still_water_hogging": 960_000, "pressure": 130}
    typed = solve(
        QUICK
        | {"name": "", "location": "bottom", "span": 3.4, "members": members, "hull": SIZES | girder, "loads": loads}
    )
    own = {"rules": "dnv_2003", "scantlings": scantlings, "loads": {"pressure": 130}}
    taken = solve_ship(mr_tanker(), **QUICK, strake="Bottom 3", **own)
    assert betas(taken) == pytest.approx(betas(typed), abs=2e-3)
    assert taken["period_years"] == 25


def test_a_panel_has_supports_seams_and_each_members_own_stress():
    panel = ShipPanel(ship=Ship(**mr_tanker()), strake=["Side 3", "Side 2"]).standalone
    assert [each.type for each in panel.members].count("support") == 1  # the stringer at 9.5 m
    seam = next(each for each in panel.members if each.name == "Side 3 P1")  # from 7.1 to 7.9 m
    assert (seam.width, seam.thickness, seam.deduction, seam.yield_stress) == (800, 15.5, 3.5, 235)
    # The lowest field starts at the stringer at 4.7 m, and hogging compresses it most.
    assert (panel.location, panel.height) == ("bottom", 4.7)
    hogging, sagging = 960 + waves(174)["hogging"], 720 + waves(174)["sagging"]
    highest = next(each for each in panel.members if each.name == "Side 3 L3")  # at 10.3 m
    assert highest.stress_share == pytest.approx((10.3 - 8.194) * sagging / ((8.194 - 4.7) * hogging), abs=2e-4)


def test_every_strake_makes_a_panel():
    ship = Ship(**mr_tanker())
    for strake in ship.strakes:
        found = ShipPanel(ship=ship, strake=strake.name).standalone.members
        assert sum(each.type not in ("plate", "support") for each in found) == len(strake.stiffeners or ())
    bilge = run_analysis(ShipPanel(ship=ship, strake="Bilge", dependence="independent"))
    assert "taken as flat" in bilge.warnings[0]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"strake": "Deck 33"}, 'Did you mean "Deck 3"'),
        ({"strake": ["Deck 1", "Deck 3"]}, "one run of strakes"),
        ({"strake": ["Deck 1", "Inner side 1"]}, "one run of strakes"),
        ({"strake": "Deck 2", "span": 4}, "cannot be typed too"),
        ({"strake": "Deck 2", "hull": SIZES | NET, "ship": "MR tanker"}, 'Unknown key "hull"'),
        ({"strake": "Deck 2", "redundant_members": ["Deck 2 L9"]}, "no member"),
        ({"strake": "Deck 2", "wastage": 9}, "less than 1 mm"),
        ({"strake": "Deck 2", "ship": "MR tankr"}, 'Did you mean "MR tanker"'),
        ({}, "Choose a strake"),
    ],
)
def test_a_bad_panel_is_named(keys, words):
    with pytest.raises(InputError, match=words):
        of_ship(mr_tanker(), {"kind": "panel"} | keys)


def test_an_analysis_names_its_ship_if_there_are_several():
    data = {
        "format": 2,
        "ship": [mr_tanker(), mr_tanker(name="Sister", length=180)],
        "analysis": [{"kind": "section", "name": "S"}],
    }
    with pytest.raises(InputError, match="several ships"):
        project_from_data(data)
    data["analysis"][0]["ship"] = "Sister"
    assert project_from_data(data).analyses[0].particulars.length == 180


def test_an_analysis_says_what_its_ship_lacks():
    with pytest.raises(InputError, match="needs the ship's block coefficient"):
        of_ship(mr_tanker(block_coefficient=None), {"kind": "hull_girder"})
    with pytest.raises(InputError, match="no loading condition"):
        of_ship(mr_tanker(), {"kind": "flooding"})
    with pytest.raises(InputError, match="no strakes"):
        of_ship({"name": "Bare"} | SIZES, {"kind": "section"})
    found = solve_ship(mr_tanker(length=None), kind="section", draws=0)
    assert found["rule_checks"] == [] and "has no length" in found["warnings"][0]


def extreme_of_voyages(mean, std, count=5.436):
    from scipy.stats import norm

    mode = norm.isf(1 / count, mean, std)
    return mode + 0.5772157 / (count * norm.pdf(mode, mean, std))


def test_a_hull_girder_takes_all_from_its_ship():
    found = solve_ship(mr_tanker(), kind="hull_girder", simulate=False)
    for loads, (sense, permissible) in zip(found["loads"], {"sagging": 720, "hogging": 960}.items(), strict=True):
        assert loads["m_sw"]["mean"] == pytest.approx(extreme_of_voyages(0.7 * permissible, 0.2 * permissible))
        assert loads["m_w"]["mean"] == pytest.approx(waves(174)[sense] * (math.log(1.07e6) + 0.5772157) / math.log(1e8))
    variables = example_data("aframax")["variables"] | {
        key: {"distribution": "gumbel", **found["loads"][0][key]} for key in ("m_sw", "m_w")
    }
    typed = solve(
        {"kind": "hull_girder", "name": "", "simulate": False, "ultimate_moment": {"net": 3861}, "variables": variables}
    )
    sagging = next(case for case in found["cases"] if case["condition"] == "net")
    assert sagging["beta"] == pytest.approx(typed["cases"][0]["beta"], abs=2e-3)
    assert not found["warnings"] and any("Strength model" in each for each in found["assumed"])


def test_a_permissible_moment_that_is_not_given_is_the_rules_least_and_marked():
    """The Barents Sea's are 680.2 and 917.0 MNm. UR S11's sagging wave moment is 0.2 % under the CSR's."""
    ship = {"name": "Barents Sea", "length": 173.15, "breadth": 31.4, "block_coefficient": 0.8}
    girder = HullGirder(ship=Ship(**ship), ultimate_moment={"net": 4000}, ultimate_hogging={"net": 5000})
    assert (girder.permissible("sagging"), girder.permissible("hogging")) == (
        pytest.approx(680.2, rel=0.005),
        printed("917.0"),
    )
    assert sum("least that the rules allow" in each.text for each in girder.assumptions()) == 2


def test_another_ships_typed_loads_are_warned_of():
    variables = example_data("aframax")["variables"]
    warnings = " ".join(solve_ship(mr_tanker(), kind="hull_girder", simulate=False, variables=variables)["warnings"])
    assert "1819 MNm" in warnings and "720 MNm" in warnings and "3526 MNm" in warnings and "1502 MNm" in warnings


def test_one_change_of_length_reaches_every_analysis():
    analyses = (
        {"kind": "section", "draws": 0},
        QUICK | {"strake": "Deck 2"},
        {"kind": "hull_girder", "simulate": False},
    )
    project = of_ship(mr_tanker(), *analyses)
    section, panel, girder = (
        run_analysis(each).to_json() for each in project.with_ship(project.ship().changed(length=190)).analyses
    )
    wave = waves(190)["sagging"]
    assert section["rule_checks"][0]["load_mnm"] == pytest.approx(720 + 1.26 * wave)
    assert panel["loads"]["sagging"]["wave_knm"] == pytest.approx(1000 * wave)
    assert girder["loads"][0]["m_w"]["std"] == pytest.approx(wave / math.log(1e8) * math.pi / math.sqrt(6))


def barge(**keys):
    middle = Tank(name="Middle", aft=90, fore=110, port=-15, starboard=15, bottom=0, top=16, permeability=1)
    light = LoadingCondition(name="Even", weights=[Weight(name="All", aft=0, fore=200, mass=61_500)])
    sizes = {"length": 200, "breadth": 30, "depth": 16, "draught": 10, "block_coefficient": 1}
    return Ship(name="Barge", **sizes | {"tanks": [middle], "loading": [light]} | keys)


def test_flooding_takes_the_ships_hull_tanks_and_loading():
    opened = run_analysis(Flooding(ship=barge(), opened=["Middle"])).to_json()["opened"]
    assert (opened["draught_aft_m"], opened["moment_mnm"]) == (printed("11.111"), printed("1508.3"))


@pytest.mark.parametrize("lcg", [48, 30, 72])
def test_a_weight_has_its_centre_and_the_water_its_density(lcg):
    """10 000 t on a box of 100 x 20 m in fresh water, a fifth of it about its own centre. Heights are left out."""
    weights = [
        Weight(name="Hull", aft=0, fore=100, mass=8000),
        Weight(name="Cargo", aft=20, fore=80, mass=2000, lcg=lcg),
    ]
    fresh = LoadingCondition(name="Fresh", water_density=1, weights=weights)
    ship = barge(
        length=100,
        breadth=20,
        depth=10,
        draught=5,
        tanks=[],
        loading=[barge().loading[0].changed(weights=weights), fresh],
    )
    intact = run_analysis(Flooding(ship=ship, loading="Fresh")).to_json()["intact"]
    rise = 6 * 5 * (lcg - 50) / 5 / 100
    assert (intact["draught_aft_m"], intact["draught_fore_m"]) == pytest.approx((5 - rise, 5 + rise), abs=1e-3)


def loaded_tanker(**condition):
    weights = [{"name": "Light ship", "aft": 0, "fore": 174, "mass": 20_000}]
    return mr_tanker(
        block_coefficient=1, bulkheads=[27, 67, 107, 147], loading=[{"name": "Full", "weights": weights} | condition]
    )


def test_tanks_come_from_the_spaces_between_bulkheads():
    contents = [
        {"name": "Cargo", "fill": 1, "density": 0.85},
        {"name": "Cargo 2P", "fill": 0},
        {"name": "Cargo 2S", "fill": 0},
    ]
    flooding = of_ship(loaded_tanker(contents=contents), {"kind": "flooding", "opened": ["Cargo 1S"]}).analyses[0]
    cargo, ballast = 241.71, 68.49  # the separate implementation's areas, camber included
    volumes = [flooding.hull.volume(name) for name in ("Cargo 3P", "Ballast 1S")]
    assert volumes == pytest.approx([0.98 * 40 * cargo, 0.98 * 40 * ballast], rel=2e-4)
    found = run_analysis(flooding).to_json()
    assert found["displacement_t"] == pytest.approx(20_000 + 4 * 0.85 * volumes[0])
    assert found["opened"]["lost_t"] == pytest.approx(0.85 * volumes[0])
    for case in found["accidents"]["collision"]["cases"]:
        assert all(
            name.replace("Cargo", "Ballast")[:-1] + "S" in case["tanks"] for name in case["tanks"] if "Cargo" in name
        )


def test_cargo_that_is_not_given_fills_the_ship_to_its_draught_and_is_marked():
    found = solve_ship(loaded_tanker() | {"draught": 11}, kind="flooding")
    assert found["displacement_t"] == pytest.approx(1.025 * 174 * 32.2 * 11)
    assert any(each.startswith('Cargo of "Full"') for each in found["assumed"])
    assert any(each.startswith('Density in "Cargo": 0.89') for each in found["assumed"])


@pytest.mark.parametrize(
    "keys", [{"waves": {"source": "rule"}}, {"still_water": {"source": "ship", "voyages": 5.436}}, {"loading": "Laden"}]
)
def test_naming_a_default_keeps_both_senses(keys):
    usual, named = (solve_ship(mr_tanker(), kind="hull_girder", simulate=False, **own) for own in ({}, keys))
    assert [case["beta"] for case in named["cases"]] == [case["beta"] for case in usual["cases"]]


def test_a_sense_that_is_left_out_is_said():
    assert (
        "not checked in hogging"
        in solve_ship(mr_tanker(), kind="hull_girder", simulate=False, sense="sagging")["warnings"][0]
    )
    result = run_analysis(SectionAnalysis(ship=Ship(**mr_tanker(still_water_sagging=None)), draws=0))
    assert result.verdicts()[-1].met is None and any(
        "No rule check is made in sagging" in each for each in result.warnings
    )


def test_factors_and_grades_that_were_never_given_stay_assumed_after_saving(tmp_path):
    ship = mr_tanker()
    del ship["strakes"][14]["grade"]
    girder = {"kind": "hull_girder", "damage": [{"name": "collision", "annual_probability": 0.01, "m_red": 0.04}]}
    save_project(of_ship(ship, girder), tmp_path / "a.shiprel")
    places = {each.place for each in load_project(tmp_path / "a.shiprel").analyses[0].assumptions()}
    assert {
        ("psi",),
        ("k_uw",),
        ("damage", 0, "k_us_intact"),
        ("waves", "cycles"),
        ("ship", "strakes", 14, "grade"),
    } <= places


def test_a_loading_condition_past_the_permissible_moment_is_warned_of():
    """2000 t more on the middle 20 m of a box of 200 m sags it by 2000 g x 22.5 m."""
    weights = [Weight(name="Even", aft=0, fore=200, mass=50_000), Weight(name="Extra", aft=90, fore=110, mass=2000)]
    ship = barge(
        loading=[LoadingCondition(name="Middle", weights=weights)], still_water_sagging=400, still_water_hogging=400
    )
    girder = HullGirder(ship=ship, ultimate_moment={"net": 5000}, ultimate_hogging={"net": 5000}, simulate=False)
    for analysis in (Flooding(ship=ship), girder):
        assert (
            sum(
                "441.5 MNm in sagging, but only 400" in each or "441.4 MNm in sagging, but only 400" in each
                for each in run_analysis(analysis).warnings
            )
            == 1
        )


def test_cells_that_can_never_flood_are_named():
    ship = loaded_tanker() | {"draught": 11}
    ship["spaces"][1]["also"] = []
    assert any("No space is named for 5 cells" in each for each in solve_ship(ship, kind="flooding")["warnings"])


def test_a_solid_cargo_stays_in_a_flooded_hold():
    """A box with one hold amidships, half full. The sea fills 0.3 of the cargo, and all above it."""
    corners = {"Bottom": (0, 0, 15, 0), "Side": (15, 0, 15, 16), "Deck": (15, 16, 7, 16)}
    strakes = [
        dict(zip(("y1", "z1", "y2", "z2"), ends, strict=True), name=name, thickness=20, span=3)
        for name, ends in corners.items()
    ]
    plane = 0.98 * 20 * 30
    light = Weight(name="Light ship", aft=0, fore=200, mass=61_500 - 2 * plane * 8)
    loading = LoadingCondition(name="Ore", contents=[{"name": "Hold", "fill": 0.5, "density": 2}], weights=[light])
    hold = {"name": "Hold", "contents": "dry_bulk", "y": 0, "z": 8}
    ship = barge(strakes=strakes, spaces=[hold], bulkheads=[90, 110], tanks=[], loading=[loading])
    result = run_analysis(Flooding(ship=ship, opened=["Hold 1"]))
    opened = result.to_json()["opened"]
    assert (opened["lost_t"], opened["draught_aft_m"]) == pytest.approx(
        (0, (60_000 - 0.7 * 8 * plane) / (6000 - plane)), abs=1e-6
    )
    assert any("Permeability of the cargo" in each for each in result.assumed)


def test_a_transversely_framed_field_buckles_as_a_wide_plate():
    """Bryan's stress for one half wave along a plate of 0.8 x 2.4 m, with the rule's 0.9 for pi^2 / 10.92."""
    found = solve_file(trial("ships", "panel-transverse.shiprel"))
    assert (
        found["modes"][0]["values"]["sigma_c"]
        == pytest.approx(0.9 * 206_000 * (14 / 800) ** 2 * (1 + 1 / 9) ** 2)
        == printed("70")
    )


def test_a_study_can_vary_anything_in_the_ship():
    panel = QUICK | {
        "name": "P",
        "strake": "Deck 2",
        "rules": "dnv_2003",
        "loads": {"pressure": 34.3},
        "try_modes_off": False,
    }
    ship = mr_tanker()
    ship["strakes"][13] |= {"profile": "HP 260x12"}
    changes = {
        "ship.length": (180, lambda own: own.changed(length=180)),
        "ship.still_water_sagging": (500, lambda own: own.changed(still_water_sagging=500)),
        "strakes.thickness": (16, lambda own: own.with_strake("Deck 2", thickness=16)),
        "ship.strakes.Deck 2.corrosion": (2, lambda own: own.with_strake("Deck 2", corrosion=2)),
        "ship.strakes.Deck 2.stiffeners.2": (
            900,
            lambda own: own.with_strake("Deck 2", stiffeners=[250, 900, 1750, 2500]),
        ),
        "ship.strakes.Deck 3.web_height": (300, lambda own: own.with_strake("Deck 3", profile="L 300x12+100x18")),
        "ship.strakes.Deck 2.grade": (355, lambda own: own.with_strake("Deck 2", grade="AH36")),
        "ship.strakes.Deck 2.profile": (300, lambda own: own.with_strake("Deck 2", profile="HP 300x11")),
    }
    for key, (value, change) in changes.items():
        vary = [{"input": key, "start": value, "stop": value + 1, "count": 2}]
        study = {"kind": "sweep", "name": "S", "analysis": "P", "vary": vary, "no_less_reliable": False}
        project = of_ship(ship, panel, study=[study])
        swept, by_hand = (
            run_analysis(project.studies[0]).to_json(),
            project.analyses[0].changed(ship=change(project.ship())),
        )
        assert swept["rows"][0]["pf"] == pytest.approx(run_analysis(by_hand).pf, rel=1e-6) != swept["present"]["pf"], (
            key
        )
    assert not [key for key in inputs_of(project.analyses[0]) if "harbour" in key or "assumed" in key]


def test_a_program_builds_changes_runs_and_saves(tmp_path):
    ship = Ship(**mr_tanker())
    before, after = (
        run_analysis(SectionAnalysis(ship=each, draws=0)) for each in (ship, ship.with_strake("Keel", thickness=20))
    )
    assert after.gross.area - before.gross.area == pytest.approx(2 * 0.004) and before.pf is None
    girder = HullGirder(ship=ship, simulate=False)
    result = run_analysis(girder)
    assert result.pf == result.to_json()["pf"] == result.frames()["annual"]["pf"].max()
    assert result.pf == pytest.approx(math.erfc(result.beta / math.sqrt(2)) / 2)
    save_project(
        Project("Ours", analyses=(girder, ShipPanel(ship=ship, strake=["Deck 1", "Deck 2"]))), tmp_path / "a.shiprel"
    )
    opened = load_project(tmp_path / "a.shiprel")
    assert (opened.ship(), opened.analysis("Hull girder"), opened.analyses[1].strake) == (
        ship,
        girder,
        ("Deck 1", "Deck 2"),
    )


def test_no_copy_escapes_the_checks():
    ship, panel = (
        Ship(**mr_tanker()),
        project_from_data({"format": 1, "analysis": [example_data("sea-panel")]}).analyses[0],
    )
    for copy in (
        lambda: ship.model_copy(update={"length": -174}),
        lambda: ship.copy(update={"length": -174}),
        lambda: Project(ships=(ship,)).with_ship(ship.changed(name="Renamed")),
        lambda: ship.strakes[0].model_copy(update={"y2": 0}),
        lambda: ship.with_strake("Keel", thickness=-1),
        lambda: ship.changed(lenght=180),
        lambda: panel.hull.model_copy(update={"length": -170}),
        lambda: panel.model_copy(update={"span": -5}),
        lambda: ShipPanel(ship=ship.with_strake("Keel", thickness=2.5), strake="Keel"),
    ):
        with pytest.raises(InputError):
            copy()
    with pytest.raises(ValueError, match="cov"):
        panel.uncertainty.wave.model_copy(update={"cov": -1})
    assert ship.model_copy(update={"length": 180}).particulars.length == 180


def test_one_vocabulary_serves_panel_and_pillar():
    pillar = {"kind": "pillar", "name": "", "length": 3000, "load": 400, "dependence": "independent"}
    assert solve(pillar | {"profile": "CHS 168.3x8", "grade": "DH36"}) == solve(
        pillar | {"section": "tube", "diameter": 168.3, "wall": 8, "yield_stress": 355}
    )
    with pytest.raises(InputError, match="flat bar or a tube"):
        solve(pillar | {"profile": "HP 200x10"})


@pytest.mark.parametrize("kind", ["panel", "hull_girder", "pillar"])
def test_starting_values_are_assumed_on_paper_until_they_are_changed(kind):
    data = analysis_to_start_from(kind) | (
        {"simulate": False} if kind == "hull_girder" else {"dependence": "independent"}
    )
    key = {"panel": "span", "hull_girder": "psi", "pillar": "length"}[kind]
    first, changed = (
        project_from_data({"format": 2, "analysis": [own]}).analyses[0] for own in (data, data | {key: 0.9 * data[key]})
    )
    places = [{each.place for each in own.assumptions()} for own in (first, changed)]
    assert places[0] - places[1] == {(key,)} and places[1]
    tables = (each for each in project_report("", "", [run_analysis(first)]).blocks if isinstance(each, Table))
    assert [len(each.rows) for each in tables if each.columns[1].title == "Assumed"] == [len(places[0])]


def test_a_new_girder_of_a_ship_has_none_of_the_aframax():
    data = analysis_to_start_from("hull_girder", Ship(**mr_tanker()))
    assert not data["ultimate_moment"] and not {"m_sw", "m_w"} & data["variables"].keys()
    girder = of_ship(mr_tanker(), data).analyses[0]
    assert girder.senses == ["sagging", "hogging"]
    assert sum("flooding is not counted" in each.text for each in girder.assumptions()) == 4
