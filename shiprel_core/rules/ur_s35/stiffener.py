"""The buckling of a stiffener with its plating: the panel as a whole, and failure at the flange or at the plate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.rules.tripping import Torsion, torsion_of, tripping_stress
from shiprel_core.rules.ur_s35.plate import POISSON, S35, Stresses
from shiprel_core.ship.steel import YOUNGS_MODULUS

OVERALL = Source(S35, "overall stiffened panel capacity", Basis.READ)
STIFFENER = Source(S35, "stiffener capacity", Basis.READ)

PANEL_WIDTH = Factor("Width of the panel that buckles as a whole", 6, OVERALL, "spacings")
BOW = Factor("Initial bow of a stiffener", 1e-3, STIFFENER, "of its span")
TWIST = Factor("Initial sway of its top", 1e-4, STIFFENER, "of a half wave")
SNIPED = Factor("On the moment from the eccentricity at a sniped end", 1.2, STIFFENER)
# By the number of sniped ends.
EFFECTIVE_LENGTH = (1 / 3**0.5, 0.75, 1.0)
PRESSURE_MOMENT = (24.0, 14.2, 8.0)


@dataclass(frozen=True, eq=False)
class Stiffened:
    """A stiffener on its plating. A bulb flat has the sizes of its equivalent angle, and a flat bar a flange of 0.

    `tripping_length` is the longest gap between tripping brackets, if there are any.
    """

    span: Batched
    spacing: Batched
    plate_thickness: Batched
    plate_yield: Batched
    shape: Batched
    web_height: Batched
    web_thickness: Batched
    flange_width: Batched
    flange_thickness: Batched
    yield_stress: Batched
    modulus: Batched = YOUNGS_MODULUS
    sniped_ends: Batched = 0
    tripping_length: Batched = None
    safety: Batched = 1.0
    finite_elements: Batched = False

    @cached_property
    def torsion(self) -> Torsion:
        """Its constants for tripping."""
        sizes = self.web_height, self.web_thickness, self.flange_width, self.flange_thickness
        return torsion_of(self.shape, sizes, self.spacing, self.plate_thickness)

    @property
    def unbraced(self) -> Batched:
        """The length over which it can trip."""
        return self.span if self.tripping_length is None else self.tripping_length

    @cached_property
    def tripping(self) -> tuple[Batched, Batched]:
        """The elastic tripping stress, and its number of half waves."""
        return tripping_stress(self.torsion, self.unbraced, self.modulus)

    @cached_property
    def sway_stress(self) -> Batched:
        """The warping stress at the edge of its flange when the initial twist has doubled."""
        hw, tw, bf, tf = self.web_height, self.web_thickness, self.flange_width, self.flange_thickness
        of_angle = bf - (hw * tw**2 + tf * bf**2) / (2 * (hw * tw + bf * tf))
        outermost = np.where(self.shape == "flat", tw / 2, np.where(self.shape == "T", bf / 2, of_angle))
        half_wave = self.unbraced / self.tripping[1]
        twist = TWIST.value * half_wave / hw
        return self.modulus * outermost * self.torsion.lever * twist * (np.pi / half_wave) ** 2

    @cached_property
    def shear_lag(self) -> Batched:
        """The share of the spacing that bends with it."""
        ratio = self.span * np.take(EFFECTIVE_LENGTH, self.sniped_ends) / self.spacing
        return np.where(ratio >= 1, np.minimum(1, 1.12 / (1 + 1.75 / ratio**1.6)), 0.407 * ratio)

    def bending(self, plating: Batched, web_thickness: Batched) -> tuple[Batched, Batched]:
        """Return the neutral axis above the plate's outer face and the inertia, with so wide a strip of plating."""
        tp, hw, tf = self.plate_thickness, self.web_height, self.flange_thickness
        plate, web, flange = plating * tp, hw * web_thickness, self.flange_width * tf
        at_web, at_flange = tp + hw / 2, tp + hw + tf / 2
        first = plate * (tp / 2) + web * at_web + flange * at_flange
        second = plate * (tp**2 / 3) + web * (at_web**2 + hw**2 / 12) + flange * (at_flange**2 + tf**2 / 12)
        axis = first / (plate + web + flange)
        return axis, second - first * axis

    @property
    def height(self) -> Batched:
        """From the plate's outer face to its top."""
        return self.plate_thickness + self.web_height + self.flange_thickness


