"""An event system's result as JSON."""

from typing import Any

from shiprel_core.analyses.system.reserves import Reserves
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.analyses.system.tables import described_configurations, level_errors
from shiprel_core.events.importance import MinimalSets
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.mass import Mode
from shiprel_core.events.measures import Entropy, StateEvents
from shiprel_core.events.survival import first_failure
from shiprel_core.formatting import finite

MOST_CONFIGURATIONS = 256
_LEVELS_ALWAYS_LISTED = 13  # all that a system of 5000 configurations can have
_ENTROPIES = ("entropy", "redundancy", "robustness")
_LEVEL_KEYS = ("states", "p_intact", "p_transitive", "p_collapse", "entropy", "intact_redundancy")


def system_json(solution: Solution, renyi_order: float) -> dict[str, Any]:
    system, events = solution.system, solution.system.events(0)
    levels = (*system.levels, *system.unreached_levels(_LEVELS_ALWAYS_LISTED))
    return {
        **_totals(system),
        "method": solution.method,
        "interval": list(solution.interval),
        "interval_is_rough": solution.is_rough,
        "points": system.points,
        "pf_planes": None if solution.planes is None else solution.planes.pf,
        "dependence": "correlated" if system.correlated else "independent",
        "errors": _errors(system),
        "remainder": system.remainder,
        "modes": [_mode(mode) | _mode_details(solution, column) for column, mode in enumerate(system.first.modes)],
        "levels": [
            {key: getattr(level, key) for key in _LEVEL_KEYS} | {"errors": level_errors(system, level)}
            for level in levels
        ],
        "independent": _independent(solution),
        "bounds": {name: list(pair) for name, pair in solution.bounds.items()},
        "simulation": _simulation(solution, len(levels)),
        "indices": {name: finite(value) for name, value in events.indices.items()},
        "measures": {key: _forms(getattr(events, key)) for key in _ENTROPIES}
        | {
            "outcome_entropy": events.outcome_entropy,
            "renyi_entropy": system.state(0).renyi_entropy(renyi_order),
            "renyi_order": renyi_order,
        },
        "minimal_cut_sets": _sets(solution.cut_sets),
        "minimal_path_sets": _sets(solution.path_sets),
        "importance": [vars(each) for each in solution.importances],
        "configurations": [
            _configuration(system, index) for index in described_configurations(system, MOST_CONFIGURATIONS)
        ],
    }


def survival_json(reserves: Reserves) -> dict[str, Any]:
    """Return the measures of what follows a first failure, and of each member's removal."""
    system, strength = reserves.solution.system, reserves.strength()
    first = first_failure(system)
    return {
        "p_first_failure": first.p_damage,
        "survival": first.survival,
        "fu_frangopol": finite(first.fu_frangopol),
        "causes": [vars(cause) for cause in system.causes],
        "reserve_strength": finite(strength.reserve) if strength else None,
        "removed": [
            each.data(system.pf) | {"residual_strength": finite(strength.residual(each.member)) if strength else None}
            for each in reserves.removed()
        ],
        "behaviours": [each.data() for each in reserves.behaviours()],
    }


def _errors(system: LevelSystem) -> dict[str, float | None]:
    first, entropies = first_failure(system), zip(_ENTROPIES, map(float, system.events(0).errors), strict=True)
    own = {"survival": first.survival_error, "fu_frangopol": finite(first.fu_frangopol_error)}
    return {"pf": system.pf_error, **dict(entropies), **own}


def _totals(system: LevelSystem) -> dict[str, float | None]:
    return {"reliability": system.reliability, "pf": system.pf, **_entropies(system.events(0))}


def _independent(solution: Solution) -> dict[str, Any]:
    """Of too many configurations, only the first level's entropies are known."""
    if (system := solution.independent) is None:
        return {"reliability": None, "pf": None, **_entropies(solution.base.independent.events(0)), "levels": []}
    return _totals(system) | {"levels": [{key: getattr(level, key) for key in _LEVEL_KEYS} for level in system.levels]}


def _configuration(system: LevelSystem, index: int) -> dict[str, Any]:
    events, own = system.events(index), system.configurations[index]
    shares = {f"p_{key}": float(getattr(events, key).p) for key in ("intact", "transitive", "collapse")}
    modes = [_mode(mode) for mode in own.modes]
    return {"lost": list(own.lost), "group": own.group, **shares, **_entropies(events), "modes": modes}


def _simulation(solution: Solution, levels: int) -> dict[str, Any] | None:
    if (direct := solution.direct) is None:
        return None
    found, shares = direct.collapse, direct.counts[:levels] / direct.samples
    return {
        "pf": found.p or None,
        "interval": [found.low, found.high],
        "samples": direct.samples,
        "outcome": direct.verdict(solution.system),
        "levels": [dict(zip(_LEVEL_KEYS[1:4], row, strict=False)) for row in shares.tolist()],
    }


def _sets(found: MinimalSets) -> dict[str, Any]:
    return {
        "count": found.count,
        "sets": [list(each) for each in found.sets],
        "probabilities": list(found.probabilities),
    }


def _entropies(events: StateEvents) -> dict[str, float | None]:
    return {key: getattr(events, key).value for key in _ENTROPIES}


def _forms(entropy: Entropy) -> dict[str, float | None]:
    return {key: finite(getattr(entropy, key)) for key in ("maximum", "relative", "equivalent_events")}


def _mode(mode: Mode) -> dict[str, Any]:
    return {"name": mode.name, "member": mode.member, "pf": mode.pf, "beta": finite(mode.beta)}


def _mode_details(solution: Solution, column: int) -> dict[str, Any]:
    details: dict[str, Any] = {}
    if (found := solution.modes.solutions[0, column]) is not None:
        details |= {"design_point": found.design_point, "alpha": found.alpha}
    if (check := solution.checks.get((0, solution.modes.names[column]))) is not None:
        simulated = {"pf_simulated": check.pf, "cov": finite(check.cov)}
        details["check"] = {"outcome": check.outcome, "pf_form": check.form_pf, **simulated}
    return details
