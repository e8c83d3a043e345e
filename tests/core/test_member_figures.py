"""The maps of the members, the loads drawn round the section, and the members' export."""

import csv
from functools import cache

import numpy as np
import pytest
from support import mr_tanker, of_ship

from shiprel_core import Members, Ship, run_analysis, save_project
from shiprel_core.analyses.members.figures import MEASURES, beta_map, usage_map
from shiprel_core.cli import main
from shiprel_core.report.figures import MemberMap


@cache
def tanker():
    return run_analysis(Members(ship=Ship(**mr_tanker()), propose=False, samples=200, target_beta=1.5))


def drawn(load, case, sense=0):
    """The points, the directions and the values of a load."""
    if isinstance(case, str):
        case = [each.name for each in tanker().structure.layout.cases.each].index(case)
    strips = tanker().diagrams.of(load, case, sense).strips
    return (np.concatenate([getattr(each, key) for each in strips]) for key in ("points", "directions", "values"))


def test_the_still_sea_is_drawn_once_outside_the_shell():
    points, directions, values = drawn("pressure", "SEA-2")
    assert values == pytest.approx(1.025 * 9.81 * np.maximum(13 - points.imag, 0))
    assert ((points - 9j).conjugate() * directions).real[values > 0].min() > 0
    assert len(set(points.tolist())) == len(points)


def test_a_bulkhead_between_two_tanks_is_pressed_from_each():
    points, directions, values = drawn("pressure", "OT-3")
    on_bulkhead = (points.real == 0) & (points.imag > 2)
    port, starboard = (values[on_bulkhead & (directions.real == sign)] for sign in (-1, 1))
    assert port.size and port == pytest.approx(starboard)


def test_the_stress_in_harbour_is_that_of_a_beam():
    ship, net = mr_tanker(), tanker().data()["net"]
    for sense, moment in enumerate((-ship["harbour_sagging"], ship["harbour_hogging"])):
        points, _, values = drawn("normal", "SEA-2", sense)
        assert values == pytest.approx(moment * (points.imag - net["neutral_axis_m"]) / net["inertia_m4"])


@pytest.mark.parametrize("name", ["Inner side 4 L1", "Inner side 4 L1, port", "Side 3 L1, port", "Keel L1"])
def test_the_governing_case_shows_the_pressure_of_the_workings(name):
    member = next(each for each in tanker().members if each.name == name)
    details = tanker().details(member)
    points, _, values = drawn("pressure", *details.governing_case)
    nearest = np.abs(points - complex(member.y, member.z)).argmin()
    assert values[nearest] == pytest.approx(abs(details.loads["yield"][0]), abs=3)  # ordinates are 0.5 m apart


def test_a_map_marks_those_that_fail_and_no_others():
    result = tanker()
    section, members = result.inputs.ship.section, result.members

    def marked(figure):
        return {each.name for each in figure.members if figure.bands[each.band].fail}

    by_check = [marked(usage_map(section, members, measure)) for measure in MEASURES]
    assert by_check[0] == set().union(*by_check[1:]) == {each.name for each in members if each.status == "fails"}
    assert marked(beta_map(section, members, 1.5, known=True)) == {
        each.name for each in members if each.best_beta < 1.5
    }
    assert not marked(beta_map(section, members, None, known=True))


def test_the_chapter_has_both_maps_and_the_governing_loads():
    captions = [each.caption for each in tanker().chapter() if isinstance(each, MemberMap)]
    starts = ("The greatest usage", "The β", "Pressure in OT-2 BSR-1S", "Normal stress in OT-2 BSR-1S")
    assert len(captions) == 4 and all(map(str.startswith, captions, starts))


def test_the_command_exports_every_member_in_full(tmp_path):
    project, table = tmp_path / "ship.shiprel", tmp_path / "members.csv"
    save_project(of_ship(mr_tanker(), {"kind": "members", "propose": False, "samples": 200}), project)
    assert main(["run", str(project), "--json", "--export", str(table)]) == 0
    rows = {row[0]: row for row in csv.reader(table.read_text(encoding="utf-8-sig").splitlines()) if row}
    column = rows["Member"].index("Usage in buckling")
    assert all(float(rows[each.name][column]) == each.usage["buckling"] for each in tanker().members)
