"""Giving an analysis another ship, or none, so that no figure of the former one stays unseen."""

from shiprel_core.analyses.hull_girder.ship_defaults import can_flood
from shiprel_core.analyses.panel.inputs import PanelSettings
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.analyses.references import NO_SHIP, saved_data
from shiprel_core.project.model import analysis_to_start_from
from shiprel_core.project.renaming import strakes_of
from shiprel_core.project.tables import Data
from shiprel_core.schema.assumed import starting_values
from shiprel_core.ship.model import Ship

FIGURES = ("own_figures", "former_figures")

# Of a hull girder: what does not depend on its ship, and what describes the loads and the strength of one.
_GIRDER_METHOD = ("name", "target_beta", "target_source", "simulate", "seed", "smith")
_GIRDER_TYPED = ("ultimate_moment", "ultimate_hogging", "variables", "still_water", "waves", "loadings", "damage")
_TARGETS = ("name", "target_beta", "target_source", "target_beta_damaged")
_METHODS = {
    "section_levels": (*_TARGETS, "max_lost", "smith"),
    "sizing": (*_TARGETS, "thinnest", "thickest", "any_shape", "points", "formulas", "smith"),
}
_TYPED_WITH_A_SHIP = {"still_water": "ship", "waves": "rule"}


def without_figures(analysis: Data) -> Data:
    """Return an analysis with its ship's particulars in place of those that an older file gave it."""
    return {key: value for key, value in analysis.items() if key not in FIGURES}


def typed_for_its_ship(analysis: Data) -> list[str]:
    """Return, in words, what an analysis holds that was typed for the ship it has now."""
    if analysis["kind"] == "panel":
        typed = {"hull": "hull" in analysis, "members": analysis.get("members"), "loads": analysis["loads"]}
    elif analysis["kind"] == "hull_girder":
        typed = {
            "loads": _has_typed_loads(analysis),
            "ultimate moments": analysis["ultimate_moment"] and analysis.get("strength") != "section",
            "effects of damage": any(map(_has_typed_effects, analysis["damage"])),
            "casualty": analysis["casualty"]["accident"] != "none",
        }
    elif analysis["kind"] == "section_levels":
        typed = {
            "loads": _has_typed_loads(analysis) or bool(analysis["demand"].keys() & {"sagging", "hogging"}),
            "panels": any([analysis["panels"], analysis["lost"], *(each["panels"] for each in analysis["accidents"])]),
        }
    elif analysis["kind"] == "sizing":
        typed = {
            "loads": _has_typed_loads(analysis) or bool(analysis["demand"].keys() & {"sagging", "hogging"}),
            "groups and locks": analysis["strakes"],
        }
    else:
        typed = {}
    return [words for words, is_typed in typed.items() if is_typed]


def _has_typed_loads(analysis: Data) -> bool:
    conditions = [analysis, *analysis["loadings"]]
    own_loads = (each[key]["source"] != usual for each in conditions for key, usual in _TYPED_WITH_A_SHIP.items())
    return any(own_loads) or any("rao" in each["waves"] for each in conditions)


def _has_typed_effects(damage: Data) -> bool:
    return bool(damage["loss"] == "given" or (damage["k_us_intact"], damage["k_us_damaged"]) != (1, 1))


def moved(analysis: Data, ship: Ship | None) -> Data:
    """Return an analysis for another ship. It keeps its method, and starts again in all that `typed_for_its_ship`."""
    kind = analysis["kind"]
    if kind == "panel":
        fresh = analysis_to_start_from(kind, ship) | {
            k: analysis[k] for k in PanelSettings.model_fields if k in analysis
        }
        known = {each.name for each in ship.section.strakes} if ship and ship.has_section else set()
        if strakes_of(analysis) and known.issuperset(strakes_of(analysis)):
            kept = ("strake", "scantlings", "wastage", "longitudinals_redundant", "redundant_members")
            fresh |= {key: analysis[key] for key in kept}
        return fresh
    if kind == "hull_girder" and (ship is None or typed_for_its_ship(analysis)):
        return analysis_to_start_from(kind, ship) | {key: analysis[key] for key in _GIRDER_METHOD if key in analysis}
    if kind in _METHODS and typed_for_its_ship(analysis):
        return analysis_to_start_from(kind, ship) | {key: analysis[key] for key in _METHODS[kind] if key in analysis}
    if analysis.get("k_us") in ("cases", "fit") and not can_flood(ship):
        analysis = {key: value for key, value in analysis.items() if key != "k_us"}
    return without_figures(analysis) | {"ship": NO_SHIP if ship is None else ship.name}


def moved_as_typed(girder: Data, ship: Ship | None) -> Data:
    """Return a hull girder for another ship, with its typed loads and strengths kept but marked as assumed."""
    typed = starting_values(girder, "ultimate_moment", "ultimate_hogging")
    every = starting_values(girder | {"loadings": []}, *_GIRDER_TYPED)
    typed |= {path: value for path, value in every.items() if _is_of_the_ship(girder, path)}
    name = NO_SHIP if ship is None else ship.name
    return without_figures(girder) | {"ship": name, "assumed": girder.get("assumed", {}) | typed}


def _is_of_the_ship(girder: Data, path: str) -> bool:
    """Whether a number of a hull girder is a typed load in use, or an effect of damage."""
    in_use = {
        "variables.m_sw": girder["still_water"]["source"] == "given",
        "variables.m_w": girder["waves"]["source"] == "given",
        "still_water.mean": girder["still_water"]["source"] == "voyages",
        "still_water.std": girder["still_water"]["source"] == "voyages",
        "waves.scale": girder["waves"]["source"] == "weibull",
    }
    if path.startswith("damage."):
        return not path.endswith(".annual_probability")
    return any(used and f"{path}.".startswith(f"{start}.") for start, used in in_use.items())


def detached(panel: ShipPanel) -> Data:
    """Return a ship's panel as one on its own, with the figures that it has now. Those that were assumed still are.

    The design load sets stay with the ship. Their greatest pressure is kept for all members, and marked as assumed.
    """
    data = saved_data(panel.standalone)
    if panel.has_design_sets:
        data["loads"]["pressure"] = panel.greatest_pressure
    guessed = [f"loads.still_water_{sense}" for sense in panel.senses_from_ship]
    if panel.loads.pressure is None:
        guessed.append("loads.pressure")
    in_ship = {each.place[1] for each in panel.assumptions() if each.place[0] == "ship"}
    guessed += [f"hull.{key}" for key in in_ship]
    assumed = {path: value for path, value in starting_values(data, "hull", "loads").items() if path in guessed}
    if "strakes" in in_ship and panel.strake:
        assumed |= starting_values(data, "members", "span")
    return data | ({"assumed": assumed} if assumed else {})
