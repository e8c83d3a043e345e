"""Scantlings by rules of thumb. None of them is a class rule, and none replaces a check.

Each plate and longitudinal first gets what a head of water and buckling need, and a least size for the ship's length.
The deck and the bottom then grow by half millimetres until the section carries the design moment. Sizes are in mm.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from shiprel_core.errors import InputError, Notice
from shiprel_core.ship.profiles import Profile
from shiprel_core.ship.steel import YOUNGS_MODULUS, yield_stress
from shiprel_core.ship.templates.bending import design_moment
from shiprel_core.ship.templates.layout import Layout, Wall
from shiprel_core.ship.templates.plates import plates_of
from shiprel_core.ship.templates.proportions import MainSizes
from shiprel_core.ship.templates.stiffeners import WASTAGE, flat_bar, half_millimetres, longitudinal

_WATER = 0.01  # MPa for each m of head
_HEAD_OVER_DECK = 3.5  # m
_PLATE_STRESS, _STIFFENER_STRESS = 0.8, 0.6  # under that head, as shares of the yield stress
_LONGEST_GROWTH = 300.0  # m; the least thicknesses grow no further
_KEEL_EXTRA = 1.5  # mm more than the bottom

# Against buckling:
_LONG_PLATE = 3.6  # its elastic buckling stress over E (thickness / spacing)²
_BUCKLES_AT = 0.85  # of the design stress; a plate has a reserve after it buckles
_STOCKY = 1.9  # up to this (spacing / corroded thickness) √(yield stress / E), a plate counts in full
_BUCKLING_POWER = 0.65  # how fast the stress that a stiffened plate can carry falls beyond that
_SPAN_OVER_HEIGHT = 14.0  # of a longitudinal in the deck or the bottom
_STIFFENER_AREA = 0.25  # of its plating's
_GIRDER_SPAN_OVER_HEIGHT = 22.0  # of a flat bar on a wall that carries no pressure
_HEAVY_PLATE, _HEAVY_BAR = 40.0, 8.0  # plating so thick gets flat bars of its thickness, and so many times as high

# The deck's thickness fades out down to the first of these shares of the depth, and the bottom's up to the second.
_DECK_REACH, _BOTTOM_REACH = 0.55, 0.45
_DECK_STEEL_FROM = 0.8  # of the depth
_TOUGHNESS = ((20.0, "A"), (40.0, "D"), (math.inf, "E"))  # the grade's letter, up to each thickness
# The hull girder's stress in MPa at the deck under the design moment, by strength level, with a tenth in hand.
_GIRDER_STRESS = {"": 165.0, "H32": 212.0, "H36": 232.0, "H40": 248.0}
_KEEL_STRESS = 0.96  # of that, since the bottom also bends between the bulkheads
_GREATEST_BEND = 0.0305  # rad from end to end, were the design moment to act all along
_GIRDER_WASTAGE = 1.8  # mm that the section as a whole is taken to lose to corrosion
_BARS_IN_PLACE = 0.78  # of the area at one to each spacing: none stands at a junction, nor fully in the plate's plane
_SETTLING_ROUNDS = 3  # the plates against buckling and the stresses depend on each other
_THINNEST, _THICKEST = 8.0, 100.0


class _Sized(NamedTuple):
    plate: Wall
    thickness: float
    level: str
    profile: Profile | None


class _Girder(NamedTuple):
    """The hull girder under the design moment, in m and MNm."""

    neutral_axis: float
    inertia: float
    moment: float

    def stress(self, height: float) -> float:
        """In MPa, as a magnitude."""
        return self.moment * abs(height - self.neutral_axis) / self.inertia


@dataclass(frozen=True)
class _Sizer:
    """Sizes one plate at a time. The levels are the strength levels of the upper and the lower steel."""

    sizes: MainSizes
    deck_level: str
    bottom_level: str

    def sized(self, plate: Wall, deck: float, bottom: float, girder: _Girder) -> _Sized:
        """Return a plate's scantlings, in a section whose deck and bottom are at least so thick."""
        depth, spacing, duty = self.sizes.depth, self.sizes.spacing, plate.duty
        low, high = sorted((plate.start.imag, plate.end.imag))
        level = self.deck_level if high > _DECK_STEEL_FROM * depth else self.bottom_level
        strength = yield_stress(f"A{level}")
        pressure = _WATER * (_HEAD_OVER_DECK + max(depth - low, 0)) if duty.tight else 0.0
        in_deck = duty.flange_share * min(max((high / depth - _DECK_REACH) / (1 - _DECK_REACH), 0), 1)
        in_bottom = duty.flange_share * max(1 - low / depth / _BOTTOM_REACH, 0)
        in_flange = max(in_deck, in_bottom)

        for_length = duty.base + duty.growth * min(self.sizes.length, _LONGEST_GROWTH)
        # A strip that is clamped at two longitudinals, with hinges there.
        for_pressure = WASTAGE + spacing / 2 * math.sqrt(pressure / (_PLATE_STRESS * strength))
        stress = min(max(girder.stress(low), girder.stress(high)), _GIRDER_STRESS[level])
        for_buckling = WASTAGE + spacing * math.sqrt(_BUCKLES_AT * stress / (_LONG_PLATE * YOUNGS_MODULUS))
        thickness = half_millimetres(max(for_length, for_pressure, for_buckling, in_deck * deck, in_bottom * bottom))
        profile = self._profile(plate, thickness, pressure / strength, in_flange)
        return _Sized(plate, thickness + (_KEEL_EXTRA if plate.name == "Keel" else 0.0), level, profile)

    def _profile(self, plate: Wall, thickness: float, pressure_over_yield: float, in_flange: float) -> Profile | None:
        spacing, span = self.sizes.spacing, 1000 * self.sizes.web_frames
        if plate.duty.framing != "longitudinal":
            return None
        height = math.sqrt(in_flange) * span / _SPAN_OVER_HEIGHT
        if thickness >= _HEAVY_PLATE:
            return flat_bar(max(_HEAVY_BAR * thickness, height), thickness)
        if not plate.duty.tight:
            return flat_bar(max(span / _GIRDER_SPAN_OVER_HEIGHT, 100), min(thickness, 12))
        # A beam that is clamped at two web frames.
        modulus = pressure_over_yield / _STIFFENER_STRESS * spacing * span**2 / 12 / 1000
        return longitudinal(modulus, height, in_flange * _STIFFENER_AREA * spacing * thickness)


