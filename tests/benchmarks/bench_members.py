"""Every member of the MR tanker in all its cases: the usages after an edit, all betas, memory and growth."""

import statistics
import time
import tomllib

from .measure import peak_megabytes, show


def mr_tanker(closer=1):
    """The ship of example 14. With `closer`, its stiffeners are spaced so many times as densely."""
    from shiprel_core import Ship
    from shiprel_core.resources import resource

    data = tomllib.loads(resource("examples", "14-mr-tanker.shiprel").read_text(encoding="utf-8"))["ship"][0]
    for strake in data["strakes"] if closer > 1 else ():
        if strake.pop("stiffeners", None):
            strake["spacing"] = 800 / closer
    return Ship(**data)


def stages(ship, thickness, propose=False):
    """Return the seconds from an edit to the usages and to the whole result, and the number of members."""
    from shiprel_core import Members
    from shiprel_core.analyses.members.run import run
    from shiprel_core.monitor import Monitor

    shown, start = [], time.perf_counter()
    analysis = Members(ship=ship.with_strake("Deck 2", thickness=thickness), propose=propose)
    result = run(analysis, Monitor(preview=lambda first: shown.append((first.judged, time.perf_counter())[1])))
    return shown[0] - start, time.perf_counter() - start, len(result.members)


def medians(ship, propose=False):
    runs = [stages(ship, 14 + step / 2 + propose / 4, propose) for step in range(6)][1:]
    return [statistics.median(each) for each in zip(*runs, strict=True)]


def main():
    usages, betas, count = medians(mr_tanker())
    show(f"MR tanker, {count} members in 93 cases: an edit to usages and verdict", 1000 * usages, "ms", at_most=150)
    show("To all betas, with the hull girder's collapse", betas, "s", at_most=2)
    show("With the proposal for its four failing strakes", medians(mr_tanker(), propose=True)[1], "s")
    more_usages, more_betas, more = medians(mr_tanker(closer=4))
    show(
        f"{more} members: time for each against the above, usages",
        more_usages / more / usages * count,
        "times",
        at_most=1.2,
    )
    show("The same for all betas", more_betas / more / betas * count, "times", at_most=1.2)
    peak = peak_megabytes(f"from {__name__} import mr_tanker, stages; stages(mr_tanker(), 14, True)")
    show("Peak memory", peak, "MB", at_most=400)
