"""Whatever a user gives as a distribution, in a form that can average a loss."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, MissingValuesWarning, ReliabilityWarning, to_series, warn
from prognose_edu.inputs.checks import as_probabilities
from prognose_edu.inputs.distributions import is_discrete
from prognose_edu.numerics.quadrature import integrate
from prognose_edu.numerics.tails import Tail
from prognose_edu.numerics.vectorise import ArrayLoss


@dataclass(frozen=True)
class Discrete:
    """Outcomes in rising order with their probabilities. A sample gives each value 1/n."""

    values: Array
    probabilities: Array
    tails: Sequence[Tail] = ()
    precision = 1e-15

    @classmethod
    def of(cls, values: Array, weights: Array, tails: Sequence[Tail] = ()) -> "Discrete":
        values, places = np.unique(values[weights > 0], return_inverse=True)
        return cls(values, np.bincount(places, weights[weights > 0]) / weights.sum(), tails)

    def quantiles(self, levels: Any) -> Array:
        return np.asarray(self.values[np.searchsorted(self.probabilities.cumsum()[:-1], levels)])

    def likeliest(self, tolerance: float) -> float:
        """The middle of the window ± tolerance that holds the most probability."""
        reach = 2 * tolerance + 4 * np.spacing(abs(self.values) + tolerance)
        stop = np.searchsorted(self.values, self.values + reach, side="right")
        below = np.r_[0, self.probabilities.cumsum()]
        inside = below[stop] - below[:-1]
        first = np.argmax(inside >= inside.max() - 1e-12)
        return float(self.values[first] + self.values[stop[first] - 1]) / 2


class Continuous:
    """A scipy distribution with a density. `values` are the edges of the cells to integrate."""

    def __init__(self, distribution: Any) -> None:
        self.pdf = distribution.pdf
        self.quantiles = _quantile_function(distribution)
        low, middle, high = self.quantiles([0.25, 0.5, 0.75])
        self._scale = high - low
        self.precision = max(1e-13, 2 * np.spacing(abs(middle)) / self._scale)
        if not self.precision < 1e-2:
            raise ValueError("The distribution is too narrow for floating point at its location.")
        rare = np.geomspace(1e-9, 0.01, 15)
        # Quantiles can be slow. More are needed only if a peak hides between the first few.
        for levels in [0.25, 0.75], np.r_[rare, np.linspace(0.02, 0.98, 97), 1 - rare[::-1]]:
            missed = abs(1 - self._cover(distribution, self.quantiles(levels)))
            if missed < max(1e-10, 100 * self.precision):
                return
        if not missed < max(1e-5, 100 * self.precision):
            raise ValueError("The density cannot be integrated to 1. Pass a large sample instead.")

    def _cover(self, distribution: Any, anchors: Array) -> float:
        """Lay out the cells, and return the probability found in them."""
        low, high = distribution.support()
        anchors = anchors[(low < anchors) & (anchors < high)]
        self.anchors = anchors
        sides = (anchors[0], low), (anchors[-1], high)
        self.tails = [Tail(distribution.logpdf, *side, self._scale) for side in sides]
        inner = np.linspace(anchors[:-1], anchors[1:], 5).ravel()
        self.values = np.unique(np.r_[inner, self.tails[0].edges, self.tails[1].edges])
        self._ends = self.values[[0, -1]]
        beyond = distribution.cdf(self._ends[0]), 1 - distribution.cdf(self._ends[1])
        self._beyond = np.where(np.isfinite([low, high]), beyond, 0)
        return self.expected(lambda actual, _: np.ones_like(actual), anchors[0])

    def expected(self, loss: ArrayLoss, forecast: float) -> float:
        def weighted(actual: Array) -> Array:
            density = self.pdf(actual)
            return np.where((density > 0) & (density < np.inf), density * loss(actual, forecast), 0)

        steps = self._scale * 8.0 ** np.arange(-6, 1)  # a loss has its detail near the forecast
        near = np.clip(forecast + np.r_[0, steps, -steps], *self._ends)
        inside = integrate(weighted, np.union1d(self.values, near), self.precision)
        return inside + float(
            np.sum(self._beyond * loss(self._ends, forecast), where=self._beyond > 0)
        )


def _quantile_function(distribution: Any) -> Any:
    """scipy's older distributions call it ppf, its newer ones icdf."""
    inverse = getattr(distribution, "ppf", None) or distribution.icdf
    try:
        median = inverse(0.5)
    except TypeError:
        raise ValueError("Give the distribution its parameters, as in stats.t(df=5).") from None
    if np.ndim(median):
        raise ValueError("The distribution's parameters must be single numbers, not arrays.")
    if not np.isfinite(median):
        raise ValueError("The distribution has invalid parameters, such as a scale of 0 or less.")
    return lambda levels: np.asarray(inverse(np.asarray(levels)), dtype=float)


