"""Shapes for plots."""

from collections.abc import Iterable, Sequence

import numpy as np

from shiprel_core.arrays import Array


def box(left: float, right: float, bottom: float, top: float) -> tuple[Array, Array]:
    return np.array([left, right, right, left, left]), np.array([bottom, bottom, top, top, bottom])


def joined(parts: Iterable[Sequence[Array] | Array]) -> tuple[Array, Array]:
    """Several lines, each an x and a y, as one with NaN between them."""
    lines = [np.column_stack([np.array(part, dtype=float), (np.nan, np.nan)]) for part in parts]
    x, y = np.hstack(lines) if lines else np.full((2, 1), np.nan)
    return x, y
