"""The profiles that ShipRel proposes: the bulb flats, and series of usual flat bars, angles and welded T bars."""

from functools import cache

from shiprel_core.ship.profiles import Profile, Shape, bulb_flats, read_profile

_FLAT_HEIGHTS = (75, 100, *range(125, 301, 25), 350, 400, 450, 500, 600, 700, 800)
_FLAT_THICKNESSES = (*range(8, 21), 22, 25, 28, 30, 35, 40, 45, 50, 60, 70)
_FLAT_SLENDERNESS = (7, 18)  # height over thickness
# Whole height, flange width, web thickness and flange thickness.
_ANGLES = (
    *((100, 75, 7, 7), (100, 75, 10, 10), (125, 75, 7, 7), (125, 75, 10, 10), (150, 90, 9, 9), (150, 90, 12, 12)),
    *((200, 90, 9, 14), (250, 90, 10, 15), (250, 90, 12, 16), (300, 90, 11, 16), (300, 90, 13, 17)),
    *((350, 100, 12, 17), (400, 100, 11.5, 16), (400, 100, 13, 18), (450, 125, 11.5, 18), (500, 150, 11.5, 21)),
)
_T_HEIGHTS = (*range(200, 501, 25), *range(550, 1001, 50))
_T_FLANGES = ((100, 12), (100, 14), (120, 15), (125, 18), (150, 18), (150, 22), (175, 25), (200, 30), (250, 35))
_T_FLANGE_WIDTHS = (0.22, 0.55)  # of the web's height


def _flat_bars() -> list[Profile]:
    stockiest, slenderest = _FLAT_SLENDERNESS
    sizes = ((height, thickness) for height in _FLAT_HEIGHTS for thickness in _FLAT_THICKNESSES)
    return [Profile("flat", *size) for size in sizes if stockiest <= size[0] / size[1] <= slenderest]


def _t_bars() -> list[Profile]:
    narrowest, widest = _T_FLANGE_WIDTHS
    return [
        Profile("T", height, round(2 * (6 + height / 70)) / 2 + more, width, flange)
        for height in _T_HEIGHTS
        for more in (0, 2, 4)
        for width, flange in _T_FLANGES
        if narrowest <= width / height <= widest
    ]


@cache
def catalogue(shape: Shape | None = None) -> tuple[Profile, ...]:
    """Return the profiles of one shape or of all, the lightest first."""
    angles = [Profile("angle", height - flange, web, width, flange) for height, width, web, flange in _ANGLES]
    every = [*map(read_profile, bulb_flats()), *_flat_bars(), *angles, *_t_bars()]
    return tuple(sorted((each for each in every if shape in (None, each.shape)), key=lambda each: each.area))
