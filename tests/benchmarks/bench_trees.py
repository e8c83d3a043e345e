"""The public Aralia fault trees, beside SCRAM if it is installed. The trees are not distributed with ShipRel."""

import json
import math
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from xml.etree import ElementTree

from shiprel_core import load_project, run_analysis

from .measure import show

FOLDER = Path(__file__).parents[3] / "shared" / "trials" / "fault-trees"
NOT_ARALIA = ("200_event", "lift", "ne574", "theatre")
PATIENCE = 30  # seconds


def main():
    if not FOLDER.exists():
        print("  The Aralia trees are not beside the checkout.")
        return
    expected = json.loads((FOLDER / "expected.json").read_text())
    names = [name for name in expected if name not in NOT_ARALIA and "real-probabilities" not in name]
    scram, exact, miscounted, ratios = shutil.which("scram"), [], 0, []
    print(f"  {'tree':<12}{'Pf':>14}{'to Pf, s':>10}{'whole, s':>10}{'SCRAM, s':>10}")
    for name in names:
        start = time.perf_counter()
        analysis = load_project(FOLDER / f"{name}.shiprel").analyses[0]
        result = run_analysis(analysis)
        to_pf = time.perf_counter() - start
        found = result.to_json()
        whole = time.perf_counter() - start
        theirs = _scram_seconds(scram, analysis) if scram else math.nan
        print(f"  {name:<12}{found['pf']:>14.6g}{to_pf:>10.2f}{whole:>10.2f}{theirs:>10.2f}", flush=True)
        if found["method"] == "bounds":
            print("    only bounds: {:.3g} to {:.3g}".format(*found["interval"]))
        elif math.isclose(found["pf"], expected[name]["pf"] or 0, rel_tol=1e-5) and whole <= PATIENCE:
            exact.append(whole)
            miscounted += expected[name]["minimal_cut_sets"] not in (None, found["minimal_cut_sets"]["count"])
            if math.isfinite(theirs):
                ratios.append((to_pf / theirs, whole / theirs))
    show(f"Of {len(names)} trees, solved exactly within {PATIENCE} s", len(exact), "trees", at_least=36)
    show("  the longest, with minimal sets and importance", max(exact), "s")
    show("  whose count of minimal cut sets is not SCRAM's", miscounted, "trees", at_most=0)
    if not ratios:
        print("  SCRAM is not installed, so there is no comparison.")
        return
    for title, own in zip(("to Pf", "with minimal sets and importance"), zip(*ratios, strict=True), strict=True):
        show(f"Time {title}, over SCRAM's to Pf: median", statistics.median(own), "times")
        show("  greatest", max(own), "times")


def _scram_seconds(scram, analysis):
    """Its whole process, by its exact diagram. It is asked for no cut set above order 1, as it would write them all."""
    model = ElementTree.Element("opsa-mef")
    tree = ElementTree.SubElement(model, "define-fault-tree", name="tree")
    modes = {mode.name for mode in analysis.modes}
    for gate in analysis.gates:
        formula = ElementTree.SubElement(tree, "define-gate", name=gate.name)
        if gate.type == "at_least":
            formula = ElementTree.SubElement(formula, "atleast", min=str(gate.k))
        elif len(gate.inputs) > 1:
            formula = ElementTree.SubElement(formula, gate.type)
        for name in gate.inputs:
            ElementTree.SubElement(formula, "basic-event" if name in modes else "gate", name=name)
    for mode in analysis.modes:
        event = ElementTree.SubElement(tree, "define-basic-event", name=mode.name)
        ElementTree.SubElement(event, "float", value=str(mode.pf))
    with tempfile.TemporaryDirectory() as folder:
        ElementTree.ElementTree(model).write(source := Path(folder, "tree.xml"))
        command = [scram, "--bdd", "--probability", "true", "--limit-order", "1", "-o", Path(folder, "out.xml"), source]
        start = time.perf_counter()
        try:
            subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            return math.inf
        return time.perf_counter() - start
