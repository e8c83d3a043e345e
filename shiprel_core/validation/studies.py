"""The best designs of the published studies."""

from collections.abc import Callable

from shiprel_core.project.model import project_from_data
from shiprel_core.schema.analysis import Analysis
from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.correlated import BITS
from shiprel_core.validation.solving import Solved, example


class _Sweep(Solved):
    """A sweep of a bundled example over the input `key`."""

    def __init__(self, file: str, name: str, key: str) -> None:
        def study() -> Analysis:
            data = example(file)
            data["study"] = [each for each in data["study"] if each["name"] == name]
            return project_from_data(data).studies[0]

        super().__init__(study)
        self._key = key

    def best(self, result: str) -> Callable[[], float]:
        def found() -> float:
            rows = [row for row in self.json["rows"] if row[result] is not None]
            return float(max(rows, key=lambda row: row[result])[self._key])

        return found

    def where(self, value: float, result: str) -> Callable[[], float]:
        return lambda: next(row[result] for row in self.json["rows"] if row[self._key] == value)


_SIDE = _Sweep("09-studies-pillar", "Side", "width")
_SPACING = _Sweep("10-studies-barents-sea", "Spacing of the longitudinal", "plates.width")
_WEB = _Sweep("10-studies-barents-sea", "Web height of the longitudinal", "members.L.height")
_OUTER = _Sweep("10-studies-barents-sea", "Outer spacings", "members.Plate 1.width")

_SCATTER = "The thesis computed with far less scatter than its Table 4.1 gives, and its value is 1 bit too high."
_NO_PEAK = (
    "There is no such peak: below 217 mm the printed H is less than the entropy of R and Pf, which is impossible."
)
_UNSAFE = (
    "It is not reproduced, and breaks the thesis's own limit: R is 0.9806, against 0.9871. "
    "Its best row within that limit is 750 mm."
)

GROUPS = (
    Group(
        "The pillar",
        "Blagojević 2005, section 4.3.2",
        (
            *(
                Check(f"ROB at a side of {side} mm, bits", _SIDE.where(side, "robustness"), "", bits, within=BITS)
                for side, bits in ((18, "1.397"), (20, "1.581"), (25, "1.944"), (28, "2.051"))
            ),
            Check("ROB at a side of 30 mm, bits", _SIDE.where(30, "robustness"), "1.780", "2.071", _SCATTER, BITS),
        ),
        "The inputs are those of Table 4.1, and the area stays 900 mm². That ROB is greatest for the square here does "
        "not confirm the thesis, whose own peak there is a slip.",
    ),
    Group(
        "Barents Sea, at constant weight",
        "Blagojević 2005, sections 4.3.3.6 and 5.4.2",
        (
            Check("Most robust spacing, mm", _SPACING.best("robustness"), "900", within=5),
            Check("Most robust web height, mm", _WEB.best("robustness"), "194.1", reason=_NO_PEAK, within=0.5),
            Check("Best outer spacing, level 2, mm", _OUTER.best("redundancy_2"), "690", reason=_UNSAFE, within=5),
            Check("Best outer spacing, level 3, mm", _OUTER.best("redundancy_3"), "690", reason=_UNSAFE, within=5),
        ),
        "Each is the peak of a sweep, to half its step, with no limit on β, and none has been recomputed separately. "
        "The spacing and the web height lie at the ends of their ranges, and 900 mm is less reliable than the present "
        "800. The published height of 216 mm is given less the flange of 21.9 mm.",
    ),
)
