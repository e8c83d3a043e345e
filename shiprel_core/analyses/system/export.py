"""An event system's result as JSON."""

from collections.abc import Callable
from typing import Any

from shiprel_core.events.levels import Configuration, LevelSystem
from shiprel_core.events.mass import Mode
from shiprel_core.events.measures import Entropy, renyi_entropy
from shiprel_core.formatting import finite
from shiprel_core.reliability.form import FormResult


def system_json(
    system: LevelSystem, renyi_order: float, form: Callable[[int, str], FormResult | None]
) -> dict[str, Any]:
    first, events = system.first, system.first.events
    return {
        "reliability": system.reliability,
        "pf": system.pf,
        **_entropies(first),
        "dependence": "independent",
        "modes": [_mode(mode) | _design_point(form(0, mode.name)) for mode in first.modes],
        "levels": [
            {
                "states": level.states,
                "p_intact": level.p_intact,
                "p_transitive": level.p_transitive,
                "p_collapse": level.p_collapse,
                "entropy": level.entropy,
                "intact_redundancy": level.intact_redundancy,
            }
            for level in system.levels
        ],
        "indices": {name: finite(value) for name, value in events.indices.items()},
        "measures": {
            "entropy": _forms(events.entropy),
            "redundancy": _forms(events.redundancy),
            "robustness": _forms(events.robustness),
            "outcome_entropy": events.outcome_entropy,
            "renyi_entropy": renyi_entropy(first.modes, renyi_order),
            "renyi_order": renyi_order,
        },
        "configurations": [
            {
                "lost": list(each.lost),
                "p_intact": each.events.intact.p,
                "p_transitive": each.events.transitive.p,
                "p_collapse": each.events.collapse.p,
                **_entropies(each),
                "modes": [_mode(mode) for mode in each.modes],
            }
            for each in system.configurations
        ],
    }


def _entropies(configuration: Configuration) -> dict[str, float | None]:
    return {key: getattr(configuration.events, key).value for key in ("entropy", "redundancy", "robustness")}


def _forms(entropy: Entropy) -> dict[str, float | None]:
    return {key: finite(getattr(entropy, key)) for key in ("maximum", "relative", "equivalent_events")}


def _mode(mode: Mode) -> dict[str, Any]:
    return {"name": mode.name, "member": mode.member, "pf": mode.pf, "beta": finite(mode.beta)}


def _design_point(solution: FormResult | None) -> dict[str, Any]:
    return {} if solution is None else {"design_point": solution.design_point, "alpha": solution.alpha}
