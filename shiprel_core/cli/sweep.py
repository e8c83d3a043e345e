"""`shiprel sweep`."""

from argparse import Namespace
from typing import Any

from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.metrics import ON_REQUEST
from shiprel_core.cli import DONE
from shiprel_core.cli.common import print_json
from shiprel_core.cli.study import run_studies
from shiprel_core.errors import InputError, suggestion
from shiprel_core.project.files import load_project
from shiprel_core.project.model import check_study
from shiprel_core.schema.typed import parse_number
from shiprel_core.studies.former_names import former_inputs
from shiprel_core.studies.inputs import inputs_of


def main(options: Namespace) -> int:
    """Sweep one analysis of a file, or list its inputs."""
    project = load_project(options.file)
    analyses = project.analyses
    design = next((each for each in analyses if options.analysis in (None, each.name)), None)
    if design is None:
        named = (
            f' "{options.analysis}".{suggestion(options.analysis, (each.name for each in analyses))}'
            if options.analysis
            else "."
        )
        raise InputError(f"{options.file}: The project has no analysis{named}")
    if options.list:
        inputs = inputs_of(design)
        if project.format1 is not None:  # such a file goes by the names of its own format
            former = former_inputs(design, inputs)
            renamed = {place for each in former.values() for place in each.places}
            inputs = {key: each for key, each in inputs.items() if each.places[0] not in renamed} | former
        for key, each in inputs.items():
            print(f"{key}\t{each.show(each.value)}\t{each.title}")
        return DONE
    if not options.vary:
        raise InputError("Give --vary NAME=FROM:TO:COUNT. --list shows the names.")
    known = load_kind(design.kind).studied.metrics(design)
    usual = [key for key in known if key not in {"reliability", "entropy", *ON_REQUEST}]
    data = {
        "kind": "sweep",
        "name": design.name,
        "analysis": design.name,
        "no_less_reliable": False,
        "vary": list(map(_range, options.vary)),
        "ties": list(map(_tie, options.tie)),
        "results": list(dict.fromkeys([*usual, *options.result])),
    }
    try:
        study = check_study(data, [design])
    except InputError as error:
        raise InputError("\n".join(f"{options.file}: {notice.message}" for notice in error.notices)) from None
    results, status = run_studies([study], options)
    if options.json and results:
        print_json({"rows": results[0].data()["rows"], "warnings": list(results[0].warnings)})
    return status


def _range(text: str) -> dict[str, Any]:
    name, _, ends = text.rpartition("=")
    try:
        start, stop, count = map(parse_number, ends.split(":"))
    except ValueError:
        raise InputError(f'--vary "{text}" is not of the form NAME=FROM:TO:COUNT, such as Mu=7000:9000:21.') from None
    return {"input": name.strip(), "start": start, "stop": stop, "count": count}


def _tie(text: str) -> dict[str, Any]:
    name, _, rule = (part.strip() for part in text.partition("="))
    return {"input": name, "keep": rule} if rule in ("area", "width") else {"input": name, "formula": rule}
