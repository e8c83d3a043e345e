"""A flooded box barge."""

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
)
