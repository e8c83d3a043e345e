"""What is doubtful about a buckling analysis, and what it leaves out."""

from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.buckling.assessment import NO_WEB, ROWS_WITH_BETA, Assessment
from shiprel_core.analyses.buckling.checks import TITLES
from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.panels import POSITIVE_KEYS
from shiprel_core.analyses.buckling.pressure import advice
from shiprel_core.analyses.buckling.stress_table import LOAD_KEYS
from shiprel_core.arrays import Batched
from shiprel_core.errors import Notice
from shiprel_core.formatting import exact, fixed, listed, plural
from shiprel_core.rules.ur_s35 import caution
from shiprel_core.schema.fields import specs
from shiprel_core.schema.variables import correlation_warnings


def notices_of(found: Assessment) -> Iterator[Notice]:
    """Yield the warnings, the gravest first."""
    inputs = found.inputs
    if np.any(unanswered := found.usages.unanswered):
        yield Notice(f"{_in_rows(inputs, unanswered)}The stiffener is not checked, as {NO_WEB}.", ("profile",))
    yield from _cautions(found)
    yield from _of_the_table(found)
    for each in advice(found.panel):
        if each.usage > 1:
            yield Notice(f"{each.title}: usage {fixed(each.usage)} by {each.source}. It is no limit of UR S35.")
    if found.greatest == 0:
        yield Notice("Nothing loads the panel.", ("stress_x",))
    yield from _of_the_reliability(found)


def _in_rows(inputs: Buckling, applies: Batched) -> str:
    """Return the words that open a warning about some rows of the table, if there is one."""
    if (table := inputs.table) is None:
        return ""
    rows = np.flatnonzero(applies)
    names = listed([table.names[row] for row in rows[:3]]) + ", …" * (len(rows) > 3)
    return f"In {plural(len(rows), 'row')} ({names}): "


def _cautions(found: Assessment) -> Iterator[Notice]:
    panels, shape = found.panels, found.usages.greatest.shape
    bar, stresses, pressure = panels.bar, panels.stresses, panels["pressure"]
    of_a_stiffener = caution.cautions(bar, stresses, pressure, found.usages.carrying)
    plating = np.minimum(bar.span, bar.spacing), bar.plate_thickness, bar.plate_yield
    of_a_plate = {
        caution.HIGH_PRESSURE: caution.is_high_pressure(pressure, *plating, stresses),
        caution.SLENDER_PLATE: caution.is_slender_plate(*plating, bar.modulus),
    }
    for each, applies in of_a_stiffener.items():
        applies = np.broadcast_to(np.where(panels.is_stiffened, applies, of_a_plate.get(each, False)), shape)
        if applies.any():
            yield Notice(_in_rows(found.inputs, applies) + each.sentence)


def _of_the_table(found: Assessment) -> Iterator[Notice]:
    inputs, table = found.inputs, found.inputs.table
    if table is None:
        return
    along, across = found.panels.stresses.x, found.panels.stresses.y
    if np.all(along <= 0) and np.all(across <= 0) and (np.any(along) or np.any(across)):
        message = f"No row of the table has compression. Check that it does take {inputs.positive} as positive."
        yield Notice(message, ("positive",))
    for key in LOAD_KEYS:
        if key not in table.keys and (value := float(inputs.panel[key])):
            spec = specs(Buckling)[key]
            taken = f"{exact(value)} {spec.unit}"
            yield Notice(f"The table has no {spec.label.lower()}, so every row takes the form's {taken}.", (key,))


def _of_the_reliability(found: Assessment) -> Iterator[Notice]:
    inputs, reliability = found.inputs, found.reliability
    if not inputs.random and inputs.target_beta is not None:
        yield Notice("There is a target of β, but no input is random, so there is no β.", ("target_beta",))
    if not inputs.random and inputs.chi_u != 1:
        yield Notice("The model factor acts on β alone, and there is none, as no input is random.", ("chi_u",))
    if reliability is None:
        return
    check, beta = reliability.check, reliability.beta
    if check is None or check.outcome in ("inconclusive", "unchecked"):
        yield Notice(reliability.account, ("simulate",))
    for key, variable in inputs.random.items() if beta is not None and beta > 0 else ():
        if key in (*POSITIVE_KEYS, "chi_u") and variable.build().from_normal(np.array(-min(beta or 0, 30) - 0.7)) <= 0:
            label = specs(Buckling)[key].label
            yield Notice(f"{label} can be 0 or less, which counts as failure and bears on β. Try a lognormal.", (key,))
    yield from correlation_warnings(inputs.random, inputs.correlations)


def unchecked_of(found: Assessment) -> tuple[str, ...]:
    """Return what the verdict does not cover, each in a few words."""
    inputs, left_out = found.inputs, []
    if found.unanswered:
        left_out.append(f"{listed([TITLES[key].lower() for key in found.unanswered])} ({NO_WEB})")
    elif count := int(found.usages.unanswered.sum()):
        left_out.append(f"the stiffeners of {plural(count, 'row')} ({NO_WEB})")
    if not inputs.yield_check and np.any(found.panels["pressure"]):
        left_out.append("yield under the pressure")
    if found.reliability is not None:
        left_out += ["yield under pressure, in β"] * bool(
            np.any(found.panels["pressure"]) or "pressure" in inputs.random
        )
        left_out += ["the rule's own error, in β (the model factor is not random)"] * ("chi_u" not in inputs.random)
        if len(found.usages.greatest) > ROWS_WITH_BETA:
            left_out.append(f"β of all but the {ROWS_WITH_BETA} rows with the greatest usage in buckling")
    return (*left_out, "web frames and girders", "openings", "least thickness", "fatigue")
