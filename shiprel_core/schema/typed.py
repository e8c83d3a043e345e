"""Values as people type them, read the same way in every locale."""

import math
import re
from typing import Any

from shiprel_core.schema.fields import Spec

_FLAGS = dict.fromkeys(("yes", "true", "1", "x"), True) | dict.fromkeys(("no", "false", "0"), False)
_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
# Groups of three digits, with the decimal mark that goes with each separator.
_GROUPED = {
    separator: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}({re.escape(separator)}[0-9]{{3}})+([{marks}][0-9]+)?")
    for separator, marks in ((" ", ".,"), ("'", ".,"), (",", "."), (".", ","))
}


def parse_number(typed: str) -> float:
    """Take a decimal point or comma, an exponent, a true minus sign and grouped thousands.

    A lone point is always a decimal point. ValueError asks about a lone comma that could be either.
    """
    text = " ".join(typed.replace("−", "-").split())
    if _AMBIGUOUS.fullmatch(text):
        decimal, whole = text.replace(",", "."), text.replace(",", "")
        raise ValueError(f'Does "{text}" mean {decimal} or {whole}? Type one of those.')
    if not _PLAIN.fullmatch(text):
        separator = next((sign for sign, pattern in _GROUPED.items() if pattern.fullmatch(text)), "")
        text = text.replace(separator, "").replace(",", ".")
    if not _PLAIN.fullmatch(text) or math.isinf(float(text)):
        raise ValueError(f'"{typed.strip()}" is not a number.')
    return float(text)


def read_value(spec: Spec, typed: str) -> Any:
    """What typed text stands for in a field. Text that is no value is kept, for the check to explain.

    None is an optional field left empty.
    """
    text = typed.strip()
    if not text:
        return None if spec.blank else False if spec.form == "flag" else ""
    entries = [entry.strip() for entry in text.split(";") if entry.strip()]
    match spec.form:
        case "number":
            return _number_or_text(text)
        case "numbers":
            return [_number_or_text(entry) for entry in entries] if ";" in text else _number_or_text(text)
        case "names":
            return [_choice(spec, entry) for entry in entries]
        case "choice":
            return _choice(spec, text)
        case "flag":
            return _FLAGS.get(text.casefold(), text)
    return text


def _number_or_text(text: str) -> float | str:
    try:
        return parse_number(text)
    except ValueError:
        return text


def _choice(spec: Spec, text: str) -> Any:
    matches = (value for value, label in spec.choices if text.casefold() in (str(value).casefold(), label.casefold()))
    return next(matches, text)
