"""The catalogue of bulb flats."""

import csv
from dataclasses import dataclass
from functools import cache

from shiprel_core.resources import resource


@dataclass(frozen=True)
class BulbFlat:
    name: str
    height: float  # mm
    thickness: float  # mm
    bulb_width: float  # mm, beyond the web
    area: float  # cm2
    centroid: float  # cm from the toe
    inertia: float  # cm4


@cache
def bulb_flats() -> dict[str, BulbFlat]:
    columns = ("h_mm", "t_mm", "c_mm", "A_cm2", "centroid_cm", "Ix_cm4")
    with resource("tables", "hp_bulb_flats.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {row["name"]: BulbFlat(row["name"], *(float(row[column]) for column in columns)) for row in rows}


def catalogue_name(typed: str) -> str:
    """`HP 220 × 11,5` as the catalogue spells it. A name that it does not hold is returned as typed."""
    name = "".join(typed.upper().split()).replace("X", "x").replace("×", "x").replace(",", ".")
    return name if name in bulb_flats() else typed