def _lattice(distribution: Any) -> Discrete:
    """A discrete scipy distribution: every outcome near the middle, and blocks far out."""
    low, middle, high = _quantile_function(distribution)([0.25, 0.5, 0.75])
    ends, family = distribution.support(), getattr(distribution, "dist", distribution)
    if hasattr(family, "xk"):  # rv_discrete(values=...), perhaps shifted
        return Discrete.of(family.xk + float(ends[0] - family.xk[0]), family.pk)

    def log_mass(points: Array) -> Array:
        return np.asarray(distribution.logpmf(middle + np.rint(points - middle)))

    scale = max(high - low, 1.0)
    tails = [Tail(log_mass, middle, end, scale) for end in ends if np.isinf(end)]
    reach = np.concatenate([ends, *(tail.edges for tail in tails)]) - middle
    first, last = reach[np.isfinite(reach)].min(), reach[np.isfinite(reach)].max()
    near = np.arange(0, 10 * scale + 5000, np.ceil(scale / 20_000))
    steps = np.r_[near, np.rint(near[-1] * 1.01 ** np.arange(1, 23_000))]
    starts = np.unique(np.clip(np.r_[-steps, steps], first, last + 1))
    points = middle + np.floor((starts[:-1] + starts[1:] - 1) / 2)
    return Discrete.of(points, np.exp(log_mass(points)) * np.diff(starts), tails)


def _sample(sample: Any) -> Discrete:
    values = to_series(sample.to_numpy() if isinstance(sample, pd.Series) else sample, "The sample")
    known = values.dropna().to_numpy()
    if len(known) == 0:
        raise ValueError("Every value of the sample is missing.")
    if missing := len(values) - len(known):
        warn(f"Left out {missing} of the sample's values as missing.", MissingValuesWarning)
    looks_like_shares = 0 < known.max() < 1 and known.min() >= 0 and np.isclose(known.sum(), 1)
    if isinstance(sample, pd.Series) and looks_like_shares:
        message = "A Series is read as a sample. If it holds probabilities, pass its .to_dict()."
        warn(message, ReliabilityWarning)
    return Discrete.of(known, np.ones(len(known)))


def parts_of(distribution: Any) -> list[tuple[float, Discrete | Continuous]]:
    """The distribution's parts with their weights. Only a mixture has more than one."""
    if hasattr(distribution, "components"):
        pairs = zip(distribution.weights, distribution.components, strict=True)
        return [(w * v, part) for w, given in pairs if w > 0 for v, part in parts_of(given)]
    if isinstance(distribution, Mapping):
        values = to_series(list(distribution), "The list of outcomes").to_numpy()
        if np.isnan(values).any():
            raise ValueError("One of the outcomes is missing.")
        return [(1.0, Discrete.of(values, as_probabilities(list(distribution.values()))))]
    if isinstance(distribution, pd.Series | pd.DataFrame) or not hasattr(distribution, "cdf"):
        return [(1.0, _sample(distribution))]
    if is_discrete(distribution):
        return [(1.0, _lattice(distribution))]
    return [(1.0, Continuous(distribution))]
