"""The least plating, in half millimetres, and the lightest catalogue profile with which members pass.

A change is made to a whole strake. Every size that is proposed has been checked in the section that it makes.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from shiprel_core.arrays import Indices
from shiprel_core.mechanics.members.buckling import net_bar
from shiprel_core.mechanics.members.freedom import EACH_STRAKE, Freedom
from shiprel_core.mechanics.members.girder import elastic_checks
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.mechanics.members.usage import LIMIT, Usages, bar_usages, every_branch, usages_of
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.ship.profiles import SIZE_KEYS, Profile

STEP = 0.5  # mm

_MOST_STEPS = 128
_MOST_ROUNDS = 8
THINNEST_NET = 2.0  # mm
# Profiles are screened in the stresses of the section as it is, so one that just fails there may still pass.
_WORTH_A_TRY = 1.06


def with_thicknesses(structure: Structure, thicknesses: dict[int, float]) -> Structure:
    """Return the structure with other plating on some strakes."""
    return replace(structure, sizes=structure.sizes.with_thicknesses(thicknesses))


def with_profile(structure: Structure, strakes: Sequence[int], profile: Profile) -> Structure:
    """Return the structure with other stiffeners on some strakes."""
    return replace(structure, sizes=structure.sizes.with_profiles(dict.fromkeys(strakes, profile)))


def passes(structure: Structure, members: Indices) -> bool:
    """Whether some checked members all pass."""
    return not usages_of(structure, members).short.size


def first_enough(is_enough: Callable[[int], bool], most: int) -> int | None:
    """Return the least count from 1 that is enough, given that 0 is not and that more does no harm."""
    low, high = 0, 1
    while not is_enough(high):
        if high >= most:
            return None
        low, high = high, min(2 * high, most)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def rolled(thickness: float) -> float:
    """Return the least whole number of steps that is so thick."""
    return math.ceil(thickness / STEP - 1e-9) * STEP


def thickened(
    structure: Structure, strakes: Sequence[int], members: Indices, freedom: Freedom = EACH_STRAKE
) -> Structure | None:
    """Return the structure in which the thinnest of some strakes have grown until these members pass."""
    gross, additions = structure.sizes.thicknesses, structure.sizes.plate_additions
    if not (free := [each for each in strakes if freedom.plating_of(each)]):
        return None
    thinnest = min(free, key=lambda each: gross[each] - additions[each])

    def grown(steps: int) -> Structure:
        net = rolled(gross[thinnest] + 1e-6) + STEP * (steps - 1) - additions[thinnest]
        needed = {each: rolled(net + additions[each]) for each in free if gross[each] - additions[each] < net - 1e-9}
        return with_thicknesses(structure, freedom.shared(needed))

    most = int((freedom.thickest - rolled(gross[thinnest] + 1e-6)) / STEP) + 1
    steps = first_enough(lambda count: passes(grown(count), members), most) if most > 0 else None
    return None if steps is None else grown(steps)


def bars_on(structure: Structure, strakes: Sequence[int]) -> Indices:
    """Return the checked stiffeners of some strakes, as members."""
    layout = structure.layout
    return np.unique(layout.checked[layout.first_bar + np.flatnonzero(np.isin(layout.bars.strakes, strakes))])


def _screened(structure: Structure, members: Indices, profiles: Sequence[Profile], cases: Indices) -> list[Profile]:
    """Return the profiles with which some stiffeners come near to passing in some cases."""
    bars = members - structure.layout.first_bar
    loss = structure.sizes.bar_additions[bars]
    profiles = [each for each in profiles if each.thinnest - loss.max() >= THINNEST_NET]
    if not profiles:
        return []
    ahead = (-1, 1, 1, 1, 1, 1)  # the profiles lie on an axis before those of the branches and the members
    height, web, width, flange = (np.reshape([getattr(each, key) for each in profiles], ahead) for key in SIZE_KEYS)
    net = replace(
        net_bar(structure, bars),
        shape=np.reshape([each.shape for each in profiles], ahead),
        web_height=height,
        web_thickness=web - loss,
        flange_width=width,
        flange_thickness=np.where(width > 0, flange - loss, 0.0),
    )
    modes = (
        usage for check in bar_usages(structure, bars, net, every_branch(cases)).values() for usage in check.values()
    )
    greatest = np.max([usage.reshape(len(profiles), -1).max(axis=1) for usage in modes], axis=0)
    return [each for each, usage in zip(profiles, greatest, strict=True) if usage <= _WORTH_A_TRY]


def _governing_cases(usages: Usages) -> Indices:
    return np.unique([branches[:, 0] for branches in usages.branches.values()])


def with_each_profile(structure: Structure, strakes: Sequence[int], profiles: Sequence[Profile]) -> Iterator[Structure]:
    """Yield the structure with each of these profiles, in their order, with which the strakes' stiffeners all pass."""
    members = bars_on(structure, strakes)
    cases = _governing_cases(usages_of(structure, members))
    profiles = _screened(structure, members, profiles, cases)
    while profiles:
        tried = with_profile(structure, strakes, profiles.pop(0))
        usages = usages_of(tried, members)
        if not usages.short.size:
            yield tried
        elif (further := np.setdiff1d(_governing_cases(usages), cases)).size:
            profiles, cases = _screened(structure, members, profiles, further), np.union1d(cases, further)


def _stiffened(structure: Structure, strake: int, freedom: Freedom) -> Structure | None:
    """A profile of the present shape is tried first. If none will do, it is the plating that is too weak."""
    present, group = structure.sizes.profiles[strake], freedom.profiles_of(strake)
    assert present is not None
    for profiles in (freedom.choices(present), freedom.last_resort()) if group else ():
        if (found := next(with_each_profile(structure, group, profiles), None)) is not None:
            return found
    members = bars_on(structure, [strake])
    fields = structure.layout.bars.fields[members - structure.layout.first_bar].ravel()
    beside = sorted({each for field in fields.tolist() for each in structure.layout.fields.strakes_of(field)})
    return thickened(structure, beside, members, freedom)