@dataclass(frozen=True, eq=False)
class StiffenerBuckling:
    """Each usage is 1 over the factor on the stresses at which that mode fails. The pressure is not scaled.

    A usage is infinite if the pressure alone yields the stiffener, and NaN if a flat bar has no effective web.
    `stiffener_root` and `plate_root` solve the equations also where the rule leaves a mode unchecked.
    """

    effective_width: Batched
    web_thickness: Batched
    inertia: Batched
    top_modulus: Batched
    plate_modulus: Batched
    axial_stress: Batched
    slender_factor: Batched
    overall: Batched
    stiffener_root: Batched
    plate_root: Batched
    stiffener_induced: Batched
    plate_induced: Batched

    @property
    def usage(self) -> Batched:
        """The greatest of the three."""
        return np.maximum(self.overall, np.maximum(self.stiffener_induced, self.plate_induced))


def stiffener_buckling(bar: Stiffened, stresses: Stresses, pressure: Batched, carrying: Batched) -> StiffenerBuckling:
    """Return the usages. The pressure is positive on the plate side, and `carrying` is the plating's width b1."""
    s, tp, sx, sy = bar.spacing, bar.plate_thickness, stresses.x, stresses.y
    carrying = np.where(sx > 0, carrying, s)
    lost = (bar.shape == "flat") * 2 * np.pi**2 / 3 * (bar.web_height / s) ** 2 * (1 - carrying / s)
    web = np.where(lost < 1, bar.web_thickness * (1 - lost), np.nan)
    area, width = (
        bar.web_height * web + bar.flange_width * bar.flange_thickness,
        np.minimum(carrying, bar.shear_lag * s),
    )
    axis, inertia = bar.bending(width, web)
    top_modulus, plate_modulus = inertia / (bar.height - axis), inertia / axis

    mean, overall = _overall(bar, stresses, area, inertia)
    von_mises = np.sqrt(mean**2 + sy**2 - mean * sy + 3 * stresses.shear**2)
    with np.errstate(divide="ignore", invalid="ignore"):
        fourth = (np.minimum(bar.plate_yield, bar.yield_stress) * overall / von_mises) ** 2  # of the slenderness
        slender = np.where(fourth > 1.56**4, 3 / fourth, 1 - np.where(overall > 0, fourth, 0) / 12)
    if np.any(bar.finite_elements):
        sx = np.where(bar.finite_elements & (sx > 0) & (sy > 0), np.maximum(0, sx - POISSON.value * sy), sx)
    force = sx * (s * tp + area)
    axial = force / (carrying * tp + area)

    bowing = np.pi**2 * bar.modulus * BOW.value / bar.span * inertia * slender
    lateral = pressure * (s * bar.span**2 / (1000 * np.take(PRESSURE_MOMENT, bar.sniped_ends)))
    eccentric = SNIPED.value * (bar.sniped_ends > 0) * (axis - tp / 2) * force if np.any(bar.sniped_ends) else 0.0
    twisting = np.maximum(axial, 0) / bar.tripping[0]
    at_top = _Fibre(
        bar.yield_stress / bar.safety,
        -lateral / top_modulus,
        axial - eccentric / top_modulus,
        (bowing / top_modulus, overall),
        (bar.sway_stress, twisting),
    )
    at_plate = _Fibre(
        bar.plate_yield / bar.safety,
        lateral / plate_modulus,
        axial + eccentric / plate_modulus,
        (bowing / plate_modulus, overall),
    )
    roots = at_top.root(), at_plate.root()
    usages = at_top.checked(roots[0]), at_plate.checked(roots[1])
    return StiffenerBuckling(width, web, inertia, top_modulus, plate_modulus, axial, slender, overall, *roots, *usages)


