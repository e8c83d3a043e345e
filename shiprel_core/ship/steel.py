"""Hull structural steel: the grades that a section, a panel and a pillar are made of."""

import re
from functools import lru_cache
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator

from shiprel_core.schema.fields import Text

DENSITY = 7850.0  # kg/m³
YOUNGS_MODULUS = 206_000.0  # MPa

# The least yield stress in MPa of each strength level. Grades D, E and F differ from A in toughness alone.
GRADES = {"A": 235, "AH32": 315, "AH36": 355, "AH40": 390}
GRADE_HELP = "A, B, D or E; AH32 to FH40; or a yield stress in MPa."


@lru_cache(maxsize=256)
def yield_stress(grade: str) -> float:
    """Return the yield stress in MPa of a grade, or of a yield stress that is written out."""
    if named := re.fullmatch(r"[ABDE]|[ADEF]H ?(32|36|40)", grade.strip().upper()):
        return float(GRADES[f"AH{named[1]}" if named[1] else "A"])
    if re.fullmatch(r"[1-9]\d{2}(\.\d+)?", grade):
        return float(grade)
    raise ValueError(f'Unknown grade "{grade}". It must be {GRADE_HELP}')


def _as_grade(value: Any) -> Any:
    if type(value) in (int, float):
        value = f"{value:g}" if abs(value) < 1e6 else "a number too large"
    if isinstance(value, str):
        yield_stress(value)
    return value


def as_yield_stress(value: Any) -> Any:
    """Let the name of a grade stand for its yield stress."""
    return int(yield_stress(value)) if isinstance(value, str) and value[:1].isalpha() else value


def _in_range(value: Any) -> Any:
    if type(value) not in (int, float) or not 100 <= value <= 1000:
        raise ValueError("The steel must be a grade, such as AH36, or a yield stress from 100 to 1000 MPa.")
    return int(value) if value == int(value) else value


YieldStress: TypeAlias = Annotated[int | float, BeforeValidator(lambda value: _in_range(as_yield_stress(value)))]
Grade: TypeAlias = Annotated[Text, BeforeValidator(_as_grade)]
