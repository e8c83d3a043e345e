"""The names that format 1 had for the inputs that are now a ship's. Studies and `--vary` go on accepting them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from shiprel_core.analyses.references import ship_of
from shiprel_core.schema.analysis import Analysis
from shiprel_core.ship.particulars import PARTICULARS
from shiprel_core.studies.inputs import Input

_SECTION = ("tanker", "strakes", "youngs_modulus")
_FLOODING = ("layout", "tanks")
_SIZES = (*PARTICULARS, "double_side", "double_bottom")


def former_inputs(design: Analysis, inputs: Mapping[str, Input]) -> dict[str, Input]:
    """Return those of a design's inputs that had another name, each under that name."""
    return {name: replace(own, key=name) for name, own in _renamed(design, inputs)}


def _renamed(design: Analysis, inputs: Mapping[str, Input]) -> Iterator[tuple[str, Input]]:
    if (ship := ship_of(design)) is None:
        return
    # A flooding's own inputs had no prefix, and nor had a section's.
    section, flooding = ("" if design.kind == kind else f"{kind}." for kind in ("section", "flooding"))
    name = getattr(design, "loading" if design.kind == "flooding" else "flooding", None)
    in_condition = f"ship.loading.{name}."
    for key, own in inputs.items():
        part = own.places[0][1] if key.startswith("ship.") else None
        if part in _SECTION or part in _FLOODING:
            yield (section if part in _SECTION else flooding) + key.removeprefix("ship."), own
        elif key.startswith(f"{in_condition}weights."):
            yield flooding + key.removeprefix(in_condition), own
        elif key.startswith(f"{in_condition}contents."):
            yield flooding + "tanks" + key.removeprefix(f"{in_condition}contents"), own

    for key in _SIZES:
        if (size := inputs.get(f"own_figures.{key}", inputs.get(f"ship.{key}"))) is None:
            continue
        if key in ("breadth", "depth") and ship.source == "tanker" and f"ship.{key}" in inputs:
            yield f"{section}tanker.{key}", inputs[f"ship.{key}"]
        if design.kind == "panel" and key in ("length", "block_coefficient"):
            yield f"hull.{key}", size
        if design.kind == "hull_girder" and size.key != f"ship.{key}":
            yield f"ship.{key}", size
        if name is not None and key in PARTICULARS:
            condition = inputs.get(f"{in_condition}draught") if key == "draught" else None
            yield (
                flooding + key,
                size if condition is None else replace(condition, places=condition.places + size.places),
            )
