"""The register of the kinds of analysis. Listing them imports none of them."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shiprel_core.analyses.base import Kind


@dataclass(frozen=True)
class Registration:
    title: str
    description: str
    manual: str  # its page in docs, and a heading after #
    links: tuple[str, ...] = ()  # the kinds that it can take inputs from


# Each key names a package here whose module `kind` has a KIND, and one in shiprel_gui.pages that has a Page.
KINDS = {
    "panel": Registration(
        "Stiffened panel", "A deck or bottom panel, from its hull, scantlings and loads.", "panel", ("section",)
    ),
    "event_system": Registration(
        "Event system", "Any failure modes, given by probability, index or formula.", "event-systems"
    ),
    "pillar": Registration(
        "Pillar", "A bar or a tube in compression, from its dimensions, steel and load.", "event-systems#Pillar"
    ),
    "hull_girder": Registration(
        "Hull girder",
        "A tanker in bending: intact, or after collision or grounding.",
        "hull-girder",
        ("section", "flooding"),
    ),
    "section": Registration(
        "Midship section", "Its ultimate moment from the scantlings, intact and damaged.", "section-flooding"
    ),
    "flooding": Registration(
        "Flooding", "The still-water moment with tanks open to the sea.", "section-flooding#Flooding", ("section",)
    ),
    "limit_state": Registration(
        "Limit state", "A formula of your own, by FORM and checked by simulation.", "reliability"
    ),
}

# The same for modules of shiprel_core.studies, whose pages are all in shiprel_gui.pages.study.
STUDIES = {
    "sweep": Registration("Sweep", "Results over the range of one or two inputs.", "studies"),
    "optimise": Registration("Optimisation", "The best design within limits.", "studies#The search"),
    "compare": Registration("Comparison", "Designs side by side, ranked by expected cost.", "studies"),
    "corrosion": Registration("Corrosion study", "Results against age.", "studies#Corrosion"),
}
REGISTERED = KINDS | STUDIES


def load_kind(name: str) -> "Kind":
    if name not in REGISTERED:
        raise KeyError(name)
    module = f"studies.{name}" if name in STUDIES else f"analyses.{name}.kind"
    kind: Kind = import_module(f"shiprel_core.{module}").KIND
    return kind
