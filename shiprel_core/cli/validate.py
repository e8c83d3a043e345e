"""`shiprel validate`."""

from argparse import Namespace

from shiprel_core.cli import DONE, NO_ANSWER
from shiprel_core.cli.common import print_json, watched
from shiprel_core.cli.terminal import print_blocks
from shiprel_core.validation import validate, validation_blocks
from shiprel_core.validation.tables import tally


def main(options: Namespace) -> int:
    with watched("Validation") as monitor:
        validation = validate(monitor)
    if options.json:
        print_json(validation.to_json())
    else:
        print_blocks([*validation_blocks(), tally(validation)])
    return DONE if validation.passed else NO_ANSWER
