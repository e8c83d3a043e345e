"""Tables of inputs, with labels and units read from the schema."""

from collections.abc import Iterable, Iterator, Sequence

from shiprel_core.formatting import number
from shiprel_core.report.blocks import Column, Symbol, Table
from shiprel_core.schema.fields import Record, specs

_ACROSS = 9


def input_rows(record: Record, keys: Iterable[str] | None = None) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for key in specs(type(record)) if keys is None else keys:
        spec, value = specs(type(record))[key], getattr(record, key)
        if value != "":
            note = "default" if value == type(record).model_fields[key].default else ""
            shown, unit = (spec.blank, "") if value is None else (spec.show(value), spec.unit)
            rows.append((spec.label, Symbol(spec.symbol), shown, unit, note))
    return rows


def input_table(caption: str, rows: Iterable[tuple[str, ...]]) -> Table:
    columns = (Column("Input"), Column("Symbol"), Column("Value", numeric=True), Column("Unit"), Column("Note"))
    return Table(columns, tuple(rows), caption)


def record_table(caption: str, records: Sequence[Record]) -> Table:
    fields = specs(type(records[0]))
    columns = (Column(f"{s.label}, {s.unit}" if s.unit else s.label, s.form == "number") for s in fields.values())
    return Table(
        tuple(columns),
        tuple(tuple(s.show(getattr(each, key)) for key, s in fields.items()) for each in records),
        caption,
    )


def matrix_tables(
    caption: str, corner: str, down: Sequence[float], across: Sequence[float], values: Sequence[Sequence[float]]
) -> Iterator[Table]:
    """Cut into as many tables as the width of a page needs."""
    for start in range(0, len(across), _ACROSS):
        band = slice(start, start + _ACROSS)
        columns = tuple(Column(title, True) for title in (corner, *map(number, across[band])))
        yield Table(
            columns,
            tuple(tuple(number(x, 5) for x in (key, *row[band])) for key, row in zip(down, values, strict=True)),
            caption,
        )
