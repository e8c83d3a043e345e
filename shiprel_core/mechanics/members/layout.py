"""Where a ship's members are, what lies beside each, and what presses on it. No scantling enters here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from shiprel_core.arrays import Array, Flags, Indices, Points
from shiprel_core.mechanics.loads.cases import LoadCases
from shiprel_core.mechanics.loads.pressures import Pressures, pressures_at
from shiprel_core.mechanics.strength.shear_flow import Network, network_of
from shiprel_core.ship.members import SAME_PLACE, PlateField
from shiprel_core.ship.model import Ship
from shiprel_core.ship.plating import as_points
from shiprel_core.ship.runs import Piece
from shiprel_core.ship.section import MidshipSection

NONE = -1


@dataclass(frozen=True, eq=False)
class Fields:
    """The plate fields of the whole section, in m. `edges`, `stiffeners` and `is_free` have a column for each edge.

    Their pieces between seams stand in one list, in which those of each field start at `first_piece`.
    """

    edges: Points
    middles: Points
    strips: Indices
    widths: Array
    spans: Array
    radii: Array  # NaN for a flat one
    stiffeners: Indices
    is_free: Flags
    first_piece: Indices
    piece_strakes: Indices
    piece_widths: Array

    @cached_property
    def of_pieces(self) -> Indices:
        """The field of each piece."""
        return np.repeat(np.arange(len(self.widths)), np.diff([*self.first_piece, len(self.piece_widths)]))

    @cached_property
    def load_points(self) -> Points:
        """The lower edge of each, or the outboard one if it is level."""
        first, last = self.edges.T
        middle = (self.edges.real.min() + self.edges.real.max()) / 2
        is_level = np.abs((last - first).imag) < SAME_PLACE
        takes_last = np.where(
            is_level, np.abs(last.real - middle) > np.abs(first.real - middle), last.imag < first.imag
        )
        return np.asarray(np.where(takes_last, last, first))

    def strakes_of(self, field: int) -> tuple[int, ...]:
        """Return the strakes that a field lies on."""
        return tuple(dict.fromkeys(self.piece_strakes[self.of_pieces == field].tolist()))


@dataclass(frozen=True, eq=False)
class Bars:
    """The stiffeners of the whole section. The last three have a column for the plating on each side of the foot."""

    feet: Points
    normals: Points
    strakes: Indices
    spans: Array
    fields: Indices
    strips_beside: Indices
    points_beside: Points


@dataclass(frozen=True, eq=False)
class Layout:
    """Members are numbered with the fields first. Of half a section only one side is checked.

    `checked` has the number of the member that stands for each, which is itself or its mirror image.
    """

    ship: Ship
    cases: LoadCases
    network: Network
    fields: Fields
    bars: Bars
    checked: Indices
    pressures: Pressures

    @property
    def first_bar(self) -> int:
        """The number of the first stiffener."""
        return len(self.fields.widths)

    @cached_property
    def own(self) -> Indices:
        """The members that are checked."""
        return np.unique(self.checked)

    @cached_property
    def rows(self) -> Indices:
        """For each member, the row of `pressures` that stands for it."""
        return np.searchsorted(self.own, self.checked)

    @cached_property
    def strips(self) -> Indices:
        """The strip at the middle of each field, and at the foot of each stiffener."""
        return np.concatenate([self.fields.strips, self.network.foot_strips])

    @cached_property
    def points(self) -> Points:
        """Those middles and feet."""
        return np.concatenate([self.fields.middles, self.bars.feet])

    def on_strakes(self, strakes: list[int] | tuple[int, ...]) -> Indices:
        """Return the checked members whose strength these strakes bear on: their fields, and the stiffeners beside."""
        fields = np.unique(self.fields.of_pieces[np.isin(self.fields.piece_strakes, strakes)])
        bars = np.flatnonzero(np.isin(self.bars.fields, fields).any(axis=1) | np.isin(self.bars.strakes, strakes))
        return np.unique(self.checked[np.concatenate([fields, self.first_bar + bars])])


def layout_of(ship: Ship, cases: LoadCases) -> Layout:
    """Return the layout of a ship that has a section."""
    section = ship.section
    network, fields, bars = network_of(section), _fields(section), _bars(section)
    checked = np.arange(len(fields.widths) + len(bars.feet))
    if section.half:
        stiffeners = len(fields.widths) + _starboard_twins(bars.feet + 0.1 * bars.normals, bars.feet)
        checked = np.concatenate([_starboard_twins(fields.middles, fields.middles), stiffeners])
    at_edge = [
        _pieces(each)[0 if abs(point - each.edges[0]) < SAME_PLACE else -1].strip
        for each, point in zip(section.fields, fields.load_points.tolist(), strict=True)
    ]
    own, strips = np.unique(checked), np.concatenate([at_edge, network.foot_strips])
    pressures = pressures_at(ship, cases, strips[own], np.concatenate([fields.load_points, bars.feet])[own])
    return Layout(ship, cases, network, fields, bars, checked, pressures)


def _pieces(field: PlateField) -> list[Piece]:
    """Return a field's pieces, but for a sliver that a seam leaves beside a stiffener."""
    return [each for each in field.pieces if each.width > SAME_PLACE] or list(field.pieces)


