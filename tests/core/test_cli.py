import json
import os
import subprocess
import sys

from support import ROOT, example

from shiprel_core.cli import main

NO_ANSWER = """format = 1
[[analysis]]
kind = "event_system"
name = "Stuck"
modes = [{ name = "A", g = "1 + X^2 - X" }]
variables = { X = { distribution = "normal", mean = 0, std = 1 } }
[[analysis]]
kind = "event_system"
name = "Fine [/b]"
modes = [{ name = "A", pf = 0.25 }]
"""


def test_json_has_the_keys_of_the_contract(capsys):
    assert main(["run", str(example("sea-panel")), "--json"]) == 0
    output = capsys.readouterr()
    (entry,) = json.loads(output.out)["analyses"]
    assert {"name", "kind", "warnings", "reliability", "pf", "entropy", "redundancy", "robustness"} < entry.keys()
    assert {"name", "pf", "beta"} < entry["modes"][0].keys()
    assert {"states", "p_intact", "p_transitive", "p_collapse", "entropy", "intact_redundancy"} <= entry["levels"][
        0
    ].keys()
    assert output.err == ""


def test_an_analysis_without_an_answer_leaves_the_others(tmp_path, capsys):
    (tmp_path / "a.shiprel").write_text(NO_ANSWER)
    assert main(["run", str(tmp_path / "a.shiprel"), "--json"]) == 1
    output = capsys.readouterr()
    assert [entry["pf"] for entry in json.loads(output.out)["analyses"]] == [None, 0.25]
    assert 'a.shiprel: analysis 1 "Stuck"' in output.err
    assert main(["run", str(tmp_path / "a.shiprel")]) == 1
    assert "Fine [/b]" in capsys.readouterr().out


def test_bad_input_goes_to_standard_error(tmp_path, capsys):
    assert main(["run", str(tmp_path / "absent.shiprel")]) == 2
    output = capsys.readouterr()
    assert output.out == "" and "absent.shiprel: The file cannot be read" in output.err


def test_the_command_imports_no_qt_and_prints_in_a_legacy_code_page():
    command = [sys.executable, "-X", "importtime", "-m", "shiprel_core", "run", str(example("published"))]
    done = subprocess.run(command, capture_output=True, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert done.returncode == 0 and b"R 0.98708" in done.stdout
    assert not any(name in done.stderr for name in (b"PySide6", b"scipy.stats", b"pandas"))
