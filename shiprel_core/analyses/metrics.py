"""The single numbers by which studies judge a design."""

from collections.abc import Collection
from dataclasses import dataclass

from shiprel_core import formatting


@dataclass(frozen=True)
class Metric:
    """`better` is 1 if more is better, -1 if less is, and 0 if neither is. A probability has no fixed `decimals`."""

    label: str
    better: int
    decimals: int | None = 3
    log: bool = False

    @property
    def sought(self) -> int:
        """1 if a goal seeks its greatest value, and -1 if its least."""
        return self.better or 1

    def show(self, value: float | None) -> str:
        return formatting.probability(value) if self.decimals is None else formatting.fixed(value, self.decimals)


MOST_LEVELS = 6
LEVEL_OUTCOMES = {"intact": ("Intact", 1), "transitive": ("Transitive", 0), "collapse": ("Pf", -1)}
INDEX_METRICS = ("R_I", "R_R", "R_F", "R_O")
# Those that take more work than the design itself, or are many. A study has them only if it names them.
ON_REQUEST = frozenset(
    ["beta_removed", "vulnerability", "reserve_strength", "residual_strength", *INDEX_METRICS]
    + [f"p_{outcome}_{n}" for n in range(1, MOST_LEVELS + 1) for outcome in LEVEL_OUTCOMES]
)
METRICS = {
    "weight": Metric("Weight, kg", -1, 2),
    "usage": Metric("Usage", -1),
    "buckling_usage": Metric("Usage in buckling", -1),
    "beta": Metric("Index β", 1),
    "pf": Metric("Pf", -1, None, log=True),
    "reliability": Metric("Reliability R", 1, None),
    "beta_mode": Metric("Least β of a mode", 1),
    "beta_intact": Metric("Least β, intact ship", 1),
    "beta_damaged": Metric("Least β, damaged ship", 1),
    "pf_casualty": Metric("Pf of the casualty", -1, None, log=True),
    "entropy": Metric("Entropy H, bits", 0),
    "redundancy": Metric("Redundancy RED, bits", 0),
    "robustness": Metric("Robustness ROB, bits", 0),
    **{f"redundancy_{n}": Metric(f"Intact redundancy of level {n}, bits", 0) for n in range(2, MOST_LEVELS + 1)},
    "survival": Metric("Survival of a first failure", 1, None, log=True),
    "fu_frangopol": Metric("Fu-Frangopol redundancy", 1, 4, log=True),
    "beta_removed": Metric("Least β with a member removed", 1),
    "vulnerability": Metric("Vulnerability to a removal", -1, 2, log=True),
    "reserve_strength": Metric("Reserve strength", 1),
    "residual_strength": Metric("Least residual strength", 1),
    "R_I": Metric("Index R_I", 0, 4),
    "R_R": Metric("Index R_R", 0, 4),
    "R_F": Metric("Index R_F", 0, 4),
    "R_O": Metric("Index R_O", 0, 4),
    # A deeper level is reached more often by a weaker structure, so its probabilities are neither good nor bad.
    **{
        f"p_{outcome}_{n}": Metric(f"{label} on level {n}", better * (n == 1), None, log=True)
        for n in range(1, MOST_LEVELS + 1)
        for outcome, (label, better) in LEVEL_OUTCOMES.items()
    },
}
SYSTEM_METRICS = ("beta", "pf", "reliability", "beta_mode", "entropy", "redundancy", "robustness")


def is_entropy(key: str) -> bool:
    """Return whether a result is an entropy, which changes with β and with the modes that are modelled."""
    return key.startswith(("entropy", "redundancy", "robustness"))


def leading_metrics(known: Collection[str]) -> tuple[str, ...]:
    """Return the results that every study of a design has: β and Pf, or the usage if nothing in it is random."""
    return ("usage",) if "usage" in known and "pf" not in known else ("beta", "pf")
