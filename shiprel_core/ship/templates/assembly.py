"""From a template's dimensions to a whole ship."""

from typing import Any

from shiprel_core.schema.assumed import starting_values
from shiprel_core.schema.checking import check
from shiprel_core.ship.model import Ship
from shiprel_core.ship.particulars import PARTICULARS
from shiprel_core.ship.templates.bending import design_moment
from shiprel_core.ship.templates.dimensions import Dimensions
from shiprel_core.ship.templates.full_load import full_load
from shiprel_core.ship.templates.layout import Room
from shiprel_core.ship.templates.proportions import MainSizes
from shiprel_core.ship.templates.scantlings import sized_strakes

_AIR_PIPE = 0.76  # m above the deck


def build_ship(dimensions: Dimensions) -> Ship:
    """Return the ship, with all that the dimensions do not give marked as assumed."""
    sizes, layout, _ = dimensions.drawn()
    data: dict[str, Any] = {"name": dimensions.name, "type": layout.type}
    data |= {key: getattr(sizes, key) for key in PARTICULARS}
    data |= {"strakes": sized_strakes(sizes, layout), "bulkheads": list(sizes.bulkheads)}
    empty = check(Ship, data | {"spaces": [_placed(room) for room in layout.rooms]})

    tanks = [_tank_sizes(room, sizes, empty.named_spaces.tops[room.name]) for room in layout.rooms]
    loading = [full_load(empty, layout.trade, design_moment(sizes))]
    blank = [key for key in PARTICULARS if getattr(dimensions, key) is None]
    assumed = starting_values(data | {"spaces": tanks, "loading": loading}, *blank, "spaces", "bulkheads", "loading")
    spaces = [_placed(room) | own for room, own in zip(layout.rooms, tanks, strict=True)]
    return empty.changed(spaces=spaces, loading=loading, assumed=assumed)


def _placed(room: Room) -> dict[str, Any]:
    """Return the data of a space. Its points only say which cells it has, so they are no assumption."""
    (y, z), *also = ((round(point.real, 2), round(point.imag, 2)) for point in room.points)
    return {"name": room.name, "contents": room.contents, "y": y, "z": z, "also": also}


def _tank_sizes(room: Room, sizes: MainSizes, top: float) -> dict[str, Any]:
    """Return a space's length and, for a ballast tank with its top at this height, an air pipe led above the deck."""
    data = {"name": room.name, "length": sizes.hold_length}
    if room.contents == "ballast":
        data["air_pipe"] = round(_AIR_PIPE + max(sizes.depth - top, 0), 2)
    return data
