"""The buckling of a flat plate field under stresses in its plane."""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.ship.steel import YOUNGS_MODULUS

S35 = "IACS UR S35 (2023, Corr.1 2024)"
PLATE = Source(S35, "plate capacity", Basis.READ)

POISSON = Factor("Poisson's ratio", 0.3, PLATE)
EDGE_RESTRAINT = {
    "flat": Factor("Restraint of a plate's edge by a flat bar", 0.1, PLATE),
    "bulb": Factor("Restraint of a plate's edge by a bulb flat", 0.3, PLATE),
    "angle": Factor("Restraint of a plate's edge by an angle", 0.4, PLATE),
    "T": Factor("Restraint of a plate's edge by a T", 0.3, PLATE),
}
SINGLE_SIDE = Factor("F_tran between the frames of a bulk carrier's single side", 1.15, PLATE)


class Edges(IntEnum):
    """How a field is held. A free edge runs along x, and takes either the least or the greatest of the stress."""

    SUPPORTED = 0
    FREE_AT_LEAST = 1
    FREE_AT_GREATEST = 2
    SINGLE_SIDE = 3  # a bulk carrier's side between hopper and topside tank, whose short edges are clamped


@dataclass(frozen=True, eq=False)
class Stresses:
    """`x` acts along the ship or the stiffener. `x` and `y` are each the greatest compression on their edge.

    Each psi is the least stress on that edge over the greatest.
    """

    x: Batched
    y: Batched = 0.0
    shear: Batched = 0.0
    psi_x: Batched = 1.0
    psi_y: Batched = 1.0


@dataclass(frozen=True, eq=False)
class Plate:
    """`length` lies along x and `width` along y. `f_long` is for the two edges along x."""

    length: Batched
    width: Batched
    thickness: Batched
    yield_stress: Batched
    modulus: Batched = YOUNGS_MODULUS
    f_long: Batched = 1.0
    f_tran: Batched = 1.0
    method_a: Batched = True
    safety: Batched = 1.0
    edges: Batched = Edges.SUPPORTED


@dataclass(frozen=True, eq=False)
class PlateBuckling:
    """The rule lays x along the long edge. A field that is wider than long is `turned`, and all here is in its frame.

    `k_y` is NaN if nothing is compressed along y. `equations` has the usage by each of the four interactions.
    The usage is NaN under compression across a free edge.
    """

    turned: Batched
    elastic_stress: Batched
    k_x: Batched
    k_y: Batched
    k_shear: Batched
    c_x: Batched
    c_y: Batched
    c_shear: Batched
    equations: tuple[Batched, Batched, Batched, Batched]
    usage: Batched

    @property
    def carrying(self) -> Batched:
        """The share of its width that carries the stress along the stiffener."""
        return np.where(self.turned, self.c_y, self.c_x)


def edge_restraint(shape: Batched, web_thickness: Batched, plate_thickness: Batched) -> Batched:
    """Return F_long of an edge along a stiffener that is fixed at both ends."""
    restraint = sum((shape == name) * factor.value for name, factor in EDGE_RESTRAINT.items())
    return 1 + restraint * np.minimum(1, web_thickness / plate_thickness) ** 3


def elastic_stress(modulus: Batched, thickness: Batched, width: Batched) -> Batched:
    """Return the reference stress sigma_E."""
    return np.pi**2 * modulus / (12 * (1 - POISSON.value**2)) * (thickness / width) ** 2


def plate_buckling(plate: Plate, stresses: Stresses) -> PlateBuckling:
    """Return the usage of a field, which is 1 over the factor on its stresses at which it fails."""
    plate, stresses, turned = _along_the_long_edge(plate, stresses)
    aspect, is_free = plate.length / plate.width, _is_free(plate)
    elastic = elastic_stress(plate.modulus, plate.thickness, plate.width)
    squash = plate.yield_stress / elastic  # the slenderness squared, times K
    (k_x, c_x), (k_y, c_y) = _reductions(plate, stresses, squash)
    clamped = np.where(plate.edges == Edges.SINGLE_SIDE, 7.15 / aspect**2.5, 0.0)
    k_shear = np.sqrt(3) * (np.where(is_free, 0.6, 5.34) + np.maximum(4 / aspect**2, clamped))
    c_shear = np.minimum(1, 0.84 / np.sqrt(squash / k_shear))
    equations = _interaction(plate, stresses, (c_x, c_y, c_shear))
    usage = np.maximum(np.maximum(equations[0], equations[1]), np.maximum(equations[2], equations[3]))
    return PlateBuckling(turned, elastic, k_x, k_y, k_shear, c_x, c_y, c_shear, equations, usage)


