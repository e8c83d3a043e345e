"""Report text as Qt rich text. Whatever a user typed is escaped here."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from shiprel_core.formatting import number
from shiprel_core.reliability.sheet import WORKING_DIGITS, WorkedStep
from shiprel_core.report.blocks import Block, Heading, Paragraph, Symbol, Table, Working
from shiprel_gui.theme import Colours

_GREEK = {
    "chi": "χ",
    "mu": "μ",
    "theta": "θ",
    "lambda": "λ",
    "gamma": "γ",
    "sigma": "σ",
    "eta": "η",
    "psi": "ψ",
    "beta": "β",
    "alpha": "α",
    "tau": "τ",
    "nu": "ν",
    "phi": "φ",
    "omega": "ω",
    "rho": "ρ",
    "pi": "π",
    "Delta": "Δ",
    "Gamma": "Γ",
    "sqrt": "√",
}
_NAME = re.compile(r"(?<![\w.])([A-Za-z]+)(?:_(\w+))?")
_SIMPLE_POWER = re.compile(r"\^([0-9.]+|[A-Za-z]\b)")
_NEGATIVE_POWER = re.compile(r"\^\(-([0-9.]+)\)")
_CHOICE = re.compile(r"\bwhere\(")
_NO_WRAP = ' style="white-space: nowrap"'
_ZERO_MARGIN = 1e-3  # what is left of a margin at the design point is rounding


def plain(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def tooltip(text: str) -> str:
    """Qt wraps a tooltip only if it is rich text."""
    return f"<p>{plain(text)}</p>" if text else ""


def typeset(formula: str) -> str:
    """`sigma_c * t^2` with a Greek letter, a subscript, a dot and a raised power."""

    def name(match: re.Match[str]) -> str:
        base = "ln" if match[1] == "log" else _GREEK.get(match[1], match[1])
        return base + (f"\0sub\1{_GREEK.get(match[2], match[2])}\0/sub\1" if match[2] else "")

    text = _SIMPLE_POWER.sub("\0sup\1\\1\0/sup\1", _with_choices(formula))
    text = _NEGATIVE_POWER.sub("\0sup\1−\\1\0/sup\1", text)
    text = _NAME.sub(name, text).replace(" * ", " · ").replace(" - ", " − ").replace("<=", "≤").replace(">=", "≥")
    return escape(text).replace("\0", "<").replace("\1", ">")


def _with_choices(formula: str) -> str:
    """Return a formula in which each `where(test, a, b)` reads `{a  if test, else b}`."""
    if (found := _CHOICE.search(formula)) is None:
        return formula
    parts, depth, start = [], 0, found.end()
    for index, letter in enumerate(formula[start:], start):
        if depth == 0 and letter in ",)":
            parts.append(_with_choices(formula[start:index].strip()))
            start = index + 1
            if letter == ")":
                break
        depth += {"(": 1, ")": -1}.get(letter, 0)
    if len(parts) != 3:
        return formula
    test, first, second = parts
    return f"{formula[: found.start()]}{{{first}  if {test}, else {second}}}{_with_choices(formula[start:])}"


def cell(text: str) -> str:
    return typeset(text) if isinstance(text, Symbol) else plain(text)


def working_lines(done: WorkedStep, is_typeset: bool) -> str:
    """The formula, then the numbers put in and the result."""
    show = typeset if is_typeset else plain
    value = done.value
    if done.step.symbol == "g" and is_typeset and abs(value) < _ZERO_MARGIN:
        value = 0.0
    result = f"<b>{number(value, WORKING_DIGITS)}</b>&nbsp;{plain(done.step.unit)}"
    if done.step.text == number(value, WORKING_DIGITS):
        return f"{show(done.step.symbol)} = {result}"
    formula = f"{show(done.step.symbol)} = {show(done.step.text)}"
    if done.numbers == done.step.text or not done.step.formula.code[1:]:
        return f"{formula} = {result}"
    separator = " " if len(done.step.text) + len(done.numbers) < 52 else "<br>"
    return f"{formula}{separator}= {show(done.numbers)} =&nbsp;{result}"


def step_label(done: WorkedStep) -> str:
    """What a step works out, and under that the clause of the rule that it comes from."""
    clause = f"<br><i>{plain(done.step.clause)}</i>" if done.step.clause else ""
    return plain(done.step.label) + clause


def blocks_html(blocks: Iterable[Block], colours: Colours, *, narrow: bool = False) -> str:
    """Text blocks for the screen; figures have views of their own. If `narrow`, steps and texts are stacked."""
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f'<h3 style="color: {colours.accent}">{plain(block.text)}</h3>')
        elif isinstance(block, Paragraph):
            style = f' style="color: {colours.caution}"' * block.warning
            parts.append(f"<p{style}>{plain(block.text)}</p>")
        elif isinstance(block, Working) and narrow:
            parts.append(_table((_stacked(done, block.typeset, colours) for done in block.steps), colours))
        elif isinstance(block, Working):
            label = f'<td width="28%" style="color: {colours.muted}">'
            rows: Iterable[str] = (
                f"{label}{step_label(done)}</td><td>{working_lines(done, block.typeset)}</td>" for done in block.steps
            )
            parts.append(_table(rows, colours))
        elif isinstance(block, Table):
            if block.caption:
                parts.append(f'<p style="color: {colours.accent}"><b>{plain(block.caption)}</b></p>')
            is_text = not any(column.numeric for column in block.columns)
            rows = (_listed(each, colours) for each in block.rows) if narrow and is_text else _rows(block, colours)
            parts.append(_table(rows, colours, 2 if narrow else 4))
    return "".join(parts)


def _stacked(done: WorkedStep, is_typeset: bool, colours: Colours) -> str:
    clause = f" <small><i>{plain(done.step.clause)}</i></small>" if done.step.clause else ""
    label = f'<span style="color: {colours.muted}">{plain(done.step.label)}{clause}</span>'
    return f"<td>{label}<br>{working_lines(done, is_typeset)}</td>"


def _listed(row: tuple[str, ...], colours: Colours) -> str:
    """The first two cells of a row on one line, and the others under them."""
    rest = f'<span style="color: {colours.muted}"><small>{plain("; ".join(row[2:]))}</small></span>'
    return f"<td><b>{cell(row[0])}</b>&nbsp; {''.join(map(cell, row[1:2]))}<br>{rest}</td>"


def _rows(table: Table, colours: Colours) -> Iterator[str]:
    aligns = ['align="right"' if column.numeric else 'align="left"' for column in table.columns]
    yield "".join(
        f"<td {align}{_NO_WRAP * (len(column.title) < 8)}>"
        f'<span title="{escape(column.help)}" style="color: {colours.muted}">'
        f"{plain(column.title)}</span></td>"
        for align, column in zip(aligns, table.columns, strict=True)
    )
    for row in table.rows:
        yield "".join(
            f"<td {align}{_NO_WRAP * (len(text) < 28)}>{cell(text)}</td>"
            for align, text in zip(aligns, row, strict=True)
        )


def _table(rows: Iterable[str], colours: Colours, padding: int = 4) -> str:
    shades = (colours.tint(colours.muted, 0.07), colours.base)
    body = "".join(f'<tr bgcolor="{shades[index % 2]}">{row}</tr>' for index, row in enumerate(rows))
    return f'<table width="99%" style="margin-bottom: 8px" cellspacing="0" cellpadding="{padding}">{body}</table>'
