"""The single numbers of a solved system, under the keys that studies ask for."""

from shiprel_core.analyses.metrics import INDEX_METRICS, LEVEL_OUTCOMES, MOST_LEVELS, SYSTEM_METRICS
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.measures import Entropy
from shiprel_core.events.survival import beta_of, first_failure


def system_metrics(most_lost: int, *, spares: bool = False, loaded: bool = True) -> tuple[str, ...]:
    """Return the keys of a system that can lose so many members. One that `spares` some by a fault tree loses none.

    One that is `loaded` has a load that can be scaled.
    """
    levels = range(1, min(most_lost + 1, MOST_LEVELS) + 1)
    keys = [*SYSTEM_METRICS, *(f"redundancy_{level}" for level in levels[1:])]
    keys += ["reserve_strength"] * loaded
    if most_lost or spares:
        keys += ["residual_strength"] * loaded
        keys += ["survival", "fu_frangopol", "beta_removed", "vulnerability", *INDEX_METRICS]
    if most_lost:
        keys += [f"p_{outcome}_{level}" for level in levels for outcome in LEVEL_OUTCOMES]
    return tuple(keys)


def system_number(system: LevelSystem, key: str) -> float | None:
    """Return a number that the levels give with no further work. A level that is never reached has no probability."""
    name, _, level = key.rpartition("_")
    if level.isdigit():
        own = system.levels[int(level) - 1 :][:1]
        if name == "redundancy":
            return own[0].intact_redundancy if own else None
        return float(getattr(own[0], name)) if own else 0.0
    if key in ("entropy", "redundancy", "robustness"):
        entropy: Entropy = getattr(system.events(0), key)
        return entropy.value
    if key in INDEX_METRICS:
        return system.events(0).indices[key]
    if key in ("survival", "fu_frangopol"):
        measure: float | None = getattr(first_failure(system), key)
        return measure
    beta = beta_of(system.pf, system.reliability)
    known = {"beta": beta, "pf": system.pf, "reliability": system.reliability, "beta_mode": system.table.beta[0].min()}
    return float(known[key])
