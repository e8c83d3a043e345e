"""The cross-section of a panel, and how its members share the load when some are lost."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

import numpy as np

from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import Member
from shiprel_core.arrays import Array, Flags
from shiprel_core.rules.dnv_2003 import section_sheet


def profile_inputs(member: Member) -> dict[str, float]:
    """A longitudinal's dimensions under the symbols of the formulas."""
    inputs = {"t": member.size("thickness"), "t_d": member.deduction}
    if member.type == "bulb":
        bulb = member.bulb
        catalogue = {"A_cat": bulb.area, "e_cat": bulb.centroid, "I_cat": bulb.inertia}
        return inputs | catalogue | {"h": bulb.height, "h_cat": bulb.height, "t_cat": bulb.thickness}
    inputs["h_w"] = member.size("height")
    if member.type != "flat":
        inputs |= {"b_f": member.size("flange_width"), "t_fl": member.size("flange_thickness")}
    return inputs


@dataclass(frozen=True)
class Piece:
    """A member's net section in cm, with heights from the inner face of the plating."""

    area: float
    centroid: float
    inertia: float
    bottom: float
    top: float


@lru_cache(maxsize=1024)
def _piece(member: Member, deduction: float) -> Piece:
    if member.type == "support":
        return Piece(0.0, 0.0, 0.0, 0.0, 0.0)
    if member.is_plate:
        thickness = (member.size("thickness") - deduction) / 10
        area = thickness * member.size("width") / 10
        return Piece(area, -thickness / 2, area * thickness**2 / 12, -thickness, 0.0)
    values = section_sheet(member.type).values(profile_inputs(member) | {"t_d": deduction}, ("A_s", "e_s", "I_s", "h"))
    return Piece(values["A_s"], values["e_s"], values["I_s"], 0.0, values["h"] / 10)


def built_area(member: Member) -> float:
    """In cm2, with no corrosion deducted."""
    return _piece(member, 0.0).area


class Layout:
    """Members are addressed by their index, and `lost` holds such indices.

    Beyond a longitudinal at the panel's edge the structure is taken to go on as its mirror image: one more
    plate like the adjoining one, and then a support.

    A lost member keeps the `kept_share` of the load that it had before anything failed, and sheds the rest. One that
    is `absent` was never there, and keeps nothing.
    """

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.kept_share = panel.method.kept_share or 0.0
        self.absent: frozenset[int] = frozenset()
        self.members = panel.members
        self._is_plate = [member.is_plate for member in self.members]
        self.pieces = [_piece(member, member.deduction) for member in self.members]
        self._piece_columns = np.array([list(vars(piece).values()) for piece in self.pieces]).T[..., None]
        # Where each member starts, in mm across the panel.
        self.starts = list(accumulate((member.size("width") for member in self.members), initial=0.0))
        self.intact_section = self.section(())

    def section(self, lost: Collection[int]) -> tuple[float, float]:
        """The area in cm2 and the least section modulus in cm3 of what stands."""
        pieces = [piece for index, piece in enumerate(self.pieces) if index not in lost]
        area = sum(piece.area for piece in pieces)
        axis = sum(piece.area * piece.centroid for piece in pieces) / area
        inertia = sum(piece.inertia + piece.area * (piece.centroid - axis) ** 2 for piece in pieces)
        return area, inertia / max(max(piece.top - axis, axis - piece.bottom) for piece in pieces)

    def load_factor(self, lost: Collection[int]) -> float:
        """The factor k on the hull-girder stress."""
        flags = np.zeros((len(self.members), 1), dtype=bool)
        flags[list(lost)] = True
        return float(self.load_factors(flags)[0])

    def load_factors(self, lost: Flags) -> Array:
        """The factor k for each column of flags, which have a row for each member. A loss never relieves the rest."""
        factors = self._brittle_factors(lost)
        if not self.kept_share:
            return factors
        before = self._brittle_factors(lost & np.isin(np.arange(len(lost)), list(self.absent))[:, None])
        return np.asarray(factors - self.kept_share * np.maximum(0.0, factors - before))

    def _brittle_factors(self, lost: Flags) -> Array:
        method = self.panel.method
        if method.redistribution == "given":
            return np.asarray(np.array(method.load_factors)[lost.sum(axis=0)])
        areas, centroids, inertias, bottoms, tops = self._piece_columns
        area = np.where(lost, 0.0, areas).sum(axis=0)
        if method.redistribution == "area":
            return np.asarray(1 + np.where(lost, areas, 0.0).sum(axis=0) / area)
        axis = np.where(lost, 0.0, areas * centroids).sum(axis=0) / area
        inertia = np.where(lost, 0.0, inertias + areas * (centroids - axis) ** 2).sum(axis=0)
        furthest = np.where(lost, 0.0, np.maximum(tops - axis, axis - bottoms)).max(axis=0)
        return np.asarray(np.maximum(1.0, self.intact_section[1] * furthest / inertia))

    def plates_beside(self, index: int) -> tuple[int, int]:
        last = len(self.members) - 1
        return index - 1 if index > 0 else 1, index + 1 if index < last else last - 1

    def supports(self, index: int, lost: Collection[int]) -> tuple[int, int]:
        """The nearest standing longitudinal on each side; an index outside the panel is its edge."""
        left, right = index - 1, index + 1
        while left >= 0 and (self._is_plate[left] or left in lost):
            left -= 1
        while right < len(self.members) and (self._is_plate[right] or right in lost):
            right += 1
        return left, right

    def unsupported_width(self, index: int, lost: Collection[int]) -> float:
        """The distance in m between the supports on the two sides of a member."""
        left, right = self.supports(index, lost)
        width = self.starts[right] - self.starts[max(left, 0)]
        if left < 0 and not self.members[0].is_plate:
            width += self.members[1].size("width")
        if right == len(self.members) and not self.members[-1].is_plate:
            width += self.members[-2].size("width")
        return width / 1000

    def load_breadth(self, index: int, lost: Collection[int]) -> float:
        """The breadth in m whose pressure a longitudinal carries: halfway to the next support each way."""
        width = self.unsupported_width(index, lost)
        if self.kept_share:
            width -= self.kept_share * (width - self.unsupported_width(index, self.absent.intersection(lost)))
        return width / 2

    def plate_field(self, index: int, lost: Collection[int]) -> tuple[float, list[Member]]:
        """The width in m over which a plate buckles, and the plates that lie within it."""
        if self.panel.method.plates_after_loss == "held":
            return self.members[index].size("width") / 1000, [self.members[index]]
        left, right = self.supports(index, lost)
        return self.unsupported_width(index, lost), [m for m in self.members[left + 1 : right] if m.is_plate]
