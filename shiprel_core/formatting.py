"""Numbers as they are shown, with digits that match their accuracy."""

import math
from collections.abc import Sequence
from decimal import Decimal

MISSING = "–"


def scientific(value: float | Decimal, digits: int = 3) -> str:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def number(value: float | None, digits: int = 4) -> str:
    """A quantity to so many significant digits; whole digits are kept up to ten million."""
    if value is None or math.isnan(value):
        return MISSING
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    if not 1e-3 <= abs(value) < 1e7:
        mantissa, exponent = scientific(value, digits).split("e")
        return f"{_trimmed(mantissa)}e{exponent}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return _trimmed(f"{value:.{decimals}f}")


def exact(value: float) -> str:
    """An input, as it would be typed."""
    return number(value, 12)


def fixed(value: float | None, decimals: int = 2) -> str:
    if value is None or not math.isfinite(value):
        return number(value)
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def probability(value: float | None, complement: float | None = None) -> str:
    """Three digits of a small probability. One close to 1 is shown by its `complement`, if that is given."""
    if value is None or math.isnan(value):
        return MISSING
    if complement is not None and 0 < complement < 1e-4:
        return f"1 − {scientific(complement)}"
    if value == 0 or abs(value - 1) < 1e-15:
        return f"{value:.0f}"
    if value > 0.99999:
        return "> 0.99999"
    if value >= 0.9:
        return f"{value:.5f}"
    return f"{value:.3f}" if value >= 0.1 else scientific(value)


def count(value: int) -> str:
    """A whole number of any size."""
    return str(value) if value < 10**7 else scientific(Decimal(value))


def plural(value: int, noun: str) -> str:
    return f"{count(value)} {noun}{'' if value == 1 else 's'}"


def listed(names: Sequence[str], most: int = 6) -> str:
    """Names in running text; past `most`, the rest are counted."""
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return ", ".join(names)


def finite(value: float | None) -> float | None:
    """The value as strict JSON can hold it."""
    return float(value) if value is not None and math.isfinite(value) else None


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
