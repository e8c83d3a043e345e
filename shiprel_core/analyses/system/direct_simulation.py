"""The direct simulation of a system, and how it compares with the result."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.errors import Notice
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.progressive import COLLAPSE_COLUMN, LEFT_OUT_COLUMN, follow
from shiprel_core.formatting import count, probability
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import AGREEMENT
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.reliability.simulation.estimate import Stage, counted_stage
from shiprel_core.schema.analysis import SystemAnalysis

_FEWEST_COLLAPSES = 20


@dataclass(frozen=True, eq=False)
class DirectSimulation:
    """`counts` are as `follow` gives them."""

    samples: int
    counts: NDArray[np.int64]

    @property
    def collapse(self) -> Stage:
        return counted_stage(int(self.counts[:, COLLAPSE_COLUMN].sum()), self.samples)

    def verdict(self, system: LevelSystem) -> str:
        found = self.collapse
        left_out = int(self.counts[:, LEFT_OUT_COLUMN].sum()) / self.samples
        low, high = system.pf - system.pf_error, system.pf + system.pf_error + max(0, system.remainder - left_out)
        if (high < found.low or low > found.high) and abs(system.pf - found.p) > AGREEMENT * found.p:
            return "not confirmed"
        return "confirmed" if found.p * self.samples >= _FEWEST_COLLAPSES else "too few samples"

    def text(self, system: LevelSystem) -> str:
        found, verdict = self.collapse, self.verdict(system)
        value = (
            f"= {probability(found.p)} ({probability(found.low)} to {probability(found.high)}"
            if found.p
            else f"< {probability(found.high)} ("
        )
        seen = f"A direct simulation of {count(self.samples)} structures gives Pf {value}{' ' * bool(found.p)}at 95 %)"
        if verdict == "not confirmed":
            advice = "Trust the simulation, or have every mode corrected by simulation."
            return f"{seen}, against {probability(system.pf)} from FORM's planes. {advice}"
        if verdict == "confirmed":
            gap = system.pf / found.p - 1
            side = "higher" if gap > 0 else "lower"
            return f"{seen}. The result is {100 * abs(gap):.1f} % {side}, which counts as agreement."
        return f"{seen}, which is too few collapses for a check."


def simulate_directly(
    inputs: SystemAnalysis, modes: SolvedModes, system: IndependentSystem, monitor: Monitor
) -> DirectSimulation:
    block = min(50_000, max(2000, 4_000_000 // len(modes.names)))
    counts = np.zeros((len(system.levels), 4), dtype=np.int64)
    for index, start in enumerate(range(0, inputs.direct_samples, block)):
        monitor.tick(start / inputs.direct_samples)
        size = min(block, inputs.direct_samples - start)
        with np.errstate(all="ignore"):
            counts += follow(system, modes.draw(generator(inputs.seed, "direct", index), size), size)
    return DirectSimulation(inputs.direct_samples, counts)


def direct_warnings(direct: DirectSimulation, system: LevelSystem) -> Iterator[Notice]:
    if direct.verdict(system) == "not confirmed":
        yield Notice(direct.text(system), ("simulation",))
