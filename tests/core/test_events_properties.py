"""The level engine and the decision diagram against brute-force enumeration."""

import math
from itertools import combinations, groupby

import brute_force
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel_core.events.family import every_loss
from shiprel_core.events.importance import importances, minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import ModeTable
from shiprel_core.events.likeliest import likeliest_events
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.mass import Mass, Mode
from shiprel_core.events.measures import incomplete_entropy

chances = st.one_of(st.floats(1e-9, 0.999), st.floats(0.01, 0.4), st.sampled_from([0.0, 0.5, 1.0]))
plain_modes = st.lists(chances, min_size=1, max_size=7).map(
    lambda values: [(f"m{i}", f"member{i // 2}", pf) for i, pf in enumerate(values)]
)


def close(value):
    return value if value is None else pytest.approx(value, rel=1e-9, abs=1e-11)


def records(modes):
    return [Mode.from_pf(*mode) for mode in modes]


def solved(by_loss, redundancy=None, tree=None):
    """`by_loss` gives the modes that are left for each tuple of lost members."""
    names, members, _ = zip(*by_loss[()], strict=True)
    pf = np.array(
        [[{name: pf for name, _, pf in modes}.get(name, np.nan) for name in names] for modes in by_loss.values()]
    )
    present, pf = ~np.isnan(pf), np.nan_to_num(pf)
    table = ModeTable(names, members, tuple(by_loss), present, 0 * pf, pf, 1 - pf)
    return IndependentSystem(table, redundancy or Redundancy(), tree)


@st.composite
def systems(draw):
    """The probabilities depend on which members are lost, not only on how many."""
    owners = draw(st.lists(st.sampled_from("ABCDE"), min_size=1, max_size=6))
    redundant = tuple(draw(st.lists(st.sampled_from(sorted(set(owners))), unique=True, max_size=4)))
    most, adjacent = draw(st.sampled_from([None, 1, 2, 3])), draw(st.sampled_from([None, 1, 2]))

    def spared(lost):
        runs = [len(list(run)) for gone, run in groupby(name in lost for name in redundant) if gone]
        return lost <= set(redundant) and len(lost) <= (most or 9) and max(runs, default=0) <= (adjacent or 9)

    redundancy = Redundancy(redundant, (True,) * len(redundant), most, adjacent)
    by_loss = {
        lost: [(f"m{i}", owner, draw(chances)) for i, owner in enumerate(owners) if owner not in lost]
        for lost in every_loss(redundancy)
    }
    table = {frozenset(lost): modes for lost, modes in by_loss.items()}
    return solved(by_loss, redundancy), (table, spared), brute_force.levels(table.__getitem__, spared)


@st.composite
def trees(draw):
    """Modes, a fault tree with shared events, and a plain evaluation of it."""
    modes = draw(plain_modes)
    events, rules = [name for name, _, _ in modes], []
    for index in range(draw(st.integers(1, 5))):
        inputs = draw(st.lists(st.sampled_from(events), min_size=1, max_size=4, unique=True))
        events.append(Gate(f"g{index}", draw(st.integers(1, len(inputs))), tuple(inputs)))
        rules.append((f"g{index}", events[-1].k, [getattr(each, "name", each) for each in inputs]))

    def works(failed):
        true = set(failed)
        for name, k, inputs in rules:
            true |= {name} if len(true.intersection(inputs)) >= k else set()
        return rules[-1][0] not in true

    return modes, solved({(): modes}, tree=events[-1]), works


@given(systems())
def test_levels(case):
    system, _, expected = case
    for level, reference in zip(system.levels, expected, strict=True):
        assert level.states == reference["states"]
        for key in ("p_intact", "p_transitive", "p_collapse"):
            assert getattr(level, key) == pytest.approx(reference[key], rel=1e-9, abs=0)
        assert level.entropy == close(reference["entropy"])
        assert level.intact_redundancy == close(reference["intact_redundancy"])
    assert system.reliability + system.pf == pytest.approx(1, abs=1e-12)


@given(systems())
def test_measures_of_every_configuration(case):
    system, (table, spared), _ = case
    for index, (lost, modes) in enumerate(table.items()):

        def works(failed, lost=lost, modes=modes):
            return spared(lost | {member for name, member, _ in modes if name in failed})

        listed = list(brute_force.events(modes))
        for events in (system.events(index), system.state(index).events):  # in closed form, and by the diagram
            check_measures(events, listed, [p for p, failed in listed if not works(failed)], works)


