"""A mesh on its way to a hull form, with an account of all that was done to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError
from shiprel_core.formatting import count, fixed, number, plural
from shiprel_core.importers.mesh import placing
from shiprel_core.importers.mesh.files import read_triangles
from shiprel_core.importers.mesh.options import Account, MeshOptions
from shiprel_core.importers.mesh.slicing import outlines_of
from shiprel_core.importers.mesh.surface import Solid, Surface, area_of, closed
from shiprel_core.mechanics.flotation.hydrostatics import Hydrostatics, hydrostatics, mesh_hydrostatics, vector_areas
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.ship.hull_form import HullForm
from shiprel_core.ship.hull_outlines import FARTHEST

_LEVELS = np.array([0.3, 0.45, 0.6, 0.8, 1.0])  # at which the outlines are held to the mesh, as shares of its height
_CLOSE = 0.002  # beyond this the difference from the mesh is a warning
_BELOW_BASELINE, _ABOVE_BASELINE = 0.03, 0.005  # shares of the volume, and of the height
_HOLLOW = 0.1  # of the box round the hull
_FLATTER = 0.1  # by so much the mean slope cosine of the underside may pass that of the top
_LIGHT = 0.2  # of the height: so little draught suggests a mesh in feet


@dataclass(frozen=True, eq=False)
class MeshHull:
    """A mended mesh, and its outlines as a hull form whose depth is the mesh's top."""

    form: HullForm
    solid: Solid
    account: Account

    def data(self) -> dict[str, Any]:
        """Return the keys that give a ship this hull."""
        return {"form": "outlines", "outlines": [each.model_dump() for each in self.form.outlines]}

    def at(self, draught: float) -> Hydrostatics:
        """Return the mesh's own hydrostatics. Of several bodies, which may overlap, they are the outlines'."""
        found = hydrostatics(self.form, [draught])
        if not found:
            heights = f"from z = {number(self.solid.triangles[:, :, 2].min())} to {number(self.form.depth)} m"
            raise InputError(f"The draught of {draught:g} m lies outside the hull, which reaches {heights}.")
        if self.solid.bodies > 1:
            return found[0]
        return mesh_hydrostatics(self.solid.triangles, draught, found[0].largest_section)


def hull_from_mesh(
    path: Path,
    options: MeshOptions | None = None,
    *,
    length: float | None = None,
    draught: float | None = None,
    monitor: Monitor = SILENT,
) -> MeshHull:
    """Read an STL or OBJ file. The ship's length and draught, if known, help to tell its unit."""
    return hull_from_triangles(read_triangles(path), options or MeshOptions(), length, draught, monitor)


def hull_from_triangles(
    triangles: Array, options: MeshOptions, length: float | None, draught: float | None, monitor: Monitor = SILENT
) -> MeshHull:
    """Mend and place triangles, and cut them into outlines. InputError if they are no hull."""
    account = Account([f"The file has {count(len(triangles))} triangles."])
    surface = Surface.of(triangles)
    extents = np.ptp(surface.points, axis=0)
    if extents.min() < 2e-3 * extents.max():
        raise InputError("The mesh encloses no volume: it is flat, or has parts far from the hull.")
    surface = placing.in_metres(surface, options.unit, account, length, draught)
    free, surface = len(surface.free_edges()), surface.stitched()
    if len(surface.free_edges()) < free:
        account.notes.append("Narrow cracks between its triangles are stitched.")
    monitor.check()
    surface = placing.whole(placing.upright(surface, options, account), options.half, account)
    solid = closed(placing.on_datum(surface, options, account))
    low, high = solid.triangles.min(axis=(0, 1)), solid.triangles.max(axis=(0, 1))
    spans = [
        f"{axis} from {fixed(start, 3)} to {fixed(end, 3)}" for axis, start, end in zip("xyz", low, high, strict=True)
    ]
    if max(-low.min(), *high[1:]) >= FARTHEST or high[0] > 700:
        raise InputError(f"The hull reaches {', '.join(spans)} m, which is too far. Check its unit, axes and baseline.")
    account.notes.append(f"The hull reaches {', '.join(spans)} m.")
    account.warnings += [*_mended(solid, draught), *_doubts(solid.triangles, options)]
    if options.unit is None and length is None and draught is not None and 0 < draught < _LIGHT * high[2]:
        account.warnings.append(f"The draught is only {draught / high[2]:.0%} of the hull's height. Check the unit.")

    levels = low[2] + _LEVELS * (high[2] - low[2])
    levels[-1] = high[2]
    if draught is not None and low[2] + 0.02 * (high[2] - low[2]) < draught < high[2]:
        levels = np.append(levels, draught)
    outlines = outlines_of(solid.triangles, levels, monitor)
    sizes = float(high[0] - low[0]), float(high[1] - low[1]), float(high[2]), draught or float(levels[1])
    form = HullForm("outlines", *sizes, None, (), (), outlines)
    _compare(form, solid, levels, account)
    return MeshHull(form, solid, account)


