"""The hull girder of an intact or damaged ship."""

import tomllib
from typing import Any

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.hull_girder.run import run
from shiprel_core.resources import resource
from shiprel_core.ship.girder.inputs import HullGirder


def _new() -> dict[str, Any]:
    text = resource("examples", "11-aframax.shiprel").read_text(encoding="utf-8")
    data: dict[str, Any] = tomllib.loads(text)["analysis"][0]
    return data | {"name": "Hull girder", "ultimate_moment": {"as built": data["ultimate_moment"]["as built"]}}


_HOOKS = StudyHooks(metrics=lambda inputs: ("beta", "pf", "beta_intact", *("beta_damaged",) * bool(inputs.damage)))
KIND = Kind(HullGirder, run, _new, _HOOKS)
