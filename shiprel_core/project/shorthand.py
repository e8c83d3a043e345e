"""A grade or a profile, typed as a drawing names it, in the data of a panel's member or of a pillar."""

from shiprel_core.analyses.panel.members import retyped, sizes_of
from shiprel_core.analyses.pillar.inputs import SECTION_KEYS
from shiprel_core.project.tables import Data
from shiprel_core.ship.profiles import read_profile
from shiprel_core.ship.steel import yield_stress


def _is_profile(typed: str) -> bool:
    return any(sign in typed.lower() for sign in "x×*")


def _steel(typed: str) -> Data:
    stress = yield_stress(typed.strip())
    return {"yield_stress": int(stress) if stress.is_integer() else stress}


def member_with(member: Data, typed: str) -> Data:
    """Return a member with this grade or profile. ValueError says why it is neither."""
    if not _is_profile(typed):
        return member | _steel(typed)
    if member.get("type") == "plate":
        raise ValueError("A plate has no profile. Type its width and its thickness.")
    sizes = sizes_of(read_profile(typed))
    return retyped(member, sizes["type"]) | sizes


def pillar_with(pillar: Data, typed: str) -> Data:
    """Return a pillar with this grade or profile. ValueError says why it is neither."""
    if not _is_profile(typed):
        return pillar | _steel(typed)
    bar = read_profile(typed)
    if bar.shape not in ("flat", "tube"):
        raise ValueError('A pillar is a flat bar or a tube, such as "FB 40x25" or "CHS 168.3x8".')
    section = "tube" if bar.shape == "tube" else "rectangle"
    sizes = dict(zip(SECTION_KEYS[section], (bar.web_height, bar.web_thickness), strict=True))
    rest = {key: value for key, value in pillar.items() if not any(key in keys for keys in SECTION_KEYS.values())}
    return rest | {"section": section} | sizes
