"""The inputs that kinds of analysis have in common."""

from typing import Literal

from shiprel_core.schema.fields import Number, Record, Text, choice, quantity, text


class Analysis(Record):
    kind: Text
    name: Text = text("Name", "What this analysis is called in the list and in the report.")


class SystemAnalysis(Analysis):
    """An analysis of several failure modes that together decide whether a structure works."""

    dependence: Literal["correlated", "independent"] = choice(
        "Dependence of modes",
        {"independent": "Independent", "correlated": "Correlated"},
        "Independent multiplies the probabilities of the modes. Modes that share a load are in truth "
        "correlated; this version solves them as independent too, and warns of it.",
        "correlated",
    )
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
