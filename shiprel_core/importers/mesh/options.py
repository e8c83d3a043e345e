"""What a user may state about a mesh, and what the importer tells in return."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from shiprel_core.errors import Notice
from shiprel_core.report.blocks import Paragraph
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, choice, quantity

Direction: TypeAlias = Literal["+x", "-x", "+y", "-y", "+z", "-z"]

METRES = {"m": 1.0, "mm": 0.001, "cm": 0.01, "in": 0.0254, "ft": 0.3048}
UNITS = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "in": "inches", "ft": "feet"}
_FOUND: dict[object, str] = {None: "Automatic"}
_DIRECTIONS = _FOUND | {sign + axis: sign + axis for axis in "xyz" for sign in "+-"}


class MeshOptions(Checked):
    """What is left empty is found from the mesh, and told."""

    unit: Literal["m", "mm", "cm", "in", "ft"] | None = choice(
        "Unit", _FOUND | {key: name.capitalize() for key, name in UNITS.items()}, "Of the file's numbers.", None
    )
    bow: Direction | None = choice("Bow towards", _DIRECTIONS, "The file's axis that points forward.", None)
    up: Direction | None = choice("Up", _DIRECTIONS, "The file's axis that points up.", None)
    half: Flag | None = choice(
        "The file holds", _FOUND | {False: "The whole hull", True: "Half, to be mirrored"}, "Half is mirrored.", None
    )
    aft_perpendicular: Number | None = quantity(
        "Aft perpendicular", "", "m", -1e4, 1e4, "How far it lies forward of the file's origin.", blank="automatic"
    )
    baseline: Number | None = quantity(
        "Baseline", "", "m", -1e4, 1e4, "How far it lies above the file's origin.", blank="0"
    )

    def faults(self) -> Iterator[Notice]:
        if self.bow and self.up and self.bow[1] == self.up[1]:
            yield Notice("The bow and the top cannot lie along the same axis.", ("up",))


@dataclass
class Account:
    """`notes` say what was read and done. `warnings` say what was guessed or mended, and may be wrong."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def blocks(self) -> list[Paragraph]:
        """Return the warnings, and then the notes in one paragraph."""
        return [*(Paragraph(each, warning=True) for each in self.warnings), Paragraph(" ".join(self.notes))]
