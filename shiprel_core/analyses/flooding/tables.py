"""The tables of a flooding analysis."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.formatting import fixed, number, probability
from shiprel_core.mechanics.damage.flood_cases import FloodCase, fitted, sinking
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.mechanics.flotation.loaded import needed_particulars
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.inputs import input_rows, input_table

_LISTED = 40


def _numeric(*titles: str) -> Iterator[Column]:
    return (Column(title, True) for title in titles)


def tank_names(hull: Hull, case: FloodCase) -> str:
    """Return the tanks that a case opens, without the boxes that are only open to those."""
    return ", ".join(tank.name for tank in hull.tanks if tank.name in case.tanks and not tank.joins) or "none"


def _note(hull: Hull, state: Afloat | str) -> str:
    if isinstance(state, str):
        return state
    return "deck under water" if max(state.aft, state.fore) > hull.form.depth else ""


def state_table(hull: Hull, intact: Afloat, cases: Mapping[str, FloodCase]) -> Table:
    """Return the draughts and the largest loads, intact and in some cases."""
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
    """Return the fit of K_us for each accident."""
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
    """Return the likeliest cases of one accident."""
    rows = tuple(
        (tank_names(hull, case), probability(case.probability), *map(fixed, case.factors), _note(hull, case.state))
        for case in cases[:_LISTED]
    )
    caption = name.capitalize()
    if len(cases) > _LISTED:
        caption += f": the likeliest {_LISTED} of {len(cases)} cases"
    return Table(
        (Column("Open tanks"), *_numeric("Probability", "K_us, ship", "K_us, zone"), Column("")), rows, caption
    )


def input_blocks(inputs: Flooding) -> Iterator[Block]:
    """Yield what the analysis takes of its ship, and each tank as it is filled. The ship's chapter has the weights."""
    hull = inputs.hull
    rows = inputs.ship_rows(needed_particulars(inputs.ship)) + input_rows(inputs.ship, ["form"])
    rows += [("Loading condition", "", inputs.condition.name, "", ""), *input_rows(inputs.condition, ["water_density"])]
    yield input_table("Ship", rows)
    if hull.loaded.fills_to_draught:
        yield Paragraph(f"The cargo tanks are {hull.fill:.1%} full, for a draught of {hull.loaded.draught:g} m.")
    tanks = tuple(
        (
            f"{tank.name}, open to {tank.joins}" if tank.joins else tank.name,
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
    yield Table((Column("Tank"), *_numeric("x, m", "y, m", "z, m", "Perm.", "Volume, m³", "Holds, t")), tanks, "Tanks")
