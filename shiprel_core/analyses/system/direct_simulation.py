"""The direct simulation of a system, and how it compares with the result."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaincinv

from shiprel_core.analyses.system.simulating import Simulator
from shiprel_core.errors import Notice
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.progressive import COLLAPSE_COLUMN, count_outcomes
from shiprel_core.formatting import count, probability
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import AGREEMENT
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.reliability.simulation.estimate import Stage, counted_stage
from shiprel_core.schema.analysis import SystemAnalysis

_FEWEST_COLLAPSES = 20
_WORK_OF_ONE = 4000  # rough nanoseconds that a sample may take on average; about that of forty modes
_FALSE_ALARM = 1e-4  # on each side


@dataclass(frozen=True, eq=False)
class DirectSimulation:
    """`counts` are as `count_outcomes` gives them."""

    samples: int
    counts: NDArray[np.int64]

    @property
    def collapses(self) -> int:
        """Over all levels."""
        return int(self.counts[:, COLLAPSE_COLUMN].sum())

    @property
    def collapse(self) -> Stage:
        """Pf with its 95 % interval."""
        return counted_stage(self.collapses, self.samples)

    def verdict(self, system: LevelSystem) -> str:
        """Say whether it confirms the result. Only a gap that chance would hardly ever give counts against that."""
        hits, misses = self.collapses, self.samples - self.collapses
        low = betaincinv(hits, misses + 1, _FALSE_ALARM) if hits else 0.0
        high = betaincinv(hits + 1, misses, 1 - _FALSE_ALARM) if misses else 1.0
        apart = system.pf + system.pf_error < low or system.pf - system.pf_error > high
        if apart and abs(system.pf - self.collapse.p) > AGREEMENT * self.collapse.p:
            return "not confirmed"
        return "confirmed" if hits >= _FEWEST_COLLAPSES else "too few samples"

    def text(self, system: LevelSystem) -> str:
        """The comparison in words."""
        found, verdict = self.collapse, self.verdict(system)
        value = f"< {probability(found.high)} (at 95 %)"
        if found.p:
            value = f"= {probability(found.p)} ({probability(found.low)} to {probability(found.high)} at 95 %)"
        seen = f"A direct simulation of {count(self.samples)} structures gives Pf {value}"
        if verdict == "not confirmed":
            ends = min(found.low, system.pf - system.pf_error), max(found.high, system.pf + system.pf_error)
            return (
                f"{seen}, which contradicts the result. Pf is known only to lie from {probability(max(0, ends[0]))} "
                f"to {probability(min(1, ends[1]))}."
            )
        if verdict == "confirmed":
            return f"{seen}, which agrees."
        return f"{seen}, which is too few failures for a check."


def simulate_directly(inputs: SystemAnalysis, simulator: Simulator, monitor: Monitor) -> DirectSimulation:
    """Count the ends of plain random structures: as many as are asked for, or fewer if each is much work."""
    modes, logic, wanted = simulator.plain_modes, simulator.logic, inputs.direct_samples
    block = min(10_000, max(2000, 2_000_000 // (modes.size + len(logic.owners))))
    counts, done, work = np.zeros((logic.members + 1, 3), dtype=np.int64), 0, 0.0
    while done < wanted and work < wanted * _WORK_OF_ONE:
        monitor.tick(max(done, work / _WORK_OF_ONE) / wanted)
        size, random = min(block, wanted - done), generator(inputs.seed, "direct", done // block)
        structures = modes.at(random.standard_normal((modes.size, size)))
        counts += count_outcomes(structures, logic, size, random)
        done, work = done + size, work + structures.work
    return DirectSimulation(done, counts)


def direct_warnings(direct: DirectSimulation, system: LevelSystem) -> Iterator[Notice]:
    """A contradiction is said."""
    if direct.verdict(system) == "not confirmed":
        yield Notice(direct.text(system), ("direct_samples",))
