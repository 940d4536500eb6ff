"""Theil's inequality coefficients: the forecast's errors against those of a naive rival."""

import numpy as np

from prognose_edu.inputs import (
    Array,
    Values,
    align,
    before,
    complete,
    defined_by,
    explaining,
    measure,
    measure_with_base,
    undefined_if,
)
from prognose_edu.inputs.decorators import TIMES
from prognose_edu.measures.arithmetic import are_equal, deviation, is_constant, mean, total
from prognose_edu.measures.benchmarks import running_average, running_average_forecast
from prognose_edu.measures.change import change_from, check_base


def _all_zero(actual: Array, forecast: Array) -> Array:
    return total(actual**2) + total(forecast**2) == 0


@measure
@undefined_if("the benchmark is perfect", lambda actual, benchmark: are_equal(benchmark, actual))
def relative_rmse(actual: Array, forecast: Array, benchmark: Array) -> Array:
    """RMSE against that of any benchmark, the pattern behind U, V and W.

    Formula:
        √(Σe² / Σ(benchmark − A)²)

    Args:
        actual, forecast: Outcomes and their forecasts.
        benchmark: The rival forecast. Only periods that both forecasts cover count.

    Returns:
        0 for a perfect forecast, 1 for one as good as the benchmark, more for a worse one.

    Reference:
        Thury (1970).

    >>> relative_rmse([2, 4], [3, 5], benchmark=[0, 6])
    0.5
    """
    return np.sqrt(total((forecast - actual) ** 2) / total((benchmark - actual) ** 2))


@measure
@undefined_if("every actual is 0", lambda actual: total(actual**2) == 0)
def theil_u(actual: Array, forecast: Array) -> Array:
    """Theil's U: against no change.

    Formula:
        √(Σe² / ΣA²)

    Args:
        actual, forecast: Realised and predicted changes. For levels use `theil_u2`.

    Returns:
        0 for a perfect forecast, 1 for one as good as "no change", more for a worse one.

    Reference:
        Thury (1970), table 4.

    >>> theil_u([3, 4], [3, 3])
    0.2
    """
    return np.sqrt(total((forecast - actual) ** 2) / total(actual**2))


@measure
@undefined_if("actual is constant", lambda actual: is_constant(actual))
def theil_v(actual: Array, forecast: Array) -> Array:
    """Theil's V: against the average change.

    Formula:
        √(Σe² / Σ(A − Ā)²)

    Args:
        actual, forecast: Realised and predicted changes.

    Returns:
        Below 1 if the forecast beats the sample's average change, which is known only
        afterwards. Never below U.

    Reference:
        Thury (1970), table 4.

    >>> theil_v([1, 5], [2, 4])
    0.5
    """
    return np.sqrt(total((forecast - actual) ** 2) / total(deviation(actual) ** 2))


@defined_by(
    relative_rmse.formula,
    running_average,
    note=f"The benchmark is the running average, in the periods that have one. {TIMES}",
)
def theil_v_modified(
    actual: Values, forecast: Values, *, horizon: int = 1, burn_in: int = 3
) -> float:
    """Modified V: against the average change so far.

    Formula:
        √(Σe² / Σ(A_t − mean of A_1, …, A_{t−h})²), both sums after the burn-in

    Args:
        actual, forecast: Realised and predicted changes.
        horizon: How many periods ahead the forecast is made.
        burn_in: How many outcomes must be known before the first period that counts.

    Returns:
        Below 1 if the forecast beats the running average.

    Reference:
        Thury (1970), table 5.

    >>> theil_v_modified([1, 2, 3, 6], [0, 0, 0, 5])
    0.25
    """
    table = align(actual=actual, forecast=forecast)
    benchmark = running_average_forecast(table["actual"], horizon=horizon, burn_in=burn_in)
    if benchmark.isna().all():
        raise ValueError(f"The series is too short: no period is left after burn_in={burn_in}.")
    sample = complete(table.assign(benchmark=benchmark))
    with explaining("theil_v_modified"):
        return float(relative_rmse.formula(**sample.arrays))


