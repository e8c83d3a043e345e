"""The modes of a system, each checked by simulation."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.special import ndtri

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.limit_state.inputs import METHODS
from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.arrays import Flags
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.levels import Configuration, ModeTable
from shiprel_core.events.simulated.single_modes import SingleModes
from shiprel_core.formatting import MISSING, fixed, listed, number, probability
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import AGREEMENT, check_form
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.report.blocks import Column, Table

MOST_CHECKS = 500
FAR_OFF = 1.5  # the factor beyond which FORM's Pf no longer serves to explain a simulated result
TELLING_COV = 0.15  # a simulation that scatters more says nothing of FORM
_TARGET_COV = 0.02


@dataclass(frozen=True)
class ModeCheck:
    """`outcome` is as for a limit state. `beta` is the better founded index; the tables give it if it is `used`."""

    outcome: str
    beta: float
    used: bool
    form_pf: float | None
    pf: float | None = None
    cov: float | None = None
    method: str = "importance_sampling"


# By configuration and name of the mode.
Checks: TypeAlias = Mapping[tuple[int, str], ModeCheck]


def unanswered(modes: SolvedModes, checks: Checks) -> Flags:
    """Mark the cells for which neither FORM nor one of these checks has an answer."""
    missing = np.isnan(modes.solutions.betas())
    for configuration, name in (cell for cell, check in checks.items() if check.used):
        missing[configuration, modes.names.index(name)] = False
    return missing


def check_modes(modes: SolvedModes, wanted: Flags, use: bool, needed: bool, seed: int, monitor: Monitor) -> Checks:
    """Check these cells as `auto` does. One with no answer at all is an error if it is `needed`, and else left out."""
    betas = modes.solutions.betas()
    cells: list[tuple[int, int]] = [(row, column) for row, column in np.argwhere(wanted).tolist()]
    keys = []
    distinct: dict[Hashable, tuple[str, Callable[[], LimitState]]] = {}
    for row, column in cells:
        key, build = modes.limit_state(row, column)
        keys.append(key)
        with_lost = f" with {listed(modes.losses[row])} lost" if row else ""
        distinct.setdefault(key, (f'"{modes.names[column]}"{with_lost}', build))
        if len(distinct) > MOST_CHECKS:
            raise AnalysisError(
                f"More than {MOST_CHECKS} different cases would have to be simulated, which is the limit. "
                "Check only the intact modes, or let fewer members be lost."
            )
    done = {}
    for index, (key, (name, build)) in enumerate(distinct.items()):
        own = monitor.part(index / len(distinct), (index + 1) / len(distinct))
        own.tick(0)
        state = build()
        try:
            done[key] = check_form(state, find_design_points(state), Plan(None, seed, _TARGET_COV, 0.4, monitor=own))
        except AnalysisError as error:
            if needed:
                raise AnalysisError(f"The mode {name}: {error}") from None
    checks = {}
    for cell, key in zip(cells, keys, strict=True):
        if key not in done:
            continue
        check = done[key].against(float(betas[cell]))
        found = (check.estimate.pf, check.estimate.cov, check.estimate.method) if check.estimate else ()
        used = use or bool(np.isnan(betas[cell]))
        checks[cell[0], modes.names[cell[1]]] = ModeCheck(check.outcome, check.beta, used, check.form_pf, *found)
    return checks


def sampled_checks(modes: SolvedModes, table: ModeTable, found: SingleModes, use: bool) -> Checks:
    """What the system's own simulation says of its intact modes. With `use`, it replaces a FORM that is far off."""
    checks = {}
    for column in np.flatnonzero((modes.solutions.batch[0] >= 0) & ~unanswered(modes, {})[0]).tolist():
        form_pf, beta = float(table.pf[0, column]), float(table.beta[0, column])
        pf, cov = float(found.pf[column]), float(found.cov[column])
        if np.isinf(beta):
            check = ModeCheck("certain", beta, False, form_pf)
        elif cov > TELLING_COV or pf > 0.999:
            check = ModeCheck("unchecked", beta, False, form_pf)
        else:
            agrees = abs(form_pf / pf - 1) <= max(AGREEMENT, 3 * cov)
            used = use and not agrees and not pf / FAR_OFF < form_pf < pf * FAR_OFF
            check = ModeCheck("confirmed" if agrees else "corrected", -float(ndtri(pf)), used, form_pf, pf, cov)
        checks[0, modes.names[column]] = check
    return checks


def stand_in_checks(modes: SolvedModes, checks: Checks, measured: Callable[[int], SingleModes]) -> Checks:
    """Return, for each cell with no answer yet, what the system's own points make of it in its configuration."""
    found, missing = {}, unanswered(modes, checks)
    for row in np.flatnonzero(missing.any(axis=1)).tolist():
        own = measured(row)
        for column in np.flatnonzero(missing[row]).tolist():
            pf, cov = float(own.pf[column]), float(own.cov[column])
            outcome = "replaced" if cov <= TELLING_COV else "unchecked"
            found[row, modes.names[column]] = ModeCheck(outcome, float(own.beta[column]), True, None, pf, cov)
    return found


def check_warnings(checks: Checks, pf: float) -> Iterator[Notice]:
    """Of a result that rests on FORM: the modes that are off, and likely enough to bear on this Pf."""
    wrong = {
        mode: (check.pf, check.form_pf)
        for (configuration, mode), check in checks.items()
        if not configuration and check.outcome == "corrected" and not check.used and check.pf and check.form_pf
        if max(check.pf, check.form_pf) > 0.01 * pf
    }
    if wrong:
        worst = max(wrong, key=lambda mode: max(wrong[mode]) / min(wrong[mode]))
        simulated, by_form = map(probability, wrong[worst])
        yield Notice(
            f"Simulation does not confirm FORM's Pf for {listed(list(wrong), 4)}; for {worst} it gives {simulated} "
            f"against {by_form}. Independent modes rest on FORM, unless you choose to correct every mode.",
            ("simulation",),
        )


def check_table(configuration: Configuration, checks: Mapping[str, ModeCheck]) -> Table:
    """FORM's Pf of each mode beside the simulated one."""
    columns = (
        Column("Mode"),
        Column("FORM Pf", True),
        Column("Simulated Pf", True),
        Column("COV", True, MEANING["cov"]),
        Column("Simulated β", True),
        Column("By"),
        Column("FORM is"),
    )
    rows = []
    for mode in (mode.name for mode in configuration.modes if mode.name in checks):
        check, simulated = checks[mode], (MISSING,) * 4
        if check.pf is not None and check.cov is not None and np.isfinite(check.cov):
            beta = fixed(-float(ndtri(check.pf)))
            simulated = (probability(check.pf), f"{100 * check.cov:.1f} %", beta, METHODS[check.method])
        verdict = check.outcome
        if verdict == "corrected" and not check.used and check.pf and check.form_pf:
            verdict = _gap_text(check.form_pf / check.pf)
        rows.append((mode, probability(check.form_pf), *simulated, verdict))
    return Table(columns, tuple(rows), f"FORM checked by simulation. {configuration.title}")


def _gap_text(ratio: float) -> str:
    gap = f"{100 * abs(ratio - 1):.0f} %" if 0.5 < ratio < 2 else f"{number(max(ratio, 1 / ratio), 2)} times"
    return f"{gap} too {'low' if ratio < 1 else 'high'}"
