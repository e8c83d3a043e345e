"""The tables of a midship section."""

from collections.abc import Collection, Iterator, Sequence

from shiprel_core.analyses.common.rule_factors import factor_table
from shiprel_core.analyses.section.inputs import SectionAnalysis
from shiprel_core.analyses.section.rule_checks import RuleCheck, extent_factors
from shiprel_core.analyses.ship.tables import property_rows
from shiprel_core.formatting import fixed, number
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.damage.section_loss import DamagedCollapse
from shiprel_core.mechanics.strength.collapse import Collapse
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.inputs import input_rows, input_table
from shiprel_core.rules.csr_hull_girder import NET_SHARE
from shiprel_core.rules.ur_s11a import CORNER_REACH, Plating, Stiffener
from shiprel_core.schema.fields import specs


def first_failure(collapse: Collapse) -> str:
    """Return a sentence on the element that fails first."""
    if (found := smith_of(collapse.elements).first_failure(collapse.curve, collapse.kept)) is None:
        return "No element fails."
    step, index, mode = found
    element = collapse.elements.each[index]
    where = f"y = {element.joint.real:.2f}, z = {element.joint.imag:.2f} m"
    return f'First to fail is "{element.strake}" at {where}, by {mode}, at {number(collapse.curve.moments[step])} MNm.'


def strength_blocks(intact: Sequence[Collapse]) -> Iterator[Block]:
    """Yield the properties and the moments of the intact section."""
    columns = []
    for sagging, hogging in zip(intact[::2], intact[1::2], strict=True):
        own = sagging.elements
        columns.append(
            {
                "Stiffeners": len(own.section.stiffeners),
                "Elements": len(own.each),
                **property_rows(own.scantlings),
                "Plastic moment, MNm": own.plastic_moment,
                **{f"Mu in {each.sense} by Smith, MNm": each.curve.ultimate for each in (sagging, hogging)},
                **{f"Mu in {each.sense} by Paik-Mansour, MNm": each.closed_form for each in (sagging, hogging)},
            }
        )
    rows = tuple((key, *(number(each[key]) for each in columns)) for key in columns[0])
    yield Table((Column(""), *(Column(each.title, True) for each in intact[::2])), rows, "Intact section")
    for each in intact[-2:]:
        plateau = "" if each.curve.passed else " The moment levels off and has no peak."
        yield Paragraph(f"{each.title}, {each.sense}: {first_failure(each)}{plateau}")
    yield Paragraph("The steps of the modified Paik-Mansour method are unconfirmed; no other result rests on it.")


def element_table(elements: Elements) -> Table:
    """Return each kind of element of each strake, with the peak of its curve. Unlike ones give a range."""
    smith, (area, *_) = smith_of(elements), elements.columns
    alike: dict[tuple[str, str, str], list[int]] = {}
    for index, each in enumerate(elements.each):
        law = each.law
        kind = "stiffener" if isinstance(law, Stiffener) else "plate" if isinstance(law, Plating) else "hard corner"
        alike.setdefault((each.strake, kind, smith.modes[index]), []).append(index)
    order = {strake.name: index for index, strake in enumerate(elements.section.strakes)}
    rows = []
    for (strake, kind, mode), own in sorted(alike.items(), key=lambda item: order[item[0][0]]):
        yields = _range([elements.each[index].law.strength for index in own], 0)
        peaks = _range(smith.peak_stresses[own], 1), _range(smith.peak_strains[own], 2)
        rows.append((strake, f"{len(own)} × {kind}", fixed(area[own].sum(), 4), yields, *peaks, mode))
    numeric = (Column(title, True) for title in ("Area, m²", "Yield, MPa", "Peak, MPa", "At ε/εy"))
    caption = f"The {elements.scantlings.title.lower()} elements in compression"
    return Table((Column("Strake"), Column("Elements"), *numeric, Column("Fails by")), tuple(rows), caption)


def _range(values: Collection[float], decimals: int) -> str:
    return "–".join(dict.fromkeys(fixed(each, decimals) for each in (min(values), max(values))))


def residual_blocks(residuals: Sequence[tuple[DamagedCollapse, float]]) -> Iterator[Block]:
    """Yield the moments of the damaged sections, each of which comes with its loss, and their extents."""
    scantlings = residuals[0][0].elements.scantlings.title.lower()
    rows = tuple(
        (
            each.title,
            each.sense,
            number(each.curve.ultimate),
            fixed(100 * loss, 1),
            number(each.fixed_axis),
            number(each.closed_form),
        )
        for each, loss in residuals
    )
    titles = {
        "Rotating axis": "Smith's method with no horizontal moment.",
        "Loss, %": f"Of the intact {scantlings} moment.",
        "Fixed axis": "The neutral axis stays level.",
        "By formula": "The fixed-axis moment times the elastic factor for rotation.",
    }
    yield Table(
        (Column("Damage"), Column("Bending"), *(Column(title, True, help) for title, help in titles.items())),
        rows,
        f"Residual moment of the {scantlings} section, MNm",
    )
    for title, extent in {each.title: each.extent for each, _ in residuals}.items():
        units = specs(Extent)
        sizes = (
            f"{units[key].label.lower()} {number(getattr(extent, key))} {units[key].unit}" for key in extent.extent_keys
        )
        yield Paragraph(f"{title}: {', '.join(sizes)}.")
    yield Paragraph("The extents of the rule's damages are unconfirmed.")


def check_blocks(checks: Sequence[RuleCheck]) -> Iterator[Block]:
    """Yield the rule's checks, if any were made."""
    if not checks:
        return
    verdicts = {True: "yes", False: "NO", None: "not shown"}
    rows = tuple((each.title, each.sense, each.working, fixed(each.usage), verdicts[each.met]) for each in checks)
    working = Column("Still water + waves ≤ strength, MNm")
    columns = (Column("Check"), Column("Bending"), working, Column("Usage", True), Column("Met"))
    scantlings = "net scantlings" if checks[0].on_net else "scantlings that lack corrosion additions"
    yield Table(columns, rows, f"Checks of the CSR for tankers and bulk carriers, on {scantlings}")
    yield Paragraph(
        "The residual checks take the fixed-axis moment, as their divisor allows for rotation. "
        "Their factors on the moments are unconfirmed. Local strength and shear are not checked."
    )


def factors(analysis: SectionAnalysis, checks: Sequence[RuleCheck]) -> Table:
    """Return the rule's numbers behind the strength and its checks."""
    used = [factor for check in checks for factor in check.factors]
    on_net = [NET_SHARE] if any(check.on_net for check in checks) else []
    return factor_table("The rule's factors", [*on_net, CORNER_REACH, *used, *extent_factors(analysis)])


def input_blocks(analysis: SectionAnalysis) -> Iterator[Block]:
    """Yield what the analysis takes of its ship, and its own settings. The ship's chapter has the strakes."""
    rows = analysis.ship_rows(("length", "breadth", "depth", "block_coefficient", "double_side"))
    keys = ("buckling", "element_size", "curvature_step", "draws", "seed")
    yield input_table("Ship and method", rows + input_rows(analysis, keys))
