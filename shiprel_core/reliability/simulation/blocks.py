"""Samples are drawn in blocks of bounded memory, spread over the cores.

Each block has a random stream of its own, and blocks are added up in order. So the numbers do not depend on
how many cores there are.
"""

import os
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.estimate import DEFAULT_SEED, Tally

MAX_SAMPLES = 10**10
TARGET_COV = 0.01
_MOST_WORKERS = 8
_MOST_AT_ONCE = 64


@dataclass(frozen=True)
class Plan:
    """With no number of `samples`, a method stops at `target` COV or when its `effort` is spent.

    Effort counts operations rather than seconds, so that results repeat; 1 is about half a second of one core.
    """

    samples: int | None = None
    seed: int = DEFAULT_SEED
    target: float = TARGET_COV
    effort: float = 1.0
    workers: int | None = None
    monitor: Monitor = SILENT

    def affordable(self, limit_state: LimitState, mapped: bool, least: int = 1000) -> int:
        """How many samples the effort buys; `mapped` ones come from standard normal space, which is dearer."""
        if self.samples is not None:
            return self.samples
        mapped = mapped or limit_state.cholesky is not None
        cost = sum(10 + each.effort(mapped) for each in limit_state.distributions) + 30 * mapped
        cost += 1.5 * limit_state.program.operations + 10
        return max(least, int(self.effort * 5e8 / cost))


def generator(seed: int, purpose: str, index: int) -> Generator:
    return Generator(SFC64(SeedSequence(seed, spawn_key=(zlib.crc32(purpose.encode()), index))))


def block_size(limit_state: LimitState) -> int:
    """So many that a block's variables take a few megabytes."""
    return min(1 << 15, max(1 << 10, (1 << 20) // max(1, len(limit_state.names))))


def growing_sizes(total: int, largest: int) -> Iterator[int]:
    """Small blocks first, so that the convergence can be plotted from early on."""
    done = 0
    while done < total:
        size = min(total - done, largest, max(128, done // 2))
        done += size
        yield size


def run_blocks(
    purpose: str,
    block: Callable[[Generator, int], Tally],
    sizes: Iterator[int],
    total: int,
    plan: Plan,
    enough: Callable[[Tally], bool],
) -> Iterator[tuple[int, Tally]]:
    """The samples so far and their tally, after each block. `enough` is asked only if the plan leaves it open."""

    def run(numbered: tuple[int, int]) -> tuple[int, Tally]:
        plan.monitor.check()
        with np.errstate(all="ignore"):
            return numbered[1], block(generator(plan.seed, purpose, numbered[0]), numbered[1])

    # Freeing one large array teaches glibc to keep freed memory. Otherwise it gives each block's arrays back to
    # the system, and faulting them in again nearly halves the speed.
    np.empty(3_000_000)
    numbered, done, tally = enumerate(sizes), 0, Tally()
    workers = plan.workers or min(_MOST_WORKERS, os.cpu_count() or 1)
    with ThreadPoolExecutor(workers, thread_name_prefix="simulation") as pool:
        while wave := list(islice(numbered, _MOST_AT_ONCE if plan.samples else 2 * workers)):
            for size, part in pool.map(run, wave):
                done, tally = done + size, tally + part
                yield done, tally
                if plan.samples is None and enough(tally):
                    return
            plan.monitor.tick(done / total)


def thinned(tallies: Iterator[tuple[int, Tally]]) -> list[tuple[int, Tally]]:
    """A few for each doubling of the samples, and the last."""
    kept: list[tuple[int, Tally]] = []
    for each in tallies:
        if len(kept) > 1 and kept[-1][0] < 1.1 * kept[-2][0]:
            kept.pop()
        kept.append(each)
    return kept
