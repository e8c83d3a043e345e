"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.section.inputs import SectionAnalysis
from shiprel_core.analyses.section.run import run

KIND = Kind(SectionAnalysis, run, lambda ship: {"kind": "section"})
