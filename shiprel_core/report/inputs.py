"""Tables of inputs, with labels and units read from the schema."""

from collections.abc import Iterable, Iterator, Sequence

from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.report.blocks import Column, Symbol, Table
from shiprel_core.schema.assumed import unchanged
from shiprel_core.schema.fields import Record, specs

_ACROSS = 9


def input_rows(
    record: Record, keys: Iterable[str] | None = None, assumed: Iterable[Place] = ()
) -> list[tuple[str, ...]]:
    """Return a row for each field. Its note says if the value is a default, or a starting value that was left."""
    rows: list[tuple[str, ...]] = []
    starting = {each.place for each in unchanged(record, getattr(record, "assumed", None))} | set(assumed)
    wanted = list(specs(type(record)) if keys is None else keys)
    if "target_beta" in wanted and "target_source" not in wanted and getattr(record, "target_source", None):
        wanted.insert(wanted.index("target_beta") + 1, "target_source")
    for key in wanted:
        spec, value = specs(type(record))[key], getattr(record, key)
        if value != "":
            is_default = value == type(record).model_fields[key].default
            note = "assumed" if (key,) in starting else "default" if is_default else ""
            shown, unit = (
                (spec.blank or dict(spec.choices).get(None, ""), "") if value is None else (spec.show(value), spec.unit)
            )
            rows.append((spec.label, Symbol(spec.symbol), shown, unit, note))
    return rows


def input_table(caption: str, rows: Iterable[tuple[str, ...]]) -> Table:
    """Return the table for rows such as `input_rows` gives."""
    columns = (Column("Input"), Column("Symbol"), Column("Value", numeric=True), Column("Unit"), Column("Note"))
    return Table(columns, tuple(rows), caption)


def record_table(caption: str, records: Sequence[Record]) -> Table:
    """Return a row for each record. A column that is empty in all of them is left out."""
    every = specs(type(records[0]))
    fields = {key: spec for key, spec in every.items() if any(getattr(each, key) is not None for each in records)}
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
