"""A rule of thumb for the greatest bending moment of a hull, in still water and waves together."""

from shiprel_core.ship.templates.proportions import MainSizes

# Fitted to what class rules ask of a seagoing ship. It sizes a first draft, and checks nothing.
_WAVE_HEIGHT, _WAVE_POWER, _LONGEST_WAVE = 2.2, 0.28, 290.0  # the height in m is 2.2 L^0.28, up to this length in m
_MOMENT = 1.7e-4  # MNm for each m of wave height and each m³ of L² B
_FULLNESS, _FINEST = 0.7, 0.6


def design_moment(sizes: MainSizes) -> float:
    """Return the moment in MNm. It grows with the wave's height, with L² B, and with the fullness of the hull."""
    wave_height: float = _WAVE_HEIGHT * min(sizes.length, _LONGEST_WAVE) ** _WAVE_POWER
    fullness = _FULLNESS + max(sizes.block_coefficient, _FINEST)
    return _MOMENT * wave_height * sizes.length**2 * sizes.breadth * fullness
