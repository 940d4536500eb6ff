"""Put several variables on one scale, to judge them together."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Values, align, explaining, undefined
from prognose_edu.inputs.calendar import in_time_order
from prognose_edu.inputs.remarks import MissingValuesWarning, name_periods, warn
from prognose_edu.measures.arithmetic import compare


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


def _scale(values: pd.Series, subject: str, reason: str) -> pd.Series:
    """In each row, the root mean square of that row's variable; nan and a warning if it is 0."""
    size = (values**2).groupby(level=0, observed=True).mean() ** 0.5
    with explaining(subject, size.index):
        size[:] = undefined(size, size == 0, reason)
    return size.reindex(values.index.get_level_values(0)).set_axis(values.index)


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
    return pairs.div(_scale(pairs["actual"], "standardise_changes", "every actual is 0"), axis=0)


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
    pairs = _pairs(actual, forecast)
    missed = compare(pairs["forecast"], pairs["actual"]) != 0
    error = (pairs["forecast"] - pairs["actual"]) * missed
    squares = (error / _scale(error, "quality_by_period", "the forecast is perfect")) ** 2
    periods = squares.groupby(level=1, sort=False, observed=True)
    return in_time_order(np.sqrt(periods.agg(lambda x: x.mean(skipna=False)))).rename("X")
