"""The level engine and the decision diagram against brute-force enumeration."""

import math

import brute_force
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel_core.events.independent import solve_cut_sets, solve_levels
from shiprel_core.events.levels import lost_sets
from shiprel_core.events.likeliest import likeliest_events, likeliest_states
from shiprel_core.events.mass import Mode
from shiprel_core.events.measures import incomplete_entropy, member_loss_events, renyi_entropy

chances = st.one_of(st.floats(1e-9, 0.999), st.floats(0.01, 0.4), st.sampled_from([0.0, 0.5, 1.0]))
plain_modes = st.lists(chances, min_size=1, max_size=7).map(
    lambda values: [(f"m{i}", f"member{i // 2}", pf) for i, pf in enumerate(values)]
)


def close(value):
    return value if value is None else pytest.approx(value, rel=1e-9, abs=1e-11)


def records(modes):
    return [Mode.from_pf(*mode) for mode in modes]


@st.composite
def systems(draw):
    """The probabilities depend on which members are lost, not only on how many."""
    owners = draw(st.lists(st.sampled_from("ABCDE"), min_size=1, max_size=6))
    redundant = tuple(draw(st.lists(st.sampled_from(sorted(set(owners))), unique=True, max_size=4)))
    table = {
        frozenset(lost): [(f"m{i}", owner, draw(chances)) for i, owner in enumerate(owners) if owner not in lost]
        for lost in lost_sets(redundant)
    }
    system = solve_levels(redundant, [records(modes) for modes in table.values()])
    return system, table, brute_force.levels(table.__getitem__, redundant)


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
    system, table, _ = case
    for configuration, modes in zip(system.configurations, table.values(), strict=True):
        fatal = {name for name, member, _ in modes if member not in system.redundant}
        listed = list(brute_force.events(modes))
        check_measures(configuration.events, listed, [p for p, failed in listed if failed & fatal], fatal.isdisjoint)


def check_measures(events, listed, collapse, works):
    working = [p for p, failed in listed if works(failed)]
    assert (events.operational.count, events.collapse.count) == (len(working), len(collapse))
    assert events.collapse.p == pytest.approx(math.fsum(collapse), rel=1e-9, abs=0)
    assert events.entropy.value == close(brute_force.entropy([p for p, _ in listed]))
    assert events.redundancy.value == close(brute_force.entropy(working))
    assert events.robustness.value == close(brute_force.entropy(collapse))
    left = events.operational.p * (events.redundancy.value or 0) + events.collapse.p * (events.robustness.value or 0)
    assert left == close(events.entropy.value - events.outcome_entropy)


@given(plain_modes, st.data())
def test_cut_sets(modes, data):
    names = st.sampled_from([name for name, _, _ in modes])
    cuts = data.draw(st.lists(st.lists(names, min_size=1, max_size=4), min_size=1, max_size=6))
    listed = list(brute_force.events(modes))

    def works(failed):
        return not any(failed.issuperset(cut) for cut in cuts)

    system = solve_cut_sets(records(modes), cuts)
    check_measures(system.first.events, listed, [p for p, failed in listed if not works(failed)], works)
    assert system.reliability + system.pf == pytest.approx(1, abs=1e-12)


@given(systems(), st.integers(1, 12))
def test_likeliest_states(case, most):
    system, _, expected = case
    for level, reference in zip(system.levels, expected, strict=True):
        for node in level.nodes:
            lost = set(system.configurations[node.configuration].lost)
            weights = {path: weight for weight, gone, path in reference["list"] if gone == lost and weight > 0}
            found = likeliest_states(system, node, most)
            assert [s.weight for s in found] == pytest.approx(sorted(weights.values())[::-1][:most], rel=1e-9, abs=0)
            for state in found:
                path = tuple(frozenset(mode.name for mode in failed) for failed in state.path)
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
    assert renyi_entropy(records(modes), order) == close(expected)


@given(plain_modes)
def test_events_grouped_by_member(modes):
    for member, group in member_loss_events(records(modes)).items():
        own = {name for name, owner, _ in modes if owner == member}
        listed = [p for p, failed in brute_force.events(modes) if failed & own]
        assert (group.count, group.entropy) == (len(listed), close(brute_force.entropy(listed)))


def test_an_incomplete_system_of_equal_events_reaches_its_maximum():
    entropy = incomplete_entropy([0.125] * 4)
    assert (entropy.value, entropy.maximum) == (pytest.approx(3), pytest.approx(3))


def test_a_tiny_pf_keeps_its_digits_among_many_modes():
    system = solve_levels((), [[Mode.from_pf(f"m{i}", f"m{i}", 1e-18) for i in range(2000)]])
    assert system.pf == pytest.approx(2e-15, rel=1e-11, abs=0)
    assert system.first.events.robustness.value == pytest.approx(math.log2(2000))