def _fields(section: MidshipSection) -> Fields:
    each, strakes, runs = section.fields, section.strakes, section.runs
    pieces = [_pieces(field) for field in each]
    stiffeners = np.array([[NONE if index is None else index for index in field.stiffeners] for field in each])
    is_held = np.array([runs[field.run].supported for field in each])
    radii = [abs(own.y2 - own.y1) if own.arc else np.nan for own in (strakes[field.strake] for field in each)]
    return Fields(
        np.array([field.edges for field in each]),
        np.array([field.middle for field in each]),
        np.array([field.strip for field in each]),
        np.array([field.width for field in each]),
        np.array([max(strakes[piece.strake].span for piece in own) for own in pieces]),
        np.array(radii),
        stiffeners,
        (stiffeners == NONE) & ~is_held,
        np.cumsum([0, *map(len, pieces[:-1])]),
        np.array([piece.strake for own in pieces for piece in own]),
        np.array([piece.width for own in pieces for piece in own]),
    )


def _bars(section: MidshipSection) -> Bars:
    each = section.stiffeners
    beside: list[list[tuple[int, int, complex]]] = [[] for _ in each]
    for number, field in enumerate(section.fields):
        first, last = _pieces(field)[0], _pieces(field)[-1]
        for stiffener, piece, start, end in (
            (field.stiffeners[0], first, first.start, first.end),
            (field.stiffeners[1], last, last.end, last.start),
        ):
            if stiffener is not None:
                beside[stiffener].append((number, piece.strip, start + 1e-6 * (end - start)))
    # A stiffener at the end of a run has one field, which stands for both.
    fields, strips, points = np.array([(own[0], own[-1]) for own in beside], dtype=complex).reshape(-1, 2, 3).T
    return Bars(
        np.array([bar.foot for bar in each], dtype=complex),
        np.array([bar.normal for bar in each], dtype=complex),
        np.array([bar.strake for bar in each], dtype=np.intp),
        np.array([bar.span for bar in each]),
        fields.T.real.astype(np.intp),
        strips.T.real.astype(np.intp),
        points.T,
    )


def _starboard_twins(points: Points, feet: Points) -> Indices:
    """Return, for each point of a member to port, the index of its mirror image. Any other keeps its own index."""
    twins, port = np.arange(len(points)), np.flatnonzero(feet.real < -SAME_PLACE)
    if port.size:
        mirrored = as_points(-points[port].conjugate())
        asked, found = shapely.STRtree(as_points(points)).query_nearest(mirrored, SAME_PLACE, all_matches=False)
        twins[port[asked]] = found
    return twins
