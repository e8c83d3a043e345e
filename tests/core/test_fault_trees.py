"""Fault trees against every compound event listed, and against SCRAM 0.16.2."""

import json
import math

import numpy as np
import pytest
from scipy import stats
from support import ROOT, outside, printed, solve, solve_file

from shiprel_core import AnalysisError
from shiprel_core.events import importance, state
from shiprel_core.events.importance import importances, minimal_sets
from shiprel_core.events.logic import Gate
from shiprel_core.events.mass import Mode
from shiprel_core.events.state import State
from shiprel_core.events.trees import building, solved
from shiprel_core.events.trees.modules import modules_of

TRIALS = ROOT / "tests" / "trials" / "probability"
SIZE = 11
EVENTS = np.arange(1 << SIZE)
FAILED = (EVENTS >> np.arange(SIZE)[:, None] & 1).astype(bool)


class Listed:
    """A random tree with shared modes and gates, and what follows from listing its events."""

    def __init__(self, seed):
        random = np.random.default_rng(seed)
        self.pf = 10 ** random.uniform(-3, -0.2, SIZE)
        self.modes = [Mode.from_pf(f"m{i}", f"m{i}", p) for i, p in enumerate(self.pf)]
        truth = {mode.name: row for mode, row in zip(self.modes, FAILED, strict=True)}
        unused = [mode.name for mode in self.modes[seed % 2 :]]
        while len(unused) > 1:
            inputs = [unused.pop(random.integers(len(unused))) for _ in range(min(len(unused), random.integers(1, 4)))]
            others = [each for each in truth if each not in inputs]
            inputs += [others[i] for i in random.choice(len(others), random.choice([0, 0, 1, 2]), replace=False)]
            k = int(random.choice([1, len(inputs), random.integers(1, len(inputs) + 1)]))
            unused.append(gate := Gate(f"g{len(truth)}", k, tuple(inputs)))
            truth[gate] = sum(truth[each].astype(int) for each in inputs) >= k
        self.tree, self.collapses = unused[0], truth[unused[0]]
        self.p = np.where(FAILED, self.pf[:, None], 1 - self.pf[:, None]).prod(axis=0)

    def state(self):
        return State(self.modes, self.tree)

    def minimal(self, paths):
        """As numbers of events, the likeliest first, with the probability of each."""
        enough, chances = (~self.collapses[::-1], 1 - self.pf) if paths else (self.collapses, self.pf)
        spare = np.any([FAILED[i] & enough[EVENTS ^ 1 << i] for i in range(SIZE)], axis=0)
        sets = {int(each): chances[FAILED[:, each]].prod() for each in EVENTS[enough & ~spare]}
        return dict(sorted(sets.items(), key=lambda pair: -pair[1]))


def numbers(found):
    return [sum(1 << int(name[1:]) for name in each) for each in found.sets]


@pytest.mark.parametrize("seed", range(40))
def test_random_trees(seed, monkeypatch):
    monkeypatch.setattr(building, "_FIRST_STEPS", 1 + seed)  # so that the orders race even here
    monkeypatch.setattr(importance, "MOST_LISTED", 0)  # and Fussell-Vesely cannot use the list
    monkeypatch.setattr(importance, "LIKELIEST", 3)
    listed = Listed(seed)
    own, pf = listed.state(), listed.p[listed.collapses].sum()
    assert (own.events.collapse.p, own.events.collapse.count) == (pytest.approx(pf), listed.collapses.sum())
    assert own.events.robustness.value == pytest.approx(stats.entropy(listed.p[listed.collapses], base=2))
    assert own.events.redundancy.value == pytest.approx(stats.entropy(listed.p[~listed.collapses], base=2))
    for paths in (True, False):
        found, exact = minimal_sets(own, paths=paths), listed.minimal(paths)
        assert (found.count, numbers(found)) == (len(exact), list(exact)[:3])
        assert found.probabilities == pytest.approx(list(exact.values())[:3])
    for each in importances(own, found):
        holding = [EVENTS & cut == cut for cut in exact if cut >> int(each.mode[1:]) & 1]
        assert each.fussell_vesely == pytest.approx(listed.p @ np.any([EVENTS < 0, *holding], axis=0) / pf)


@pytest.mark.parametrize("seed", range(20))
def test_sets_that_cannot_be_counted_are_still_listed_likeliest_first(seed, monkeypatch):
    for steps in ("_CUT_SET_STEPS", "_PATH_SET_STEPS"):
        monkeypatch.setattr(importance, steps, 0)
    listed = Listed(seed)
    own = listed.state()
    for paths in (True, False):
        found = minimal_sets(own, paths=paths)
        assert (found.count, numbers(found)) == (None, list(listed.minimal(paths))[:100])
    fatal = {f"m{i}" for i in range(SIZE) if listed.collapses[1 << i]}
    assert {each.mode for each in importances(own, found) if each.fussell_vesely is not None} == fatal


