"""The buckling of a curved plate field, such as a bilge, under axial stress and shear."""

from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.rules.ur_s35.plate import S35, Plate, Stresses, elastic_stress, plate_buckling

CURVED = Source(S35, "curved plate capacity", Basis.READ)
FLATTEST = Factor("Greatest radius of a curved plate", 2500, CURVED, "thicknesses")

_NEWTON_STEPS = 6  # they leave an error below 1e-12


@dataclass(frozen=True, eq=False)
class CurvedBuckling:
    """`usage` is the lesser of that as a shell and that of the plate laid flat."""

    elastic_stress: Batched
    k_axial: Batched
    k_shear: Batched
    c_axial: Batched
    c_shear: Batched
    as_shell: Batched
    laid_flat: Batched
    usage: Batched


def curved_buckling(plate: Plate, radius: Batched, stresses: Stresses, single: Batched = True) -> CurvedBuckling:
    """Return the usage of a field whose length is its straight edge. A `single` one lies between flat panels."""
    d, t = plate.length, plate.thickness
    elastic, z = elastic_stress(plate.modulus, t, d), d**2 / (radius * t)
    long = np.maximum(0.267 * z * (3 - d / radius * np.sqrt(t / radius)), 0.4 * z)
    k_axial = np.where(z <= 0.25 * (radius / t) ** 2, 1 + 2 * z / 3, long)
    slenderness = np.sqrt(plate.yield_stress / (k_axial * elastic))
    of_a_shell = np.select(
        [slenderness <= 0.25, slenderness <= 1, slenderness <= 1.5],
        [1.0, 1.233 - 0.933 * slenderness, 0.3 / slenderness**3],
        0.2 / slenderness**2,
    )
    c_axial = np.where(single, np.minimum(1, 0.65 / slenderness**2), of_a_shell)

    is_short = d / radius <= 8.7 * np.sqrt(radius / t)
    k_shear = np.sqrt(3) * np.where(is_short, np.sqrt(28.3 + 0.67 * z**1.5), 0.28 * z * np.sqrt(t / radius))
    slenderness = np.sqrt(plate.yield_stress / (k_shear * elastic))
    c_shear = np.select(
        [slenderness <= 0.4, slenderness <= 1.2], [1.0, 1.274 - 0.686 * slenderness], 0.65 / slenderness**2
    )

    per_yield = plate.safety / plate.yield_stress
    as_shell = _interaction(
        per_yield * np.maximum(stresses.x, 0) / c_axial, per_yield * np.sqrt(3) * np.abs(stresses.shear) / c_shear
    )
    laid_flat = plate_buckling(plate, stresses).usage
    usage = np.where(radius <= FLATTEST.value * t, np.minimum(as_shell, laid_flat), laid_flat)
    return CurvedBuckling(elastic, k_axial, k_shear, c_axial, c_shear, as_shell, laid_flat, usage)


def _interaction(axial: Batched, shear: Batched) -> Batched:
    """Return the eta at which (axial / eta)^1.25 + (shear / eta)^2 is 1."""
    greater = np.maximum(np.maximum(axial, shear), 1e-100)
    axial_term, shear_term, gamma = (axial / greater) ** 1.25, (shear / greater) ** 2, 1.0
    for _ in range(_NEWTON_STEPS):
        slope = 1.25 * axial_term * gamma**0.25 + 2 * shear_term * gamma
        gamma = gamma - (axial_term * gamma**1.25 + shear_term * gamma**2 - 1) / np.maximum(slope, 1e-9)
    return np.maximum(axial, shear) / gamma
