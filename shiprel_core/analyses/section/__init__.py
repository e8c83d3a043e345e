"""The strength of a midship section, intact and damaged."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.section.run import run
from shiprel_core.ship.section.inputs import Section


def _new() -> dict[str, Any]:
    return {"kind": "section", "name": "Midship section", "source": "tanker"}


KIND = Kind(Section, run, _new)
