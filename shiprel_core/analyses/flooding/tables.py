"""The tables of a flooding analysis."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from shiprel_core.formatting import fixed, number, probability
from shiprel_core.mechanics.damage.flood_cases import FloodCase, fitted, sinking
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.report.blocks import Block, Column, Table
from shiprel_core.report.inputs import input_rows, input_table, record_table

_LISTED = 40


def _numeric(*titles: str) -> Iterator[Column]:
    return (Column(title, True) for title in titles)


def tank_names(hull: Hull, case: FloodCase) -> str:
    return ", ".join(tank.name for tank in hull.tanks if tank.name in case.tanks and not tank.joins) or "none"


def _note(hull: Hull, state: Afloat | str) -> str:
    return (
        state if isinstance(state, str) else "deck under water" * bool(max(state.aft, state.fore) > hull.inputs.depth)
    )


def state_table(hull: Hull, intact: Afloat, cases: Mapping[str, FloodCase]) -> Table:
    rows = []
    for title, state in ({"Intact": intact} | {title: case.state for title, case in cases.items()}).items():
        values = ["–"] * 5
        if isinstance(state, Afloat):
            values = [
                fixed(state.aft),
                fixed(state.fore),
                fixed(state.largest(), 0),
                fixed(np.abs(state.shear).max(), 1),
                fixed(state.lost, 0),
            ]
        rows.append((title, *values, _note(hull, state)))
    columns = _numeric("Aft, m", "Fore, m", "Moment, MNm", "Shear, MN", "Lost, t")
    return Table(
        (Column(""), *columns, Column("")), tuple(rows), f"Draughts and largest loads, from {number(hull.mass, 5)} t"
    )


def factor_table(cases: Mapping[str, Sequence[FloodCase]]) -> Table:
    rows = tuple(
        (
            name.capitalize(),
            str(len(own)),
            *(fixed(x, 3) for section in (0, 1) for x in fitted(own, section)),
            probability(sinking(own)),
        )
        for name, own in cases.items()
    )
    columns = _numeric("Cases", "Whole ship: mean", "Std", "Damaged zone: mean", "Std", "Does not float")
    return Table((Column("Accident"), *columns), rows, "K_us, as a normal variable")


def case_table(hull: Hull, name: str, cases: Sequence[FloodCase]) -> Table:
    rows = tuple(
        (tank_names(hull, case), probability(case.probability), *map(fixed, case.factors), _note(hull, case.state))
        for case in cases[:_LISTED]
    )
    caption = name.capitalize() + f": the likeliest {_LISTED} of {len(cases)} cases" * (len(cases) > _LISTED)
    return Table(
        (Column("Open tanks"), *_numeric("Probability", "K_us, ship", "K_us, zone"), Column("")), rows, caption
    )


def input_blocks(hull: Hull) -> Iterator[Block]:
    inputs = hull.inputs
    own = {"generated": ["block_coefficient"], "areas": [], "offsets": ["waterlines"]}[inputs.form]
    yield input_table("Hull", input_rows(inputs, ["section", "length", "breadth", "depth", "draught", "form", *own]))
    if inputs.form != "generated":
        yield record_table("Stations", inputs.stations)
    if inputs.arrangement == "layout":
        yield input_table(f"Generated tanks, with the cargo tanks {hull.fill:.1%} full", input_rows(inputs.layout))
    if inputs.weights:
        yield record_table("Weights", inputs.weights)
    rows = tuple(
        (
            tank.name + f", open to {tank.joins}" * bool(tank.joins),
            *(
                f"{number(a)} to {number(b)}"
                for a, b in ((tank.aft, tank.fore), (tank.port, tank.starboard), (tank.bottom, tank.top))
            ),
            fixed(tank.permeability),
            fixed(hull.volume(tank.name), 0),
            fixed(hull.contents[tank.name].sum(), 0),
        )
        for tank in hull.tanks
    )
    yield Table((Column("Tank"), *_numeric("x, m", "y, m", "z, m", "Perm.", "Volume, m³", "Holds, t")), rows, "Tanks")
