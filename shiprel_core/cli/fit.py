"""`shiprel fit`."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from shiprel_core.analyses.common.fits import fit_json, fit_summary
from shiprel_core.cli import DONE
from shiprel_core.cli.common import print_json
from shiprel_core.cli.terminal import print_blocks
from shiprel_core.errors import InputError
from shiprel_core.importers.measurements import marking_column, measured_column, read_measurements
from shiprel_core.importers.tables import DataTable, read_table
from shiprel_core.probability.fitting import fit_all


def main(options: Namespace) -> int:
    """Fit the distributions to one column of a table, and print them."""
    try:
        table = read_table(Path(options.file), options.decimal)
        marks = _marks(table, options.censored)
        column = measured_column(table, options.column, marks)
        sample, notes = read_measurements(table, column, marks)
        fitting = fit_all(sample, options.method)
    except InputError as error:
        raise InputError(f"{options.file}: {error}") from None
    fitting = replace(fitting, warnings=(*notes, *fitting.warnings))
    if options.json:
        print_json({"column": table.headers[column], **fit_json(fitting)})
    else:
        print_blocks(fit_summary(fitting))
    return DONE


def _marks(table: DataTable, name: str | None) -> int | None:
    if name is None:
        return marking_column(table)
    return None if name == "none" else table.column(name)