def test_bounds_hold_the_truth(monkeypatch):
    monkeypatch.setattr(solved, "_LEAST_STEPS", 5)
    monkeypatch.setattr(state, "MAX_STEPS", 5)
    narrow = 0
    for seed in range(80):
        monkeypatch.setattr(solved, "_BOUNDING_SHARE", 10 + 2 * seed)
        listed = Listed(seed)
        own, pf = listed.state(), listed.p[listed.collapses].sum()
        if not own.logic.exact:
            least, most = own.events.least_pf, own.events.collapse.p
            assert least * (1 - 1e-12) <= pf <= most * (1 + 1e-12)
            assert own.events.entropy.value == pytest.approx(stats.entropy(listed.p, base=2))
            assert set(numbers(minimal_sets(own, paths=False))) <= set(listed.minimal(False))
            narrow += least * 1.0001 < most < 2 * least
    assert narrow >= 10


def test_modules():
    pumps = Gate.all_of("Pumps", ["P1", "P2"])
    left, right = Gate.any_of("Left", ["A", pumps, "Power", "Fuse"]), Gate.any_of("Right", ["B", "Power", "Fuse"])
    found = [sorted(each.modes()) for each in modules_of(Gate.all_of("Top", [left, right]))]
    assert sorted(found[:-1]) == [["A", "P1", "P2"], ["Fuse", "Power"], ["P1", "P2"]]


@pytest.mark.parametrize(("k", "pf", "cuts"), [(0, 1, ((),)), (2, 0, ())])
def test_a_tree_whose_outcome_is_certain(k, pf, cuts):
    own = State([Mode.from_pf("A", "A", 0.1)], Gate.any_of("Top", [Gate("Certain", k, ("A",))]))
    assert (own.events.collapse.p, minimal_sets(own, paths=False).sets) == (pf, cuts)


def test_a_ring_main():
    assert solve_file(TRIALS / "09-tree-refused.shiprel")["pf"] == printed("0.011402")


def test_the_dominant_cut_set_comes_first():
    result = solve_file(TRIALS / "10-dominant-cut-set.shiprel")
    cuts, vesely = result["minimal_cut_sets"], {each["mode"]: each["fussell_vesely"] for each in result["importance"]}
    assert (result["pf"], cuts["count"]) == (printed("0.00090003"), 1821)
    assert (cuts["sets"][0], cuts["probabilities"][0]) == (["GenA", "GenB"], pytest.approx(9e-4))
    assert vesely["GenA"] * result["pf"] == pytest.approx(9e-4)
    assert vesely["Line7"] * result["pf"] == pytest.approx(0.002 * stats.binom.sf(2, 15, 0.002))


def test_a_cut_set_that_is_likely_only_because_its_modes_share_a_load():
    """The 4 lines fail together with about 1e-3, and each of the 2024 triples with 8e-6."""
    variables = {f"R{i}": {"distribution": "normal", "mean": 3, "std": 0.05} for i in range(4)}
    modes = [{"name": name, "g": f"{name} - S"} for name in variables]
    modes += [{"name": f"m{i}", "pf": 0.02} for i in range(24)]
    gates = [
        {"name": "Top", "type": "or", "inputs": ["Lines", "Three"]},
        {"name": "Lines", "type": "and", "inputs": list(variables)},
        {"name": "Three", "type": "at_least", "k": 3, "inputs": [f"m{i}" for i in range(24)]},
    ]
    variables["S"] = {"distribution": "normal", "mean": 0, "std": 1}
    result = solve({"kind": "event_system", "name": "Shared", "modes": modes, "gates": gates, "variables": variables})
    assert result["minimal_cut_sets"]["sets"][0] == ["R0", "R1", "R2", "R3"]


def test_past_the_limit_there_are_bounds_and_no_entropies_that_rest_on_them(monkeypatch):
    monkeypatch.setattr(state, "MAX_STEPS", 20_000)
    random = np.random.default_rng(1)
    cuts = {tuple(f"m{i}" for i in sorted(random.choice(100, 3, replace=False))) for _ in range(200)}
    modes = [{"name": f"m{i}", "pf": 0.01} for i in range(100)]
    result = solve({"kind": "event_system", "name": "Entangled", "modes": modes, "cut_sets": sorted(cuts)})
    # Bonferroni's bounds, from the sets and from their pairs.
    pairs = math.fsum(0.01 ** len({*a, *b}) for a in cuts for b in cuts if a < b)
    low, high = result["interval"]
    assert 0 < low <= len(cuts) * 1e-6 and len(cuts) * 1e-6 - pairs <= high == result["pf"] < 1.01 * len(cuts) * 1e-6
    assert (result["method"], result["robustness"], result["importance"]) == ("bounds", None, [])
    assert "too entangled" in result["warnings"][0]
    assert {tuple(each) for each in result["minimal_cut_sets"]["sets"]} <= cuts

    modes[0] = {"name": "m0", "g": "2.3 - S"}
    variables = {"S": {"distribution": "normal", "mean": 0, "std": 1}}
    with pytest.raises(AnalysisError, match="too entangled for correlated modes"):
        solve(
            {"kind": "event_system", "name": "Shared", "modes": modes, "cut_sets": sorted(cuts), "variables": variables}
        )


@pytest.mark.parametrize("name", ["baobab2", "das9201", "das9209", "edf9202", "elf9601", "isp9604"])
def test_aralia_trees(name):
    expected = json.loads(outside("trials", "fault-trees", "expected.json").read_text())[name]
    result = solve_file(outside("trials", "fault-trees", f"{name}.shiprel"))
    assert result["pf"] == pytest.approx(expected["pf"], rel=1e-5)
    assert expected["minimal_cut_sets"] in (None, result["minimal_cut_sets"]["count"])
