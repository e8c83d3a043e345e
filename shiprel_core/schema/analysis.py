"""The inputs that kinds of analysis have in common."""

from typing import Any, Literal

from shiprel_core.reliability.simulation.estimate import DEFAULT_SEED
from shiprel_core.schema.fields import Number, Record, Text, Whole, choice, quantity, text


class Analysis(Record):
    kind: Text
    name: Text = text("Name", "What this analysis is called in the list and in the report.")


def seed_field() -> Any:
    help = "Starts the random numbers. The same seed gives the same results."
    return quantity("Seed", "", "", 0, 2**53, help, DEFAULT_SEED)


class SystemAnalysis(Analysis):
    """An analysis of several failure modes that together decide whether a structure works."""

    dependence: Literal["correlated", "independent"] = choice(
        "Dependence of modes",
        {"independent": "Independent", "correlated": "Correlated"},
        "Independent multiplies the probabilities of the modes. Modes that share a load are in truth "
        "correlated; this version solves them as independent too, and warns of it.",
        "correlated",
    )
    simulation: Literal["off", "check", "correct"] = choice(
        "Check by simulation",
        {"off": "No, FORM alone", "check": "Check the intact modes", "correct": "Correct every mode"},
        "A check prints each mode's simulated Pf beside FORM's. A correction also uses it, in every configuration.",
        "off",
    )
    seed: Whole = seed_field()
    target_beta: Number = quantity(
        "Target index",
        "beta_T",
        "",
        0,
        10,
        "The reliability index that each mode of the whole structure should reach. It is your own "
        "criterion and no rule value.",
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
