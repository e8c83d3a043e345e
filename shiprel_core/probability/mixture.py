"""A mixture of normal densities in standard normal space, from which importance sampling draws."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array

# A narrower component than this would give the weights an infinite variance.
_LEAST_VARIANCE = 0.6
_LARGE = 1000  # components times variables
_TERMS_AT_ONCE = 500_000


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
    def matching(cls, u: Array, weights: Array) -> "Mixture":
        """A component for each row of `weights`, with the mean and variance of the points so weighted.

        With many variables the noise of all their moments would spoil it. So a mean within the noise of 0 is
        drawn towards the average of such means, and likewise a variance.
        """
        shares = weights.sum(axis=1)
        weights = weights / shares[:, None]
        noise = np.sqrt((weights * weights).sum(axis=1, keepdims=True))
        means = _denoised(weights @ u.T, noise)
        squares = weights @ (u * u).T - 2 * means * (weights @ u.T) + means**2
        variances = 1 + _denoised(squares - 1, np.sqrt(2) * noise)
        return cls(shares / shares.sum(), means, np.maximum(variances, _LEAST_VARIANCE))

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
        # For a small mixture einsum is the quicker, as the threads of a matrix product would contend with ours.
        product = np.matmul if self.means.size > _LARGE else partial(np.einsum, "kn,nm->km")
        terms = product(self.means * precision, u) + constant[:, None]
        stretched = (precision != 1).any(axis=1)
        terms[stretched] += product((1 - precision[stretched]) / 2, u * u)
        top = terms.max(axis=0)
        parts = np.exp(terms - top)
        total = parts.sum(axis=0)
        return -top - np.log(total), parts / total

    def log_weights_alone(self, u: Array) -> Array:
        """The first result of `log_weights`, for any number of points in bounded memory."""
        blocks = np.array_split(u, 1 + u.shape[1] * len(self.shares) // _TERMS_AT_ONCE, axis=1)
        return np.concatenate([self.log_weights(block)[0] for block in blocks])


def _denoised(values: Array, noise: Array) -> Array:
    """In each row, those within 3 times the `noise` of 0 are shrunk towards their average, by James and Stein."""
    small = np.abs(values) < 3 * noise
    count = np.maximum(1, small.sum(axis=1, keepdims=True))
    average = np.where(small, values, 0.0).sum(axis=1, keepdims=True) / count
    scatter = np.where(small, (values - average) ** 2, 0.0).sum(axis=1, keepdims=True) / count
    kept = 1 - noise**2 / np.maximum(scatter, noise**2)
    return np.where(small & (count > 3), average + kept * (values - average), values)
