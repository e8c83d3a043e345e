"""The least section with which a pillar meets its target."""

from bisect import bisect_left
from collections.abc import Callable

from shiprel_core.analyses.pillar.inputs import Pillar
from shiprel_core.formatting import exact, number
from shiprel_core.report.blocks import Remedy
from shiprel_core.schema.fields import specs
from shiprel_core.ship.steel import DENSITY

_STEP = 0.5  # mm
_MOST_GROWTH = 4  # beyond so many times its size, it is another design


def least_section(pillar: Pillar, meets: Callable[[Pillar], bool]) -> Remedy | None:
    """Return the thinnest wall of a tube, or the least sides of a bar, that `meets`. None if none within reach does."""
    if pillar.section == "tube":
        keys, most = ["wall"], (pillar.diameter or 0.0) / 2
    else:
        keys, most = ["width", "depth"], specs(Pillar)["width"].high or 0.0
    present = {key: float(getattr(pillar, key)) for key in keys}
    most = min(most, _MOST_GROWTH * max(present.values()))
    sizes = [_STEP * count for count in range(int(min(present.values()) / _STEP) + 1, int(most / _STEP) + 1)]

    def grown(size: float) -> dict[str, float]:
        return {key: size for key, value in present.items() if value < size}

    first = bisect_left(sizes, True, key=lambda size: meets(pillar.changed(**grown(size))))
    if first == len(sizes):
        return None
    changes = grown(sizes[first])
    added = DENSITY * 1e-6 * (pillar.changed(**changes).workings()[0].value - pillar.workings()[0].value)
    text = f"A {' and '.join(changes)} of {exact(sizes[first])} mm would meet it (+{number(added, 2)} kg/m)"
    return Remedy(text, tuple(((key,), value) for key, value in changes.items()))
