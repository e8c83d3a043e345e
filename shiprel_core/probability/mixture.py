"""A mixture of normal densities in standard normal space, from which importance sampling draws."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array

# A narrower component than this would give the weights an infinite variance.
_LEAST_VARIANCE = 0.6


@dataclass(frozen=True, eq=False)
class Mixture:
    """`means` and `variances` have a row for each component, whose variables are independent."""

    shares: Array
    means: Array
    variances: Array

    @classmethod
    def around(cls, centres: Array, variance: float = 1.0) -> "Mixture":
        """Equal shares about the columns of `centres`."""
        count = centres.shape[1]
        return cls(np.full(count, 1 / count), centres.T, np.full(centres.T.shape, variance))

    @classmethod
    def fitted(cls, u: Array, most: int) -> "Mixture":
        """To clusters of points, by k-means from starts that lie far apart."""
        centres = [u[:, 0]]
        distances = np.full(u.shape[1], np.inf)
        while len(centres) < most:
            distances = np.minimum(distances, ((u - centres[-1][:, None]) ** 2).sum(axis=0))
            centres.append(u[:, np.argmax(distances)])
        means = np.array(centres)
        for _ in range(5):
            nearest = np.argmax(means @ u - (means * means).sum(axis=1)[:, None] / 2, axis=0)
            groups = [u[:, nearest == index] for index in np.unique(nearest)]
            means = np.array([group.mean(axis=1) for group in groups])
        counts = np.array([group.shape[1] for group in groups])
        # Few points say little of a variance, so it is drawn towards 1.
        variances = np.array([(each.var(axis=1) * n + 20) / (n + 20) for each, n in zip(groups, counts, strict=True)])
        return cls(counts / counts.sum(), means, np.maximum(variances, _LEAST_VARIANCE))

    @classmethod
    def joined(cls, parts: list[tuple[float, "Mixture"]]) -> "Mixture":
        shares = np.concatenate([share * part.shares for share, part in parts])
        means, variances = (np.vstack([getattr(part, key) for _, part in parts]) for key in ("means", "variances"))
        return cls(shares / shares.sum(), means, variances)

    def sample(self, random: Generator, count: int) -> Array:
        u = random.standard_normal((self.means.shape[1], count))
        ends = np.cumsum(random.multinomial(count, self.shares))
        for start, end, mean, variance in zip([0, *ends], ends, self.means, self.variances, strict=False):
            u[:, start:end] *= np.sqrt(variance)[:, None]
            u[:, start:end] += mean[:, None]
        return u

    def log_weights(self, u: Array) -> tuple[Array, Array]:
        """ln(standard normal density / this density) at each point, and each component's part in the latter."""
        precision = 1 / self.variances
        constant = np.log(self.shares) - (np.log(self.variances) + self.means**2 * precision).sum(axis=1) / 2
        # einsum rather than a matrix product, whose threads would contend with ours.
        terms = np.einsum("kn,nm->km", (1 - precision) / 2, u * u) + np.einsum("kn,nm->km", self.means * precision, u)
        terms += constant[:, None]
        top = terms.max(axis=0)
        parts = np.exp(terms - top)
        total = parts.sum(axis=0)
        return -top - np.log(total), parts / total
