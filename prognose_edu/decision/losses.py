"""What an error costs. A loss is any function ``loss(actual, forecast)``.

Those here take single numbers and arrays alike. The classes take their parameters first:
``LinLinLoss(over=2, under=6)(actual, forecast)``.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from prognose_edu.decision.matrix import LossMatrix
from prognose_edu.inputs import Array, after, defined_by, real_number
from prognose_edu.numerics.vectorise import ArrayLoss, vectorised

Loss: TypeAlias = str | Callable[[Any, Any], Any]
"""A function ``loss(actual, forecast)``, or one of the names "squared" and "absolute"."""


_OPTIMUM = (
    "pe.mean_loss averages the loss over a record, and pe.optimal_forecast finds the forecast "
    "whose mean loss is lowest. The numerics for a continuous distribution are in "
    "prognose_edu/numerics/."
)


def _floats(*given: ArrayLike) -> list[Array]:
    """Floats, also for lists and integers. A Series keeps its labels."""
    return [np.multiply(x, 1, dtype=float) for x in given]


def squared(actual: Array, forecast: Array) -> Array:
    """e²."""
    return (forecast - actual) ** 2


def absolute(actual: Array, forecast: Array) -> Array:
    """|e|."""
    return abs(forecast - actual)


def zero_one(actual: Array, forecast: Array, tolerance: Array) -> Array:
    """0 if |e| ≤ tolerance, otherwise 1."""
    return np.heaviside(abs(forecast - actual) - tolerance, 0)  # 1 above 0, otherwise 0


def lin_lin(actual: Array, forecast: Array, over: float, under: float) -> Array:
    """over · e if e > 0, otherwise under · |e|."""
    too_much, too_little = np.maximum(forecast - actual, 0), np.maximum(actual - forecast, 0)
    return over * too_much + under * too_little


def _series_near_zero(result: Array, actual: Array, forecast: Array, a: float) -> Array:
    """exp(z) − z − 1 = z²/2 + z³/6 + …, and near 0 only the series keeps its digits."""
    z = a * (forecast - actual)
    small = abs(z) < 1e-3
    return result * ~small + z**2 / 2 * (1 + z / 3 * (1 + z / 4 * (1 + z / 5))) * small


@after(_series_near_zero)
def linex(actual: Array, forecast: Array, a: float) -> Array:
    """exp(ae) − ae − 1."""
    z = a * (forecast - actual)
    return np.expm1(z) - z  # exp(z) − z − 1


@defined_by(squared, note=_OPTIMUM)
def squared_loss(actual: ArrayLike, forecast: ArrayLike) -> Any:
    """The loss behind the MSE. Its best forecast is the mean.

    Formula:
        e²

    >>> squared_loss([1, 5], 3).tolist()
    [4.0, 4.0]
    """
    return squared(*_floats(actual, forecast))


@defined_by(absolute, note=_OPTIMUM)
def absolute_loss(actual: ArrayLike, forecast: ArrayLike) -> Any:
    """The loss behind the MAE. Its best forecast is the median.

    Formula:
        |e|

    >>> absolute_loss([1, 5], 3).tolist()
    [2.0, 2.0]
    """
    return absolute(*_floats(actual, forecast))


@defined_by(zero_one, note=_OPTIMUM)
@dataclass(frozen=True)
class ZeroOneLoss:
    """Marschak's "scientist's loss": a miss is a miss. Its best forecast is the mode.

    Formula:
        0 if |e| ≤ tolerance, otherwise 1

    Args:
        tolerance: The largest error that counts as a hit. A continuous outcome needs one, since
            it is never hit exactly. The best forecast is then the middle of the likeliest
            window, which nears the mode as the tolerance shrinks.

    Reference:
        Menges (1974).

    >>> ZeroOneLoss(tolerance=0.2)([2.1, 2.3, 2.6], 2.3).tolist()
    [0.0, 0.0, 1.0]
    """

    tolerance: float = 0.0

    def __post_init__(self) -> None:
        real_number(self.tolerance, "tolerance", low=0)

    def __call__(self, actual: ArrayLike, forecast: ArrayLike) -> Any:
        # An excess over the tolerance that is only rounding is still a hit.
        rounding = 4 * np.spacing(np.add(np.abs(actual), self.tolerance, dtype=float))
        return zero_one(*_floats(actual, forecast, self.tolerance + rounding))


@defined_by(lin_lin, note=_OPTIMUM)
@dataclass(frozen=True, kw_only=True)
class LinLinLoss:
    """A price per unit on each side. Its best forecast is the quantile under / (over + under).

    Formula:
        over · e if e > 0, otherwise under · |e|

    Args:
        over, under: What one unit too much costs, and one unit too little.

    >>> LinLinLoss(over=2, under=6)([90, 110], 100).tolist()
    [20.0, 60.0]
    """

    over: float
    under: float

    def __post_init__(self) -> None:
        if real_number(self.over, "over", low=0) + real_number(self.under, "under", low=0) == 0:
            raise ValueError("over and under are both 0, so no error costs anything.")

    @property
    def level(self) -> float:
        """The probability that the outcome stays below the best forecast."""
        return self.under / (self.over + self.under)

    def __call__(self, actual: ArrayLike, forecast: ArrayLike) -> Any:
        A, P = _floats(actual, forecast)
        return lin_lin(A, P, self.over, self.under)


@defined_by(linex, note=_OPTIMUM)
@dataclass(frozen=True)
class LinexLoss:
    """Nearly linear on one side, exponential on the other.

    Its best forecast of a normal outcome is μ − aσ²/2.

    Formula:
        exp(a e) − a e − 1

    Args:
        a: Positive if overestimates are the dangerous side, negative if underestimates are.

    >>> LinexLoss(1)([0, 4], 2).round(2).tolist()
    [4.39, 1.14]
    """

    a: float

    def __post_init__(self) -> None:
        if real_number(self.a, "a") == 0:
            raise ValueError("a must not be 0. Near 0, linex is a multiple of the squared loss.")

    def __call__(self, actual: ArrayLike, forecast: ArrayLike) -> Any:
        A, P = _floats(actual, forecast)
        with np.errstate(over="ignore"):
            return linex(A, P, self.a)


def as_function(loss: Loss) -> Callable[[Any, Any], Any]:
    """Look up a loss given by name, and refuse what is no loss."""
    named = {"squared": squared_loss, "absolute": absolute_loss}
    if isinstance(loss, str) and loss in named:
        return named[loss]
    if isinstance(loss, type):
        raise ValueError(f"Give the loss its parameters first: {loss.__name__}(...).")
    if not callable(loss):
        raise ValueError(
            f"loss must be 'squared', 'absolute' or a function of two numbers, not {loss!r}."
        )
    return loss


def on_arrays(loss: Loss, actual: Array, forecast: Any) -> ArrayLoss:
    """The loss as a function of whole arrays. Only a matrix may refuse an outcome."""
    return vectorised(as_function(loss), actual, forecast, strict=isinstance(loss, LossMatrix))
