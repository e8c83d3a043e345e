"""What a new study starts with."""

from typing import Any

from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.references import ship_of
from shiprel_core.schema.analysis import Analysis
from shiprel_core.studies.inputs import Input, inputs_of


def usual_range(own: Input, share: float = 0.2) -> dict[str, Any]:
    """A share of the present value to each side of it, within the field's limits."""
    spread, spec = share * abs(own.size) or 1.0, own.spec
    low = max(each for each in (own.size - spread, spec.low) if each is not None)
    high = min(each for each in (own.size + spread, spec.high) if each is not None)
    return {"input": own.key, "start": float(f"{low:.4g}"), "stop": float(f"{high:.4g}")}


def first_range(design: Analysis) -> dict[str, Any]:
    own = next(iter(inputs_of(design).values()), None)
    return usual_range(own) if own else {"input": "", "start": 0.0, "stop": 1.0}


def sizing_range(design: Analysis) -> dict[str, Any]:
    """Return a wide range of the scantling that is likeliest to be sized: plating, a wall or the side of a bar."""
    inputs = inputs_of(design)
    keys = ["strakes.thickness", "plates.thickness", "thickness", "thickness.mean", "wall", "depth"]
    if (ship := ship_of(design)) is not None and ship.source == "strakes" and ship.strakes:
        deck = max(ship.strakes, key=lambda strake: strake.z1 + strake.z2)
        keys.append(f"ship.strakes.{deck.name}.thickness")
    keys += [key for key in inputs if key.endswith((".thickness", ".deck"))]
    own = next((inputs[key] for key in keys if key in inputs), None)
    return usual_range(own, 0.5) if own else first_range(design)


def usual_results(design: Analysis) -> list[str]:
    known = load_kind(design.kind).studied.metrics(design)
    if "usage" in known:
        return ["usage", "beta"] if "beta" in known else ["usage"]
    return ["beta", "pf"]
