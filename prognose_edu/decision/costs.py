"""Rank forecasters by what their errors would have cost."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from prognose_edu.decision.losses import Loss, on_arrays
from prognose_edu.inputs import Array, Values, defined_by, explaining, prepare, undefined
from prognose_edu.inputs.sample import Sample
from prognose_edu.measures.arithmetic import compare, mean
from prognose_edu.numerics.vectorise import ArrayLoss

Forecasts: TypeAlias = Mapping[Any, Values] | pd.DataFrame
"""Several forecasts of one series, by name."""


def shared_periods(actual: Values, forecasts: Forecasts) -> tuple[Sample, dict[Any, Array]]:
    """The periods that all the forecasters cover, and each one's forecasts for them."""
    if not isinstance(forecasts, Mapping | pd.DataFrame) or not list(forecasts):
        raise ValueError("forecasts must be {name: forecast}, or a table with a column for each.")
    keys = {name: f"forecast {name!r}" for name in forecasts}
    sample = prepare(actual=actual, **{key: forecasts[name] for name, key in keys.items()})
    return sample, {name: sample[key] for name, key in keys.items()}


def average_loss(actual: Array, forecast: Array, loss: ArrayLoss) -> Array:
    """Σ loss(A, P) / n."""
    return mean(loss(actual, forecast))


def _mean_loss(sample: Sample, forecast: Array, loss: Loss, subject: str) -> float:
    def finite(actual: Array, forecast: Array) -> Array:
        losses = on_arrays(loss, actual, forecast)(actual, forecast)
        return undefined(losses, ~np.isfinite(losses), "the loss is no finite number")

    with explaining(subject, sample.periods), np.errstate(all="ignore"):
        return float(average_loss(sample.actual, forecast, finite))


@defined_by(average_loss)
def mean_loss(actual: Values, forecast: Values, loss: Loss) -> float:
    """The realised loss: what the errors cost on average. Squared loss gives the MSE.

    Formula:
        Σ loss(A, P) / n

    Args:
        actual, forecast: Outcomes and their forecasts.
        loss: Any function ``loss(actual, forecast)`` of two numbers, "squared" or "absolute".

    Returns:
        The mean, in the unit of the loss.

    >>> mean_loss([1, 5], [2, 2], "absolute")
    2.0
    """
    sample = prepare(actual=actual, forecast=forecast)
    return _mean_loss(sample, sample.forecast, loss, "mean_loss")


@defined_by(average_loss, note="It ranks the forecasters by the result.")
def rank_by_loss(actual: Values, forecasts: Forecasts, loss: Loss) -> pd.DataFrame:
    """Order forecasters by `mean_loss`, on the periods that all of them cover.

    Args:
        actual: The outcomes.
        forecasts: ``{name: forecast}``, or a table with a column for each forecaster.
        loss: As for `mean_loss`.

    Returns:
        A row a forecaster, the best first, with `mean_loss`, `rank` and `n`. Ties share a rank.

    >>> rank_by_loss([0, 0], {"steady": [2, 2], "erratic": [0, 3]}, "squared").index.tolist()
    ['steady', 'erratic']
    """
    sample, series = shared_periods(actual, forecasts)
    means = np.array(
        [_mean_loss(sample, p, loss, f"The mean loss of {name!r}") for name, p in series.items()]
    )
    # A rank is 1 + the number of forecasters with a lower mean loss.
    ranks = pd.Series(1 + (compare(means[:, None], means) > 0).sum(axis=1), dtype="Int64")
    table = pd.DataFrame(
        {"mean_loss": means, "rank": ranks.mask(np.isnan(means)), "n": len(sample)}
    )
    names = pd.Index(list(series), name="forecaster", tupleize_cols=False)
    return table.set_axis(names).sort_values("rank", kind="stable")
