"""How likely independent losses are to come in some order.

Each happens at most once in the period, and at any time in it alike. Given which of them happen, every order is then
equally likely.
"""

import math
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array, Indices


class Chances(NamedTuple):
    """That some losses are the first, in a given order, and that after them `no_more` or `more` happen."""

    no_more: Array
    more: Array

    @property
    def first(self) -> Array:
        """That they are the first, whatever follows."""
        return self.no_more + self.more


def chances_of(probabilities: Array, losses: Indices) -> Chances:
    """Return the chances of each row of `losses`, which holds indices into `probabilities`."""
    count = losses.shape[1]
    log_spared = np.log1p(-probabilities)
    log_no_other = np.minimum(log_spared.sum() - log_spared[losses].sum(axis=1), 0.0)
    if count == 0:
        return Chances(np.exp(log_no_other), -np.expm1(log_no_other))
    all_happen = probabilities[losses].prod(axis=1)
    no_more = all_happen * np.exp(log_no_other) / math.factorial(count)
    if count == len(probabilities):
        return Chances(no_more, np.zeros(len(losses)))

    # The last of them comes at the time t, the others before it in their order, no other before t and some other
    # after it. That is a polynomial in t, which Gauss's rule integrates exactly.
    nodes, weights = np.polynomial.legendre.leggauss(len(probabilities) // 2 + 1)
    times = (nodes + 1) / 2
    log_spared_until = np.log1p(-probabilities[:, None] * times)
    log_no_other_yet = log_spared_until.sum(axis=0) - log_spared_until[losses].sum(axis=1)
    later = -np.exp(log_no_other_yet) * np.expm1(np.minimum(log_no_other[:, None] - log_no_other_yet, 0.0))
    in_order = weights / 2 * times ** (count - 1) / math.factorial(count - 1)
    return Chances(no_more, all_happen * (later @ in_order))
