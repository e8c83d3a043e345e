"""The plots of an event system's result."""

import math

from shiprel_core.analyses.system.failure_event import FailureEvent
from shiprel_core.analyses.system.tables import event_name, state_title
from shiprel_core.events.levels import Configuration, LevelSystem, outcome_text
from shiprel_core.formatting import fixed, probability
from shiprel_core.report.figures import MOST_BARS, Bar, BarChart

_MOST_EVENTS, _MOST_LEVELS = 12, 8
_LONGEST_BETA = 10.0  # a longer bar is cut, so that it does not flatten the ones that matter


def betas(configuration: Configuration, target: float) -> BarChart:
    bars = []
    for mode in sorted(configuration.modes, key=lambda mode: mode.beta)[:MOST_BARS]:
        short, cut = mode.beta < target, abs(mode.beta) > _LONGEST_BETA
        note = fixed(mode.beta) + ", below" * short + ", off scale" * cut
        length = math.copysign(_LONGEST_BETA, mode.beta) if cut else mode.beta
        bars.append(Bar(mode.name, length, note, "collapse" if short else ""))
    some = f", the {MOST_BARS} lowest" if len(configuration.modes) > MOST_BARS else ""
    caption = f"β by mode{some}. {configuration.title}"
    return BarChart(caption, "Reliability index β", tuple(bars), target=target)


def events(system: LevelSystem, configuration: int, event: FailureEvent) -> BarChart:
    bars = []
    for p, failed in system.state(configuration).likeliest(_MOST_EVENTS):
        outcome = system.outcome(configuration, failed)
        bars.append(Bar(event_name(failed), p, f"{probability(p)}, {event.outcome(outcome)}", outcome))
    return BarChart(f"The likeliest events. {state_title(system, configuration)}", "Probability", tuple(bars), log=True)


def levels(system: LevelSystem, event: FailureEvent) -> BarChart:
    bars = tuple(
        Bar(f"Level {level.number}, {event.outcome(outcome)}", p, outcome_text(level, outcome), outcome)
        for level in system.levels[:_MOST_LEVELS]
        for outcome in ("intact", "transitive", "collapse")
        if (p := level.bounds.get(f"p_{outcome}", getattr(level, f"p_{outcome}"))) > 0
    )
    return BarChart(f"Outcomes by level{_first_levels(system)}", "Unconditional probability", bars, log=True)


def level_entropies(system: LevelSystem) -> BarChart:
    bars = []
    for level in system.levels[:_MOST_LEVELS]:
        redundancy = level.intact_redundancy
        bars += [
            Bar(f"Level {level.number}, entropy so far", level.entropy, fixed(level.entropy, 3)),
            Bar(f"Level {level.number}, intact redundancy", redundancy, fixed(redundancy, 3), "intact"),
        ]
    return BarChart(f"Measures by level{_first_levels(system)}", "Bits", tuple(bars))


def _first_levels(system: LevelSystem) -> str:
    return f", the first {_MOST_LEVELS} of {len(system.levels)}" if len(system.levels) > _MOST_LEVELS else ""
