"""The 40 check values of UR S35, as arguments of its functions."""

import csv

from shiprel_core.resources import resource

with resource("tables", "buckling_check_values.csv").open(encoding="utf-8") as file:
    CASES = list(csv.DictReader(file))


def arguments(case):
    def number(key):
        return float(case[key])

    hw, tw, bf, tf = map(number, ("hw", "tw", "bf", "tf"))
    if case["profile"] == "bulb":
        tf, bf = hw / 9.2 - 2, (1.1 + (120 - hw) ** 2 / 3000 if hw <= 120 else 1) * (tw + hw / 6.7 - 2)
        hw -= tf
    sniped = ("continuous", "one_sniped", "sniped").index(case["ends"])
    bar = (*map(number, ("l", "s", "tp", "Rp")), case["profile"], hw, tw, bf, tf, number("Rs"), 206_000.0, sniped)
    bar += (number("l_tor") or number("l"), number("S"), case["fe"] == "1")
    stresses = tuple(map(number, ("sx", "sy", "tau", "psi_x", "psi_y")))
    return bar, stresses, (number("p"), case["method"] == "A", number("F_tran"))
