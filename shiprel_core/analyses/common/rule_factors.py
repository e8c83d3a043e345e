"""The table that says where each rule number comes from."""

from collections.abc import Iterable

from shiprel_core.formatting import number
from shiprel_core.report.blocks import Column, Table
from shiprel_core.rules.sources import Factor


def factor_table(caption: str, factors: Iterable[Factor]) -> Table:
    """Return a table with the name, the value and the source of each factor."""
    rows = tuple(
        (each.name, f"{number(each.value)} {each.unit}".strip(), each.source.cited, each.source.basis.value)
        for each in dict.fromkeys(factors)
    )
    return Table((Column("Factor"), Column("Value", numeric=True), Column("Source"), Column("Basis")), rows, caption)
