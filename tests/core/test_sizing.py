"""The sized section, checked by the analyses that a designer would run on it."""

import itertools
import re
from functools import cache
from statistics import NormalDist

import numpy as np
import pytest
from support import example, mr_tanker

from shiprel_core import (
    AnalysisError,
    HullGirder,
    InputError,
    Members,
    Ship,
    Sizing,
    load_project,
    run_analysis,
    ship_from_template,
)
from shiprel_core.analyses.members.run import structure_of
from shiprel_core.analyses.sizing.run import run
from shiprel_core.mechanics.members.usage import usages_of
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.mechanics.strength.scantlings import properties_of, scantlings_of
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import Monitor
from shiprel_core.ship.catalogue import catalogue


def area(ship):
    return properties_of(scantlings_of(ship, net=False)).area


def members_pass(ship):
    return not usages_of(structure_of(Members(ship=ship))).short.size


def steps_down(ship, strakes):
    """The ship with half a millimetre less on some strakes, and with the next lighter profile of the catalogue."""
    own = ship.strake(strakes[0])
    lighter = [each.name for each in catalogue(own.bar.shape) if each.area < own.bar.area] if own.bar else []
    for values in ({"thickness": own.thickness - 0.5}, *({"profile": name} for name in lighter[-1:])):
        yield ship.changed(strakes=[each.changed(**values) if each.name in strakes else each for each in ship.strakes])


def barge():
    return load_project(example("23-sizing")).analyses[0]


@cache
def sized_barge():
    return run_analysis(barge().changed(target_beta_damaged=None, target_beta=4.5, points=2))


def test_the_mr_tanker():
    result = run_analysis(Sizing(ship=Ship(**mr_tanker()), points=0))
    assert result.met is run_analysis(Members(ship=result.ship, samples=200)).met is True
    assert area(result.ship) < area(load_project(example("mended-mr")).ships[0]) - 0.1
    assert 7850 * area(result.ship) == pytest.approx(result.sized.mass)
    for strake in result.ship.strakes[::3]:
        assert not any(map(members_pass, steps_down(result.ship, [strake.name]))), strake.name


def test_a_target_that_binds_is_the_hull_girders_own_beta():
    result = sized_barge()

    def beta(ship):
        cases = run_analysis(HullGirder(ship=ship)).to_json()["cases"]
        return -NormalDist().inv_cdf(sum(each["pf_simulated"] for each in cases if each["condition"].lower() == "net"))

    assert result.sized.beta == pytest.approx(beta(result.ship), abs=0.01)
    assert result.sized.beta >= 4.5
    stopped = 0
    for strakes in (["Bottom"], ["Side", "Inner side"], ["Deck"], ["Inner bottom"]):
        for lighter in filter(members_pass, steps_down(result.ship, strakes)):
            assert beta(lighter) < 4.5 + 0.005  # the simulation's own error
            stopped += 1
    assert stopped


def test_a_group_shares_its_sizes_and_weight_rises_with_beta():
    result = sized_barge()
    side, inner = map(result.ship.strake, ("Side", "Inner side"))
    assert (side.thickness, side.profile) == (inner.thickness, inner.profile)
    first, last = result.curve
    assert first.mass < result.sized.mass < last.mass
    assert first.beta < 4.5 < 5 <= last.beta


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"strakes": [{"name": "Bottom", "lock_plating": True}]}, r"passes Bottom P\d+ \(yield 1\.\d+, locked\)"),
        (
            {
                "target_beta": 9,
                "thickest": 16,
                "strakes": [{"name": each.name, "lock_profile": True} for each in barge().ship.strakes],
            },
            r"β of the hull girder reaches 4\.\d+ of 9 .* up to 16 mm",
        ),
    ],
)
def test_no_design_names_the_limit_that_binds(changes, words):
    result = run_analysis(barge().changed(target_beta_damaged=None, **changes))
    assert (result.met, result.ship, result.judged.remedy, result.answered) == (False, None, None, False)
    assert re.search(words, result.judged.governs)


def test_cancelling_keeps_the_best_design_so_far():
    shown, checks = [], itertools.count()
    monitor = Monitor(preview=shown.append, cancel=lambda: bool(shown) and next(checks) > 3)
    result = run(barge().changed(target_beta_damaged=None), monitor)
    assert (result.partial, result.met, result.to_json()["complete"]) == (True, True, False)
    assert members_pass(result.ship)
    assert "cancelled" in result.judged.governs


def test_what_cannot_be_checked_is_not_sized():
    with pytest.raises(AnalysisError, match="cannot be checked"):
        run_analysis(barge().changed(ship=barge().ship.changed(spaces=[])))
    with pytest.raises(InputError, match='Did you mean "Deck"'):
        barge().changed(strakes=[{"name": "Dek", "lock_plating": True}])


def test_smiths_method_on_sizes_whose_force_bends_back_past_the_peak():
    sizes = (
        "16.5 HP 320x11.5; 16.5 HP 320x11.5; 16.5 HP 320x11.5; 16.5 HP 320x11.5; 16.5 HP 320x12; 15 HP 320x11.5; 14.5; "
        "16.5 HP 280x12; 15.5 HP 260x11; 19; 19; 15 HP 200x11; 16.5 HP 240x10.5; 21.5 HP 260x12; 22.5 HP 370x15; "
        "21.5 HP 370x15; 19.5 HP 280x12; 17 HP 320x13.5; 14.5 HP 340x15; 15 HP 340x15; 22 HP 280x12; 22.5 HP 300x12; "
        "25 HP 370x12.5; 25 HP 370x12.5; 25 HP 370x12.5; 24.5 HP 370x12.5; 18.5 HP 320x12.5; 13 FB 175x13; 13 FB 175x13"
    )
    ship, pairs = ship_from_template("bulk_carrier"), (each.partition(" ")[::2] for each in sizes.split("; "))
    strakes = [
        each.changed(thickness=float(thickness), profile=profile or None)
        for each, (thickness, profile) in zip(ship.strakes, pairs, strict=True)
    ]
    smith = smith_of(SmithMethod().elements(ship.changed(strakes=strakes), net=True))
    by_bracketing = smith.ultimates(np.ones((1, len(smith.area)), dtype=bool), "hogging", rotating=False)[0]
    assert smith.curve("hogging").ultimate == pytest.approx(by_bracketing, rel=1e-3)


def test_a_lifetime_target_is_met_over_the_whole_life():
    result = run_analysis(
        barge().changed(target_beta=None, target_source="mansour_girder", target_beta_damaged=None, points=0)
    )
    assert result.met is True
    assert 25 * result.pf <= NormalDist().cdf(-3.5) < 40 * result.pf


def test_a_member_that_no_plating_mends_is_reported_at_the_thickest():
    result = run_analysis(
        barge().changed(thickest=14.3, target_beta_damaged=None, ship=barge().ship.with_strake("Bottom", thickness=10))
    )
    assert result.to_json()["strakes"][0]["thickness"] == 14
    assert re.search(r"Bottom P\d+ \(yield 1\.0\d\)", result.judged.governs)  # 10 mm would have about 1.7
