"""The workings of the pressure on one member in one branch."""

from collections.abc import Iterator

from shiprel_core.mechanics.loads.cases import LoadCase
from shiprel_core.mechanics.loads.pressures import (
    NO_ROOM,
    SIGNS,
    heap_symbols,
    highest_corner,
    liquid_cases,
    liquid_symbols,
    wave_point,
)
from shiprel_core.mechanics.members.layout import Layout
from shiprel_core.mechanics.members.structure import Branch
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.csr_members.load_sets import DRY_BULK
from shiprel_core.rules.csr_members.waves import HEAD_AND_FOLLOWING


def worked_with(
    layout: Layout, case: LoadCase, steps: list[Step], inputs: dict[str, float], *when: str
) -> list[WorkedStep]:
    """Return the workings of some steps of our own, after those of the rule book that they need."""
    sheet = Sheet([*layout.cases.book.sheet((*case.when, *when)).steps, *steps])
    given = {**layout.cases.figures.symbols, **case.symbols, **{key: float(value) for key, value in inputs.items()}}
    return sheet.work(given, [step.symbol for step in steps])


def filled_room(layout: Layout, row: int, branch: Branch) -> str:
    """Return the name of the tank or hold that presses on a member in a branch, if any does."""
    room, filled = layout.pressures.points.rooms[row, branch.side], layout.cases.each[branch.case].load_set.filled
    if room == NO_ROOM:
        return ""
    own = layout.pressures.rooms[room]
    return own.name if own.holds_liquid(filled) or (own.space.contents == "dry_bulk" and filled in DRY_BULK) else ""


def pressure_workings(layout: Layout, row: int, branch: Branch) -> list[WorkedStep]:
    """Return the steps up to the pressure P, which is positive on the plate side. `row` is that of the pressures."""
    case, terms, worked = layout.cases.each[branch.case], {}, list[WorkedStep]()
    if sign := layout.pressures.sea_acts[row, branch.case, branch.side]:
        worked += _sea(layout, row, case)
        terms["P_ex"] = sign, worked[-1].value
    if filled_room(layout, row, branch):
        worked += _inner(layout, row, branch)
        terms["P_in"] = SIGNS[branch.side], worked[-1].value
    ordered = sorted(terms, key=lambda symbol: -terms[symbol][0])
    formula = " ".join(f"{'+' if terms[symbol][0] > 0 else '-'} {symbol}" for symbol in ordered).removeprefix("+ ")
    total = Step("P", formula or "0", "kPa", "Design pressure, positive on the plate side")
    return [*worked, *Sheet([total]).work({symbol: value for symbol, (_, value) in terms.items()}, ["P"])]


def _sea(layout: Layout, row: int, case: LoadCase) -> Iterator[WorkedStep]:
    points, breadth = layout.pressures.points, layout.cases.figures.breadth
    formula = "max(0, P_still + P_wave)" if case.wave else "max(0, P_still)"

    def at(symbol: str, label: str, y: float, z: float) -> list[WorkedStep]:
        place = {"z": z} | wave_point(y, z, case.draught, breadth)
        return worked_with(layout, case, [Step(symbol, formula, "kPa", label)], place)

    if not points.is_deck[row]:
        yield from at("P_ex", "Pressure of the sea", points.y[row], points.z[row])
        return
    height = min(points.z[row], layout.ship.section.deck_height)
    port = at("P_port", "Sea at the port deck edge", breadth / 2, height)
    starboard = at("P_stbd", "Sea at the starboard deck edge", -breadth / 2, height)
    between = "P_stbd + min(max(0.5 + y / B, 0), 1) * (P_port - P_stbd)"
    green = Step("P_ex", f"max({between}, P_green)" if case.wave in HEAD_AND_FOLLOWING else between, "kPa", "Green sea")
    edges = {"P_port": port[-1].value, "P_stbd": starboard[-1].value, "y": points.y[row]}
    yield from (*port, *starboard, *worked_with(layout, case, [green], edges))


def _inner(layout: Layout, row: int, branch: Branch) -> list[WorkedStep]:
    cases, points = layout.cases, layout.pressures.points
    case, room = cases.each[branch.case], layout.pressures.rooms[points.rooms[row, branch.side]]
    place = {"y": points.y[row], "z": points.z[row], "up": points.up[row, branch.side]}
    label = f'Pressure in "{room.name}"'
    if not room.holds_liquid(case.load_set.filled):
        step = Step("P_in", "max(0, P_heap + P_bulk)" if case.wave else "P_heap", "kPa", label)
        return worked_with(
            layout, case, [step], place | heap_symbols(room.heap(case.load_set.filled, cases), place["y"])
        )
    inputs, when = place | liquid_symbols(cases, room), liquid_cases(case.load_set, room)
    if case.wave:
        found = cases.book.values(("a_Y", "a_Z"), cases.figures.symbols | case.symbols | inputs, case.when)
        inputs |= highest_corner(room, found["a_Y"], found["a_Z"] + cases.figures.symbols["g"])
    # The density and the valve's setting are the rule's least, unless the ship states more.
    stated = {
        "rho_stated": room.density * (room.space.contents != "dry_bulk"),
        "P_stated": room.space.relief_valve or 0,
    }
    least = [Step("rho_L", "max(rho_least, rho_stated)", "t/m³", "Density of the liquid")]
    if room.space.contents == "cargo_oil":
        least.append(Step("P_valve", "max(P_pv, P_stated)", "kPa", "Setting of the relief valve"))
    step = Step("P_in", "max(0, P_full + P_liquid)" if case.wave else "max(0, P_harbour)", "kPa", label)
    return [*worked_with(layout, case, least, stated), *worked_with(layout, case, [step], inputs, *when)]
