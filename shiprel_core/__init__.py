"""ShipRel without its window. The names in `__all__` are the public API; every submodule is internal."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from shiprel_core.errors import AnalysisError, Cancelled, InputError
from shiprel_core.version import __version__

if TYPE_CHECKING:
    from shiprel_core.analyses.base import run_analysis
    from shiprel_core.analyses.buckling.inputs import Buckling
    from shiprel_core.analyses.flooding.inputs import Flooding
    from shiprel_core.analyses.hull_girder.inputs import HullGirder
    from shiprel_core.analyses.limit_state.single_methods import monte_carlo, solve_form
    from shiprel_core.analyses.members.inputs import Members
    from shiprel_core.analyses.panel.ship_panel import ShipPanel
    from shiprel_core.analyses.section.inputs import SectionAnalysis
    from shiprel_core.analyses.section_levels.inputs import SectionLevels
    from shiprel_core.analyses.sizing.inputs import Sizing
    from shiprel_core.project.files import load_project, save_project
    from shiprel_core.project.model import Project, project_from_data
    from shiprel_core.ship.loading import LoadingCondition, Weight
    from shiprel_core.ship.model import Ship
    from shiprel_core.ship.spaces import Space
    from shiprel_core.ship.strakes import Strake
    from shiprel_core.ship.tanks import Tank
    from shiprel_core.ship.templates import ship_from_template

__all__ = [
    "AnalysisError",
    "Buckling",
    "Cancelled",
    "Flooding",
    "HullGirder",
    "InputError",
    "LoadingCondition",
    "Members",
    "Project",
    "SectionAnalysis",
    "SectionLevels",
    "Ship",
    "ShipPanel",
    "Sizing",
    "Space",
    "Strake",
    "Tank",
    "Weight",
    "__version__",
    "load_project",
    "monte_carlo",
    "project_from_data",
    "run_analysis",
    "save_project",
    "ship_from_template",
    "solve_form",
]

# Imported on first use, so that the start page does not wait for scipy and pydantic.
_HOMES = {
    "load_project": "project.files",
    "save_project": "project.files",
    "project_from_data": "project.model",
    "Project": "project.model",
    "run_analysis": "analyses.base",
    "solve_form": "analyses.limit_state.single_methods",
    "monte_carlo": "analyses.limit_state.single_methods",
    "Ship": "ship.model",
    "ship_from_template": "ship.templates",
    "Strake": "ship.strakes",
    "Space": "ship.spaces",
    "Tank": "ship.tanks",
    "LoadingCondition": "ship.loading",
    "Weight": "ship.loading",
    "SectionAnalysis": "analyses.section.inputs",
    "SectionLevels": "analyses.section_levels.inputs",
    "Members": "analyses.members.inputs",
    "Sizing": "analyses.sizing.inputs",
    "ShipPanel": "analyses.panel.ship_panel",
    "Buckling": "analyses.buckling.inputs",
    "HullGirder": "analyses.hull_girder.inputs",
    "Flooding": "analyses.flooding.inputs",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
