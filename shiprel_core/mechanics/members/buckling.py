"""Members as UR S35 takes them, under the hull girder's stresses in some branches.

A `field` or `bar` is an array of indices into the section's fields or stiffeners, which broadcasts with the branch.
"""

from dataclasses import replace

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.mechanics.members.structure import NOMINAL, Branch, Scatter, Structure
from shiprel_core.rules.ur_s35.curved import CurvedBuckling, curved_buckling
from shiprel_core.rules.ur_s35.plate import SINGLE_SIDE, Edges, Plate, Stresses, carrying_share
from shiprel_core.rules.ur_s35.stiffener import Stiffened

_QUARTER_CIRCLE = 0.999 * np.pi / 2


def _combined(structure: Structure, normal: Batched, unit_shear: Batched, branch: Branch, scatter: Scatter) -> Stresses:
    """Return one of the two stresses in full, with a share of the other."""
    cases = structure.layout.cases
    share = cases.book.value("k_c", cases.figures.symbols)
    shear = unit_shear * structure.shear_force(branch, scatter) * np.where(branch.combination, 1, share)
    return Stresses(normal * np.where(branch.combination, share, 1), shear=shear)


def _bent_field(structure: Structure, field: Batched, branch: Branch, scatter: Scatter) -> tuple[Plate, Stresses]:
    """Return a field with the greatest compression of its two edges, and no shear."""
    fields, net = structure.layout.fields, structure.plates
    first, last = (-structure.stress(fields.edges[field, edge], branch, scatter) for edge in (0, 1))
    greatest = np.maximum(first, last)
    # The floor keeps a field that is barely compressed from overflowing. It cannot buckle long before that.
    psi = np.where(greatest > 0, np.minimum(first, last) / np.maximum(greatest, 1e-9), 1.0)
    edges: Batched = Edges.SUPPORTED
    if np.any(is_free := fields.is_free[field]):
        at_greatest = np.where(is_free[..., 0], first >= last, last >= first)
        free = np.where(at_greatest, Edges.FREE_AT_GREATEST, Edges.FREE_AT_LEAST)
        edges = np.where(is_free.any(axis=-1), free, edges)
    is_side = structure.roles.is_single_side[field]
    if np.any(is_side):
        greatest, psi = np.where(is_side, (first + last) / 2, greatest), np.where(is_side, 1.0, psi)
        edges = np.where(is_side, Edges.SINGLE_SIDE, edges)
    plate = Plate(
        1000 * fields.spans[field],
        net.reduced_width[field],
        net.thickness[field],
        net.yield_stress[field] * scatter.strength,
        structure.layout.ship.youngs_modulus,
        net.f_long[field],
        np.where(is_side, SINGLE_SIDE.value, 1.0),
        safety=structure.roles.constants["S"][field],
        edges=edges,
    )
    return plate, Stresses(greatest, psi_x=psi)


def loaded_field(
    structure: Structure, field: Batched, branch: Branch, scatter: Scatter = NOMINAL
) -> tuple[Plate, Stresses]:
    """Return a field and its stresses."""
    plate, bent = _bent_field(structure, field, branch, scatter)
    stresses = _combined(structure, bent.x, structure.plates.unit_shear[field], branch, scatter)
    return plate, replace(stresses, psi_x=bent.psi_x)


def loaded_arc(
    structure: Structure, field: Batched, branch: Branch, scatter: Scatter = NOMINAL
) -> tuple[Plate, Batched, Stresses, Batched]:
    """Return a curved field, its radius, its stresses, and whether it is a whole bilge between flat plating."""
    fields, (plate, stresses) = structure.layout.fields, loaded_field(structure, field, branch, scatter)
    # Bending about two axes can put the greatest stress between the edges.
    middle = _combined(structure, -structure.stress(fields.middles[field], branch, scatter), 0.0, branch, scatter)
    stresses = replace(stresses, x=np.maximum(stresses.x, middle.x))
    is_whole = fields.widths[field] >= _QUARTER_CIRCLE * fields.radii[field] - 0.05
    return plate, 1000 * fields.radii[field], stresses, is_whole


def arc_buckling(structure: Structure, field: Batched, branch: Branch, scatter: Scatter = NOMINAL) -> CurvedBuckling:
    """Return the check of a curved field."""
    return curved_buckling(*loaded_arc(structure, field, branch, scatter))


def net_bar(structure: Structure, bar: Batched, strength: Batched = 1.0) -> Stiffened:
    """Return a stiffener with its plating. It is continuous, and has no tripping brackets."""
    net = Stiffened(*(column[bar] for column in structure.bars))
    return replace(
        net,
        plate_yield=net.plate_yield * strength,
        yield_stress=net.yield_stress * strength,
        modulus=structure.layout.ship.youngs_modulus,
        safety=structure.roles.constants["S"][structure.layout.first_bar + bar],
    )


def bar_loads(
    structure: Structure, bar: Batched, branch: Branch, scatter: Scatter = NOMINAL
) -> tuple[Stresses, Batched, Batched]:
    """Return the stresses and the pressure at a stiffener's foot, and the width of plating that works with it."""
    layout = structure.layout
    compression = -structure.stress(layout.bars.feet[bar], branch, scatter)
    stresses = _combined(structure, compression, structure.bar_shear[bar], branch, scatter)
    pressure = layout.pressures.at(layout.rows[layout.first_bar + bar], branch.case, branch.side, scatter.dynamic)
    carrying = sum(
        500 * layout.fields.widths[field] * carrying_share(*_bent_field(structure, field, branch, scatter))
        for field in (layout.bars.fields[bar, 0], layout.bars.fields[bar, 1])
    )
    return stresses, pressure, carrying
