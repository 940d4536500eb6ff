"""The straight line y = α₀ + α₁x + shock, fitted along the last axis."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from prognose_edu.inputs import Array, Values, after, prepare
from prognose_edu.inputs.sample import Sample
from prognose_edu.measures.arithmetic import deviation, least_squares, mean, total, unless_rounding


@dataclass(frozen=True)
class Line:
    """A fit, held around the centre of its data so that large levels cost no precision.

    Attributes:
        n: The number of observations.
        spread: Σ(x − x̄)².
        squares: The sum of the squared residuals.
    """

    x_mean: Any
    y_mean: Any
    slope: Any
    n: float
    spread: Any
    squares: Any

    def at(self, x: Any) -> Any:
        """The height of the line."""
        return self.y_mean + self.slope * (x - self.x_mean)  # α₀ + α₁x, as α₀ = ȳ − α₁x̄

    def leverage(self, x: Any) -> Any:
        """The variance of that height, as a multiple of σ²."""
        return 1 / self.n + (x - self.x_mean) ** 2 / self.spread  # Σk², multiplied out

    def errors(self, x: Any, sigma: Any) -> tuple[Any, Any]:
        """The average and the individual forecast error."""
        return sigma * self.leverage(x) ** 0.5, sigma * (1 + self.leverage(x)) ** 0.5

    @property
    def sigma(self) -> Any:
        """The usual estimate of σ."""
        return (self.squares / (self.n - 2)) ** 0.5


def _exact_fit(result: dict[str, Any], x: Array, y: Array) -> dict[str, Any]:
    """Residuals that are only rounding are 0. Only real data, one row of y, can fit exactly."""
    if y.ndim == 1 and not unless_rounding(least_squares(x, y)[1], y).any():
        return result | {"squares": np.float64(0)}
    return result


@after(_exact_fit)
def line_sums(x: Array, y: Array) -> dict[str, Any]:
    """All that the data say about the line."""
    slope, residuals = least_squares(x, y)
    fit = {"n": len(x), "x_mean": mean(x), "y_mean": mean(y), "slope": slope}
    return fit | {"spread": total(deviation(x) ** 2), "squares": total(residuals**2)}


def fitted_line(x: Array, y: Array) -> Line:
    """Fit the line; to every row of y at once if it has several."""
    return Line(**line_sums(x, y))


def observations(x: Values, y: Values, minimum: int) -> Sample:
    """Check that a line and its errors can be estimated from x and y."""
    sample = prepare(x=x, y=y)
    if len(sample) < minimum:
        raise ValueError(f"At least {minimum} pairs of x and y are needed, not {len(sample)}.")
    if not deviation(sample["x"]).any():
        raise ValueError("x is constant, so no slope can be estimated.")
    return sample
