"""Half the section of a box-shaped double-hull tanker, generated from a few scantlings that a study can vary."""

from collections.abc import Iterator
from typing import Any

from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, flag, quantity, text
from shiprel_core.ship.steel import GRADE_HELP, Grade
from shiprel_core.ship.strakes import Strake

_STRINGERS = 3


def _plate(label: str, default: float) -> Any:
    return quantity(label, "", "mm", 6, 100, "Gross thickness.", default, step=0.5)


def _longitudinals(label: str, default: float) -> Any:
    help = (
        "Web height of the T bars. The web is a thirtieth as thick, and at least 10 mm; the flange is a third as wide."
    )
    return quantity(label, "", "mm", 100, 1200, help, default, step=10)


class Tanker(Checked):
    """The scantlings of a generated section. The ship gives its breadth and depth; the deck has no camber."""

    double_side: Number = quantity("Double side", "", "m", 0.6, 6, "Its width.", 2.0)
    double_bottom: Number = quantity("Double bottom", "", "m", 0.6, 6, "Its height.", 2.2)
    centre_bulkhead: Flag = flag("Bulkhead on the centreline", "It parts the cargo tanks into pairs.", True)
    spacing: Number = quantity("Spacing", "s", "mm", 400, 1500, "Of the longitudinals.", 820.0)
    span: Number = quantity("Web frame spacing", "l", "m", 1, 8, "The span of the longitudinals.", 4.0)
    deck: Number = _plate("Deck", 18.0)
    bottom: Number = _plate("Bottom", 18.0)
    inner_bottom: Number = _plate("Inner bottom", 17.0)
    side: Number = _plate("Side", 17.0)
    bulkheads: Number = _plate("Bulkheads and girders", 14.0)
    deck_longitudinals: Number = _longitudinals("Deck longitudinals", 330.0)
    bottom_longitudinals: Number = _longitudinals("Bottom longitudinals", 450.0)
    side_longitudinals: Number = _longitudinals("Other longitudinals", 360.0)
    grade: Grade = text("Grade", GRADE_HELP, "AH32")
    corrosion: Number = quantity("Corrosion addition", "", "mm", 0, 5.9, "Net scantlings lose half of it.", 3.5)

    def fit_faults(self, breadth: float, depth: float) -> Iterator[Notice]:
        """Yield what does not fit within a hull of this size."""
        for key, whole in (("double_side", breadth / 4), ("double_bottom", depth / 2)):
            if getattr(self, key) > whole:
                yield Notice(f"In this hull it can be at most {whole:g} m.", (key,))

    def strakes(self, breadth: float, depth: float) -> tuple[Strake, ...]:
        """Return the strakes of the starboard half."""
        edge, top, floor = breadth / 2, depth, self.double_bottom
        inner, radius = edge - self.double_side, min(self.double_side, floor)
        low, other = self.bottom_longitudinals, self.side_longitudinals
        rows: list[tuple[str, tuple[float, float, float, float], float, float]] = [
            ("Bottom", (0, 0, edge - radius, 0), self.bottom, low),
            ("Bilge", (edge - radius, 0, edge, radius), self.bottom, 0),
            ("Side", (edge, radius, edge, top), self.side, other),
            ("Deck", (edge, top, 0, top), self.deck, self.deck_longitudinals),
            ("Inner bottom", (edge, floor, 0, floor), self.inner_bottom, low),
            ("Inner side", (inner, top, inner, floor), self.bulkheads, other),
            ("Centre girder", (0, 0, 0, floor), self.bulkheads, 200),
            ("Side girder", (inner, 0, inner, floor), self.bulkheads, 200),
        ]
        if self.centre_bulkhead:
            rows.append(("Centre bulkhead", (0, floor, 0, top), self.bulkheads, other))
        for number in range(1, _STRINGERS + 1):
            z = floor + (top - floor) * number / (_STRINGERS + 1)
            rows.append((f"Stringer {number}", (edge, z, inner, z), self.bulkheads, 200))
        return tuple(self._strake(*row) for row in rows)

    def _strake(self, name: str, ends: tuple[float, ...], thickness: float, height: float) -> Strake:
        web = max(10.0, round(height / 15) / 2)
        data: dict[str, Any] = {key: round(float(x), 6) for key, x in zip(("y1", "z1", "y2", "z2"), ends, strict=True)}
        if height:
            data |= {"stiffener": "T", "web_height": height, "web_thickness": web, "spacing": self.spacing}
            data |= {"flange_width": round(height / 3), "flange_thickness": web + 5}
        steel = {"thickness": thickness, "grade": self.grade, "corrosion": self.corrosion}
        return Strake.model_validate({"name": name, "span": self.span, "arc": not height} | steel | data)
