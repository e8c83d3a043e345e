"""The register of the kinds of analysis. Listing them imports none of them."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Registration:
    """What the menus and the manual need of a kind."""

    title: str
    description: str
    manual: str  # its page in docs, and a heading after #
    ship: Literal["none", "optional", "needed"] = "none"
    searches: bool = False  # it takes long, and keeps what it has found if it is cancelled


# Each key names a package here whose module `kind` has a KIND, and one in shiprel_gui.pages that has a Page.
KINDS = {
    "members": Registration(
        "All members", "Every plate and stiffener of a ship by today's rules: does it pass?", "members", "needed"
    ),
    "panel": Registration(
        "Stiffened panel", "Strakes of a ship, or a panel on its own with its hull and loads.", "panel", "optional"
    ),
    "buckling": Registration(
        "Buckling", "One panel by IACS UR S35, or a table of stresses from finite elements.", "buckling"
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
        "optional",
    ),
    "section": Registration(
        "Midship section", "Its ultimate moment from the scantlings, intact and damaged.", "section-flooding", "needed"
    ),
    "sizing": Registration(
        "Sizing",
        "The lightest plating and profiles of a whole section that meet the rules and a target β.",
        "sizing",
        "needed",
        searches=True,
    ),
    "section_levels": Registration(
        "Section levels", "What is left of a hull girder as its panels are lost.", "section-levels", "needed"
    ),
    "flooding": Registration(
        "Flooding", "The still-water moment with tanks open to the sea.", "section-flooding#Flooding", "needed"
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
# A ship is no analysis, but like one it has a page, warnings and a chapter of the report.
SHIP = "ship"
REGISTERED = {SHIP: Registration("Ship", "Its particulars, section, tanks and loading, stated once.", "ship")}
REGISTERED |= KINDS | STUDIES
