"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.analyses.flooding.run import run

KIND = Kind(Flooding, run, lambda ship: {"kind": "flooding"})
