"""What studies need of a panel."""

from shiprel_core.analyses.base import StudyHooks
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.layout import built_area
from shiprel_core.analyses.panel.members import DIMENSIONS, Member
from shiprel_core.analyses.panel.picture import panel_parts
from shiprel_core.analyses.panel.run import run_many
from shiprel_core.analyses.system.result import system_metrics
from shiprel_core.errors import Place
from shiprel_core.report.figures import SectionFigure
from shiprel_core.schema.fields import specs
from shiprel_core.ship.steel import DENSITY

_BATCHED_CASES = 1500
_PLURALS = {"bulbs": "bulb flats", "tees": "T bars", "flats": "flat bars"}


def _area(panel: Panel) -> float:
    return sum(map(built_area, panel.members))


def _groups(panel: Panel) -> dict[str, tuple[str, tuple[Place, ...]]]:
    """One dimension of all members of a type, and the steel and the deduction of all members."""

    groups = {}
    wanted = [(f"{kind}s", key, (kind,)) for kind, keys in DIMENSIONS.items() for key in sorted(keys, reverse=True)]
    for name, key, kinds in [*wanted, *(("members", key, tuple(DIMENSIONS)) for key in ("yield_stress", "deduction"))]:
        places = tuple(("members", index, key) for index, member in enumerate(panel.members) if member.type in kinds)
        groups[f"{name}.{key}"] = f"All {_PLURALS.get(name, name)}: {specs(Member)[key].label.lower()}", places
    return dict(groups)


def _batch_size(panel: Panel) -> int:
    """Only where FORM is most of the work; otherwise single designs share out better among the cores."""
    if panel.dependence == "correlated" or panel.simulation != "off":
        return 1
    return max(1, _BATCHED_CASES // (2 * len(panel.members) << min(len(panel.redundant), 12)))


def _cautions(panel: Panel) -> list[str]:
    known = panel.loads.known_stress or any(m.known(mode) for m in panel.members for mode in panel.active_modes(m))
    return ["The panel has known stresses, which do not follow the inputs that are varied."] if known else []


HOOKS = StudyHooks(
    metrics=lambda panel: system_metrics(min(len(panel.redundant), panel.max_lost or len(panel.members))),
    quantities={
        "area": _area,
        "width": lambda panel: sum(member.size("width") for member in panel.members),
        "weight": lambda panel: DENSITY * _area(panel) * 1e-4 * panel.span,
    },
    groups=_groups,
    corroding=lambda panel: {("members", index, "deduction"): 1 for index in range(len(panel.members))},
    figure=lambda panel: SectionFigure("", panel_parts(panel)),
    cautions=_cautions,
    many=run_many,
    batch_size=_batch_size,
)
