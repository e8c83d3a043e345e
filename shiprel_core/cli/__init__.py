"""The `shiprel` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from shiprel_core.errors import AnalysisError, InputError
from shiprel_core.version import __version__

DONE, NO_ANSWER, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="shiprel",
        description="Reliability, redundancy and robustness of ship structures.",
        epilog="Exit status: 0 done, 1 some analysis has no answer, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"ShipRel {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    run = commands.add_parser("run", help="run every analysis in a project file")
    run.add_argument("file", metavar="FILE", help="a .shiprel project file")
    run.add_argument("--json", action="store_true", help="print JSON instead of tables")
    run.set_defaults(action=_run)
    fit = commands.add_parser("fit", help="fit distributions to measurements")
    fit.add_argument("file", metavar="TABLE", help="a CSV, TSV or xlsx file")
    fit.add_argument("--column", metavar="NAME", help="the column to fit, if several hold numbers")
    fit.add_argument("--method", choices=("moments", "likelihood"), default="moments", help="default: moments")
    fit.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark, if the file leaves it open")
    fit.add_argument("--json", action="store_true", help="print JSON instead of tables")
    fit.set_defaults(action=_fit)
    options = parser.parse_args(arguments)

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a legacy code page has no Greek letters
    try:
        status: int = options.action(options)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    return status


def _run(options: argparse.Namespace) -> int:
    from shiprel_core.analyses.base import run_analysis
    from shiprel_core.project.files import load_project

    project = load_project(options.file)
    if not project.analyses:
        raise InputError(f"{options.file}: The project has no [[analysis]] to run.")
    status = DONE
    entries: list[dict[str, Any]] = []
    for number, analysis in enumerate(project.analyses, 1):
        try:
            result = run_analysis(analysis)
        except AnalysisError as error:
            print(f'{options.file}: analysis {number} "{analysis.name}": {error}', file=sys.stderr)
            head = {"name": analysis.name, "kind": analysis.kind, "warnings": []}
            entries.append(head | {"error": str(error), "pf": None} | error.details)
            status = NO_ANSWER
            continue
        if options.json:
            entries.append(result.to_json())
        else:
            from shiprel_core.cli.terminal import print_result

            print_result(result)
    if options.json:
        print(json.dumps({"analyses": entries}, indent=2, allow_nan=False))
    return status


def _fit(options: argparse.Namespace) -> int:
    from shiprel_core.analyses.common.fits import fit_json, fit_summary
    from shiprel_core.probability.fitting import fit_all
    from shiprel_core.project.tables import read_table

    try:
        table = read_table(Path(options.file), options.decimal)
        column = table.numeric_column(options.column)
        fitting = fit_all(table.numbers(column), options.method)
    except InputError as error:
        raise InputError(f"{options.file}: {error}") from None
    if options.json:
        print(json.dumps({"column": table.headers[column], **fit_json(fitting)}, indent=2, allow_nan=False))
    else:
        from shiprel_core.cli.terminal import print_blocks

        print_blocks(fit_summary(fitting))
    return DONE
