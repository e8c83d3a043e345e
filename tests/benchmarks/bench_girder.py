"""The hull girder: its cases, its damage simulation and its long-term analysis."""

from shiprel_core import load_project, run_analysis
from shiprel_core.analyses.hull_girder.accidents import DamageSimulation
from shiprel_core.analyses.hull_girder.losses import simulated
from shiprel_core.mechanics.waves.long_term import long_term
from shiprel_core.mechanics.waves.response import ClosedForm
from shiprel_core.mechanics.waves.sea import Sailing, iacs_table
from shiprel_core.resources import resource

from .measure import peak_megabytes, seconds, show

TANKER = """
import time
from shiprel_core import load_project, run_analysis
from shiprel_core.resources import resource

girder = load_project(resource("examples", "14-mr-tanker.shiprel")).analyses[3]
start, worked = time.perf_counter(), time.process_time()
result = run_analysis(girder)
result.to_json()
first, worked = time.perf_counter() - start, time.process_time() - worked
"""


def tanker():
    """The first run fills every cache, so it is timed once."""
    names = {}
    exec(TANKER, names)
    cases = sum(len(own) for each in names["result"].flooded[::2] for own in each.exposure.flooding.cases.values())
    show(f"MR tanker: {cases} flooding cases in two conditions, with their Pf", names["first"], "s", at_most=5)
    show("  of which processor time", names["worked"], "s")
    other = names["girder"].changed(target_beta=2.5, simulate=False)
    show("  again with another target, its flooding unchanged", seconds(lambda: run_analysis(other), 3), "s")
    show("  greatest memory", peak_megabytes(TANKER), "MB", at_most=500)


def main():
    tanker()
    ships = [load_project(resource("examples", f"{name}.shiprel")).analyses[0] for name in ("11-aframax", "12-suezmax")]
    lean = [each.model_copy(update={"simulate": False}) for each in ships]
    show("40 cases by FORM", 1000 * seconds(lambda: list(map(run_analysis, lean)), 9), "ms", at_most=50)
    show("20 cases with their simulations", seconds(lambda: run_analysis(ships[0]), 1), "s")
    for accident in ("collision", "grounding"):
        arguments = (accident, "sagging", ships[0].particulars, DamageSimulation(draws=10**6), 1)
        show(f"1e6 {accident}s", seconds(lambda own=arguments: simulated.__wrapped__(*own), 3), "s", at_most=1)
    arguments = (ClosedForm(234, 40, 14, 0.85), iacs_table("rev1"), Sailing(speed=5), 128)
    show("A long-term analysis", seconds(lambda: long_term.__wrapped__(*arguments).extreme, 5), "s", at_most=0.5)
