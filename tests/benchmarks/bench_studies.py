"""Sweeps, as whole commands."""

import subprocess
import sys
import tempfile
from pathlib import Path

from shiprel_core.resources import resource

from .measure import seconds, show


def sweep(text, vary):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.shiprel")
        path.write_text(text, encoding="utf-8")
        command = [sys.executable, "-m", "shiprel_core", "sweep", str(path), "--vary", vary, "--json"]
        return seconds(lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL), 3)


def main():
    lines = resource("examples", "06-damaged-hull-formula.shiprel").read_text(encoding="utf-8").splitlines()
    hull = "\n".join('methods = ["form"]' if line.startswith("methods") else line for line in lines)
    two, many, more = (sweep(hull, f"Mu=6500:9500:{count}") for count in (2, 2000, 20000))
    show("Damaged-hull formula by FORM: 2 points", two, "s")
    show("  2000 points over 2", many / two, "times", at_most=2)
    show("  20 000 points over 2000", more / many, "times", at_most=11)
    panel = resource("examples", "01-barents-sea-panel.shiprel").read_text(encoding="utf-8")
    panel = panel.replace('kind = "panel"', 'kind = "panel"\ndependence = "independent"')
    some, tenfold = (sweep(panel, f"span=4:6:{count}") for count in (200, 2000))
    show("Barents Sea panel, independent: 200 points", some, "s", at_most=2)
    show("  2000 points over 200", tenfold / some, "times", at_most=11)
    girder = resource("examples", "11-aframax.shiprel").read_text(encoding="utf-8")
    show("Aframax hull girder, with its cases simulated: 5 points", sweep(girder, "psi=0.8:1:5"), "s")