def _mended(solid: Solid, draught: float | None) -> Iterator[str]:
    if solid.patches:
        area, lowest = sum(map(area_of, solid.patches)), min(each[:, :, 2].min() for each in solid.patches)
        wet = ", which is under water" if draught is not None and lowest < draught else ""
        yield (
            f"The mesh is open. It is closed straight across {plural(len(solid.patches), 'opening')} "
            f"of {number(area)} m² in all, down to z = {fixed(lowest)} m{wet}."
        )
    if solid.turned:
        yield f"The mesh was inside out in {plural(solid.turned, 'triangle')}, now turned outwards."
    if solid.sheets:
        yield f"The mesh has {plural(solid.sheets, 'loose sheet')} with no volume, left out."
    if solid.bodies > 1:
        yield f"The mesh has {solid.bodies} bodies. All are buoyant, and what lies in two counts once."


def _doubts(triangles: Array, options: MeshOptions) -> Iterator[str]:
    extents, lowest = np.ptp(triangles, axis=(0, 1)), float(triangles[:, :, 2].min())
    volume = mesh_hydrostatics(triangles, lowest + extents[2], 0).volume
    below = mesh_hydrostatics(triangles, 0, 0).volume / volume if lowest < -_ABOVE_BASELINE * extents[2] else 0
    if lowest > _ABOVE_BASELINE * extents[2] or below > _BELOW_BASELINE:
        where = f"{below:.0%} of the hull lies below z = 0, down to" if below else "The hull starts above z = 0, at"
        yield f"{where} {fixed(lowest, 3)} m. Draughts, KB and coefficients count from z = 0: check the baseline."
    if volume < _HOLLOW * extents.prod():
        yield f"The hull fills only {volume / extents.prod():.1%} of the box round it. Is it the plating as a solid?"
    normals = vector_areas(triangles)
    level = normals[:, 2] ** 2 / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)
    if options.up is None and level @ -np.sign(normals[:, 2]) > _FLATTER * np.abs(normals[:, 2]).sum() / 2:
        yield "The hull is flatter below than above, so it may be upside down. State which axis is up."


def _compare(form: HullForm, solid: Solid, levels: Array, account: Account) -> None:
    """Say how far the outlines are from the mesh, at the worst of the levels."""
    cut = hydrostatics(form, levels)
    if not cut:
        raise InputError("The mesh encloses no volume.")
    pairs = [(each, mesh_hydrostatics(solid.triangles, each.draught, 0)) for each in cut]
    volume = max(abs(ours.volume / own.volume - 1) for ours, own in pairs)
    lcb, kb = (max(abs(getattr(ours, key) - getattr(own, key)) for ours, own in pairs) for key in ("lcb", "kb"))
    whose = "its bodies' sum" if solid.bodies > 1 else "the mesh's own"
    (account.warnings if volume > _CLOSE else account.notes).append(
        f"In {plural(len(form.outlines), 'outline')}, its volume is within {100 * volume:.3f} % of {whose}, its LCB "
        f"within {1000 * lcb:.1f} mm and its KB within {1000 * kb:.1f} mm, at {len(cut)} draughts from "
        f"{number(levels.min(), 3)} m to the top."
    )
