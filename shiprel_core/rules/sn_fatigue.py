"""Fatigue life of a detail: given, or from an S-N curve and Weibull stress ranges."""

from typing import Literal

from shiprel_core.reliability.sheet import Step
from shiprel_core.schema.fields import Number, Record, choice, quantity


class Fatigue(Record):
    """Where the fatigue life of a detail comes from."""

    source: Literal["given", "one_slope", "two_slopes"] = choice(
        "Fatigue life from",
        {"given": "A given life", "one_slope": "S-N curve, one slope", "two_slopes": "S-N curve, two slopes"},
        "Take the life from another analysis, or work it out from stress ranges and an S-N curve.",
        "given",
    )
    service_years: Number = quantity("Service life", "T_s", "years", 0.1, 200, "How long the detail has to last.", 20.0)
    life: Number | None = quantity(
        "Fatigue life", "T", "years", 0.01, 1e6, "Mean time to a crack at the end connection.", blank="not known"
    )
    stress_range: Number | None = quantity(
        "Stress range", "S_0", "MPa", 1, 3000, "Hot-spot range, exceeded once in n0 cycles.", blank="not known"
    )
    reference_cycles: Number = quantity(
        "Exceeded once in", "n_0", "cycles", 100, 1e12, "The cycles to which the stress range refers.", 1e8
    )
    service_cycles: Number = quantity(
        "Cycles in service", "n", "cycles", 100, 1e12, "Stress cycles during the whole service life.", 1e8
    )
    shape: Number = quantity("Weibull shape", "h", "", 0.4, 3, "Of the long-term stress ranges.", 1.0)
    log_k: Number = quantity(
        "S-N constant, log K", "logK", "", 8, 25, "Of the design curve N = K / S^m. Curve D in air: 12.164.", 12.164
    )
    slope: Number = quantity("S-N slope", "m", "", 2, 10, "The exponent m of the curve.", 3.0)
    knee_cycles: Number = quantity(
        "Knee at", "N_k", "cycles", 1e4, 1e10, "Beyond so many cycles the second slope holds.", 1e7
    )
    log_k2: Number = quantity("Second log K", "logK_2", "", 8, 35, "Beyond the knee. Curve D: 15.606.", 15.606)
    slope2: Number = quantity("Second slope", "m_2", "", 2, 15, "The exponent beyond the knee.", 5.0)

    @property
    def used(self) -> tuple[str, ...]:
        """The fields that the chosen source reads."""
        if self.source == "given":
            return ("source", "service_years", "life")
        curve = ("stress_range", "reference_cycles", "service_cycles", "shape", "log_k", "slope")
        second = ("knee_cycles", "log_k2", "slope2") if self.source == "two_slopes" else ()
        return ("source", "service_years", *curve, *second)


def fatigue_steps(source: str) -> list[Step]:
    """The margin g in years. Delta, x_K and x_B are the random factors on Miner's sum, K and the stress."""
    margin = Step("g", "T - T_s", "years", "Margin")
    if source == "given":
        return [margin]
    steps = [Step("q", "x_B * k * S_0 / log(n_0)^(1 / h)", "MPa", "Weibull scale of the ranges")]
    if source == "one_slope":
        damage = "n * q^m * Gamma(1 + m / h) / 10^logK"
    else:
        steps += [
            Step("S_k", "(10^logK / N_k)^(1 / m)", "MPa", "Range at the knee"),
            Step("z", "(S_k / q)^h", "", "Knee in Weibull terms"),
        ]
        damage = "n * (q^m * Gamma_upper(1 + m / h, z) / 10^logK"
        damage += " + q^m_2 * Gamma_lower(1 + m_2 / h, z) / 10^logK_2)"
    return [
        *steps,
        Step("D_f", damage, "", "Damage in service, design curve"),
        Step("T", "Delta * x_K * T_s / D_f", "years", "Life"),
        margin,
    ]
