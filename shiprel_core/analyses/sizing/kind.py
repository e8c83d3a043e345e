"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.sizing.inputs import Sizing
from shiprel_core.analyses.sizing.run import run

KIND = Kind(Sizing, run, lambda ship: {"kind": "sizing"})
