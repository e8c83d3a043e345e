"""Whole ships from a few dimensions, to start a design from. They are sized by rules of thumb, and by no class rule."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from shiprel_core.errors import InputError, suggestion
from shiprel_core.schema.checking import check
from shiprel_core.ship.model import Ship
from shiprel_core.ship.templates.assembly import build_ship
from shiprel_core.ship.templates.barge import BargeDimensions
from shiprel_core.ship.templates.bulk_carrier import BulkCarrierDimensions
from shiprel_core.ship.templates.container import ContainerDimensions
from shiprel_core.ship.templates.dimensions import Dimensions
from shiprel_core.ship.templates.tanker import TankerDimensions


@dataclass(frozen=True)
class Template:
    """A type of ship. `dimensions` is the record that its form shows, and `build` makes the ship of such a record."""

    title: str
    description: str
    dimensions: type[Dimensions]
    build: Callable[[Dimensions], Ship]


TEMPLATES: dict[str, Template] = {
    "tanker": Template(
        "Double-hull tanker",
        "Cargo tanks within a double side, a hopper and a double bottom.",
        TankerDimensions,
        build_ship,
    ),
    "bulk_carrier": Template(
        "Bulk carrier",
        "A single side with transverse frames, between hopper and topside tanks.",
        BulkCarrierDimensions,
        build_ship,
    ),
    "container": Template(
        "Container ship",
        "An open hold in a double hull, with a torsion box and a continuous coaming.",
        ContainerDimensions,
        build_ship,
    ),
    "barge": Template(
        "Deck barge",
        "A flat-topped pontoon with a single bottom and three longitudinal bulkheads.",
        BargeDimensions,
        build_ship,
    ),
}


def ship_from_template(key: str, /, **dimensions: Any) -> Ship:
    """Return a "tanker", "bulk_carrier", "container" or "barge", such as `ship_from_template("tanker", length=120)`.

    Dimensions that are left out follow in proportion, and are marked as assumed. InputError names any that cannot be.
    """
    if key not in TEMPLATES:
        raise InputError(f'There is no template "{key}".{suggestion(key, TEMPLATES)} They are {", ".join(TEMPLATES)}.')
    template = TEMPLATES[key]
    return template.build(check(template.dimensions, dimensions))
