"""The verdict on one design of a study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from shiprel_core.analyses.base import check_analysis, load_kind
from shiprel_core.errors import AnalysisError, InputError
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Judgement, Verdict
from shiprel_core.schema.analysis import Analysis


def spared_checks(design: Analysis) -> tuple[str, ...]:
    """Return the checks that a design has on its own page, but not in a study."""
    is_spared = design.IN_STUDIES.get("direct_samples") == 0
    return ("each design's further check by plain sampling",) * is_spared


def verdict_line(what: str, judgement: Judgement) -> Verdict:
    """Return a study's verdict as a line of the report's summary."""
    return Verdict(what, judgement.word.lower(), "" if judgement.no_target else "met", judgement.met)


def judge_design(data: Mapping[str, Any], monitor: Monitor) -> Judgement:
    """Return the verdict that a design has as an analysis of its own, with the checks that a study leaves out."""
    try:
        design = check_analysis(data)
        judged = load_kind(design.kind).run(design, Monitor(cancel=monitor.cancel)).standing
    except (AnalysisError, InputError) as error:
        return Judgement(None, f"No answer. {error}")
    return Judgement(None, "No target", no_target=True) if judged is None else replace(judged, remedy=None)
