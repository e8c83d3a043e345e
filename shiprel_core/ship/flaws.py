"""What can be wrong with the way the strakes of a section fit together."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import shapely

from shiprel_core.errors import Notice, Spot
from shiprel_core.formatting import listed, number, plural
from shiprel_core.ship.cells import OUTSIDE
from shiprel_core.ship.members import Stiffener
from shiprel_core.ship.plating import as_lines, as_points
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.spaces import Spaces
from shiprel_core.ship.strakes import CLOSEST_STIFFENERS, TOUCHING

_NEAR_MISS = 0.01  # of the breadth
_OFF_THE_BASELINE = 0.02  # of the depth


def _spot(message: str, strake: int, key: str, points: Iterable[complex]) -> Spot:
    return Spot(message, ("strakes", strake, key), tuple((point.real, point.imag) for point in points))


def overlaps(section: MidshipSection) -> Iterator[Notice]:
    """Yield each strake that lies on top of another."""
    for upper, lower in section.plating.overlaps:
        one, other = section.strakes[upper], section.strakes[lower]
        what = "its own mirror image" if upper == lower else f'"{other.name}"'
        yield _spot(f'"{one.name}" lies on top of {what}.', upper, "y1", one.ends)


def crowded_stiffeners(section: MidshipSection) -> Iterator[Notice]:
    """Yield each stiffener that two strakes both list at their seam."""
    for before, after in pairwise(section.stiffeners):
        one, other = section.strakes[before.strake], section.strakes[after.strake]
        too_close = before.run == after.run and after.place - before.place < CLOSEST_STIFFENERS / 1000 - 1e-9
        if too_close and not section.plating.strips[after.strip].mirrored:
            message = f'"{one.name}" and "{other.name}" both have a stiffener at the same place.'
            yield _spot(message, after.strake, "stiffeners", [after.foot])


def gaps(section: MidshipSection, *, hatches: bool, at_free_edges: bool = False) -> Iterator[Notice]:
    """Yield each gap in the shell or the deck. A ship that has `hatches` may be open at the top.

    A tunnel between two hulls looks like a gap too, but has no free edge.
    """
    plating, said = section.plating, set[frozenset[str]]()
    opened = (cell for cell in section.cells.each if cell.opening == "gap" or (cell.opening == "hatch" and not hatches))
    mouths = sorted((mouth for cell in opened for mouth in cell.mouths), key=lambda ends: -plating.nodes[ends[0]].real)
    for mouth in mouths:
        (one, other), (start, end) = map(plating.name_at, mouth), (plating.nodes[node] for node in mouth)
        if frozenset((one, other)) in said or (at_free_edges and all(len(plating.meeting[node]) > 1 for node in mouth)):
            continue
        said.add(frozenset((one, other)))
        between = f'"{one}" and "{other}"' if one != other else f'"{one}" and its twin on the other side'
        message = f"The shell has a gap of {number(abs(end - start), 3)} m between {between}."
        yield _spot(message, plating.strips[plating.meeting[mouth[0]][0]].strake, "y1", (start, end))


def near_misses(section: MidshipSection) -> Iterator[Notice]:
    """Yield each free edge that stops just short of other plating, which it was probably meant to meet."""
    plating = section.plating
    in_mouths = {node for cell in section.cells.each if cell.opening == "gap" for pair in cell.mouths for node in pair}
    run_of = {each.number: run for run in section.runs for each in run.stretches}
    free = [node for node, strips in enumerate(plating.meeting) if len(strips) == 1 and node not in in_mouths]
    lines, points = (
        as_lines([(each.start, each.end) for each in plating.strips]),
        as_points([plating.nodes[n] for n in free]),
    )
    near = shapely.STRtree(lines).query(points, predicate="dwithin", distance=_NEAR_MISS * section.breadth)
    said = set()
    for edge, other in near.T.tolist():
        own = plating.meeting[free[edge]][0]
        strip, distance = plating.strips[own], float(shapely.distance(points[edge], lines[other]))
        pair = frozenset((strip.strake, plating.strips[other].strake))
        # A short flange is near the plating that it stands on, and misses nothing.
        if (
            run_of[other] is not run_of[own]
            and distance < run_of[own].width / 4
            and not strip.mirrored
            and pair not in said
        ):
            said.add(pair)
            name, missed = section.strakes[strip.strake].name, section.strakes[plating.strips[other].strake].name
            message = f'"{name}" ends {number(distance, 2)} m from "{missed}", so the two are not joined.'
            yield _spot(message, strip.strake, "y1", [plating.nodes[free[edge]]])


def loose_strakes(section: MidshipSection) -> Iterator[Notice]:
    """Yield one notice for all the strakes that touch no other."""
    strips = section.plating.strips
    meetings = ({(strips[each].strake, strips[each].mirrored) for each in own} for own in section.plating.meeting)
    joined = {strake for met in meetings if len(met) > 1 for strake, _ in met}
    if loose := [index for index in range(len(section.strakes)) if index not in joined]:
        names = listed([section.strakes[index].name for index in loose])
        ends = section.strakes[loose[0]].ends
        yield _spot(f"No other strake touches {names}. It is counted all the same.", loose[0], "y1", ends)


def stiffeners_outside(section: MidshipSection) -> dict[int, list[Stiffener]]:
    """Return, by strake, the stiffeners that stand outside the hull although its inside lies behind their plating."""
    found: dict[int, list[Stiffener]] = {}
    for each in section.stiffeners:
        own, other = section.cells.beside[each.strip]
        is_coaming = each.foot.imag > section.depth and abs(each.normal.real) > abs(each.normal.imag)
        if own == OUTSIDE and other != OUTSIDE and not is_coaming:
            found.setdefault(each.strake, []).append(each)
    return found


def outward_stiffeners(section: MidshipSection, *, on_deck: bool) -> Iterator[Notice]:
    """Yield the strakes whose stiffeners stand in the sea, or else those whose stiffeners stand on top of the deck."""
    for strake, own in stiffeners_outside(section).items():
        if all(each.normal.imag > 0.5 for each in own) == on_deck:
            where = "on top of the deck, outside the hull" if on_deck else "outside the hull"
            advice = "If that is not meant, turn them over." if on_deck else "Turn them over."
            message = f'The stiffeners of "{section.strakes[strake].name}" stand {where}. {advice}'
            yield _spot(message, strake, "profile", (each.top for each in own))


def close_spacings(section: MidshipSection) -> Iterator[Notice]:
    """Yield each strake whose stiffeners are closer than they are high, as a spacing in cm would make them."""
    for index, each in enumerate(section.strakes):
        if each.spacing and each.bar and each.spacing < each.bar.height:
            message = f'The stiffeners of "{each.name}" are {each.spacing:g} mm apart, which is less than their height.'
            yield _spot(f"{message} Check that the spacing is in mm.", index, "spacing", each.ends)


def unnamed_cells(spaces: Spaces, consequence: str) -> Iterator[Notice]:
    """Yield one notice for all the cells that belong to no space."""
    cells = (spaces.section.cells.each[index] for index in spaces.unnamed)
    to_starboard = (cell for cell in cells if not spaces.section.half or cell.outline.bounds[2] > TOUCHING)
    own = sorted((cell.inner_point for cell in to_starboard), key=abs)
    if own:
        where = listed([f"({point.real:.1f}; {point.imag:.1f})" for point in own], 4)
        message = f"No space is named for {plural(len(own), 'cell')}, at {where} m. {consequence}"
        yield Spot(message, ("spaces",), tuple((point.real, point.imag) for point in own))


def misplacement(section: MidshipSection) -> Iterator[Notice]:
    """Yield what suggests that the section is not drawn from the baseline and the centreline."""
    if abs(keel := section.heights[0]) > _OFF_THE_BASELINE * section.depth:
        yield Notice(f"The lowest strake lies at z = {keel:g} m, but damage is measured from z = 0.", ("strakes",))
    if not section.half and abs(section.sides[0]) < TOUCHING:
        yield Notice("All strakes lie on one side of the centreline, and are taken as the whole section.", ("half",))
