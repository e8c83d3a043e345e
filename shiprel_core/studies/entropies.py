"""The warning that the entropies of some designs cannot be set against each other."""

import math
from collections.abc import Iterable, Iterator, Sequence

from shiprel_core.analyses.metrics import is_entropy
from shiprel_core.errors import Notice
from shiprel_core.formatting import fixed
from shiprel_core.studies.points import Point

LIKE_BETA = 0.1  # indices that are no farther apart count as equal


def entropy_warnings(points: Sequence[Point], compared: Iterable[str]) -> Iterator[Notice]:
    """Yield a warning if entropies are among the results `compared`, and the designs differ in β or in their modes."""
    keys = list(filter(is_entropy, compared))
    if not keys:
        return
    having = [point for point in points if not point.reason and any(math.isfinite(point.number(key)) for key in keys)]
    betas = [beta for point in having if not math.isnan(beta := point.number("beta"))]
    if betas and max(betas) - min(betas) > LIKE_BETA:
        yield Notice(
            f"Entropies are compared at unlike β, from {fixed(min(betas))} to {fixed(max(betas))}. Weakening a "
            "structure can raise RED and ROB, so more of them does not make a design better."
        )
    if len(modes := {frozenset(point.modes) for point in having if point.modes}) > 1:
        fewest, most = min(map(len, modes)), max(map(len, modes))
        how = f"from {fewest} to {most} of them" if fewest < most else f"{most} in each design, but not the same ones"
        yield Notice(
            f"Entropies are compared over unlike modes, {how}. ROB rises with the number of modes that are modelled, "
            "whatever the structure."
        )