def carrying_share(plate: Plate, stresses: Stresses) -> Batched:
    """Return the `carrying` of a field alone, which is all that its stiffeners need of it."""
    plate, stresses, turned = _along_the_long_edge(plate, stresses)
    squash = plate.yield_stress / elastic_stress(plate.modulus, plate.thickness, plate.width)
    (_, c_x), (_, c_y) = _reductions(plate, stresses, squash)
    return np.where(turned, c_y, c_x)


def _is_free(plate: Plate) -> Batched:
    return (plate.edges == Edges.FREE_AT_LEAST) | (plate.edges == Edges.FREE_AT_GREATEST)


def _along_the_long_edge(plate: Plate, stresses: Stresses) -> tuple[Plate, Stresses, Batched]:
    """Return the field and its stresses with x along the long edge, and whether that has turned them."""
    turned = (plate.length < plate.width) & np.logical_not(_is_free(plate))
    if not np.any(turned):
        return plate, stresses, turned

    def swapped(one: Batched, other: Batched) -> tuple[Batched, Batched]:
        return np.where(turned, other, one), np.where(turned, one, other)

    length, width = swapped(plate.length, plate.width)
    (x, y), (psi_x, psi_y) = swapped(stresses.x, stresses.y), swapped(stresses.psi_x, stresses.psi_y)
    plate = replace(plate, length=length, width=width, f_long=np.where(turned, 1.0, plate.f_long))
    return plate, Stresses(x, y, stresses.shear, psi_x, psi_y), turned


def _reductions(plate: Plate, stresses: Stresses, squash: Batched) -> tuple[tuple[Batched, Batched], ...]:
    """Return K and C along the long edge, and across it."""
    # Every branch of a formula is worked out for every row, also where it does not hold.
    with np.errstate(divide="ignore", invalid="ignore"):
        k_x, c_x = _along(plate, stresses, squash)
        k_y, c_y = _across(plate, stresses, squash) if np.any(stresses.y > 0) else (np.nan, 1.0)
        if np.any(is_free := _is_free(plate)):
            k_free, c_free = _along_a_free_edge(plate, stresses, squash)
            k_x, c_x = np.where(is_free, k_free, k_x), np.where(is_free, c_free, c_x)
            c_y = np.where(is_free & (stresses.y > 0), np.nan, c_y)  # the rule has no case for that
    return (k_x, c_x), (k_y, c_y)


def _limit(psi: Batched) -> tuple[Batched, Batched]:
    """Return the rule's c, and the slenderness up to which nothing is lost."""
    c = np.minimum(1.25 - 0.12 * psi, 1.25)
    return c, c / 2 * (1 + np.sqrt(1 - 0.88 / c))


def _along(plate: Plate, stresses: Stresses, squash: Batched) -> tuple[Batched, Batched]:
    """Return K and C_x of case 1."""
    psi = np.asarray(stresses.psi_x)
    with_tension = np.where(psi > -1, 7.63 - psi * (6.26 - 10 * psi), 5.975 * (1 - psi) ** 2)
    k = plate.f_long * np.where(psi >= 0, 8.4 / (psi + 1.1), with_tension)
    slenderness, (c, limit) = np.sqrt(squash / k), _limit(psi)
    reduced = c * (1 / slenderness - 0.22 / slenderness**2)
    return k, np.where((stresses.x > 0) & (slenderness > limit), reduced, 1.0)


def _along_a_free_edge(plate: Plate, stresses: Stresses, squash: Batched) -> tuple[Batched, Batched]:
    """Return K and C_x of cases 3 and 4. They end at a psi of -1, which is on the safe side of any lower one."""
    psi, even = np.maximum(stresses.psi_x, -1), 0.425 + (plate.width / plate.length) ** 2
    case_3 = np.where(psi >= 0, 4 * even / (3 * psi + 1), 4 * even * (1 + psi) - 5 * psi * (1 - 3.42 * psi))
    k = np.where(plate.edges == Edges.FREE_AT_LEAST, case_3, even * (3 - psi) / 2)
    slenderness = np.sqrt(squash / k)
    reduced = np.where(plate.method_a, 0.75 / slenderness, 1 / (slenderness**2 + 0.51))
    return k, np.where(stresses.x > 0, np.minimum(1, reduced), 1.0)


