"""`shiprel hull`: the hydrostatics of a mesh or of a table of offsets."""

import math
from argparse import Namespace
from pathlib import Path

from shiprel_core.analyses.ship.hull_blocks import figures_table
from shiprel_core.analyses.ship.hull_doubts import missing_offsets
from shiprel_core.cli import DONE
from shiprel_core.cli.common import print_json
from shiprel_core.cli.terminal import print_blocks
from shiprel_core.errors import InputError
from shiprel_core.importers.hull_table import offsets_form
from shiprel_core.importers.mesh.files import SUFFIXES
from shiprel_core.importers.mesh.hull import hull_from_mesh
from shiprel_core.importers.mesh.options import Account, MeshOptions
from shiprel_core.importers.tables import read_table
from shiprel_core.mechanics.flotation.hydrostatics import Hydrostatics, hydrostatics


def main(options: Namespace) -> int:
    """Print the figures at one draught, with what was read and mended."""
    path = Path(options.file)
    if not math.isfinite(options.draught):
        raise InputError("The draught must be a number of metres.")
    if not 0.5 <= options.density <= 1.5:
        raise InputError("The density must be from 0.5 to 1.5 t/m³.")
    stated = {key: getattr(options, key) for key in MeshOptions.model_fields if getattr(options, key) is not None}
    for key in stated.keys() & {"bow", "up"}:
        stated[key] = stated[key].rjust(2, "+")
    try:
        if path.suffix.lower() in SUFFIXES:
            hull = hull_from_mesh(path, MeshOptions(**stated), draught=options.draught)
            found, account = hull.at(options.draught), hull.account
        elif stated:
            raise InputError(f"--{next(iter(stated)).replace('_', '-')} is for a mesh. A table of offsets is in m.")
        else:
            found, account = _of_offsets(path, options)
    except InputError as error:
        raise InputError("\n".join(f"{path}: {line}" for line in str(error).split("\n")[:8])) from None
    if options.json:
        told = {"notes": account.notes, "warnings": account.warnings}
        print_json(found.figures(options.density) | {"water_density_t_m3": options.density} | told)
    else:
        print_blocks([*account.blocks(), figures_table(found, options.density)])
    return DONE


def _of_offsets(path: Path, options: Namespace) -> tuple[Hydrostatics, Account]:
    form = offsets_form(read_table(path, options.decimal), options.draught)
    found = hydrostatics(form, [options.draught])
    if not found:
        raise InputError(f"The hull has no volume below a draught of {options.draught:g} m.")
    read = f"{len(form.stations)} stations and {len(form.waterlines)} waterlines"
    account = Account([f"The table has {read}, in m, with straight lines between the offsets."])
    account.warnings += missing_offsets(form)
    if form.waterlines[0] > 0:
        account.warnings.append(f"Below its lowest waterline, {form.waterlines[0]:g} m, the sides go straight down.")
    if form.length < 1.5 * form.breadth:
        account.warnings.append(f"The hull is only {form.length:g} m long. The first column is x in m, not a number.")
    return found[0], account
