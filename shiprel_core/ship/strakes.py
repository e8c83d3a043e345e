"""A strip of plating with its stiffeners."""

import math
import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BeforeValidator

from shiprel_core.errors import Notice
from shiprel_core.schema.checking import missing
from shiprel_core.schema.fields import Flag, Number, Record, Text, choice, flag, quantity, text

TOUCHING = 0.02  # m; ends that miss each other by less are joined
STIFFENERS = {"none": "None", "flat": "Flat bar", "T": "T", "angle": "Angle", "bulb": "Bulb, as an angle"}
GRADE_HELP = "A, B, D or E; AH32 to FH40; or a yield stress in MPa."
_STRENGTHS = {None: 235.0, "32": 315.0, "36": 355.0, "40": 390.0}


def yield_stress(grade: str) -> float:
    if named := re.fullmatch(r"[ABDE]|[ADEF]H ?(32|36|40)", grade.strip().upper()):
        return _STRENGTHS[named[1]]
    if re.fullmatch(r"[1-9]\d{2}(\.\d+)?", grade):
        return float(grade)
    raise ValueError(f'Unknown grade "{grade}". It must be {GRADE_HELP}')


def _grade(value: Any) -> Any:
    value = f"{value:g}" if type(value) is float else str(value) if type(value) is int else value
    if isinstance(value, str):
        yield_stress(value)
    return value


Grade: TypeAlias = Annotated[Text, BeforeValidator(_grade)]


def _coordinate(label: str, help: str) -> Any:
    return quantity(label, "", "m", None, None, help)


def _size(label: str, low: float, high: float) -> Any:
    return quantity(label, "", "mm", low, high, "Of the stiffeners.", blank="–")


class Strake(Record):
    name: Text = text("Name", "")
    y1: Number = _coordinate("y1", "From the centreline.")
    z1: Number = _coordinate("z1", "Above the baseline.")
    y2: Number = _coordinate("y2", "Stiffeners stand to the left of the way from point 1 to point 2.")
    z2: Number = _coordinate("z2", "Above the baseline.")
    thickness: Number = quantity("Thickness", "", "mm", 1, 300, "Gross.", step=0.5)
    grade: Grade = text("Grade", GRADE_HELP, "A")
    stiffener: Literal["none", "flat", "T", "angle", "bulb"] = choice("Stiffener", STIFFENERS, "Longitudinal.", "none")
    web_height: Number | None = _size("Web height", 10, 3000)
    web_thickness: Number | None = _size("Web thickness", 1, 100)
    flange_width: Number | None = _size("Flange width", 5, 1000)
    flange_thickness: Number | None = _size("Flange thickness", 1, 100)
    stiffener_grade: Grade | None = text("Its grade", GRADE_HELP, None, blank="the plate's")
    spacing: Number | None = _size("Spacing", 50, 5000)
    span: Number = quantity(
        "Span", "", "m", 0.1, 40, "Between web frames, or between the frames of unstiffened plating."
    )
    corrosion: Number = quantity("Corrosion", "", "mm", 0, 10, "The addition. Net scantlings lose half of it.", 0.0)
    arc: Flag = flag("Arc", "A quarter circle, such as a bilge. It counts as a hard corner.", False)

    @property
    def length(self) -> float:
        return math.hypot(self.y2 - self.y1, self.z2 - self.z1)

    @property
    def stiffener_keys(self) -> tuple[str, ...]:
        flange = ("flange_width", "flange_thickness") * (self.stiffener != "flat")
        return () if self.stiffener == "none" else ("web_height", "web_thickness", *flange, "spacing")

    def faults(self) -> Iterator[Notice]:
        for key in ("y1", "z1", "y2", "z2"):
            if abs(getattr(self, key)) > 100:
                yield Notice(f'"{self.name}" lies {getattr(self, key):g} m out. Coordinates are in m, not mm.', (key,))
        if self.length <= TOUCHING:
            yield Notice(f'"{self.name}" has no length: its two ends are the same point.', ("y2",))
        yield from missing(self, self.stiffener_keys)
        sizes = [getattr(self, key) for key in ("thickness", *self.stiffener_keys) if key.endswith("thickness")]
        if self.corrosion >= min(filter(None, sizes)):
            yield Notice("The corrosion addition must be less than each thickness.", ("corrosion",))
        for thin, wide in (("web_thickness", "web_height"), ("flange_thickness", "flange_width")):
            if (getattr(self, thin) or 0) > (getattr(self, wide) or math.inf):
                yield Notice(f"The {thin} exceeds the {wide}. They may be swapped.".replace("_", " "), (thin,))
        if self.stiffener == "none" and self.web_height:
            yield Notice("A web is given, but no kind of stiffener.", ("stiffener",))
        if self.stiffener == "flat" and self.flange_width:
            yield Notice("A flat bar has no flange.", ("flange_width",))
        if self.arc and (self.stiffener != "none" or abs(abs(self.y2 - self.y1) - abs(self.z2 - self.z1)) > 0.05):
            yield Notice("An arc is as wide as it is high, and has no stiffeners.", ("arc",))

    def mirrored(self) -> "Strake":
        """The ends change places, so that the stiffeners stay on their side."""
        return self.model_copy(update={"y1": -self.y2, "z1": self.z2, "y2": -self.y1, "z2": self.z1})

    def overlaps(self, other: "Strake") -> bool:
        if self.arc != other.arc:
            return False
        dy, dz = (self.y2 - self.y1) / self.length, (self.z2 - self.z1) / self.length
        ends = [(y - self.y1, z - self.z1) for y, z in ((other.y1, other.z1), (other.y2, other.z2))]
        low, high = sorted(y * dy + z * dz for y, z in ends)
        return (
            all(abs(y * dz - z * dy) < TOUCHING for y, z in ends)
            and min(high, self.length) - max(low, 0) > 2 * TOUCHING
        )
