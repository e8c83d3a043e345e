"""Each member's greatest usage in every check, over all cases, with the branch and the mode that give it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from shiprel_core.arrays import Array, Batched, Indices
from shiprel_core.mechanics.members.buckling import arc_buckling, bar_loads, loaded_field, net_bar
from shiprel_core.mechanics.members.layout import Layout
from shiprel_core.mechanics.members.structure import Branch, Structure
from shiprel_core.mechanics.members.yielding import bar_yield, field_yield
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.rules.ur_s35.plate import plate_buckling
from shiprel_core.rules.ur_s35.slenderness import inertia_usage, plate_slenderness, stiffener_slenderness
from shiprel_core.rules.ur_s35.stiffener import Stiffened, stiffener_buckling

Check: TypeAlias = Literal["yield", "buckling", "thickness", "slenderness"]
Family: TypeAlias = Literal["flat", "curved", "stiffener"]

CHECKS: tuple[Check, ...] = ("yield", "buckling", "thickness", "slenderness")
LIMIT = 1 + 1e-9  # a usage of exactly 1 passes, however it was rounded

_AT_ONCE = 40_000  # branches; so many stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Usages:
    """By check, arrays with a row for each of `members`. A check that does not apply has 0, and no answer is NaN.

    `branches` has, for yield and buckling, the four indices of the governing branch.
    """

    members: Indices
    usage: dict[Check, Array]
    modes: dict[Check, Batched]
    branches: dict[Check, Indices]

    @cached_property
    def greatest(self) -> Array:
        """The greatest usage of each member, which is NaN if a check has no answer."""
        return np.asarray(np.max([self.usage[check] for check in CHECKS], axis=0))

    @property
    def short(self) -> Indices:
        """The members that are not shown to pass."""
        return self.members[~(self.greatest <= LIMIT)]


def families(layout: Layout, members: Indices) -> Iterator[tuple[Family, Indices, Indices]]:
    """Yield each kind of member with its places in `members`, and its indices among the fields or the stiffeners.

    Fields that are wider than long come apart from the rest, as they need slower formulas.
    """
    is_bar, fields = members >= layout.first_bar, layout.fields
    index = np.where(is_bar, 0, members)
    is_arc, is_wide = ~np.isnan(fields.radii[index]), fields.widths[index] > fields.spans[index]
    groups: list[tuple[Family, Batched]] = [
        ("flat", ~is_bar & ~is_arc & ~is_wide),
        ("flat", ~is_bar & ~is_arc & is_wide),
        ("curved", ~is_bar & is_arc),
        ("stiffener", is_bar),
    ]
    for family, chosen in groups:
        if chosen.any():
            yield family, np.flatnonzero(chosen), members[chosen] - layout.first_bar * (family == "stiffener")


def every_branch(cases: Indices) -> Branch:
    """Return the branches of some cases, on the first four of five axes. The last is left for the members."""
    both = np.arange(2)
    return Branch(cases[:, None, None, None, None], both[:, None, None, None], both[:, None, None], both[:, None])


def in_batches(count: int, cases: int) -> Iterator[slice]:
    """Yield slices of so many members, each few enough to be checked in all their branches at once."""
    batches = -(-count * cases * 8 // _AT_ONCE)
    size = -(-count // batches)
    return (slice(start, start + size) for start in range(0, count, size))


def usages_of(
    structure: Structure, members: Indices | None = None, cases: Indices | None = None, monitor: Monitor = SILENT
) -> Usages:
    """Return the usages of some checked members in some cases, or of all in all."""
    layout = structure.layout
    members = layout.own if members is None else members
    cases = np.arange(len(layout.cases.each)) if cases is None else cases
    found = Usages(
        members,
        {check: np.zeros(len(members)) for check in CHECKS},
        {check: np.full(len(members), "", dtype=object) for check in CHECKS},
        {check: np.zeros((len(members), 4), dtype=np.intp) for check in CHECKS[:2]},
    )
    branch = every_branch(cases)
    for family, rows, indices in families(layout, members):
        for batch in in_batches(len(rows), len(cases)):
            monitor.check()
            if family == "stiffener":
                checks = bar_usages(structure, indices[batch], net_bar(structure, indices[batch]), branch)
            else:
                checks = _field_usages(structure, indices[batch], branch, family)
            for check, modes in checks.items():
                _keep_greatest(found, check, rows[batch], modes, cases)
    return found


def _field_usages(
    structure: Structure, field: Indices, branch: Branch, family: Family
) -> dict[Check, dict[str, Batched]]:
    fields, net, constants = structure.layout.fields, structure.plates, structure.roles.constants
    allowable, thickness = structure.layout.cases.columns["eta_all"][branch.case], net.thickness[field]
    if family == "curved":
        buckling, slenderness = {"curved plate": arc_buckling(structure, field, branch).usage}, np.zeros(len(field))
    else:
        buckling = {"plate": plate_buckling(*loaded_field(structure, field, branch)).usage}
        short_edge = np.minimum(net.reduced_width[field], 1000 * fields.spans[field])
        slenderness = plate_slenderness(short_edge, thickness, net.yield_stress[field], constants["C_bt"][field])
    return {
        "yield": {"plate": field_yield(structure, field, branch, curved=family == "curved")},
        "buckling": {mode: usage / allowable for mode, usage in buckling.items()},
        "thickness": {"plate": np.nan_to_num(constants["t_min"][field]) / thickness},
        "slenderness": {"plate": np.where(fields.is_free[field].any(axis=1), 0.0, slenderness)},
    }


def bar_usages(structure: Structure, bar: Indices, net: Stiffened, branch: Branch) -> dict[Check, dict[str, Batched]]:
    """Return the usage of each mode in each branch, for stiffeners that are `net` as they stand or as they might be."""
    allowable = structure.layout.cases.columns["eta_all"][branch.case]
    done = stiffener_buckling(net, *bar_loads(structure, bar, branch))
    modes = {"stiffener-induced": done.stiffener_induced, "plate-induced": done.plate_induced, "overall": done.overall}
    least_web = structure.roles.constants["t_min"][structure.layout.first_bar + bar]
    return {
        "yield": dict(zip(("modulus", "web shear"), bar_yield(structure, bar, net, branch), strict=True)),
        "buckling": {mode: usage / allowable for mode, usage in modes.items()},
        "thickness": {"web": least_web / net.web_thickness},
        "slenderness": dict(zip(("web", "flange outstand", "flange width"), stiffener_slenderness(net), strict=True))
        | {"inertia": inertia_usage(net)},
    }


def _keep_greatest(found: Usages, check: Check, rows: Indices, modes: Mapping[str, Batched], cases: Indices) -> None:
    """Enter the greatest usage over the branches and the modes. NaN comes before any number."""
    columns, greatest, branches = np.arange(len(rows)), [], []
    for own in modes.values():
        # An edited formula may give one number for all, or a negative one, which is no answer.
        usage = np.where(own < -1e-9, np.nan, own) * np.ones((1, 1, 1, 1, len(rows)))
        flat = usage.reshape(-1, len(rows))
        best = flat.argmax(axis=0)
        greatest.append(flat[best, columns])
        if check in found.branches:
            case, *rest = np.unravel_index(best, usage.shape[:-1])
            branches.append(np.column_stack([cases[case], *rest]))
    mode = np.argmax(greatest, axis=0)
    found.usage[check][rows] = np.array(greatest)[mode, columns]
    found.modes[check][rows] = np.array(list(modes), dtype=object)[mode]
    if branches:
        found.branches[check][rows] = np.array(branches)[mode, columns]
