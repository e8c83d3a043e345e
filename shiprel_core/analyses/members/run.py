"""From a ship to the checks of its members. The usages are shown first, then β, and then a mend."""

from dataclasses import replace

import numpy as np

from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.members import doubts
from shiprel_core.analyses.members.collapse_checks import CollapseChecks, least_moment_checks
from shiprel_core.analyses.members.inputs import WASTED, Members, RuleChecked
from shiprel_core.analyses.members.proposal import proposal
from shiprel_core.analyses.members.remedies import changes
from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.analyses.members.rows import member_rows, unknowns
from shiprel_core.analyses.section.rule_checks import scope_warnings
from shiprel_core.analyses.ship.review import size_doubts
from shiprel_core.errors import Notice
from shiprel_core.mechanics.loads.cases import load_cases
from shiprel_core.mechanics.members.girder import GirderCheck, elastic_checks
from shiprel_core.mechanics.members.layout import layout_of
from shiprel_core.mechanics.members.reliability import Betas, Simulated, betas_of, simulate
from shiprel_core.mechanics.members.sizes import sizes_of
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.mechanics.members.usage import Usages, usages_of
from shiprel_core.monitor import Monitor

_WEAKEST = 4  # of the plates and of the stiffeners, so many are always simulated
_NEAR_THE_TARGET = 0.2  # and so is any whose FORM index lies less than this above the target


def structure_of(analysis: RuleChecked) -> Structure:
    """Return the ship's members with their loads."""
    ship = analysis.ship
    return Structure(layout_of(ship, load_cases(ship, analysis.book)), sizes_of(ship))


def run(analysis: Members, monitor: Monitor) -> MembersResult:
    """Return the checks of all members and of the hull girder."""
    structure = structure_of(analysis)
    usages, cases = usages_of(structure, monitor=monitor), structure.layout.cases
    girder = [*elastic_checks(structure), *least_moment_checks(analysis.ship, cases)]
    if monitor.preview is not None:
        monitor.preview(_result(analysis, structure, usages, girder, None, {}))

    girder = [*girder, *CollapseChecks(structure, analysis.rule).all(monitor)]
    wasted = replace(structure, wasted=WASTED[analysis.scantlings])
    betas = betas_of(wasted, analysis.variables, monitor.part(0.2, 0.7))
    simulated = {}
    for row in _to_simulate(analysis, structure, usages, betas):
        monitor.check()
        simulated[row] = simulate(wasted, analysis.variables, betas, row, analysis.samples, analysis.seed)
    result = _result(analysis, structure, usages, girder, betas, simulated)
    if not analysis.propose or (not usages.short.size and all(each.met is not False for each in girder)):
        return result
    if monitor.preview is not None:
        monitor.preview(result)
    is_all_known = not (any(each.reason for each in result.members) or any(each.met is None for each in girder))
    found, remedy = proposal(analysis, structure, monitor.part(0.7, 1), is_all_known=is_all_known)
    return replace(result, remedy=remedy, proposed=changes(analysis.ship, found))


def _to_simulate(analysis: Members, structure: Structure, usages: Usages, betas: Betas) -> list[int]:
    has_answer = np.array(["buckling" not in checks for _, checks in unknowns(structure, usages)])
    rows = np.flatnonzero(has_answer & np.isfinite(betas.beta))
    rows = rows[np.argsort(betas.beta[rows], kind="stable")]
    is_bar = betas.members[rows] >= structure.layout.first_bar
    chosen = [*rows[is_bar][:_WEAKEST], *rows[~is_bar][:_WEAKEST]]
    if analysis.target_beta is not None:
        above = betas.beta[rows] - analysis.target_beta
        chosen += list(rows[(above >= 0) & (above < _NEAR_THE_TARGET)])
    return sorted(set(map(int, chosen)))


def _result(
    analysis: Members,
    structure: Structure,
    usages: Usages,
    girder: list[GirderCheck],
    betas: Betas | None,
    simulated: dict[int, Simulated],
) -> MembersResult:
    ship = analysis.ship
    members = member_rows(structure, usages, betas, simulated, Aim.of(analysis, analysis.period_years))
    one_side = [each for each in members if not each.mirrored]
    notices: list[Notice] = [
        *doubts.shortfalls(ship, one_side, girder),
        *doubts.edited_formulas(analysis),
        *scope_warnings(analysis),
        *analysis.section_doubts(),
        *(each.under("ship") for each in size_doubts(ship)),
        *doubts.load_doubts(structure, girder),
    ]
    if betas is not None:
        notices += doubts.unsafe_formulas(ship, structure, usages, one_side)
        notices += doubts.pressed_betas(ship, structure, betas, one_side)
        notices += doubts.advice(structure, one_side)
    return MembersResult(analysis, tuple(notices), structure, usages, members, girder, betas)
