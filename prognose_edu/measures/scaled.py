"""Unsquared errors against those of the naive forecast, "no change"."""

import numpy as np

from prognose_edu.inputs import (
    Array,
    Values,
    align,
    complete,
    defined_by,
    explaining,
    lag,
    measure_with_base,
    prepare,
    undefined,
    undefined_if,
    whole_number,
)
from prognose_edu.measures.arithmetic import are_equal, mean, net, total


def _naive_errors_cancel(actual: Array, base: Array) -> Array:
    # Σ(B − A) as one sum of all B and −A, so that rounding is judged against the levels.
    return net(np.concatenate([base, -actual], axis=-1)) == 0


@measure_with_base()
@undefined_if("the naive errors add up to 0", _naive_errors_cancel)
def relative_mean_error(actual: Array, forecast: Array, base: Array) -> Array:
    """Mean error against the naive forecast.

    Formula:
        Σe / Σ(B − A)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.

    Returns:
        The bias as a multiple of the naive forecast's. Either can have either sign, so it is hard
        to read.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.4. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> relative_mean_error([100, 103, 107], [None, 101, 102])
    1.0
    """
    return total(forecast - actual) / total(base - actual)


@measure_with_base()
@undefined_if("actual equals its base", lambda actual, base: are_equal(actual, base))
def relative_mae(actual: Array, forecast: Array, base: Array) -> Array:
    """MAE against the naive forecast.

    Formula:
        Σ|e| / Σ|B − A|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.

    Returns:
        0 for a perfect forecast, 1 for one as good as "no change", more for a worse one.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.8.

    >>> relative_mae([100, 103, 108], [None, 104, 107])
    0.25
    """
    return total(abs(forecast - actual)) / total(abs(base - actual))


def scaled_mae(actual: Array, forecast: Array, history: Array, earlier: Array) -> Array:
    """The MAE over that of the naive forecast in the history."""
    return mean(abs(forecast - actual)) / mean(abs(history - earlier))


@defined_by(scaled_mae, note="earlier is the history `season` periods before.")
def mase(
    actual: Values, forecast: Values, *, history: Values | None = None, season: int = 1
) -> float:
    """Mean absolute scaled error.

    Formula:
        MAE / mean(|H_t − H_{t−m}|), with H the history and m the length of one season

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        history: The series that sets the scale, normally the data that the forecast was
            estimated on. Without it, all of `actual` serves.
        season: m, for example 4 to compare each quarter with the same quarter a year earlier.

    Returns:
        Below 1 if the errors are smaller than the naive forecast's were in the history.
        Undefined if the history is constant.

    Reference:
        Hyndman and Koehler (2006).

    >>> mase([10, 12], [11, 10], history=[2, 6, 8])
    0.5
    """
    sample = prepare(actual=actual, forecast=forecast)
    past = align(history=actual if history is None else history)
    past["earlier"] = lag(past["history"], whole_number(season, "season"))
    if past.dropna().empty:
        raise ValueError(
            f"The history is too short: it has no two values {season} period(s) apart."
        )
    steps = complete(past)
    reason = "the history is constant" if season == 1 else "the history repeats itself every season"
    with explaining("mase"), np.errstate(divide="ignore", invalid="ignore"):
        value = scaled_mae(**sample.arrays, **steps.arrays)
        return float(undefined(value, are_equal(steps["history"], steps["earlier"]), reason))
