"""The elastic tripping stress of a stiffener, which IACS UR S11A and UR S35 share. Sizes are in mm."""

from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Batched


class Torsion(NamedTuple):
    """What resists a stiffener's twisting about its toe. `lever` reaches from the toe to the middle of the flange."""

    lever: Batched
    polar: Batched
    torsion: Batched
    warping: Batched
    spring: Batched


def torsion_of(shape: Batched, sizes: tuple[Batched, ...], spacing: Batched, plate: Batched) -> Torsion:
    """Return the constants of a profile whose `sizes` are those of its web and its flange, on plating so thick."""
    hw, tw, bf, tf = sizes
    web, flange, lever, is_flat = hw * tw, bf * tf, hw + tf / 2, shape == "flat"
    polar = web * hw**2 / 3 + flange * lever**2
    torsion = tw**3 / 3 * (hw - 0.63 * tw) + tf**3 / 3 * (bf - 0.63 * tf)
    sideways = (flange * bf**2 + web * tw**2) / 3 - (flange * bf + web * tw) ** 2 / (4 * (flange + web))
    of_angle = (flange**3 + web**3) / 36 + lever**2 * sideways
    warping = np.where(is_flat, web**3 / 36, np.where(shape == "T", bf**3 * tf * lever**2 / 12, of_angle))
    spring = 1 / (3 * spacing / plate**3 + np.where(is_flat, 0, 2 * hw / tw**3))
    return Torsion(lever, polar, torsion, warping, spring)


def tripping_stress(constants: Torsion, length: Batched, modulus: Batched) -> tuple[Batched, Batched]:
    """Return the least elastic tripping stress in MPa, and the number of half waves that gives it."""

    def stress(half_waves: Batched) -> Batched:
        waves = (half_waves * np.pi / length) ** 2
        stiffness = waves * constants.warping + constants.torsion / 2.6 + constants.spring / waves
        return modulus * stiffness / constants.polar

    # The least lies at one of the two whole numbers beside the minimum of the smooth curve.
    fewer = np.maximum(1, np.floor(length / np.pi * (constants.spring / constants.warping) ** 0.25))
    half_waves = np.where(stress(fewer + 1) < stress(fewer), fewer + 1, fewer)
    return stress(half_waves), half_waves