def _overall(bar: Stiffened, stresses: Stresses, area: Batched, inertia: Batched) -> tuple[Batched, Batched]:
    """Return the mean axial stress, and the usage in elastic buckling of the panel as an orthotropic plate."""
    s, tp, length, mean = bar.spacing, bar.plate_thickness, bar.span, stresses.x
    along, across = bar.modulus * inertia / s, bar.modulus * tp**3 / (12 * (1 - POISSON.value**2))
    per_wave = (length / (PANEL_WIDTH.value * s)) ** 2

    def biaxial(n_x: Batched, n_y: Batched, half_waves: Batched) -> Batched:
        waves = half_waves**2 * per_wave
        return (length / np.pi) ** 2 * (n_x + n_y * waves) / (along + across * waves * (2 + waves))

    if np.any(stresses.y > 0):
        psi = stresses.psi_y
        transverse = np.where(psi >= 0, (1 + psi) / 2, 0.5 / (1 - np.minimum(psi, 0))) * np.maximum(stresses.y, 0)
        mean = np.where(mean > 0, np.maximum(0, mean - POISSON.value * transverse * area / (s * tp + area)), mean)
        n_x, n_y = np.maximum(mean, 0) * (tp + area / s), transverse * tp
        # The worst number of half waves lies beside the maximum of the smooth curve, which solves a quadratic.
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = n_x / n_y
            worst = (along / across - 2 * ratio) / (ratio + np.sqrt(ratio**2 - 2 * ratio + along / across))
        fewer = np.floor(np.sqrt(np.fmax(worst / per_wave, 1)))
        normal = np.maximum(biaxial(n_x, n_y, fewer), biaxial(n_x, n_y, fewer + 1))
    else:
        normal = biaxial(np.maximum(mean, 0) * (tp + area / s), 0.0, 1)

    ratio = across / along
    root = np.sqrt(ratio)
    stiffness = along * np.sqrt(root) * (8.125 + 5.64 * root - 0.6 * ratio)
    if np.any(ratio > 1):
        stiffness = np.where(ratio > 1, along * 2**0.5 * root * (8.3 + 1.525 / ratio - 0.493 / ratio**2), stiffness)
    shear = (length / 2) ** 2 * tp * np.abs(stresses.shear) / stiffness
    return mean, (normal + np.sqrt(normal**2 + 4 * shear**2)) / 2


@dataclass(frozen=True, eq=False)
class _Fibre:
    """The stress at the stiffener's top or at the plate, when the stresses in the plane are divided by a usage eta:

        fixed + growing / eta + bow × overall / (eta - overall) + sway × twisting / (eta - twisting)

    `bowing` and `swaying` each hold an imperfection's stress and the elastic usage that magnifies it.
    """

    limit: Batched
    fixed: Batched
    growing: Batched
    bowing: tuple[Batched, Batched]
    swaying: tuple[Batched, Batched] | None = None

    def root(self) -> Batched:
        """Return the usage at which the stress reaches the limit: the greatest root of a quadratic or a cubic."""
        margin = self.limit - self.fixed
        per_margin = 1 / np.where(margin <= 0, 1.0, margin)
        (bow, overall), growing = self.bowing, self.growing * per_margin
        total, product = overall + growing + bow * overall * per_margin, growing * overall
        root = (total + np.sqrt(np.maximum(total**2 - 4 * product, 0))) / 2
        if self.swaying is not None:
            sway, twisting = self.swaying
            swayed = sway * twisting * per_margin
            cubic = _greatest_root(
                total + twisting + swayed, product + twisting * total + swayed * overall, product * twisting
            )
            root = np.where(twisting > 0, cubic, root)
        return np.where(margin <= 0, np.inf, root)

    def checked(self, root: Batched) -> Batched:
        """Return the root, or 0 where the fibre is not in compression under the stresses as they are."""
        stress, is_buckled = self.fixed + self.growing, np.isinf(root)
        for imperfection, usage in (self.bowing, self.swaying or (0.0, 0.0)):
            is_buckled = is_buckled | (usage >= 1)
            stress = stress + imperfection * usage / np.where(usage >= 1, 1.0, 1 - usage)
        return np.where((stress <= 0) & ~is_buckled, 0.0, root)


def _greatest_root(total: Batched, pairs: Batched, product: Batched) -> Batched:
    """Return the greatest of three real numbers, from their sum, their sum by pairs, and their product."""
    mean = total / 3
    spread = np.sqrt(np.maximum(mean**2 - pairs / 3, 1e-100))
    cosine = (mean * (2 * mean**2 - pairs) + product) / (2 * spread * spread**2)
    return mean + 2 * spread * np.cos(np.arccos(np.clip(cosine, -1, 1)) / 3)
