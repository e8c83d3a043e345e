"""When a system collapses: a fault tree, or the loss of more members than it can spare."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from shiprel_core.events.mass import Mode

TOP = "System fails"


@dataclass(frozen=True, eq=False)
class Gate:
    """Happens when at least `k` of its inputs do. An input is another gate, or the name of a mode."""

    name: str
    k: int
    inputs: tuple["Gate | str", ...]

    @classmethod
    def any_of(cls, name: str, inputs: Iterable["Gate | str"]) -> "Gate":
        return cls(name, 1, tuple(inputs))

    @classmethod
    def all_of(cls, name: str, inputs: Iterable["Gate | str"]) -> "Gate":
        parts = tuple(inputs)
        return cls(name, len(parts), parts)

    @property
    def rule(self) -> str:
        return "OR" if self.k == 1 else "AND" if self.k == len(self.inputs) else f"{self.k} of {len(self.inputs)}"

    def gates(self, leaves: Container["Gate"] = ()) -> list["Gate"]:
        """Each gate of the tree once, after those below it. It does not go down into the `leaves`."""
        done: dict[Gate, None] = {}
        stack = [(self, iter(self.inputs))]
        while stack:
            inputs = (each for each in stack[-1][1] if isinstance(each, Gate))
            below = next((each for each in inputs if each not in done and each not in leaves), None)
            if below is None:
                done[stack.pop()[0]] = None
            else:
                stack.append((below, iter(below.inputs)))
        return list(done)

    def modes(self) -> list[str]:
        return list(dict.fromkeys(each for gate in self.gates() for each in gate.inputs if isinstance(each, str)))

    def happens(self, failed: set[str]) -> bool:
        true: set[Gate | str] = {*failed}
        for gate in self.gates():
            if sum(each in true for each in gate.inputs) >= gate.k:
                true.add(gate)
        return self in true


def cut_set_tree(cut_sets: Iterable[Iterable[str]]) -> Gate:
    return Gate.any_of(TOP, (Gate.all_of(f"Cut set {i}", dict.fromkeys(cut)) for i, cut in enumerate(cut_sets, 1)))


def path_set_tree(path_sets: Iterable[Iterable[str]]) -> Gate:
    return Gate.all_of(
        TOP, (Gate.any_of(f"Path {i} broken", dict.fromkeys(path)) for i, path in enumerate(path_sets, 1))
    )


# How many members are lost so far, and how many of them side by side up to here.
_Count: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Redundancy:
    """The members that can be spared. `beside[i]` says that member i is the neighbour of member i - 1."""

    members: tuple[str, ...] = ()
    beside: tuple[bool, ...] = ()
    most: int | None = None
    most_adjacent: int | None = None

    def allows(self, lost: Iterable[int]) -> bool:
        """`lost` are rising indices of members."""
        count, run, last = 0, 0, -2
        for index in lost:
            count, run, last = count + 1, run + 1 if index == last + 1 and self.beside[index] else 1, index
            if count > (self.most or count) or run > (self.most_adjacent or run):
                return False
        return True

    @property
    def can_run_out(self) -> bool:
        return not self.allows(range(len(self.members)))

    def split(self, one: Any, parts: Iterable[tuple[Any, Any, Any]]) -> tuple[Any, Any, Any]:
        """The outcomes with no new loss, with losses that can be spared, and with too many; None for no outcome.

        Each member has a part that holds, one that fails now and one that was lost before, or None for any of
        them. They are anything with + and *, of which `one` is the unit.
        """
        states: dict[tuple[_Count | None, bool], Any] = {((0, 0), False): one}
        for index, (holds, fails, gone) in enumerate(parts):
            following: dict[tuple[_Count | None, bool], Any] = {}
            for (count, new), value in states.items():
                for part, lost, now in ((holds, False, False), (fails, True, True), (gone, True, False)):
                    if part is not None:
                        after = count and self._step(count, index, lost)
                        key, term = (after, new or now or after is None), value * part
                        following[key] = following[key] + term if key in following else term
            states = following
        totals: list[Any] = [None] * 3
        for (count, new), value in states.items():
            kind = 2 if count is None else int(new)
            totals[kind] = value if totals[kind] is None else totals[kind] + value
        return totals[0], totals[1], totals[2]

    def _step(self, before: _Count, index: int, lost: bool) -> _Count | None:
        if not lost:
            return before[0], 0
        count = before[0] + 1 if self.most else 0
        run = before[1] * self.beside[index] + 1 if self.most_adjacent else 0
        return None if count > (self.most or 0) or run > (self.most_adjacent or 0) else (count, run)

    def tree(self, modes: Sequence[Mode], lost: Sequence[str]) -> Gate:
        """Collapse of the configuration that has these modes left."""
        spare: dict[str, list[str]] = {name: [] for name in self.members if name not in lost}
        fatal: list[Gate | str] = []
        for mode in modes:
            spare.get(mode.member, fatal).append(mode.name)
        losses = {name: own[0] if len(own) == 1 else Gate.any_of(f"{name} lost", own) for name, own in spare.items()}
        if self.most and len(self.members) > self.most:
            fatal.append(Gate(f"More than {self.most} lost", self.most + 1 - len(lost), tuple(losses.values())))
        for names in self._too_long_runs():
            fatal.append(Gate.all_of(f"{names[0]} to {names[-1]} lost", (losses[n] for n in names if n in losses)))
        return Gate.any_of(TOP, fatal)

    def _too_long_runs(self) -> Iterator[tuple[str, ...]]:
        if self.most_adjacent:
            for start in range(len(self.members) - self.most_adjacent):
                if all(self.beside[start + 1 : start + self.most_adjacent + 1]):
                    yield self.members[start : start + self.most_adjacent + 1]
