"""The load that failed members go on carrying, which a formula calls `kept`.

It is a share of the sum of their strengths, each as it was drawn. In the formulas that are solved, every member's
strength has a weight, which is that share once the member has failed and 0 before.
"""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from shiprel_core.arrays import Array, Flags
from shiprel_core.reliability.formula import parse

KEPT = "kept"


class Keeping:
    """`strengths` has for each redundant member, in their order, the formulas of its modes' strengths.

    A variable of the user's that is called `kept` keeps its own meaning.
    """

    def __init__(self, share: float, strengths: Mapping[str, Sequence[str]], variables: Collection[str]) -> None:
        self.share, self._members, self._is_known = share, list(strengths), KEPT not in variables
        prefix = "share_"
        while any(name.startswith(prefix) for name in variables):
            prefix = f"kept_{prefix}"
        self._rows = [row for row, own in enumerate(strengths.values()) if own and share]
        self.weight_names = [f"{prefix}{row + 1}" for row in self._rows]
        self._terms = {
            self._members[row]: f"{weight} * {_least(strengths[self._members[row]])}"
            for row, weight in zip(self._rows, self.weight_names, strict=True)
        }

    def is_used_in(self, g: str) -> bool:
        """Return whether a formula has the kept load in it."""
        return self._is_known and KEPT in parse(g).names

    def written_out(self, g: str, member: str) -> str:
        """Return the formula of a member's mode with the sum over the other members in the place of `kept`."""
        if not self.is_used_in(g):
            return g
        total = " + ".join(term for other, term in self._terms.items() if other != member)
        return parse(g).substituted(lambda name: name if name != KEPT else f"({total})" if total else "0")

    def weights(self, lost: Flags, absent: str | None) -> dict[str, Array]:
        """Return each weight in the structures that are the columns of `lost`. An `absent` member carries nothing."""
        return {
            name: lost[row] * (0.0 if self._members[row] == absent else self.share)
            for row, name in zip(self._rows, self.weight_names, strict=True)
        }

    def weights_in(self, losses: Sequence[Collection[str]], absent: str | None) -> dict[str, Array]:
        """Return the same for configurations that are given by the names of what they lack."""
        return self.weights(np.array([[name in lost for lost in losses] for name in self._members]), absent)


def _least(strengths: Sequence[str]) -> str:
    """A member fails in its weakest mode."""
    return f"({strengths[0]})" if len(strengths) == 1 else f"min({', '.join(strengths)})"