def _across(plate: Plate, stresses: Stresses, squash: Batched) -> tuple[Batched, Batched]:
    """Return K and C_y of case 2, or of case 12 for a single side."""
    aspect = plate.length / plate.width
    k = plate.f_tran * _transverse_factor(np.asarray(aspect), np.asarray(stresses.psi_y))
    slenderness, (c, limit) = np.sqrt(squash / k), _limit(stresses.psi_y)
    r = np.where(slenderness < limit, slenderness * (1 - slenderness / c), 0.22)
    straight_edges = np.where(plate.method_a, 1 - 1 / aspect, 1.0)
    f = np.maximum(0, straight_edges * (1 - (k / 0.91 - 1) / np.clip(slenderness**2 - 0.5, 1, 3)))
    t = slenderness + 14 / (15 * slenderness) + 1 / 3
    h = np.maximum(r, slenderness - 2 * slenderness / (c * (t + np.sqrt(t**2 - 4))))
    reduced = c * (1 / slenderness - (r + f**2 * (h - r)) / slenderness**2)
    is_clamped = (plate.edges == Edges.SINGLE_SIDE) & (aspect >= 2)
    reduced = np.where(is_clamped, np.minimum(1, reduced * (1.06 + 1 / (10 * aspect))), reduced)
    return k, np.where(stresses.y > 0, reduced, 1.0)


def _transverse_factor(aspect: Batched, psi: Batched) -> Batched:
    """Return K of case 2 without F_tran."""
    q = 1 - psi
    very_long = np.minimum(0.6 * (1 - 6 * psi / aspect) * (aspect + 14 / aspect), 14.5 - 0.35 / aspect**2)
    f1 = np.where(aspect <= 6, q * (aspect - 1), very_long)
    all_compressed = 2 * (1 + 1 / aspect**2) ** 2 / (1 + psi + q / 100 * (2.4 / aspect**2 + 6.9 * f1))
    if np.all(psi >= 0):
        return all_compressed

    beta, omega, f4 = q / aspect, np.minimum(3, aspect), (1.5 - np.minimum(1.5, aspect)) ** 2
    f1 = np.select(
        [aspect > 6 * q, aspect >= 3 * q, aspect >= 1.5 * q, (aspect >= q) & (aspect > 1.5), aspect >= q],
        [
            np.minimum(0.6 * (1 / beta + 14 * beta), 14.5 - 0.35 * beta**2),
            1 / beta - 1,
            1 / beta - (2 - omega * beta) ** 4 - 9 * (omega * beta - 1) * (2 / 3 - beta),
            2 * (1 / beta - 16 * (1 - omega / 3) ** 4) * (1 / beta - 1),
            2 * (1.5 / q - 1) * (1 / beta - 1),
        ],
    )
    f2 = np.select(
        [aspect >= 1.5 * q, (aspect >= q) & (aspect > 1.5), aspect >= q],
        [0.0, 3 * beta - 2, psi * (1 - 16 * f4**2) / (1 - aspect)],
        1 + 2.31 * (beta - 1) - 48 * (4 / 3 - beta) * f4**2,
    )
    # UR S35 prints a minus before the last bracket. UR S11A has the product, which a Ritz solution confirms.
    f3 = np.where(aspect >= q, 0.0, 3 * f4 * (beta - 1) * (f4 / 1.81 - (aspect - 1) / 1.31))
    partly = 200 * (1 + beta**2) ** 2 / ((1 - f3) * (100 + 2.4 * beta**2 + 6.9 * f1 + 23 * f2))
    f5 = 9 / 16 * (1 + np.maximum(-1, psi)) ** 2
    mostly_tension = 5.972 * beta**2 / (1 - f5 * (f5 / 1.81 + (1 + 3 * psi) / 5.24))
    return np.select([psi >= 0, aspect < 0.75 * q], [all_compressed, mostly_tension], partly)


def _interaction(
    plate: Plate, stresses: Stresses, reductions: tuple[Batched, Batched, Batched]
) -> tuple[Batched, Batched, Batched, Batched]:
    """Return the usage by each of the four equations. One that does not apply gives 0."""
    sx, sy, tau, per_yield = stresses.x, stresses.y, stresses.shear, plate.safety / plate.yield_stress
    slenderness = plate.width / plate.thickness * np.sqrt(plate.yield_stress / plate.modulus)
    power = 2 / slenderness**0.25
    shear = per_yield * np.sqrt(3) * np.abs(tau) / reductions[2]
    x, t = (per_yield * np.maximum(sx, 0) / reductions[0]) ** power, shear**power
    along = (x + t) ** (1 / power)
    both, across = along, shear
    if np.any(sy > 0):
        y = (per_yield * np.maximum(sy, 0) / reductions[1]) ** power
        coupling = 0.7 - 0.3 * slenderness * (plate.width / plate.length) ** 2
        both, across = (x - coupling * np.sqrt(x * y) + y + t) ** (1 / power), (y + t) ** (1 / power)
    von_mises = per_yield * np.sqrt(sx**2 - sx * sy + sy**2 + 3 * tau**2)
    first = np.where((sx >= 0) & (sy >= 0), both, von_mises)
    return first, np.where(sx >= 0, along, 0.0), np.where(sy >= 0, across, 0.0), shear