@measure_with_base()
@undefined_if("actual equals its base", lambda actual, base: are_equal(actual, base))
def theil_w(actual: Array, forecast: Array, base: Array) -> Array:
    """Theil's W: against the last change.

    Formula:
        √(Σe² / Σ(A_t − A_{t−h})²), both sums from t = h + 1

    Args:
        actual, forecast: Realised and predicted changes.
        horizon: h, how many periods ahead the forecast is made.
        base: The last change as it was known at the time, in place of A_{t−h}.

    Returns:
        Below 1 if the forecast beats repeating the last known change.

    Reference:
        Thury (1970), table 4.

    >>> theil_w([1, 4, 0], [9, 4, 1])
    0.2
    """
    return np.sqrt(total((forecast - actual) ** 2) / total((actual - base) ** 2))


@measure
@undefined_if("every actual and forecast is 0", _all_zero)
def theil_u1(actual: Array, forecast: Array) -> Array:
    """Theil's old coefficient U1.

    Formula:
        RMSE / (√(ΣP² / n) + √(ΣA² / n))

    Args:
        actual, forecast: Realised and predicted changes.

    Returns:
        0 for a perfect forecast, and at most 1. It has no benchmark, and because the forecast
        is in the denominator it can prefer the forecast with the larger errors. Theil's rule of
        thumb is that a usable forecast scores at most 0.3 to 0.4; "no change" scores 1.

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.2, with the rule of thumb from
        Theil (1961).

    >>> theil_u1([1, 1], [3, 3])
    0.5
    """
    sizes = np.sqrt(mean(forecast**2)) + np.sqrt(mean(actual**2))
    return np.sqrt(mean((forecast - actual) ** 2)) / sizes


@measure
@undefined_if("every actual and forecast is 0", _all_zero)
def theil_u_prime(actual: Array, forecast: Array) -> Array:
    """U′, Thury's version of U1.

    Formula:
        √(Σe² / (ΣP² + ΣA²))

    Args:
        actual, forecast: Realised and predicted changes.

    Returns:
        0 for a perfect forecast, and at most √2, at P = −A. Thury gives 1 as the limit.

    Reference:
        Thury (1970).

    >>> round(theil_u_prime([1, 2], [-1, -2]), 4)
    1.4142
    """
    return np.sqrt(total((forecast - actual) ** 2) / (total(forecast**2) + total(actual**2)))


@measure_with_base()
@undefined_if("actual equals its base", lambda actual, base: are_equal(actual, base))
@before(check_base)
def theil_u2(actual: Array, forecast: Array, base: Array, change: str = "relative") -> Array:
    """Theil's new coefficient U2.

    Formula:
        √(Σ(p − a)² / Σa²), with the predicted change p and the realised change a, both from the
            base B

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base is the actual this many periods earlier.
        change: "relative", "absolute" or "log". Relative and log changes explode where the
            base is near zero; a warning then names the periods.
        base: The base as it was known at the time, for data that get revised.

    Returns:
        0 for a perfect forecast, 1 for one as good as "no change", more for a worse one.

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.3.

    >>> theil_u2([100, 103, 107], [None, 103, 106], change="absolute")
    0.2
    """
    predicted = change_from(base, forecast, change)
    realised = change_from(base, actual, change)
    return np.sqrt(total((predicted - realised) ** 2) / total(realised**2))


@measure_with_base()
@undefined_if("actual equals its base", lambda actual, base: are_equal(actual, base))
def theil_phi(actual: Array, forecast: Array, base: Array) -> Array:
    """Theil's projection coefficient φ.

    Formula:
        Σe² / Σ(A − B)²

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.
        horizon: The base B is the actual this many periods earlier.
        base: The base as it was known at the time, for data that get revised.

    Returns:
        The square of U2 on absolute changes: below 1 if the forecast beats "no change".

    Reference:
        Survey after Andres and Spiwoks (1999), section 10.1.

    >>> theil_phi([100, 103, 107], [None, 103, 106])
    0.04
    """
    return total((forecast - actual) ** 2) / total((actual - base) ** 2)