def mended(
    structure: Structure, members: Indices | None = None, monitor: Monitor = SILENT, freedom: Freedom = EACH_STRAKE
) -> Structure:
    """Return the structure in which some members, or all, pass as far as plating and profiles can make them."""
    layout, start, beyond_help = structure.layout, structure, set[int]()
    # One change moves the neutral axis, and with it the stress of every other member.
    for turn in range(_MOST_ROUNDS):
        monitor.tick(1 - 0.5**turn)
        short = [each for each in usages_of(structure, members).short.tolist() if each not in beyond_help]
        if not short:
            break
        groups: dict[tuple[bool, tuple[int, ...]], list[int]] = defaultdict(list)
        for member in short:
            if member < layout.first_bar:
                groups[False, layout.fields.strakes_of(member)].append(member)
            else:
                groups[True, (int(layout.bars.strakes[member - layout.first_bar]),)].append(member)
        # Plating comes before stiffeners, and a field within one strake before one that crosses a seam.
        for (is_bar, strakes), own in sorted(groups.items(), key=lambda group: (group[0][0], len(group[0][1]))):
            monitor.check()
            if passes(structure, np.array(own)):
                continue
            if is_bar:
                found = _stiffened(structure, strakes[0], freedom)
            else:
                found = thickened(structure, strakes, np.array(own), freedom)
            structure = found or structure
            beyond_help.update(() if found else own)
    return structure if structure is start else trimmed(structure, start, members, monitor, freedom)


def trimmed(
    structure: Structure,
    start: Structure,
    members: Indices | None = None,
    monitor: Monitor = SILENT,
    freedom: Freedom = EACH_STRAKE,
    is_harmless: Callable[[Structure], bool] = lambda _: True,
) -> Structure:
    """Take back what has been added to the start, as far as later changes have made it needless."""
    layout, short = structure.layout, usages_of(structure, members).short

    def serves(tried: Structure, group: Sequence[int]) -> bool:
        monitor.check()
        near = np.setdiff1d(layout.on_strakes(tuple(group)), short)
        if not near.size or not passes(tried, near):
            return False
        return not np.setdiff1d(usages_of(tried, members).short, short).size and is_harmless(tried)

    for _ in range(_MOST_ROUNDS):
        before, old, new = structure, start.sizes, structure.sizes
        for group in dict.fromkeys(
            map(freedom.plating_of, np.flatnonzero(new.thicknesses != old.thicknesses).tolist())
        ):
            while (thickness := structure.sizes.thicknesses[group[0]]) > (least := old.thicknesses[group[0]]):
                tried = with_thicknesses(structure, dict.fromkeys(group, max(thickness - STEP, least)))
                if not serves(tried, group):
                    break
                structure = tried
        changed = (index for index, own in enumerate(new.profiles) if own != old.profiles[index])
        for group in dict.fromkeys(map(freedom.profiles_of, changed)):
            first, present = old.profiles[group[0]], new.profiles[group[0]]
            assert first is not None and present is not None
            lighter = [first, *(each for each in freedom.choices(present) if each.area < present.area)]
            structure = next(
                (each for each in with_each_profile(structure, group, lighter) if serves(each, group)), structure
            )
        if structure is before:
            break
    return structure


def _harmless_to(structure: Structure) -> Callable[[Structure], bool]:
    """Return the test that all the members and elastic checks of the hull girder that pass now still do."""
    passing = np.setdiff1d(structure.layout.own, usages_of(structure).short)
    allowed = {each.title: max(LIMIT, each.usage) for each in elastic_checks(structure)}

    def is_harmless(tried: Structure) -> bool:
        return all(each.usage <= allowed.get(each.title, LIMIT) for each in elastic_checks(tried)) and passes(
            tried, passing
        )

    return is_harmless


def least_for(structure: Structure, member: int) -> Structure:
    """Return the structure with the least plating or profile that passes, on the strake of a checked member.

    That is more steel if a member of its kind on that strake fails, and else as little as harms nothing.
    """
    layout = structure.layout
    if member >= layout.first_bar:
        strake = int(layout.bars.strakes[member - layout.first_bar])
        if not passes(structure, bars_on(structure, [strake])):
            return _stiffened(structure, strake, EACH_STRAKE) or structure
        present = structure.sizes.profiles[strake]
        assert present is not None
        lighter = [each for each in EACH_STRAKE.choices(present) if each.area < present.area]
        return next(filter(_harmless_to(structure), with_each_profile(structure, [strake], lighter)), structure)

    strakes = layout.fields.strakes_of(member)
    strake = min(strakes, key=lambda each: structure.thicknesses(1)[each])
    fields = (near := layout.on_strakes([strake]))[near < layout.first_bar]
    if not passes(structure, fields):
        return mended(structure, fields)
    gross, is_harmless = structure.sizes.thicknesses[strake], _harmless_to(structure)
    most = int((rolled(gross) - structure.sizes.plate_additions[strake] - THINNEST_NET) / STEP)

    def thinned(steps: int) -> Structure:
        return with_thicknesses(structure, {strake: rolled(gross) - STEP * steps})

    def is_too_thin(steps: int) -> bool:
        return steps > most or not passes(thinned(steps), fields) or not is_harmless(thinned(steps))

    steps = (first_enough(is_too_thin, _MOST_STEPS) or 1) - 1
    return thinned(steps) if steps else structure
