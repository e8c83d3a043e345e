"""What the rule's formulas of yield under pressure take of a member, and the usage that they give."""

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.mechanics.members.structure import Branch, Structure
from shiprel_core.rules.ur_s35.stiffener import Stiffened

_OF_A_CASE = ("beta_a", "C_amax", "beta_s", "C_smax", "C_t")
# A cantilever forms its hinge at the same pressure as a clamped strip that is so many times as wide.
_CANTILEVER = 8**0.5
_ONE_WAY = 10  # a field so many times as long as wide gets no help from its short edges


def _symbols(structure: Structure, member: Batched, branch: Branch) -> dict[str, Batched]:
    layout = structure.layout
    of_case = {symbol: layout.cases.columns[symbol][branch.case] for symbol in _OF_A_CASE}
    of_place = {symbol: structure.roles.constants[symbol][member] for symbol in ("k_a", "chi_p", "chi_s")}
    pressure = layout.pressures.nominal[layout.rows[member], branch.case, branch.side]
    return {**layout.cases.figures.symbols, **of_case, **of_place, "P": pressure}


def field_symbols(structure: Structure, field: Batched, branch: Branch) -> dict[str, Batched]:
    """Return the inputs of a field's required thickness."""
    fields = structure.layout.fields
    symbols, width, span = _symbols(structure, field, branch), fields.widths[field], fields.spans[field]
    # A field with a free edge is a cantilever or spans between frames, whichever is the stronger alone.
    is_free = fields.is_free[field].any(axis=-1)
    short = np.minimum(np.where(is_free, _CANTILEVER * width, width), span)
    return symbols | {
        "a": 1000 * np.where(is_free, _ONE_WAY * short, np.maximum(width, span)),
        "b": 1000 * short,
        "l": span,
        "r": 1000 * fields.radii[field],
        "R": structure.plates.yield_stress[field],
        "sigma_hg": structure.stress(fields.load_points[field], branch),
    }


def field_yield(structure: Structure, field: Batched, branch: Branch, *, curved: bool) -> Batched:
    """Return the required thickness over the net one. It is infinite if the hull girder leaves nothing to bend with."""
    book, symbols = structure.layout.cases.book, field_symbols(structure, field, branch)
    thickness = structure.plates.thickness[field]
    if curved:
        return book.value("t_ring", symbols) / thickness
    found = book.values(("C_a", "t_req"), symbols)
    return np.where(symbols["P"] == 0, 0.0, np.where(found["C_a"] <= 0, np.inf, found["t_req"] / thickness))


def section_modulus(structure: Structure, net: Stiffened) -> Batched:
    """Return the lesser modulus in cm³ of a stiffener with the plating that bends with it."""
    cases = structure.layout.cases
    width = cases.book.value("b_e", cases.figures.symbols | {"s": net.spacing, "l": net.span / 1000})
    axis, inertia = net.bending(width, net.web_thickness)
    return inertia / np.maximum(axis, net.height - axis) / 1000


def bar_symbols(structure: Structure, bar: Batched, net: Stiffened, branch: Branch) -> dict[str, Batched]:
    """Return the inputs of a stiffener's required modulus and web."""
    own = {"s": net.spacing, "l": net.span / 1000, "d": net.height, "R": net.yield_stress}
    stress = structure.stress(structure.bar_tops[bar], branch)
    return _symbols(structure, structure.layout.first_bar + bar, branch) | own | {"sigma_hg": stress}


def bar_yield(structure: Structure, bar: Batched, net: Stiffened, branch: Branch) -> tuple[Batched, Batched]:
    """Return the required over the actual modulus, and the same of the web's thickness."""
    found = structure.layout.cases.book.values(("C_s", "Z_req", "t_wreq"), bar_symbols(structure, bar, net, branch))
    bending = np.where(found["C_s"] <= 0, np.inf, found["Z_req"] / section_modulus(structure, net))
    return bending, found["t_wreq"] / net.web_thickness
