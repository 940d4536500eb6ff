"""How far a regression forecast will miss, judged before the outcome is known."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from scipy import special, stats

from prognose_edu.decision.line import Line, fitted_line, line_sums, observations
from prognose_edu.inputs import Array, Values, defined_by, real_number
from prognose_edu.measures.arithmetic import deviation, mean, total
from prognose_edu.results import Result, format_number


def half_width(line: Line, x_new: Any, level: float, plug_in: bool) -> Any:
    """Half the length of the central interval for the outcome."""
    if plug_in:
        return special.ndtri((1 + level) / 2) * line.sigma  # z · σ
    _, individual_error = line.errors(x_new, line.sigma)
    return special.stdtrit(line.n - 2, (1 + level) / 2) * individual_error  # t · individual error


def checked_level(level: float) -> float:
    """Refuse a level that gives no interval."""
    if not 0 < real_number(level, "level") < 1:
        raise ValueError(f"level must lie strictly between 0 and 1, as 0.95 does, not {level!r}.")
    return level


@dataclass(frozen=True, eq=False)
class RegressionForecast(Result):
    """A forecast from a fitted line, with its errors as they can be estimated in advance.

    Attributes:
        weights: k_t by period, so that the forecast is Σ k_t y_t.
        sigma: The estimated standard deviation of the shocks.
        average_error: The standard deviation of the forecast around the true line.
        individual_error: That of the forecast around the outcome, which has a shock of its own.
    """

    forecast: float
    x_new: float
    intercept: float
    slope: float
    sigma: float
    average_error: float
    individual_error: float
    weights: pd.Series = field(repr=False)
    _line: Line = field(repr=False)

    def interval(self, level: float = 0.95, *, plug_in: bool = False) -> tuple[float, float]:
        """The central interval for the outcome: forecast ± t · individual error.

        The plug-in interval, forecast ± z · sigma, is Menges's. It takes the estimates for the
        truth and so is too narrow.
        """
        half = float(half_width(self._line, self.x_new, checked_level(level), plug_in))
        return self.forecast - half, self.forecast + half

    def predictive(self, *, plug_in: bool = False) -> Any:
        """The scipy distribution of the outcome that lies behind `interval`."""
        if self.sigma == 0:
            raise ValueError("The line fits exactly, so the outcome has no distribution around it.")
        if plug_in:
            return stats.norm(self.forecast, self.sigma)
        return stats.t(self._line.n - 2, self.forecast, self.individual_error)

    def rows(self) -> dict[str, object]:
        return {
            "forecast": self.forecast,
            "intercept": self.intercept,
            "slope": self.slope,
            "sigma": self.sigma,
            "average forecast error": self.average_error,
            "individual forecast error": self.individual_error,
        }

    @property
    def sentence(self) -> str:
        low, high = map(format_number, self.interval())
        return f"If the model holds, the 95% interval for the outcome runs from {low} to {high}."


def forecast_with_errors(x: Array, y: Array, x_new: float) -> dict[str, Array]:
    """The forecast as a weighted sum of the past outcomes, and what follows for its errors."""
    sums = line_sums(x, y)
    k = 1 / len(x) + (x_new - mean(x)) * deviation(x) / sums["spread"]
    sigma = np.sqrt(sums["squares"] / (len(x) - 2))
    return {
        "weights": k,
        "forecast": mean(y) + total(k * deviation(y)),  # = Σ k_t y_t, since Σk = 1
        "sigma": sigma,
        "average_error": sigma * np.sqrt(total(k**2)),
        "individual_error": sigma * np.sqrt(1 + total(k**2)),
    }


@defined_by(forecast_with_errors)
def regression_forecast(x: Values, y: Values, x_new: float) -> RegressionForecast:
    """Forecast y at a new x from the least-squares line, and say how far it is likely to miss.

    It assumes a straight and stable line, a known x_new, and shocks that are independent and
    have one variance σ². The intervals also assume that they are normal.

    Formula:
        forecast = Σ k_t y_t with k_t = 1/n + (x_new − x̄)(x_t − x̄) / Σ(x − x̄)²;
        average error σ √Σk², individual error σ √(1 + Σk²); σ² is estimated with n − 2

    Args:
        x, y: At least three past values of the explanatory variable and of the one to forecast.
        x_new: The value of x in the period to forecast.

    Returns:
        `.forecast`, `.weights`, `.average_error`, `.individual_error`, `.interval(level)` and
        `.predictive()`.

    Reference:
        Menges (1974), who prints the average error as a variance. It is a standard deviation.

    >>> result = regression_forecast([1, 2, 3, 4, 5], [2, 5, 4, 7, 7], 6)
    >>> round(result.forecast, 2), result.weights.round(2).tolist()
    (8.6, [-0.4, -0.1, 0.2, 0.5, 0.8])
    """
    sample, x_new = observations(x, y, minimum=3), real_number(x_new, "x_new")
    line = fitted_line(sample["x"], sample["y"])
    found = forecast_with_errors(sample["x"], sample["y"], x_new)
    return RegressionForecast(
        weights=pd.Series(found.pop("weights"), sample.periods, name="weight"),
        **{name: float(value) for name, value in found.items()},
        x_new=x_new,
        intercept=float(line.at(0)),
        slope=float(line.slope),
        _line=line,
    )
