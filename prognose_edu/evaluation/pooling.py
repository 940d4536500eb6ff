"""Put several variables on one scale, to judge them together."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, after, align, defined_by, explaining, undefined
from prognose_edu.inputs.calendar import in_time_order
from prognose_edu.inputs.remarks import MissingValuesWarning, name_periods, warn
from prognose_edu.measures.arithmetic import compare

_TABLES = "Each array has a row for each variable and a column for each period."


def by_variable(**given: Values) -> pd.DataFrame:
    """`align` for series labelled by variable and period. Warn of gaps inside a variable."""
    table = align(**given)
    if table.index.nlevels != 2:
        raise ValueError(
            "Label the series by variable and period, in that order, as in "
            'table.set_index(["variable", "period"]).'
        )
    if table.index.to_frame().isna().any(axis=None):
        raise ValueError("A value lacks its variable or its period. Label every value.")
    gaps = []
    for name, rows in table.groupby(level=0, sort=False, observed=True):
        whole = in_time_order(rows.droplevel(0)).notna().all(axis=1)
        inside = ~whole & whole.cummax() & whole[::-1].cummax()[::-1]
        gaps += [f"{name} {period}" for period in whole.index[inside]]
    if gaps:
        where = name_periods(pd.Index(gaps))
        message = (
            f"{len(gaps)} period(s) inside the sample are incomplete: a value is missing {where}."
        )
        warn(message, MissingValuesWarning)
    return table


def _pairs(actual: Values, forecast: Values) -> pd.DataFrame:
    pairs = by_variable(actual=actual, forecast=forecast).dropna()
    if pairs.empty:
        raise ValueError("No period has a value for actual and forecast.")
    return pairs


def _tables(pairs: pd.DataFrame) -> tuple[Array, tuple[Array, Array], pd.Index, pd.Index]:
    """Actual and forecast with a row a variable and a column a period, and each pair's place."""
    rows, variables = pairs.index.get_level_values(0).factorize(sort=True)
    columns, periods = pairs.index.get_level_values(1).factorize()
    tables = np.full((2, len(variables), len(periods)), np.nan)
    tables[:, rows, columns] = pairs.to_numpy().T
    return tables, (rows, columns), variables, periods.rename(pairs.index.names[1])


def root_mean_square(x: Array) -> Array:
    """For each variable."""
    return np.asarray(np.sqrt(np.nanmean(x**2, axis=-1)))


def _unless_all_zero(result: tuple[Array, Array], actual: Array) -> list[Array]:
    zero = root_mean_square(actual) == 0
    return [undefined(table.T, zero, "every actual is 0").T for table in result]


@after(_unless_all_zero)
def standardised(actual: Array, forecast: Array) -> tuple[Array, Array]:
    """Both in units of the variable's typical change."""
    size = root_mean_square(actual)[:, None]
    return actual / size, forecast / size


def period_quality(error: Array) -> Array:
    """X_t."""
    relative = error / root_mean_square(error)[:, None]
    return np.asarray(np.sqrt(np.mean(relative**2, axis=0, where=~np.isnan(error))))


@defined_by(standardised, note=_TABLES)
def standardise_changes(actual: Values, forecast: Values) -> pd.DataFrame:
    """Scale each variable so that all fit into one prediction-realisation diagram.

    Formula:
        P_it / √mean(A_i²) and A_it / √mean(A_i²), the mean over the periods of variable i

    Args:
        actual, forecast: Realised and predicted changes, labelled by variable and period.

    Returns:
        The columns `actual` and `forecast`. Each point stays in its region of the diagram, and a
        variable's RMSE becomes its Theil's U.

    Reference:
        Thury (1970).

    >>> actual = pd.Series({("gnp", 1): 1, ("gnp", 2): 7, ("jobs", 1): 0.1, ("jobs", 2): -0.1})
    >>> standardise_changes(actual, [5, 5, 0, 0.2]).forecast.round(2).tolist()
    [1.0, 1.0, 0.0, 2.0]
    """
    pairs = _pairs(actual, forecast)
    (A, P), places, variables, _ = _tables(pairs)
    with explaining("standardise_changes", variables):
        A, P = standardised(A, P)
    return pairs.assign(actual=A[places], forecast=P[places])


@defined_by(period_quality, note=_TABLES)
def quality_by_period(actual: Values, forecast: Values) -> pd.Series:
    """Thury's X_t: how good each period was, over all variables.

    Formula:
        X_t = √(mean over the variables i of (e_it / RMSE_i)²)

    Args:
        actual, forecast: Outcomes and their forecasts, labelled by variable and period. A period
            is judged on the variables that it has.

    Returns:
        A Series in time order. Below 1, the period was better than usual *for this forecaster*.
        With no value missing the mean of X_t² is 1 for good and bad forecasters alike, so X_t
        cannot tell which of two is better.

    Reference:
        Thury (1970), table 7. His formula lacks the root that his table has.

    >>> actual = pd.Series({("gnp", 1): 0, ("gnp", 2): 0, ("jobs", 1): 0, ("jobs", 2): 0})
    >>> quality_by_period(actual, [1, 7, 10, -70]).round(2).tolist()
    [0.2, 1.4]
    """
    (A, P), _, variables, periods = _tables(_pairs(actual, forecast))
    error = np.where(compare(P, A) == 0, 0, P - A)
    with explaining("quality_by_period", variables), np.errstate(invalid="ignore"):
        undefined(np.nan, root_mean_square(error) == 0, "the forecast is perfect")
        return in_time_order(pd.Series(period_quality(error), periods, name="X"))
