"""Every check of `shiprel validate`, the rule that judges them, and the command."""

import json
import math

import pytest

from shiprel_core import AnalysisError, Cancelled
from shiprel_core.cli import main
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Heading, Table
from shiprel_core.validation import suite, validate, validation_blocks
from shiprel_core.validation.checks import Check, Group, judge

CHECKS = [
    pytest.param(check, id=f"{topic}: {group.title}: {check.quantity}")
    for topic, groups in suite.TOPICS.items()
    for group in groups
    for check in group.checks
]


@pytest.mark.parametrize("check", CHECKS)
def test_value(check):
    value = check.compute()

    def near(printed):
        return pytest.approx(float(printed), abs=check.tolerance(printed), rel=0)

    assert math.isfinite(value) and (check.published or (check.reference and not check.reason))
    if check.reference:
        assert value == near(check.reference)
    if check.reason:
        assert value != near(check.published)
    elif check.published:
        assert value == near(check.published)


@pytest.mark.parametrize(
    ("value", "keys", "status"),
    [
        (1.504, {"published": "1.50"}, "agrees"),
        (1.506, {"published": "1.50"}, "fails"),
        (1.506e-20, {"reference": "1.50e-20"}, "fails"),
        (101, {"reference": "100", "share": 0.02}, "agrees"),
        (103, {"reference": "100", "share": 0.02}, "fails"),
        (2, {"published": "1.50", "reference": "2.00"}, "fails"),
        (2, {"published": "1.50", "reference": "2.00", "reason": "A slip."}, "differs"),
        (3, {"published": "1.50", "reference": "2.00", "reason": "A slip."}, "fails"),
        (1.5, {"published": "1.50", "reason": "A slip."}, "fails"),
        (math.nan, {"published": "1.50", "reason": "A slip."}, "fails"),
    ],
)
def test_judging(value, keys, status):
    assert judge(Check("x", lambda: value, **keys)).status == status


def test_the_command(capsys):
    assert main(["validate", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["passed"] and sum(found["counts"].values()) == len(found["checks"]) == len(CHECKS)
    assert all(each["source"] and bool(each["reason"]) == (each["status"] == "differs") for each in found["checks"])
    assert main(["validate"]) == 0
    assert "Failed checks: none" in capsys.readouterr().out


def test_a_failed_check_gives_status_1_and_the_rest_still_run(capsys, monkeypatch):
    def no_answer():
        raise AnalysisError("No design point.")

    checks = (Check("Lost", no_answer, "1"), Check("Off", lambda: 2, "1"), Check("Right", lambda: 1, "1"))
    monkeypatch.setattr(suite, "TOPICS", {"Topic": (Group("Group", "Source", checks),)})
    assert main(["validate"]) == 1
    text = capsys.readouterr().out
    assert text.count("FAILS") == 2 and "No design point." in text
    assert main(["validate", "--json"]) == 1
    assert [each["computed"] for each in json.loads(capsys.readouterr().out)["checks"]] == [None, 2, 1]


def test_a_cancelled_run_resumes_and_nothing_is_computed_twice(monkeypatch):
    calls = []
    groups = tuple(Group(name, "Source", (Check("x", lambda: calls.append(1) or 1, "1"),)) for name in "AB")
    monkeypatch.setattr(suite, "TOPICS", {"Topic": groups})
    with pytest.raises(Cancelled):
        validate(Monitor(cancel=lambda: bool(calls)))
    assert len(calls) == 1
    assert validate() == validate() and len(calls) == 2


def test_the_blocks_show_every_check():
    blocks = validation_blocks()
    rows = [row for block in blocks if isinstance(block, Table) for row in block.rows]
    assert len(rows) == len(CHECKS) and {len(row) for row in rows} == {6}
    assert [block for block in blocks if isinstance(block, Heading)] == [Heading(topic, 2) for topic in suite.TOPICS]
