"""A panel's calculation, set out so that it can be checked by hand."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from shiprel_core.analyses.common.design_point import VariableRow, design_point_blocks
from shiprel_core.analyses.panel.case_grid import Case, Template
from shiprel_core.analyses.panel.cases import KEY_SYMBOL, PanelModel
from shiprel_core.analyses.panel.members import MODE_NAMES
from shiprel_core.analyses.system.tables import MOST_CONFIGURATIONS, likeliest_configurations
from shiprel_core.events.levels import LevelSystem
from shiprel_core.formatting import fixed, listed, number
from shiprel_core.reliability.form import FormResult
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Symbol, Table, Working
from shiprel_core.schema.random_variable import TITLES
from shiprel_core.schema.variables import Uncertainty


def capacity_symbols(case: Case) -> list[str]:
    """Return the results of a case that are worked out with nominal values."""
    if case.load_case:
        return ["usage"]
    return [KEY_SYMBOL[case.mode], *(["sigma_all"] if case.mode == "bending" else [])]


def nominal(cases: Sequence[Case]) -> list[dict[str, float | None]]:
    """Return for each case the result of every step towards those, and a known value. None is not finite."""
    found: list[dict[str, float | None]] = [{} for _ in cases]
    groups: dict[Template, list[int]] = {}
    for index, case in enumerate(cases):
        groups.setdefault(case.template, []).append(index)
    for template, own in groups.items():
        wanted = capacity_symbols(cases[own[0]])
        columns = dict(zip(template.symbols, np.array([cases[index].numbers for index in own]).T, strict=True))
        symbols = [wanted[0]]
        for step in template.sheet.needed(wanted, template.symbols)[0]:
            columns[step.symbol] = np.broadcast_to(Program(step.formula, (), columns).value(()), len(own))
            symbols.append(step.symbol)
        for index, row in zip(own, np.array([columns[symbol] for symbol in symbols]).T.tolist(), strict=True):
            found[index] = {symbol: x if math.isfinite(x) else None for symbol, x in zip(symbols, row, strict=True)}
    return found


def _load_case(case: Case, model: PanelModel) -> Paragraph:
    """Return the name of a case's loads, and their nominal values."""
    inputs, parts = case.inputs, []
    for what, stem, unit in (("hull-girder stress", "sigma", "MPa"), ("shear", "tau", "MPa"), ("pressure", "p", "kPa")):
        if f"{stem}_w" in inputs:
            whole, wave = inputs[f"{stem}_s"] + inputs[f"{stem}_w"], inputs[f"{stem}_w"]
            parts.append(
                f"the {what} is {number(whole, 4)} {unit}, and 10 % more wave load adds {number(wave / 10, 3)}"
            )
        elif f"{stem}_s" in inputs:
            parts.append(f"the {what} is {number(inputs[f'{stem}_s'], 4)} {unit}")
    text = f"The governing load case is {case.load_case}. In it {'; '.join(parts)}."
    usage, name = model.greatest_usage(case)
    if name != case.load_case:
        text += f" It has the least β, but with no member lost the usage is greatest, {number(usage, 3)}, in {name}."
    return Paragraph(text)


def mode(cases: Sequence[Case], solution: FormResult, model: PanelModel, damaged: bool) -> Iterator[Block]:
    """The workings of cases that differ in their member alone."""
    case, sheet = cases[0], cases[0].template.sheet
    yield Heading(f"{MODE_NAMES[case.mode].capitalize()} of {', '.join(each.member for each in cases)}", 3)
    inputs = case.inputs
    if case.load_case:
        yield _load_case(case, model)
    if case.known:
        unit = "years" if case.mode == "fatigue" else "MPa"
        after = " After a loss it is scaled as the computed one would be." * (damaged and case.mode != "fatigue")
        known = number(inputs[KEY_SYMBOL[case.mode]], 5)
        yield Paragraph(f"Override: the known value of {known} {unit} takes the place of the computed one.{after}")
    if nominal := sheet.work(inputs, capacity_symbols(case)):
        yield Paragraph("With nominal values:")
        yield Working(_cited_once(nominal) if case.load_case else tuple(nominal))

    rows, at_design_point = {}, dict(inputs)
    for symbol, key in case.template.scatter:
        scatter: Uncertainty = getattr(model.panel.uncertainty, key)
        mean = inputs[symbol] * scatter.bias
        rows[symbol] = VariableRow(Symbol(symbol), TITLES[scatter.distribution], mean, mean * scatter.cov)
        at_design_point[symbol] = solution.design_point.get(symbol, mean)
    yield from design_point_blocks(solution, rows)
    if solution.design_point:
        yield Paragraph("The limit state at the design values, where the margin is zero:")
    changed = [done for done in sheet.work(at_design_point, ["g"]) if done not in nominal]
    yield Working(_cited_once(changed) if case.load_case else tuple(changed))


def _cited_once(worked: Sequence[WorkedStep]) -> tuple[WorkedStep, ...]:
    """Return the steps with a clause only where it changes."""
    shown, last = [], ""
    for done in worked:
        shown.append(replace(done, step=replace(done.step, clause="")) if done.step.clause == last else done)
        last = done.step.clause
    return tuple(shown)


def load_factor(model: PanelModel, lost: Sequence[str]) -> Iterator[Block]:
    layout, indices, rule = model.layout, model.indices(lost), model.panel.method.redistribution
    yield Heading(f"Redistribution with {listed(lost)} lost", 3)
    if layout.kept_share:
        yield Paragraph(
            f"A failed member keeps the share eta_k = {layout.kept_share:g} of its load, and sheds the rest."
        )
    if rule == "given":
        given = f"The factor on the hull-girder stress is given: k = {model.panel.method.load_factors[len(lost)]:g}"
        less = f" if brittle, and so k = {layout.load_factor(indices):g}" if layout.kept_share else ""
        yield Paragraph(f"{given}{less}.")
        return
    which, symbol = (0, "A") if rule == "area" else (1, "W")
    values = {f"{symbol}_intact": layout.intact_section[which], f"{symbol}_left": layout.section(indices)[which]}
    formula = f"max(1, {symbol}_intact / {symbol}_left)"
    if layout.kept_share:
        formula, values["eta_k"] = f"1 + (1 - eta_k) * ({formula} - 1)", layout.kept_share
    step = Step("k", formula, "", "Factor on the hull-girder stress")
    yield Working(tuple(Sheet([step]).work(values, ["k"])))


def redistribution_table(model: PanelModel, system: LevelSystem) -> Table:
    layout, rows = model.layout, []
    for index in likeliest_configurations(system, MOST_CONFIGURATIONS):
        names = system.configurations[index].lost
        lost = model.indices(names)
        factor = layout.load_factor(lost)
        wider = [
            f"{member.name} {number(layout.load_breadth(i, lost))}"
            for i, member in enumerate(layout.members)
            if not member.is_plate and i not in lost and layout.supports(i, lost) != layout.supports(i, ())
        ]
        stress = fixed(factor * model.loads.compressing.stress, 1)
        rows.append(
            (listed(names) or "none", *map(number, layout.section(lost)), fixed(factor, 4), stress, listed(wider))
        )
    numeric = ("Area, cm²", "Modulus, cm³", "k", "Stress, MPa")
    columns = (Column("Lost"), *(Column(title, numeric=True) for title in numeric), Column("Wider load breadth, m"))
    total = len(system.configurations)
    some = f", in the {len(rows)} likeliest of {total} configurations" if len(rows) < total else ""
    return Table(columns, tuple(rows), f"Redistribution of the load{some}")
