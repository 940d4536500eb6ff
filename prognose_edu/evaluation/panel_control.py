"""The faultless forecaster's range for a score that pools several variables."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from prognose_edu.evaluation.control import (
    FaultlessRange,
    blaming_the_simulation,
    central_range,
    range_of,
)
from prognose_edu.inputs import Array, align, defined_by, real_number
from prognose_edu.measures.calling import check_number, name_of
from prognose_edu.measures.errors import rmse
from prognose_edu.simulation.faultless import FaultlessForecaster
from prognose_edu.simulation.panel import partly_shared, shared_surprises


@defined_by(
    partly_shared,
    central_range,
    note="common and own are standard normal. A simulated outcome is the forecast plus the "
    "variable's RMSE times the surprise, and scores holds the measure on these outcomes.",
)
def faultless_panel_range(
    actual: pd.DataFrame,
    forecast: pd.DataFrame,
    measure: Callable[[Array, Array], float],
    *,
    shared: float = 0.0,
    level: float = 0.9,
    count: int = 2000,
    seed: int = 0,
) -> FaultlessRange:
    """What would these forecasts of several variables score if they were faultless?

    The forecasts stay as they are, and each outcome is replaced by its forecast plus a normal
    surprise. Periods are independent, so the range is too narrow for errors that overlap.

    Formula:
        A = P + RMSE of the variable · (√shared · the period's surprise + √(1 − shared) · its own)

    Args:
        actual, forecast: Full tables with a row for each period and a column for each variable.
        measure: A function of two arrays of that shape that returns a number.
        shared: The correlation between the surprises of any two variables, from 0 to 1.
        level: The share of the simulated scores that the range holds.
        count, seed: How many records to simulate, and their random seed.

    Returns:
        The real score and the range. Its `forecaster` is the law of one variable's surprises,
        in units of that variable's RMSE.

    >>> forecast = pd.DataFrame(np.ones((7, 5)))
    >>> faultless_panel_range(forecast + 1, forecast, lambda A, P: np.mean(P < A)).inside
    False
    """
    A, P = _tables(actual, forecast)
    level = real_number(level, "level", 0, 1)
    if not callable(measure):
        raise ValueError(f"measure must be a function of two arrays, not {measure!r}.")
    name = name_of(measure).replace("<lambda>", "measure")
    check_number(measure, {}, value := measure(A, P))
    sizes = rmse.formula(A.T, P.T)
    surprises = shared_surprises(len(A), A.shape[1], shared, count, seed)
    with blaming_the_simulation(name):
        scores = np.array([measure(P + sizes * each, P) for each in surprises], dtype=float)
    return range_of(name, value, scores, level, FaultlessForecaster(0))


def _tables(actual: pd.DataFrame, forecast: pd.DataFrame) -> tuple[Array, Array]:
    """Both tables as arrays, matched by label and in time order."""
    if not all(isinstance(table, pd.DataFrame) and table.size for table in (actual, forecast)):
        raise ValueError("actual and forecast must be DataFrames with a column for each variable.")
    if strays := list(actual.columns.symmetric_difference(forecast.columns, sort=False)):
        raise ValueError(f"Only one of actual and forecast has the variable {strays[0]!r}.")
    pairs = []
    for name in actual:
        pairs.append(pair := align(actual=actual[name], forecast=forecast[name]))
        if len(gaps := pair.index[pair.isna().any(axis=1)]):
            raise ValueError(f"The tables must be full, but {name!r} lacks a value in {gaps[0]}.")
    A, P = np.transpose(pairs)
    return A, P
