"""The weight w of a second forecast in the combination P = (1 − w) P_a + w P_b."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import (
    Array,
    Values,
    align,
    complete,
    defined_by,
    explaining,
    measure,
    undefined,
    undefined_if,
    whole_number,
)
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.inputs.decorators import TIMES
from prognose_edu.measures.arithmetic import are_equal, difference, total
from prognose_edu.measures.lags import total_known

SAME_FORECASTS = "the two forecasts are the same, so every weight gives the same combination"


@measure
@undefined_if(SAME_FORECASTS, lambda forecast_a, forecast_b: are_equal(forecast_a, forecast_b))
def combination_weight(actual: Array, forecast_a: Array, forecast_b: Array) -> Array:
    """The weight of b that gives the combination (1 − w) P_a + w P_b its lowest MSE, in hindsight.

    Formula:
        Σ e_a (e_a − e_b) / Σ (e_a − e_b)²

    Args:
        actual, forecast_a, forecast_b: Outcomes and two forecasts of them.

    Returns:
        0 if b adds nothing to a, and 1 if a adds nothing to b. The weight can lie outside 0 to 1.
        Undefined if the forecasts are the same.

    Reference:
        Least squares of A − P_a on P_b − P_a, without a constant.

    >>> combination_weight([0, 0, 0, 0], [1, 1, -1, -1], [2, -2, 2, -2])
    0.2
    """
    error_a, gap = forecast_a - actual, forecast_a - forecast_b  # gap = e_a − e_b
    return total(error_a * gap) / total(gap**2)


def weights_so_far(error_a: Array, gap: Array, times: Array, horizon: int = 1) -> Array:
    """The best weight of b on the errors up to t − h."""
    return total_known(error_a * gap, horizon, times) / total_known(gap**2, horizon, times)


@defined_by(
    weights_so_far,
    note="error_a is forecast_a − actual, and gap is forecast_a − forecast_b. Weights from fewer "
    f"than min_periods errors are left out. {TIMES}",
)
def real_time_weights(
    actual: Values,
    forecast_a: Values,
    forecast_b: Values,
    *,
    horizon: int = 1,
    min_periods: int = 12,
) -> pd.Series:
    """For each target, the `combination_weight` of the errors that were known at the forecast date.

    Formula:
        w_t = Σ e_a (e_a − e_b) / Σ (e_a − e_b)², summed over the targets up to t − h

    Args:
        actual, forecast_a, forecast_b: Outcomes and two forecasts of them. Outcomes that were
            revised later bring some hindsight with them.
        horizon: h, how many periods the target lies after the last published outcome.
        min_periods: How many known errors a weight needs.

    Returns:
        The weight of b for each period, also where the outcome is still to come; nan until enough
        errors are known. The combination is ``(1 - w) * forecast_a + w * forecast_b``.

    Reference:
        As `combination_weight`.

    >>> real_time_weights([0, 0, 0, 0], [1, 1, -1, -1], [2, -2, 2, -2], min_periods=2).tolist()
    [nan, nan, 0.2, 0.2631578947368421]
    """
    horizon, fewest = whole_number(horizon, "horizon"), whole_number(min_periods, "min_periods")
    table = align(actual=actual, forecast_a=forecast_a, forecast_b=forecast_b)
    sample, times = complete(table), times_for_lags(table.index)
    paired = table.index.isin(sample.periods)
    error_a, gap = np.full((2, len(table)), np.nan)
    error_a[paired] = sample["forecast_a"] - sample.actual
    gap[paired] = difference(sample["forecast_a"], sample["forecast_b"])
    known = total_known(paired, horizon, times)
    if known.max() < fewest:
        raise ValueError(
            f"No period has {fewest} known errors at horizon={horizon}: the most is {known.max()}. "
            "Use a longer record or a lower min_periods."
        )
    with explaining("real_time_weights", table.index), np.errstate(invalid="ignore"):
        weights = weights_so_far(error_a, gap, times, horizon)
        undefined(weights, np.isnan(weights) & (known >= fewest), SAME_FORECASTS)
    return pd.Series(weights, table.index, name="weight").where(known >= fewest)
