"""Flooded box barges, upright and heeled."""

from shiprel_core.project.model import project_from_data
from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.solving import Solved

_WHOLE_SECTION = {"port": -15, "starboard": 15, "bottom": 0, "top": 16}
_BARGE = Solved.of(
    "flooding",
    length=200,
    breadth=30,
    depth=16,
    draught=10,
    block_coefficient=1,
    weights=[{"name": "All", "aft": 0, "fore": 200, "mass": 61_500}],
    tanks=[{"name": "Middle", "aft": 90, "fore": 110, "permeability": 1, **_WHOLE_SECTION}],
    opened=["Middle"],
)
_WEIGHT = {"name": "All", "aft": 0, "fore": 100, "mass": 10_000, "vcg": 6}
_WING = {"name": "Wing", "aft": 40, "fore": 60, "port": 6, "starboard": 10, "bottom": 0, "top": 10, "permeability": 1}


def _heeling(**centre: float) -> Solved:
    sizes = {"length": 100, "breadth": 20, "depth": 10, "draught": 5, "block_coefficient": 1}
    loading = {"name": "Fresh water", "water_density": 1, "weights": [_WEIGHT | centre]}
    ship = {"name": "Barge", **sizes, "tanks": [_WING], "loading": [loading]}
    data = {"format": 2, "ship": [ship], "analysis": [{"kind": "flooding", "name": "Check", "opened": ["Wing"]}]}
    return Solved(lambda: project_from_data(data).analyses[0])


_HOLED, _OFF_CENTRE = _heeling(), _heeling(lcg=48, tcg=0.3)

GROUPS = (
    Group(
        "Box barge",
        "Closed form",
        (
            Check("Draught aft, m", _BARGE.at("opened", "draught_aft_m"), reference="11.111"),
            Check("Draught forward, m", _BARGE.at("opened", "draught_fore_m"), reference="11.111"),
            Check("Sagging moment, MNm", _BARGE.at("opened", "moment_mnm"), reference="1508.3"),
        ),
        "The barge is 200 × 30 m at a draught of 10 m and evenly loaded. Its middle 20 m are flooded.",
    ),
    Group(
        "Heeled barge",
        "Wall-sided closed form",
        (
            Check("Holed: draught, m", _HOLED.at("opened", "draught_aft_m"), reference="5.248"),
            Check("Holed: heel, °", _HOLED.at("opened", "heel_deg"), reference="6.859"),
            Check("Holed: GM, m", _HOLED.at("opened", "gm_m"), reference="2.727"),
            Check("Intact: draught aft, m", _OFF_CENTRE.at("intact", "draught_aft_m"), reference="5.613"),
            Check("Intact: draught forward, m", _OFF_CENTRE.at("intact", "draught_fore_m"), reference="4.387"),
            Check("Intact: heel, °", _OFF_CENTRE.at("intact", "heel_deg"), reference="5.342"),
        ),
        "The barge is 100 × 20 × 10 m and weighs 10 000 t in fresh water, with G 6 m high. Holed, it is open from 40 "
        "to 60 m over the 4 m nearest the starboard side. Intact, G lies 2 m aft of the middle and 0.3 m to starboard.",
    ),
)
