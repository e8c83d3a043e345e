"""An event system's margins with every variable at its mean, when the one that is the load is scaled."""

from functools import partial

import numpy as np

from shiprel_core.analyses.event_system.inputs import EventSystem, after_loss
from shiprel_core.arrays import Array, Batched, Flags
from shiprel_core.events.strength import Margins
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.program import Program
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.schema.variables import distributions


def load_margins(inputs: EventSystem, absent: str | None, lost: Flags) -> Margins:
    """Return the margins of the structures that lack these redundant members, a column for each.

    A mode that is given by its Pf or its β does not follow the load, and never fails here.
    """
    counts = lost.sum(axis=0).tolist()
    values: dict[str, Batched] = {name: each.moments[0] for name, each in distributions(inputs.variables).items()}
    for name, value in inputs.variables.items():
        if not isinstance(value, RandomVariable):
            last = len(value) - 1 if isinstance(value, tuple) else 0  # a list ends where its modes are gone
            values[name] = np.array([after_loss(value, min(count, last)) for count in counts])
    values |= inputs.keeping.weights(lost, absent)
    load = str(inputs.load)
    programs = {row: Program(parse(g), [load], values) for row, g in inputs.formulas.items()}
    return partial(_margins, (len(inputs.modes), len(counts)), programs, values[load])


def _margins(shape: tuple[int, int], programs: dict[int, Program], load: Batched, factors: Array) -> Array:
    margins, factors = np.full(shape, np.inf), np.broadcast_to(np.maximum(factors, 1e-9), shape)
    for row, program in programs.items():
        margins[row] = program.value([load * factors[row]])
    return margins
