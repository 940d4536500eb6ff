"""The Murphy diagram: compare forecasters under a whole family of losses at once."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.decision.costs import Forecasts, shared_periods
from prognose_edu.decision.ex_ante import checked_level
from prognose_edu.inputs import Array, Values, defined_by, one_of
from prognose_edu.measures.arithmetic import compare, mean
from prognose_edu.results import Result


@dataclass(frozen=True, eq=False)
class MurphyDiagram(Result):
    """Each forecaster's mean elementary loss at each threshold.

    Attributes:
        scores: A column a forecaster, a row a threshold. The curves are straight between rows.
        dominant: The forecasters whose curve lies nowhere above another; often none.
    """

    scores: pd.DataFrame = field(repr=False)
    dominant: tuple[Any, ...]
    functional: str
    level: float

    @property
    def areas(self) -> pd.Series:
        """The area under each curve."""
        areas = area_under(self.scores.index.to_numpy(), self.scores.to_numpy())
        return pd.Series(areas, self.scores.columns, name="area")

    def rows(self) -> dict[str, object]:
        return {f"area under {name}": area for name, area in self.areas.items()}

    @property
    def sentence(self) -> str:
        if not self.dominant:
            return "No curve is lowest throughout, so the best forecaster depends on the loss."
        centre = {"quantile": "median", "expectile": "mean"}[self.functional]
        target = centre if self.level == 0.5 else f"{self.level:g} {self.functional}"
        return (
            f"In this sample no loss that is consistent for the {target} puts another "
            f"forecaster ahead of {' or '.join(map(str, self.dominant))}."
        )


def wrong_calls(actual: Array, forecast: Array, threshold: Any, functional: str) -> Array:
    """The false alarms and the misses per period, for a user who acts if P > threshold."""
    false_alarm = (actual <= threshold) & (threshold < forecast)
    miss = (forecast <= threshold) & (threshold < actual)
    size = abs(actual - threshold) if functional == "expectile" else 1
    return np.stack([mean(false_alarm * size), mean(miss * size)], axis=-1)


def elementary_loss(calls: Array, level: float) -> Array:
    """A false alarm costs 1 − level and a miss costs level."""
    return calls @ [1 - level, level]


def murphy_curve(
    actual: Array, forecast: Array, thresholds: Array, functional: str, level: float
) -> Array:
    """The mean elementary loss at each threshold."""
    calls = [wrong_calls(actual, forecast, threshold, functional) for threshold in thresholds]
    return elementary_loss(np.array(calls), level)


def thresholds_for(*series: Array) -> Array:
    """The curves jump or bend only at the data. Take each value, and the number just below it."""
    values = np.unique(np.concatenate(series))
    return np.union1d(values, np.nextafter(values, -np.inf))


def area_under(thresholds: Array, scores: Array) -> Array:
    """The area under each column of scores."""
    return np.diff(thresholds) @ (scores[:-1] + scores[1:]) / 2  # trapezoids


def lowest_throughout(thresholds: Array, scores: Array) -> Array:
    """The numbers of the columns that lie nowhere above another."""
    wide = np.r_[compare(thresholds[1:], thresholds[:-1]) > 0, False]
    ends = scores[wide | np.roll(wide, 1)]  # not the slivers between values equal up to rounding
    lowest = ends <= ends.min(axis=1, keepdims=True) + 1e-9 * scores.max()
    return np.flatnonzero(lowest.all(axis=0))


@defined_by(murphy_curve)
def murphy_diagram(
    actual: Values, forecasts: Forecasts, *, functional: str = "expectile", level: float = 0.5
) -> MurphyDiagram:
    """Whether one forecaster wins under every loss that is consistent for a mean or a quantile.

    A loss is consistent for the mean if the mean always has the lowest risk. Each such loss is
    a blend of elementary losses, one for each threshold θ, so it is enough to compare those.

    Formula:
        the mean of (1 − level) · w if A ≤ θ < P, and of level · w if P ≤ θ < A;
        w = |A − θ| for expectiles and 1 for quantiles

    Args:
        actual: The outcomes.
        forecasts: ``{name: forecast}``, or a table with a column for each forecaster. They are
            compared on the periods that all of them cover.
        functional, level: What the forecasts are taken for: an "expectile" or a "quantile" at
            this level. The expectile at 0.5 is the mean.

    Returns:
        `.scores`, `.dominant` and `.areas`. For the mean the area is MSE / 4; for a quantile it
        is the mean lin-lin loss with under = level and over = 1 − level.

    Reference:
        Ehm, Gneiting, Jordan and Krüger (2016), Of quantiles and expectiles, Journal of the
        Royal Statistical Society B 78, 505–562.

    >>> murphy_diagram([0, 4], {"near": [1, 3], "far": [2, 1]}).dominant
    ('near',)
    """
    one_of(functional, "functional", ("expectile", "quantile"))
    checked_level(level)
    sample, series = shared_periods(actual, forecasts)
    thresholds = thresholds_for(*sample.arrays.values())
    stacked = np.array(list(series.values()))
    scores = murphy_curve(sample.actual, stacked, thresholds, functional, level)
    names = pd.Index(list(series), tupleize_cols=False)
    table = pd.DataFrame(scores, pd.Index(thresholds, name="threshold"), names)
    return MurphyDiagram(
        table, tuple(names[lowest_throughout(thresholds, scores)]), functional, level
    )
