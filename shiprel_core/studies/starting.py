"""What a new study starts with."""

from typing import Any

from shiprel_core.analyses.base import load_kind
from shiprel_core.schema.analysis import Analysis
from shiprel_core.studies.inputs import Input, inputs_of


def usual_range(own: Input) -> dict[str, Any]:
    """A fifth to each side of the present value, within the field's limits."""
    spread, spec = 0.2 * abs(own.size) or 1.0, own.spec
    low = max(each for each in (own.size - spread, spec.low) if each is not None)
    high = min(each for each in (own.size + spread, spec.high) if each is not None)
    return {"input": own.key, "start": float(f"{low:.4g}"), "stop": float(f"{high:.4g}")}


def first_range(design: Analysis) -> dict[str, Any]:
    own = next(iter(inputs_of(design).values()), None)
    return usual_range(own) if own else {"input": "", "start": 0.0, "stop": 1.0}


def usual_results(design: Analysis) -> list[str]:
    known = load_kind(design.kind).studied.metrics(design)
    if "usage" in known:
        return ["usage", "beta"] if "beta" in known else ["usage"]
    return ["beta", "robustness" if "robustness" in known else "pf"]
