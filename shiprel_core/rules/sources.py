"""Where a rule's numbers come from, and how sure we are of them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum

from shiprel_core.reliability.sheet import Step


class Basis(Enum):
    """How a number reached ShipRel."""

    READ = "read in the rule's text"
    TRANSCRIBED = "from a transcription"
    SISTER_RULE = "from a sister rule's text"
    PROGRAM = "from the code of programs"
    ONE_PROGRAM = "from one program, where another differs"
    UNCONFIRMED = "unconfirmed"
    GIVEN = "typed"


@dataclass(frozen=True)
class Source:
    """A rule with its edition, the clause in it, and how that was learnt."""

    rule: str
    clause: str
    basis: Basis

    @property
    def cited(self) -> str:
        """The rule and the clause, as a report prints them."""
        return f"{self.rule}, {self.clause}" if self.clause else self.rule

    def on(self, basis: Basis) -> "Source":
        """Return the same clause, for a number of it that was learnt in another way."""
        return replace(self, basis=basis)

    def steps(self, steps: Iterable[Step]) -> tuple[Step, ...]:
        """Return the steps, each with this clause."""
        return tuple(replace(step, clause=self.cited) for step in steps)


@dataclass(frozen=True)
class Factor:
    """A number of a rule, with its name."""

    name: str
    value: float
    source: Source
    unit: str = ""
