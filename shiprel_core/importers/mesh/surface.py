"""Triangles joined into a surface, and that surface closed and turned outwards."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError
from shiprel_core.formatting import count
from shiprel_core.mechanics.flotation.hydrostatics import vector_areas

Indices: TypeAlias = NDArray[np.intp]

MOST_FREE_EDGES, MOST_BODIES = 50_000, 200
SEAM = 1e-4  # the widest crack that is stitched, as a share of the length
_SAME_POINT = 1e-7  # likewise
_APPENDAGES = 0.05  # of the area: loose open pieces up to this are closed each by itself
_MOST_PATCHED = 0.95  # of the area
_EXPORT_AGAIN = "Join the hull's outer surfaces, and export them alone."


@dataclass(frozen=True, eq=False)
class Surface:
    """Points, and three indices of them for each triangle."""

    points: Array
    faces: Indices

    @classmethod
    def of(cls, triangles: Array) -> "Surface":
        """Return triangles with their common corners joined, and without those that repeat or have no size."""
        corners = triangles.reshape(-1, 3)
        size = np.ptp(corners, axis=0).max() or 1.0
        first, index = _distinct(np.round((corners - corners.min(axis=0)) / (_SAME_POINT * size)))
        return cls(corners[first], index.reshape(-1, 3))._tidied()

    @property
    def triangles(self) -> Array:
        """The three corners of each face."""
        return self.points[self.faces]

    def free_edges(self) -> Indices:
        """Return the two ends of each edge that only one triangle has."""
        edges = _edges(self.faces)
        _, index, uses = np.unique(self._keys(edges), return_inverse=True, return_counts=True)
        return np.asarray(edges[uses[index] == 1])

    def stitched(self) -> "Surface":
        """Return the surface with narrow cracks shut, also where the corners on their two sides do not match."""
        free, reach = self.free_edges(), SEAM * np.ptp(self.points, axis=0).max()
        if len(free) > MOST_FREE_EDGES:
            message = f"The mesh has {count(len(free))} free edges; the limit is {count(MOST_FREE_EDGES)}."
            raise InputError(f"{message} {_EXPORT_AGAIN}")
        if not len(free):
            return self
        loose, same = np.unique(free), np.arange(len(self.points))
        nearest = KDTree(self.points[loose]).query(self.points[loose], k=12, distance_upper_bound=reach)[1]
        for point, others in zip(loose, np.asarray(nearest), strict=True):
            kept = [each for each in loose[others[others < len(loose)]] if each < point and same[each] == each]
            same[point] = kept[0] if kept else point
        joined = replace(self, faces=same[self.faces])._tidied()
        return replace(joined, faces=np.vstack([joined.faces, *joined._slivers(reach)]))

    def _slivers(self, reach: float) -> Iterator[Indices]:
        """Yield thin triangles that take each free edge through the loose corners that lie on it."""
        free = self.free_edges()
        loose = np.unique(free)
        tree = KDTree(self.points[loose])
        for start, end in free:
            along = self.points[end] - self.points[start]
            length = float(np.linalg.norm(along))
            near = loose[tree.query_ball_point(self.points[start] + along / 2, length / 2)]
            near = near[(near != start) & (near != end)]
            offsets = self.points[near] - self.points[start]
            shares = offsets @ along / length**2
            on = np.linalg.norm(offsets - np.outer(shares, along), axis=1) < min(reach, 0.05 * length)
            for pair in pairwise([start, *near[on][np.argsort(shares[on])]]):
                yield np.array([[end, *pair]])

    def _keys(self, edges: Indices) -> Indices:
        return np.asarray(edges.min(axis=1).astype(np.int64) * len(self.points) + edges.max(axis=1))

    def _tidied(self) -> "Surface":
        """Two triangles back to back enclose nothing, unless the whole surface is drawn from both sides."""
        faces = self.faces[(self.faces != np.roll(self.faces, 1, axis=1)).all(axis=1)]
        if not len(faces):
            raise InputError("The triangles of the mesh have no size.")
        first, index = _distinct(np.sort(faces, axis=1))
        single = np.bincount(index, np.sign(np.roll(faces, 1, axis=1) - faces).sum(axis=1)) != 0
        return replace(self, faces=faces[first[single] if single.mean() > 0.5 else first])

    def pieces(self) -> tuple[Indices, NDArray[np.bool_]]:
        """Return the piece that each triangle is part of, and which must be turned to agree with their neighbours."""
        edges, total = _edges(self.faces), len(self.faces)
        _, index, uses = np.unique(self._keys(edges), return_inverse=True, return_counts=True)
        shared = np.flatnonzero(uses[index] == 2)
        one, other = shared[np.argsort(index[shared])].reshape(-1, 2).T
        # Each triangle is two nodes, as it is and turned over. Neighbours agree if they run their edge both ways.
        clash = (edges[one, 0] == edges[other, 0]) * total
        links = np.r_[one // 3, one // 3 + total], np.r_[other // 3 + clash, other // 3 + total - clash]
        graph = coo_array((np.ones(len(links[0])), links), shape=(2 * total, 2 * total))
        as_is, turned = connected_components(graph, directed=False)[1].reshape(2, -1)
        if (as_is == turned).any():
            raise InputError(f"The mesh is twisted, so that it has no inside and outside. {_EXPORT_AGAIN}")
        return np.unique(np.minimum(as_is, turned), return_inverse=True)[1], turned < as_is


@dataclass(frozen=True, eq=False)
class Solid:
    """Closed bodies that face outwards. `patches` are the triangles with which each opening was closed.

    `sheets` counts the pieces that enclose nothing, and were left out.
    """

    triangles: Array
    bodies: int
    sheets: int
    turned: int
    patches: tuple[Array, ...]


def area_of(triangles: Array) -> float:
    """Return the area of all these triangles."""
    return float(np.linalg.norm(vector_areas(triangles), axis=1).sum())


def closed(surface: Surface) -> Solid:
    """Return what a surface encloses. InputError if that cannot be told."""
    piece, turn = surface.pieces()
    if piece.max() >= MOST_BODIES:
        message = f"The mesh falls into {count(int(piece.max()) + 1)} pieces; the limit is {MOST_BODIES}."
        raise InputError(f"{message} {_EXPORT_AGAIN}")
    agreeing = np.where(turn[:, None], surface.faces[:, ::-1], surface.faces)
    size = np.ptp(surface.points, axis=0).max()
    bodies, open_pieces, patches, turned = [], [], [], 0
    for index in range(piece.max() + 1):
        faces = agreeing[piece == index]
        own, lids = surface.points[faces], [_patch(surface.points, loop) for loop in _openings(faces)]
        body = np.concatenate([own, *lids])
        volume = ((body[:, 0] - body[0, 0]) * vector_areas(body)).sum() / 3
        if lids:
            open_pieces.append(own)
        if abs(volume) > 1e-9 * size**3:
            bodies.append(body if volume > 0 else body[:, ::-1])
            turned += int((turn[piece == index] == (volume > 0)).sum())
            patches += [each for each in lids if area_of(each) > (10 * SEAM * size) ** 2]
    _check_apart(open_pieces, area_of(surface.triangles), size)
    if not bodies or sum(map(area_of, patches)) > _MOST_PATCHED * area_of(surface.triangles):
        raise InputError("The mesh encloses no volume: it is a sheet, and no hull.")
    return Solid(np.concatenate(bodies), len(bodies), int(piece.max()) + 1 - len(bodies), turned, tuple(patches))


def _check_apart(pieces: list[Array], area: float, size: float) -> None:
    """Open pieces of one hull, each closed by itself, would leave out what lies between them."""
    pieces = sorted(pieces, key=area_of, reverse=True)
    if sum(map(area_of, pieces[1:])) <= _APPENDAGES * area:
        return
    sides = sorted((each[:, :, 1].min(), each[:, :, 1].max()) for each in pieces)
    abreast = all(port[1] + 0.02 * size < starboard[0] for port, starboard in pairwise(sides))
    if not abreast:  # as the hulls of a catamaran are
        raise InputError(f"The mesh is in {len(pieces)} open pieces, with gaps or inner walls. {_EXPORT_AGAIN}")


def _distinct(rows: Array | Indices) -> tuple[Indices, Indices]:
    """Return the first of each distinct row, and for every row which of those it is."""
    order = np.lexsort(rows.T)
    new = np.r_[True, (np.diff(rows[order], axis=0) != 0).any(axis=1)]
    index = np.empty(len(rows), dtype=np.intp)
    index[order] = np.cumsum(new) - 1
    return order[new], index


def _edges(faces: Indices) -> Indices:
    return np.stack([faces, np.roll(faces, -1, axis=1)], axis=2).reshape(-1, 2)


def _openings(faces: Indices) -> Iterator[list[int]]:
    """Yield the corners round each opening, in the sense in which its patch runs."""
    edges = _edges(faces)
    ends = np.sort(edges, axis=1)
    first, index = _distinct(ends)
    surplus = np.bincount(index, np.sign(edges[:, 1] - edges[:, 0])).astype(int)
    onward: dict[int, list[int]] = defaultdict(list)
    for (low, high), times in zip(ends[first[surplus != 0]].tolist(), surplus[surplus != 0], strict=True):
        onward[high if times > 0 else low] += [low if times > 0 else high] * abs(times)
    for start in list(onward):
        path, places = [start], {start: 0}
        while onward[path[-1]]:
            point = onward[path[-1]].pop()
            if point in places:
                yield path[places[point] :]
                while path[-1] != point:
                    del places[path.pop()]
            else:
                places[point] = len(path)
                path.append(point)


def _patch(points: Array, loop: list[int]) -> Array:
    """Lace an opening up from its fore end by the shortest rungs.

    One with a port and a starboard edge is laced from where they meet, and its rungs are measured as seen from the
    side. So they run straight across, also where an open deck goes on into an open end.
    """
    corners = points[loop]
    across = corners[:, 1] - (corners[:, 1].min() + corners[:, 1].max()) / 2
    crossings = np.flatnonzero((across > 0) != np.roll(across > 0, 1))
    start, weights = int(corners[:, 0].argmax()), np.ones(3)
    if len(crossings) == 2:
        foremost = int(crossings[(corners[crossings, 0] + corners[crossings - 1, 0]).argmax()])
        start, weights = min(foremost, foremost - 1, key=lambda each: abs(across[each])), np.array([1, 1e-3, 1])
    ring = np.roll(corners, -start, axis=0)
    seen = ring * weights
    left, right, faces = 1, len(ring) - 1, [(len(ring) - 1, 0, 1)]
    while right - left > 1:
        if np.linalg.norm(seen[left + 1] - seen[right]) <= np.linalg.norm(seen[left] - seen[right - 1]):
            faces.append((right, left, left + 1))
            left += 1
        else:
            faces.append((right, left, right - 1))
            right -= 1
    return np.asarray(ring[np.array(faces)])
