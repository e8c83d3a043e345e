"""The lightest change of the plate's thickness or of the profile with which a panel meets the rule and its target."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from shiprel_core.analyses.buckling.assessment import Assessment, assess
from shiprel_core.analyses.buckling.checks import usages_of
from shiprel_core.analyses.buckling.fields import UNSTIFFENED
from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.panels import Panels, is_wasted, profile_values, with_rows
from shiprel_core.analyses.buckling.reliability import least_betas
from shiprel_core.arrays import Batched, Flags
from shiprel_core.errors import InputError
from shiprel_core.formatting import exact, number
from shiprel_core.monitor import SILENT
from shiprel_core.report.blocks import Remedy
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.ship.profiles import SIZE_KEYS, Profile, bulb_flats, read_net_profile

_HALF_MILLIMETRES = 60  # how far the thickness is raised
_GROWTH = np.arange(1.0, 2.01, 0.05)  # of a built profile's web height, and apart from that of its other sizes
_MOST_BY_FORM = 100  # of more profiles, FORM takes the lightest and an even spread of the rest
_MOST_TRIES = 8
_SLACK = 0.02  # of β: a design that FORM finds this far short is still tried in full
_SHIFTED = ("mean", "nominal", "characteristic", "lower", "upper")


@dataclass(frozen=True)
class _Design:
    """A new thickness, a new profile, or both. None keeps the present one."""

    thickness: float | None
    profile: str | None

    @property
    def text(self) -> str:
        plating = None if self.thickness is None else f"{exact(self.thickness)} mm plating"
        return " with ".join(filter(None, (plating, self.profile)))


def remedy_of(found: Assessment) -> Remedy:
    """Return the lightest single change that passes, or else the lightest change of both."""
    inputs, table = found.inputs, found.inputs.table
    for designs in _families(inputs.panel):
        if (best := _lightest(found, [each for each in designs if _edits(inputs, each) is not None])) is not None:
            edits = tuple(((key,), value) for key, value in (_edits(inputs, best) or {}).items())
            return Remedy(f"{best.text} would meet it{_added_weight(inputs.panel, best)}", edits)
    for designs in _families(found.panel) if table is not None and found.meets_rule is False else ():
        panels = _as_panels(found.panel, designs)
        if (passing := _by_weight(panels, _pass(panels, inputs))).size:
            best = designs[passing[0]]
            added = _added_weight(found.panel, best)
            return Remedy(f"{best.text} would meet the rule in this row{added}. Change it in the table.")
    return Remedy(
        "No thickness or profile that was tried would meet it under these stresses. It needs lower stresses, a "
        "stronger steel, or a shorter span or spacing."
    )


def _families(panel: Panels) -> tuple[list[_Design], list[_Design]]:
    """Return the single changes, and the changes of both."""
    first = math.floor(2 * panel["thickness"]) + 1
    thicknesses = [halves / 2 for halves in range(first, first + _HALF_MILLIMETRES)]
    profiles = _profiles(panel)
    single = [*(_Design(each, None) for each in thicknesses), *(_Design(None, each) for each in profiles)]
    return single, [_Design(*pair) for pair in product(thicknesses, profiles)]


def _profiles(panel: Panels) -> list[str]:
    """Return the catalogue for a bulb flat, and larger ones of the same shape for a built profile."""
    if panel["profile"] == UNSTIFFENED:
        return []
    if panel["shape"] == "bulb":
        return [read_net_profile(name).name for name in bulb_flats()]

    def grown(key: str, factor: float, step: float) -> float:
        return float(panel[key]) if factor == 1 else step * math.ceil(panel[key] * factor / step - 1e-9)

    names = []
    for higher, stouter in product(_GROWTH.round(2), repeat=2):
        web = grown("web_height", higher, 10), grown("web_thickness", stouter, 0.5)
        flange = grown("flange_width", stouter, 5), grown("flange_thickness", stouter, 0.5)
        names.append(Profile(panel["shape"], *web, *flange).name)
    return [name for name in dict.fromkeys(names) if _is_readable(name)]


def _is_readable(name: str) -> bool:
    try:
        return bool(read_net_profile(name))
    except ValueError:
        return False


def _edits(inputs: Buckling, design: _Design) -> dict[str, Any] | None:
    """Return the new value of each input that a design changes, or None if it would lose a random variable."""
    edits: dict[str, Any] = {}
    if design.thickness is not None:
        edits["thickness"] = design.thickness
        if isinstance(present := inputs.thickness, RandomVariable):
            if present.form == "parameters":
                return None
            more = design.thickness - present.characteristic_value
            data = {key: value for key, value in present if value is not None}
            edits["thickness"] = data | {key: round(data[key] + more, 9) for key in _SHIFTED if key in data}
    if design.profile is not None:
        if any(isinstance(getattr(inputs, key), RandomVariable) for key in SIZE_KEYS):
            return None
        edits |= {"profile": design.profile} | {key: None for key in SIZE_KEYS if getattr(inputs, key) is not None}
    return edits


def _as_panels(panel: Panels, designs: list[_Design]) -> Panels:
    """Return a panel with each design, down the first of two axes."""
    names = list(dict.fromkeys(each.profile or str(panel["profile"]) for each in designs))
    index = {name: place for place, name in enumerate(names)}
    entry = np.array([index[each.profile or str(panel["profile"])] for each in designs])
    is_kept = np.array([each.profile is None for each in designs])
    values = {key: np.where(is_kept, panel[key], own[entry]) for key, own in profile_values(names).items()}
    values["thickness"] = np.array([each.thickness or panel["thickness"] for each in designs])
    return panel.changed({key: each[:, None] for key, each in values.items()})


def _pass(panels: Panels, inputs: Buckling) -> Flags:
    """Return for each design whether it meets the rule in all the rows that lie along the second axis."""
    with np.errstate(all="ignore"):  # corrosion may leave nothing of a small profile
        passes = usages_of(panels, inputs).passes & ~is_wasted(panels)
    return np.asarray(passes.all(axis=1))


def _by_weight(panels: Panels, chosen: Flags) -> Batched:
    """Return the indices of the chosen designs, lightest first."""
    order = np.argsort(panels.kilograms_per_metre[:, 0], kind="stable")
    return order[chosen[order]]


def _lightest(found: Assessment, designs: list[_Design]) -> _Design | None:
    """Sift the designs by the rows that were seen to govern, and by FORM; then try the lightest in full."""
    if not designs:
        return None
    inputs, rows = found.inputs, {found.row}
    panels, is_left = _as_panels(inputs.panel, designs), np.ones(len(designs), dtype=bool)
    is_sifted = inputs.target_beta is None or found.reliability is None
    for _ in range(_MOST_TRIES):
        is_left &= _pass(with_rows(panels, inputs.table, inputs.positive == "tension", sorted(rows)), inputs)
        if not is_sifted:
            ranked = _by_weight(panels, is_left)
            plating = [index for index in ranked if designs[index].profile is None]
            some = np.unique([*plating, *ranked[: _MOST_BY_FORM // 2], *ranked[:: 1 + len(ranked) // _MOST_BY_FORM]])
            is_left, is_sifted = _may_reach_the_target(found, panels, some, len(designs)), True
        if not is_left.any():
            return None
        index = int(_by_weight(panels, is_left)[0])
        is_left[index] = False
        changed = _changed(inputs, designs[index])
        if changed is not None:
            tried = assess(changed, SILENT)
            if tried.meets_rule and tried.meets_target is not False:
                return designs[index]
            rows.add(tried.row)
    return None


def _changed(inputs: Buckling, design: _Design) -> Buckling | None:
    """Return the inputs with a design, simulated only if a target asks for it. None if they cannot be so."""
    try:
        simulate = inputs.simulate and inputs.target_beta is not None
        return inputs.changed(**(_edits(inputs, design) or {}), simulate=simulate)
    except InputError:
        return None


def _may_reach_the_target(found: Assessment, panels: Panels, some: Batched, count: int) -> Flags:
    """Return which of some designs reach the target by FORM, shifted as the simulation shifts the present one."""
    inputs, present, may = found.inputs, found.reliability, np.zeros(count, dtype=bool)
    assert present is not None and inputs.target_beta is not None
    if not some.size:
        return may
    in_row = with_rows(panels, inputs.table, inputs.positive == "tension", [found.beta_row])
    flat = {key: np.broadcast_to(value, (count, 1))[some, 0] for key, value in in_row.values.items()}
    betas = least_betas(inputs, Panels(flat), len(some))
    weakest = None if present.weakest is None else present.modes[present.weakest].beta
    shift = 0.0 if weakest is None or present.beta is None else min(0.0, max(present.beta - weakest, -0.3))
    may[some] = ~(betas + shift < inputs.target_beta - _SLACK)
    return may


def _added_weight(panel: Panels, design: _Design) -> str:
    added = float(_as_panels(panel, [design]).kilograms_per_metre[0, 0] - panel.kilograms_per_metre)
    return f" ({'+' * (added >= 0)}{number(added, 2)} kg/m a stiffener)"
