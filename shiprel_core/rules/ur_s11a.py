"""The load-shortening curves of IACS UR S11A, in mm and MPa. `e` is the strain over the yield strain."""

import math
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.rules.tripping import torsion_of, tripping_stress

CURVES = Source("IACS UR S11A 2015", "Annex 2", Basis.TRANSCRIBED)
CORNER_REACH = Factor("Reach of a hard corner into unstiffened plating", 20, CURVES, "thicknesses")


def effective(slenderness: Batched) -> Array:
    """Return the share of a plate's width that carries load."""
    b = np.maximum(slenderness, 1.25)
    return np.asarray(2.25 / b - 1.25 / b**2)


def _critical(elastic: Batched, strength: Batched, e: Array) -> Array:
    return np.asarray(np.where(elastic <= strength * e / 2, elastic / e, strength * (1 - strength * e / (4 * elastic))))


@dataclass(frozen=True)
class Corner:
    """Steel that yields and does not buckle."""

    strength: float
    modulus: float

    def curves(self, e: Array) -> dict[str, Array]:
        """Return the mean stress in compression by each way of failing. The least of them holds."""
        return {"yield in compression": np.minimum(e, 1) * self.strength}

    @property
    def ultimate(self) -> float:
        """The peak stress that the Paik-Mansour method takes."""
        return self.strength


@dataclass(frozen=True)
class Plating(Corner):
    """Between frames `length` apart. One that is longer than wide buckles as a square plate of its width."""

    thickness: float
    length: float
    width: float

    def curves(self, e: Array) -> dict[str, Array]:
        short = min(self.length, self.width)
        b, ratio = short / self.thickness * np.sqrt(e * self.strength / self.modulus), short / self.width
        share = np.minimum(1, ratio * effective(b) + 0.1 * (1 - ratio) * (1 + 1 / b**2) ** 2)
        return {"plate buckling": np.minimum(e, 1) * self.strength * share}

    @property
    def ultimate(self) -> float:
        return float(self.curves(np.ones(1))["plate buckling"][0])


@dataclass(frozen=True)
class Stiffener:
    """With its plating. `rp` and `rs` are the yield stresses of plate and stiffener."""

    kind: str
    hw: float
    tw: float
    bf: float
    tf: float
    s: float
    tp: float
    span: float
    rp: float
    rs: float
    modulus: float

    @property
    def areas(self) -> tuple[float, float]:
        """Of the plating and of the profile."""
        return self.s * self.tp, self.hw * self.tw + self.bf * self.tf

    @property
    def strength(self) -> float:
        """The yield stress, averaged over the area."""
        plate, own = self.areas
        return (self.rp * plate + self.rs * own) / (plate + own)

    def _with_plating(self, width: Batched) -> tuple[Batched, Batched]:
        """The neutral axis above the plate's outer face, and the inertia."""
        parts = ((width, self.tp, 0.0), (self.tw, self.hw, self.tp), (self.bf, self.tf, self.tp + self.hw))
        axis = sum(b * h * (z + h / 2) for b, h, z in parts) / sum(b * h for b, h, _ in parts)
        return axis, sum(b * h * (h * h / 12 + (z + h / 2 - axis) ** 2) for b, h, z in parts)

    @property
    def tripping_stress(self) -> float:
        """The elastic one, for the number of half waves that gives the least."""
        constants = torsion_of(self.kind, (self.hw, self.tw, self.bf, self.tf), self.s, self.tp)
        return float(tripping_stress(constants, self.span, self.modulus)[0])

    def curves(self, e: Array) -> dict[str, Array]:
        """Return the mean stress in compression by each way of failing. The least of them holds."""
        (plate, own), rp, rs = self.areas, self.rp, self.rs
        b = self.s / self.tp * np.sqrt(e * rp / self.modulus)
        carrying, width = effective(b) * plate, self.s / np.maximum(b, 1)
        axis, inertia = self._with_plating(width)
        weights = width * self.tp * axis, own * (self.tp + self.hw + self.tf - axis)
        euler = math.pi**2 * self.modulus * inertia / ((own + carrying) * self.span**2)
        if self.kind == "flat":
            web = own * _critical(160_000 * (self.tw / self.hw) ** 2, rs, e)
        else:
            web = rs * (
                effective(self.hw / self.tw * np.sqrt(e * rs / self.modulus)) * self.hw * self.tw + self.bf * self.tf
            )
        forces = {
            "beam-column buckling": _critical(euler, (rp * weights[0] + rs * weights[1]) / sum(weights), e)
            * (own + carrying),
            "tripping": own * _critical(self.tripping_stress, rs, e) + carrying * rp,
            "web buckling": web + carrying * rp,
        }
        return {mode: np.minimum(e, 1) * force / (plate + own) for mode, force in forces.items()}

    @property
    def ultimate(self) -> float:
        """The peak stress that the Paik-Mansour method takes."""
        root = math.sqrt(self.strength / self.modulus)
        radius = math.sqrt(self._with_plating(self.s)[1] / sum(self.areas))
        return self.strength * paik_thayamballi(self.s / self.tp * root, self.span / (math.pi * radius) * root)


def paik_thayamballi(plate: float, column: float) -> float:
    """The ultimate stress of a stiffened panel over its yield stress, from its two slendernesses."""
    inverse = 0.995 + 0.936 * column**2 + 0.170 * plate**2 + 0.188 * (column * plate) ** 2 - 0.067 * column**4
    return float(max(inverse, column**4, 1) ** -0.5)
