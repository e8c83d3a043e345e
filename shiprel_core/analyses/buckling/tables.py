"""The inputs and the results of a buckling analysis as tables."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np

from shiprel_core.analyses.buckling.assessment import NO_WEB, Assessment
from shiprel_core.analyses.buckling.checks import MODES, SLENDERNESS, TITLES, YIELD
from shiprel_core.analyses.buckling.fields import UNSTIFFENED
from shiprel_core.analyses.buckling.inputs import (
    PLATING_KEYS,
    RELIABILITY_KEYS,
    RULE_KEYS,
    STIFFENER_KEYS,
    STRESS_FORM_KEYS,
    Buckling,
)
from shiprel_core.analyses.buckling.panels import SNIPED_ENDS
from shiprel_core.analyses.buckling.pressure import advice
from shiprel_core.analyses.buckling.stress_table import LOAD_KEYS
from shiprel_core.analyses.common.target import beside
from shiprel_core.formatting import MISSING, fixed, number
from shiprel_core.report.blocks import Column, Table
from shiprel_core.report.inputs import input_rows, input_table
from shiprel_core.schema.fields import specs
from shiprel_core.ship.profiles import SIZE_KEYS

_USAGE_HELP = "The utilisation over the allowable one, or what is required over what there is. It may be at most 1."
_SHORT = {"plate": "Plate", "overall": "Overall", "stiffener_induced": "SI", "plate_induced": "PI"}
_LOAD_TITLES = ("σx, MPa", "σy, MPa", "τ, MPa", "p, kPa")


def usage_text(usage: float) -> str:
    """Return a usage to three decimals, or to more if those would hide that it is over 1."""
    if math.isnan(usage):
        return "unchecked"
    return beside(usage, 1) if 1 < usage < 1.001 else fixed(usage, 3)


def _remark(key: str, usage: float) -> str:
    if math.isnan(usage):
        return f"UNCHECKED: {NO_WEB}"
    if math.isinf(usage):
        cause = "the stress leaves nothing for bending" if key in YIELD else "the pressure alone yields the stiffener"
        return f"NOT MET: {cause}"
    if usage == 0 and key in MODES:
        return "met: nothing compresses it"
    return "met" if usage <= 1 else "NOT MET"


def checks_table(found: Assessment) -> Table:
    """Return every check of the panel that governs, with β of each mode if it has one."""
    modes = found.reliability.modes if found.reliability and found.beta_row == found.row else {}
    columns = [Column("Check"), Column("Usage", True, _USAGE_HELP), Column("Outcome")]
    rows = [[TITLES[key], usage_text(usage), _remark(key, usage)] for key, usage in found.usage.items()]
    if modes:
        columns.insert(2, Column("β by FORM", True, "Of this mode alone. A dash: FORM found no design point."))
        for key, row in zip(found.usage, rows, strict=True):
            row.insert(2, fixed(modes[key].beta) if key in modes else "")
    for each in advice(found.panel):
        outcome = "advice only, followed" if each.usage <= 1 else "advice only, NOT followed"
        rows.append([each.title, usage_text(each.usage), *[""] * bool(modes), outcome])
    table = found.inputs.table
    caption = "Checks" if table is None else f'Checks of the row that governs, "{table.names[found.row]}"'
    return Table(tuple(columns), tuple(map(tuple, rows)), caption)


def inputs_table(found: Assessment) -> Table:
    """Return the inputs of the panel that governs, each random one at the value that the usage is worked at."""
    inputs, panel, table = found.inputs, found.panel, found.inputs.table
    keys = [*PLATING_KEYS, "profile", *STIFFENER_KEYS * (panel["profile"] != UNSTIFFENED), "corrosion"]
    keys += [*STRESS_FORM_KEYS, "finite_element", *RULE_KEYS, *RELIABILITY_KEYS * bool(inputs.random)]
    rows = []
    for key in (key for key in keys if key not in SIZE_KEYS or getattr(inputs, key) is not None):
        label, symbol, shown, unit, note = input_rows(inputs, [key])[0]
        is_own = table is not None and table.gives(key if key not in SIZE_KEYS else "profile", found.row)
        if is_own or key in inputs.random:
            note = ", ".join(["from the table"] * is_own + ["random"] * (key in inputs.random))
            shown, unit = _shown(key, panel[key]), "MPa" if "grade" in key else specs(Buckling)[key].unit
        elif key == "allowable":
            shown, note = number(inputs.allowed), "the rule's" if inputs.allowable is None else ""
        rows.append((label, symbol, shown, unit, note))
    return input_table("Inputs" if table is None else "Inputs of the row that governs; compression is positive", rows)


def _shown(key: str, value: Any) -> str:
    if key in ("ends", "method"):
        return specs(Buckling)[key].show(SNIPED_ENDS[value] if key == "ends" else "A" if value else "B")
    return str(value) if key == "profile" else number(float(value), 6)


class Rows(Sequence[tuple[str, ...]]):
    """The results of the table's rows, worst first. A row is put into words only when it is read."""

    def __init__(self, found: Assessment) -> None:
        self._found, table, shape = found, found.inputs.table, found.usages.greatest.shape
        self._names = table.names if table else ()
        self._loads = [np.broadcast_to(found.panels[key], shape) for key in LOAD_KEYS]

    @property
    def columns(self) -> tuple[Column, ...]:
        """Their headings."""
        verdict = (Column("Panel"), Column("Usage", True, _USAGE_HELP), Column("Outcome"), Column("Governed by"))
        modes = (Column(title, True, MODES[key]) for key, title in _SHORT.items())
        return (*verdict, *modes, *(Column(title, True, "Compression is positive.") for title in _LOAD_TITLES))

    def __len__(self) -> int:
        return len(self._names)

    @overload
    def __getitem__(self, index: int) -> tuple[str, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[str, ...]]: ...
    def __getitem__(self, index: int | slice) -> tuple[str, ...] | Sequence[tuple[str, ...]]:
        if isinstance(index, slice):
            return tuple(self[each] for each in range(len(self))[index])
        usages = self._found.usages
        row = int(usages.order[index])
        outcome = "met" if usages.passes[row] else "NOT MET" if usages.greatest[row] > 1 else "UNCHECKED"
        modes = (usage_text(usages.of[key][row]) if usages.applies[key][row] else MISSING for key in MODES)
        loads = (number(float(each[row])) for each in self._loads)
        return (
            self._names[row],
            usage_text(usages.greatest[row]),
            outcome,
            TITLES[usages.governing(row)],
            *modes,
            *loads,
        )


def row_data(found: Assessment) -> Iterator[dict[str, Any]]:
    """Yield the results of the table's rows in its own order. A usage that is not finite or does not apply is None."""
    usages, table = found.usages, found.inputs.table

    def listed(values: Any, applies: Any = True) -> list[float | None]:
        return list(np.where(np.isfinite(values) & applies, values, np.array(None)).tolist())

    columns = {
        "name": table.names if table else (),
        "met": np.where(usages.unanswered & (usages.greatest <= 1), np.array(None), usages.passes).tolist(),
        "greatest_usage": listed(usages.greatest),
        "governs": np.array(list(usages.of))[usages.governing_index].tolist(),
        **{key: listed(usages.of[key], usages.applies[key]) for key in (*MODES, *YIELD, "tension")},
        "slenderness": listed(np.max([usages.of[key] for key in SLENDERNESS], axis=0), usages.applies["web"]),
    }
    for values in zip(*columns.values(), strict=False):
        yield dict(zip(columns, values, strict=True))
