"""The inputs that kinds of analysis have in common."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal

from shiprel_core.errors import Notice, Place
from shiprel_core.events.family import TOO_MANY, every_loss
from shiprel_core.events.logic import Redundancy
from shiprel_core.reliability.simulation.estimate import DEFAULT_SEED
from shiprel_core.schema.assumed import Assumption, unchanged
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import REQUIRED, Number, Text, Whole, choice, quantity, text


def name_field(default: Any = REQUIRED) -> Any:
    """The field for the name of an analysis."""
    return text("Name", "What this analysis is called in the list and in the report.", default)


class Analysis(Checked):
    """The checked inputs of one analysis or study."""

    # Keys that are no part of the design.
    SETTINGS: ClassVar[tuple[str, ...]] = ("target_beta", "target_source", "period_years", "cutoff", "renyi_order")
    # Values that spare a study's designs needless work. They must change none of its numbers.
    IN_STUDIES: ClassVar[dict[str, Any]] = {}
    # Values that give other numbers much sooner. A study uses them only for a first look.
    IN_SCREENING: ClassVar[dict[str, Any]] = {}

    kind: Text
    name: Text = name_field()

    def unused(self) -> list[tuple[str, ...]]:
        """Return the places, by names, at which a change would have no effect."""
        return []

    def assumptions(self) -> Iterator[Assumption]:
        """Yield the figures behind its result that the user never gave."""
        return unchanged(self, getattr(self, "assumed", None))

    def taken(self) -> dict[Place, float]:
        """Return the values that it takes from its ship for fields that are left empty, by their places."""
        return {}


def seed_field() -> Any:
    help = "Starts the random numbers. The same seed gives the same results."
    return quantity("Seed", "", "", 0, 2**53, help, DEFAULT_SEED)


def kept_share_field(meaning: str) -> Any:
    """The field for what a member does once it has failed."""
    help = f"{meaning}: 0 if it is brittle, 1 if it is ductile. The Measures tab shows how much that changes."
    return quantity("Share a failed member keeps", "", "", 0, 1, help, None, blank="0, brittle", step=0.1)


class SystemAnalysis(Analysis):
    """An analysis of several failure modes that together decide whether a structure works."""

    IN_STUDIES: ClassVar[dict[str, Any]] = {"direct_samples": 0}

    dependence: Literal["correlated", "independent"] = choice(
        "Dependence of modes",
        {"correlated": "Correlated", "independent": "Independent"},
        "Correlated modes share their loads, as those of a ship do. Independent multiplies their probabilities.",
        "correlated",
    )
    simulation: Literal["off", "check", "correct"] = choice(
        "Check by simulation",
        {"off": "Along with the system", "check": "Check the intact modes", "correct": "Correct every mode"},
        "A check gives each mode a simulation of its own, and a correction also puts that in the place of FORM's β. "
        "A correlated system is simulated as a whole whatever is chosen here.",
        "off",
    )
    direct_samples: Whole = quantity(
        "Direct simulation",
        "",
        "samples",
        0,
        10**9,
        "Checks a correlated result by counting how so many plain random structures end. 0 leaves that out, and "
        "the check of independent modes too.",
        100_000,
    )
    seed: Whole = seed_field()
    max_lost: Whole | None = quantity(
        "Most members lost", "", "", 1, 1000, "Losing more redundant members than this ends the system.", blank="all"
    )
    max_adjacent: Whole | None = quantity(
        "Most lost side by side", "", "", 1, 1000, "Losing more neighbours in a row ends the system.", blank="all"
    )
    cutoff: Number = quantity(
        "Probability cut-off",
        "",
        "",
        0,
        0.01,
        "With independent modes, losses less likely than this are not followed, and their total is reported. "
        "0 follows all.",
        0.0,
    )
    target_beta: Number = quantity(
        "Target index",
        "beta_T",
        "",
        0,
        10,
        "The reliability index that each mode of the whole structure should reach. It is no rule value: "
        "type your own, or pick a published one.",
        2.0,
    )
    renyi_order: Number = quantity(
        "Order of Rényi entropy",
        "",
        "",
        0,
        100,
        "Order 1 is the usual entropy. Higher orders give more weight to the likeliest events.",
        2.0,
    )

    def size_faults(self, redundancy: Redundancy) -> Iterator[Notice]:
        if self.dependence == "independent" and not self.cutoff and every_loss(redundancy) is None:
            yield Notice(TOO_MANY, ("max_lost",))


LIMIT_KEYS = ("max_lost", "max_adjacent", "cutoff")
METHOD_KEYS = ("target_beta", "dependence", "direct_samples", "simulation", "seed", "renyi_order")
