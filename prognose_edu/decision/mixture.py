"""A distribution with several peaks."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prognose_edu.inputs import Array, Values, defined_by
from prognose_edu.inputs.checks import as_probabilities


def mixed_density(components: Sequence[Any], weights: Array, x: ArrayLike) -> Any:
    """Σ weight_i · f_i(x)."""
    return np.tensordot(weights, [component.pdf(x) for component in components], axes=1)


@defined_by(mixed_density)
class Mixture:
    """An outcome that comes from one of several distributions, as in "rain or shine".

    Formula:
        f(a) = Σ weight_i · f_i(a)

    Args:
        components: Frozen scipy distributions.
        weights: The probability of each.

    >>> from scipy import stats
    >>> Mixture([stats.norm(100, 20), stats.norm(300, 40)], weights=[0.5, 0.5]).mean()
    200.0
    """

    def __init__(self, components: Sequence[Any], *, weights: Values) -> None:
        self.components = tuple(components)
        self.weights = as_probabilities(weights, "weights")
        if len(self.weights) != len(self.components):
            raise ValueError("Give one weight for each component.")
        if not all(hasattr(component, "cdf") for component in self.components):
            raise ValueError("Each component must be a scipy distribution, like stats.norm(0, 1).")

    def pdf(self, x: ArrayLike) -> Any:
        """The density."""
        return mixed_density(self.components, self.weights, x)[()]

    def cdf(self, x: ArrayLike) -> Any:
        """The probability of an outcome up to x."""
        return np.tensordot(self.weights, [c.cdf(x) for c in self.components], 1)[()]

    def mean(self) -> float:
        """The expected outcome."""
        return float(self.weights @ [c.mean() for c in self.components])
