"""How the tests of small probabilities write a system, and what they ask of its result."""

import pytest
from scipy import stats

U = {"distribution": "normal", "mean": 0, "std": 1}
tail = stats.norm.sf


def system(margins, variables, **keys):
    modes = [{"name": f"m{i}", "g": g} for i, g in enumerate(margins)]
    return {"kind": "event_system", "name": "", "modes": modes, "variables": variables, "direct_samples": 0, **keys}


def assert_right(result, exact):
    assert result["pf"] == pytest.approx(exact, rel=0.1, abs=0), (result["pf"], exact)
    assert abs(result["pf"] - exact) <= 2 * result["errors"]["pf"] <= 0.15 * exact, (result["interval"], exact)
    assert not [text for text in result["warnings"] if "target" not in text], result["warnings"]
