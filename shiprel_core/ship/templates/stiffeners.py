"""The profiles that a template picks from. Sizes are in mm."""

from functools import cache

from shiprel_core.ship.profiles import Profile, read_profile

WASTAGE = 3.0  # mm that a local member is taken to lose to corrosion

_BULBS = (
    *("100x8", "120x8", "140x8", "160x8", "160x9", "180x9", "180x10", "200x10", "220x10", "220x11.5", "240x11"),
    *("240x12", "260x11", "260x12", "280x12", "300x12", "300x13", "320x13"),
)
_T_HEIGHTS = range(325, 1001, 25)
_FLAT_SLENDERNESS = 12  # height over thickness


def half_millimetres(thickness: float) -> float:
    """Return the nearest thickness that is rolled."""
    return round(2 * thickness) / 2


def _t_bar(height: int) -> Profile:
    web, flange = half_millimetres(6.5 + height / 70), round(8 + height / 40)
    return Profile("T", height, web, 10 * round(0.036 * height), flange)


def _modulus(profile: Profile) -> float:
    """In cm³, corroded. The plating is so much larger that the neutral axis lies almost in it."""
    net = profile.thinned(WASTAGE)
    return net.height * (net.flange_width * net.flange_thickness + net.web_height * net.web_thickness / 3) / 1000


@cache
def _series() -> list[tuple[Profile, float]]:
    profiles = [*(read_profile(f"HP {size}") for size in _BULBS), *map(_t_bar, _T_HEIGHTS)]
    return [(profile, _modulus(profile)) for profile in profiles]


def longitudinal(modulus: float, height: float, area: float) -> Profile:
    """Return the first bulb flat, or else T bar, with this modulus in cm³, height and area, or the largest."""
    for profile, own_modulus in _series():
        if own_modulus >= modulus and profile.height >= height and profile.area >= area:
            return profile
    return _series()[-1][0]


def flat_bar(height: float, thickness: float) -> Profile:
    """Return a flat bar of about this height, at least so thick, and too stocky to trip."""
    height = 25 * round(height / 25)
    return Profile("flat", height, round(max(thickness, height / _FLAT_SLENDERNESS)))
