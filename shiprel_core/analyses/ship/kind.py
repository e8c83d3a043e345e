"""What ShipRel registers of a ship, which the window and the report treat like an analysis."""

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.ship.review import ShipReview, run

KIND = Kind(ShipReview, run, lambda: {"kind": "ship", "name": "Ship"})
