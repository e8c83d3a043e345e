"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.members.inputs import Members
from shiprel_core.analyses.members.run import run
from shiprel_core.mechanics.strength.scantlings import properties_of, scantlings_of
from shiprel_core.ship.steel import DENSITY


def _weight(analysis: Members) -> float:
    """Of one metre of the ship."""
    return DENSITY * properties_of(scantlings_of(analysis.ship, net=False)).area


_HOOKS = StudyHooks(metrics=lambda _: ("usage", "beta", "pf"), quantities={"weight": _weight})
KIND = Kind(Members, run, lambda ship: {"kind": "members"}, _HOOKS)
