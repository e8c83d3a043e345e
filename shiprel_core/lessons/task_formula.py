"""The formulas of a lesson's tasks, in which `{a.b}` stands for a number of the live model."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from shiprel_core.errors import AnalysisError, InputError, suggestion
from shiprel_core.formatting import listed
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.reliability.program import Program

_REFERENCE = re.compile(r"\{([^{}]+)\}")


class TaskFormula:
    """A formula over the numbers of the live model."""

    def __init__(self, text: str) -> None:
        """InputError if the text is no formula, or is one that the model has no part in."""
        names = {path: f"model_{index}" for index, path in enumerate(_REFERENCE.findall(text))}
        if not names:
            raise InputError("It must use a value of the model, such as {pf}.")
        self._paths = {name: path for path, name in names.items()}
        try:
            self._formula = parse(_REFERENCE.sub(lambda match: f"({names[match[1]]})", text))
        except FormulaError as error:
            raise InputError(f"It is no formula. {error}") from None
        if bare := [name for name in self._formula.names if name not in self._paths]:
            raise InputError(f"A value of the model stands in braces: write {{{bare[0]}}}.")

    def value(self, model: Mapping[str, Any]) -> float:
        """AnalysisError if the model, as it stands, gives none."""
        values = {name: _look_up(model, path) for name, path in self._paths.items()}
        with np.errstate(all="ignore"):
            value = float(Program(self._formula, (), values).value(()))
        if not math.isfinite(value):
            raise AnalysisError("The task's formula gives no number for this model.")
        return value


def _look_up(found: Any, path: str) -> float:
    for key in (key.strip() for key in path.split(".")):
        entries = _entries(found)
        if key not in entries:
            known = f" There it has {listed(list(entries), 12)}." if entries else ""
            raise AnalysisError(f'The model has no "{key}" for {{{path}}}.{suggestion(key, entries) or known}')
        found = entries[key]
    if not isinstance(found, int | float):
        raise AnalysisError(f"The model has no number for {{{path}}}.")
    return float(found)


def _entries(value: Any) -> Mapping[str, Any]:
    """An entry of a list goes by its position from 1, its name, or its lost members joined by +."""
    if not isinstance(value, list):
        return value if isinstance(value, dict) else {}
    named = {each.get("name") or "+".join(each.get("lost", ())): each for each in value if isinstance(each, dict)}
    return {name: each for name, each in named.items() if name} | {str(n): each for n, each in enumerate(value, 1)}