def _area(each: _Sized, spacing: float) -> float:
    """Return the corroded area in m² of a plate and its twin, with their stiffeners smeared."""
    plate = each.plate
    width = abs(plate.end - plate.start)
    if plate.duty.framing == "arc":
        width *= math.pi / 2 / math.sqrt(2)
    thickness = each.thickness - _GIRDER_WASTAGE
    if each.profile is not None:
        thickness += _BARS_IN_PLACE * each.profile.thinned(_GIRDER_WASTAGE).area / spacing
    on_centreline = plate.start.real == plate.end.real == 0
    return (1 if on_centreline else 2) * width * thickness / 1000


def _girder(section: Sequence[_Sized], spacing: float, moment: float) -> _Girder:
    """Return the hull girder of a section, with the plates taken as lines."""
    area = first_moment = second_moment = 0.0
    for each in section:
        own, one, other = _area(each, spacing), each.plate.start.imag, each.plate.end.imag
        area += own
        first_moment += own * (one + other) / 2
        second_moment += own * (one**2 + one * other + other**2) / 3
    axis = first_moment / area
    return _Girder(axis, second_moment - area * axis**2, moment)


def _allowed_stress(flange: _Sized, spacing: float) -> float:
    """Return the hull girder's stress in MPa that a deck or bottom plate may have. A slender one gets less."""
    strain = yield_stress(f"A{flange.level}") / YOUNGS_MODULUS
    slenderness = spacing / (flange.thickness - _GIRDER_WASTAGE) * math.sqrt(strain)
    return _GIRDER_STRESS[flange.level] * min(1.0, math.pow(_STOCKY / slenderness, _BUCKLING_POWER))


def _strong_enough(sizes: MainSizes, layout: Layout) -> list[_Sized]:
    """Return the section, with the deck or the bottom, whichever is the more used, thickened until both will do."""
    steels = [each for each in layout.steels if each.from_length <= sizes.length][-1]
    sizer, plates = _Sizer(sizes, steels.deck, steels.bottom), plates_of(layout.walls, sizes.spacing / 1000)
    deck_plate = next(index for index, plate in enumerate(plates) if plate.name.startswith("Deck"))
    bottom_plate = next(index for index, plate in enumerate(plates) if plate.name.startswith("Bottom"))
    moment, deck, bottom = design_moment(sizes), _THINNEST, _THINNEST
    girder = _Girder(sizes.depth / 2, math.inf, moment)  # unstressed, to begin with

    def resized() -> tuple[list[_Sized], _Girder]:
        section = [sizer.sized(plate, deck, bottom, girder) for plate in plates]
        return section, _girder(section, sizes.spacing, moment)

    for _ in range(_SETTLING_ROUNDS):
        girder = resized()[1]
    while max(deck, bottom) <= _THICKEST:
        section, girder = resized()
        deck_usage = girder.stress(layout.top) / _allowed_stress(section[deck_plate], sizes.spacing)
        keel_usage = girder.stress(0) / (_KEEL_STRESS * _allowed_stress(section[bottom_plate], sizes.spacing))
        bend = moment * sizes.length / (YOUNGS_MODULUS * girder.inertia)
        if max(deck_usage, keel_usage) <= 1 and bend <= _GREATEST_BEND:
            return section
        if deck_usage > keel_usage:
            deck += 0.5
        else:
            bottom += 0.5
    message = (
        f"A hull {sizes.length:g} m long and {sizes.depth:g} m deep would need plating over {_THICKEST:g} mm thick."
    )
    notice = Notice(f"{message} Make it deeper, or its deck wider.", ("depth",))
    raise InputError(f"depth: {notice.message}", [notice])


def sized_strakes(sizes: MainSizes, layout: Layout) -> list[dict[str, Any]]:
    """Return the data of the strakes of a layout. InputError if no plating would make it strong enough."""
    strakes = []
    for plate, thickness, level, profile in _strong_enough(sizes, layout):
        letter = next(letter for thickest, letter in _TOUGHNESS if thickness <= thickest)
        data: dict[str, Any] = {"name": plate.name, "y1": plate.start.real, "z1": plate.start.imag}
        data |= {"y2": plate.end.real, "z2": plate.end.imag, "thickness": thickness, "grade": letter + level}
        data["span"] = layout.frames if plate.duty.framing == "transverse" else sizes.web_frames
        if profile is not None:
            data |= {"profile": profile.name, "spacing": sizes.spacing}
        if plate.duty.framing == "arc":
            data["arc"] = True
        strakes.append(data | {"assumed": True})
    return strakes