def check_measures(events, listed, collapse, works):
    working = [p for p, failed in listed if works(failed)]
    assert (events.operational.count, events.collapse.count) == (len(working), len(collapse))
    assert events.collapse.p == pytest.approx(math.fsum(collapse), rel=1e-9, abs=0)
    assert events.entropy.value == close(brute_force.entropy([p for p, _ in listed]))
    assert events.redundancy.value == close(brute_force.entropy(working))
    assert events.robustness.value == close(brute_force.entropy(collapse))
    left = events.operational.p * (events.redundancy.value or 0) + events.collapse.p * (events.robustness.value or 0)
    assert left == close(events.entropy.value - events.outcome_entropy)


@given(trees())
def test_fault_trees(case):
    modes, system, works = case
    listed = list(brute_force.events(modes))
    check_measures(system.events(0), listed, [p for p, failed in listed if not works(failed)], works)
    assert system.reliability + system.pf == pytest.approx(1, abs=1e-12)


@given(trees())
def test_minimal_sets_and_importance(case):
    modes, system, works = case
    names = frozenset(name for name, _, _ in modes)
    subsets = [frozenset(each) for size in range(len(names) + 1) for each in combinations(names, size)]
    cuts, paths = [each for each in subsets if not works(each)], [each for each in subsets if works(names - each)]
    cuts, paths = ({each for each in sets if not any(other < each for other in sets)} for sets in (cuts, paths))
    state = system.state(0)
    found = minimal_sets(state, paths=False)
    assert set(map(frozenset, found.sets)) == cuts and found.complete
    assert set(map(frozenset, minimal_sets(state, paths=True).sets)) == paths
    listed = list(brute_force.events(modes))
    pf = math.fsum(p for p, failed in listed if not works(failed))
    for each in importances(state, found):
        own = {each.mode}
        assert each.birnbaum == close(
            math.fsum(p for p, failed in listed if works(failed - own) != works(failed | own))
        )
        involved = math.fsum(p for p, failed in listed if any(own <= cut <= failed for cut in cuts))
        assert each.fussell_vesely == close(involved / pf if pf else None)


@given(systems(), st.integers(1, 12))
def test_likeliest_states(case, most):
    system, _, expected = case
    for level, reference in zip(system.levels, expected, strict=True):
        for node in level.nodes:
            lost = set(system.configurations[node.configuration].lost)
            weights = {path: weight for weight, gone, path in reference["list"] if gone == lost and weight > 0}
            found = system.paths(node, most)
            assert [s.weight for s in found] == pytest.approx(sorted(weights.values())[::-1][:most], rel=1e-9, abs=0)
            for state in found:
                path = tuple(frozenset(mode.name for mode in failed) for failed in state.failures)
                assert weights.pop(path) == pytest.approx(state.weight, rel=1e-9, abs=0)


@given(plain_modes, st.integers(1, 40))
def test_likeliest_events(modes, most):
    expected = {failed: p for p, failed in brute_force.events(modes) if p > 0}
    found = likeliest_events(records(modes), most)
    assert [p for p, _ in found] == pytest.approx(sorted(expected.values())[::-1][:most], rel=1e-9, abs=0)
    for p, failed in found:
        assert expected.pop(frozenset(mode.name for mode in failed)) == pytest.approx(p, rel=1e-9, abs=0)


@given(plain_modes, st.sampled_from([0, 0.5, 1, 2, 7]))
def test_renyi_entropy(modes, order):
    listed = [p for p, _ in brute_force.events(modes) if p > 0]
    expected = brute_force.entropy(listed) if order == 1 else math.log2(sum(p**order for p in listed)) / (1 - order)
    assert solved({(): modes}).state(0).renyi_entropy(order) == close(expected)


@given(plain_modes, st.data())
def test_named_groups(modes, data):
    names = st.sampled_from([name for name, _, _ in modes])
    any_of, none_of = data.draw(st.lists(names, min_size=1)), data.draw(st.lists(names))
    listed = [
        p for p, failed in brute_force.events(modes) if failed.intersection(any_of) and failed.isdisjoint(none_of)
    ]
    group = solved({(): modes}).state(0).group(any_of, none_of).mass
    assert (group.count, group.entropy) == (len(listed), close(brute_force.entropy(listed)))


def test_an_incomplete_system_of_equal_events_reaches_its_maximum():
    entropy = incomplete_entropy(Mass.event(0.125) + Mass.event(0.125) + Mass.event(0.125) + Mass.event(0.125))
    assert (entropy.value, entropy.maximum) == (pytest.approx(3), pytest.approx(3))


def test_a_tiny_pf_keeps_its_digits_among_many_modes():
    system = solved({(): [(f"m{i}", f"m{i}", 1e-18) for i in range(2000)]})
    assert system.pf == pytest.approx(2e-15, rel=1e-11, abs=0)
    assert system.events(0).robustness.value == pytest.approx(math.log2(2000))
