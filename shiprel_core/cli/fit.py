"""`shiprel fit`."""

from argparse import Namespace
from pathlib import Path

from shiprel_core.analyses.common.fits import fit_json, fit_summary
from shiprel_core.cli import DONE
from shiprel_core.cli.common import print_json
from shiprel_core.cli.terminal import print_blocks
from shiprel_core.errors import InputError
from shiprel_core.importers.tables import read_table
from shiprel_core.probability.fitting import fit_all


def main(options: Namespace) -> int:
    try:
        table = read_table(Path(options.file), options.decimal)
        column = table.numeric_column(options.column)
        fitting = fit_all(table.numbers(column), options.method)
    except InputError as error:
        raise InputError(f"{options.file}: {error}") from None
    if options.json:
        print_json({"column": table.headers[column], **fit_json(fitting)})
    else:
        print_blocks(fit_summary(fitting))
    return DONE
