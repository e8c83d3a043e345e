"""A stiffened panel whose plates are all alike, with one set of stresses for plate and stiffener."""

from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.ur_s35.plate import Plate, PlateBuckling, Stresses, edge_restraint, plate_buckling
from shiprel_core.rules.ur_s35.stiffener import Stiffened, StiffenerBuckling, stiffener_buckling


@dataclass(frozen=True, eq=False)
class PanelBuckling:
    """The checks of the plate and of the stiffener."""

    plate: PlateBuckling
    stiffener: StiffenerBuckling

    @property
    def usage(self) -> Batched:
        """The greatest of the four modes. NaN if a flat bar has no effective web."""
        return np.maximum(self.plate.usage, self.stiffener.usage)


def plate_beside(bar: Stiffened, method_a: Batched = True, f_tran: Batched = 1.0) -> Plate:
    """Return the field between two such stiffeners. A sniped stiffener does not restrain its edge."""
    f_long = np.where(bar.sniped_ends > 0, 1.0, edge_restraint(bar.shape, bar.web_thickness, bar.plate_thickness))
    sizes = bar.span, bar.spacing, bar.plate_thickness
    return Plate(*sizes, bar.plate_yield, bar.modulus, f_long, f_tran, method_a, bar.safety)


def panel_buckling(
    bar: Stiffened, stresses: Stresses, pressure: Batched = 0.0, method_a: Batched = True, f_tran: Batched = 1.0
) -> PanelBuckling:
    """Return all four modes. The pressure is positive on the plate side."""
    plate = plate_buckling(plate_beside(bar, method_a, f_tran), stresses)
    return PanelBuckling(plate, stiffener_buckling(bar, stresses, pressure, plate.carrying * bar.spacing))
