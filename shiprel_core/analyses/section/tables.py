"""The tables of a midship section."""

from collections.abc import Iterator, Sequence

from shiprel_core.analyses.section.inputs import Section
from shiprel_core.analyses.section.strength import Collapse, RuleCheck
from shiprel_core.formatting import exact, fixed, number
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.inputs import input_rows, input_table
from shiprel_core.rules.ur_s11a import Plating, Stiffener
from shiprel_core.ship.strakes import Strake


def first_failure(collapse: Collapse) -> str:
    if (found := smith_of(collapse.elements).first_failure(collapse.curve, collapse.kept)) is None:
        return "No element fails."
    step, index, mode = found
    element = collapse.elements.each[index]
    where = f"y = {element.joint.real:.2f}, z = {element.joint.imag:.2f} m"
    return f'First to fail is "{element.strake}" at {where}, by {mode}, at {number(collapse.curve.moments[step])} MNm.'


def strength_blocks(intact: Sequence[Collapse]) -> Iterator[Block]:
    columns = []
    for sagging, hogging in zip(intact[::2], intact[1::2], strict=True):
        own = sagging.elements
        columns.append(
            {
                "Elements": len(own.each),
                "Area, m²": own.area,
                "Neutral axis, m": own.neutral_axis,
                "Moment of inertia, m⁴": own.inertia,
                "Modulus at deck, m³": own.deck_modulus,
                "Modulus at baseline, m³": own.inertia / (own.neutral_axis or float("nan")),
                "Plastic moment, MNm": own.plastic_moment,
                **{f"Mu in {each.sense} by Smith, MNm": each.curve.ultimate for each in (sagging, hogging)},
                **{f"Mu in {each.sense} by Paik-Mansour, MNm": each.quick for each in (sagging, hogging)},
            }
        )
    rows = tuple((key, *(number(each[key]) for each in columns)) for key in columns[0])
    yield Table((Column(""), *(Column(each.title, True) for each in intact[::2])), rows, "Intact section")
    for each in intact[-2:]:
        plateau = "" if each.curve.passed else " The moment levels off and has no peak."
        yield Paragraph(f"{each.title}, {each.sense}: {first_failure(each)}{plateau}")
    yield Paragraph("The steps of the modified Paik-Mansour method are unconfirmed; no other result rests on it.")


def element_table(elements: Elements) -> Table:
    """Each kind of element of each strake, so that its curve can be checked."""
    smith, (area, *_) = smith_of(elements), elements.columns
    alike: dict[tuple[str, object], list[int]] = {}
    for index, each in enumerate(elements.each):
        alike.setdefault((each.strake, each.law), []).append(index)
    rows = []
    for own in alike.values():
        first, law = own[0], elements.each[own[0]].law
        kind = "stiffener" if isinstance(law, Stiffener) else "plate" if isinstance(law, Plating) else "hard corner"
        peak = (
            min(curve[0] for curve in law.curves(smith.peak_strains[[first]]).values())
            if elements.geometry.buckling
            else law.strength
        )
        sizes = fixed(area[own].sum(), 4), fixed(law.strength, 0), fixed(peak, 1), fixed(smith.peak_strains[first])
        rows.append((elements.each[first].strake, f"{len(own)} × {kind}", *sizes, smith.modes[first]))
    numeric = (Column(title, True) for title in ("Area, m²", "Yield, MPa", "Peak, MPa", "At ε/εy"))
    return Table(
        (Column("Strake"), Column("Elements"), *numeric, Column("Fails by")),
        tuple(rows),
        "The net elements in compression",
    )


def residual_blocks(residuals: Sequence[tuple[Collapse, float]]) -> Iterator[Block]:
    rows = tuple(
        (
            each.title,
            each.sense,
            number(each.curve.ultimate),
            fixed(100 * loss, 1),
            number(each.fixed_axis),
            number(each.quick),
        )
        for each, loss in residuals
    )
    titles = {
        "Rotating axis": "Smith's method with no horizontal moment.",
        "Loss, %": "Of the intact net moment.",
        "Fixed axis": "The neutral axis stays level.",
        "By formula": "The fixed-axis moment times the elastic factor for rotation.",
    }
    yield Table(
        (Column("Damage"), Column("Bending"), *(Column(title, True, help) for title, help in titles.items())),
        rows,
        "Residual moment of the net section, MNm",
    )
    for title, extent in {each.title: each.extent for each, _ in residuals}.items():
        if extent is not None:
            sizes = ", ".join(
                f"{row[0].lower()} {number(getattr(extent, key))} {row[3]}"
                for key in extent.extent_keys
                for row in input_rows(extent, [key])
            )
            yield Paragraph(f"{title}: {sizes}." + " These extents are unconfirmed." * title.startswith("Rule"))


def check_blocks(checks: Sequence[RuleCheck]) -> Iterator[Block]:
    if checks:
        rows = tuple(
            (
                each.title,
                each.sense,
                each.working,
                fixed(each.load / each.capacity),
                "yes" if each.load <= each.capacity else "NO",
            )
            for each in checks
        )
        columns = (
            Column("Check"),
            Column("Bending"),
            Column("Still water + waves ≤ strength, MNm"),
            Column("Usage", True),
            Column("Met"),
        )
        yield Table(columns, rows, "Rule checks")
        yield Paragraph(
            "The ultimate check has 1.2 × 1.05 on the wave moment, and divides by 1.1, in hogging twice. "
            "The residual checks take the fixed-axis moment, as their divisor allows for rotation. "
            "Their factor on the still-water moment is unconfirmed."
        )


def _stiffeners(strake: Strake) -> str:
    if strake.stiffener == "none":
        return "quarter circle" if strake.arc else "none"
    *sizes, spacing = (exact(getattr(strake, key)) for key in strake.stiffener_keys)
    profile = " + ".join("×".join(sizes[start : start + 2]) for start in range(0, len(sizes), 2))
    return f"{strake.stiffener} {profile} at {spacing} {strake.stiffener_grade or ''}"


def input_blocks(section: Section) -> Iterator[Block]:
    if section.source == "tanker":
        yield input_table("Generated tanker", input_rows(section.tanker))
    rows = tuple(
        (
            each.name,
            f"{each.y1:g}; {each.z1:g}",
            f"{each.y2:g}; {each.z2:g}",
            f"{each.thickness:g} {each.grade}",
            _stiffeners(each),
            exact(each.span),
            exact(each.corrosion),
        )
        for each in section.listed
    )
    titles = ("Strake", "From y; z, m", "To y; z, m", "Plate, mm", "Stiffeners, mm", "Span, m", "Corr., mm")
    half = section.half or section.source == "tanker"
    yield Table(tuple(map(Column, titles)), rows, "Strakes" + " of one half" * half)
    keys = ("youngs_modulus", "buckling", "element_size", "curvature_step", "draws", "seed")
    yield input_table("Method and rule", input_rows(section, keys) + input_rows(section.rule))
