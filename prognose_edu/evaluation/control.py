"""Set a real score beside the scores of a faultless forecaster."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import isnan
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs import (
    Array,
    ForecastWarning,
    Values,
    align,
    defined_by,
    lag,
    real_number,
    whole_number,
)
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.arithmetic import compare
from prognose_edu.measures.calling import (
    AnyMeasure,
    check_number,
    check_one_forecast,
    formula_of,
    look_up,
    name_of,
    parameters_of,
)
from prognose_edu.results import Result, format_number
from prognose_edu.simulation.batches import batches
from prognose_edu.simulation.faultless import FaultlessForecaster, Records
from prognose_edu.simulation.fitting import places, span
from prognose_edu.simulation.matching import batches_like


@dataclass(frozen=True, eq=False)
class FaultlessRange(Result):
    """A record's score, and the range in which a faultless forecaster's simulated scores lie.

    Attributes:
        value: The real score.
        low, median, high: Of the simulated scores. The share `level` lies from `low` to `high`.
        scores: The simulated scores, nan where the measure is undefined.
        forecaster: The simulated world, or a typical one of them.
    """

    measure: str
    value: float
    low: float
    median: float
    high: float
    level: float
    forecaster: FaultlessForecaster
    scores: Array = field(repr=False)

    @property
    def inside(self) -> bool:
        """Whether the real score lies in the range. An undefined one does not."""
        return bool(compare(self.low, self.value) <= 0 <= compare(self.high, self.value))

    def rows(self) -> dict[str, object]:
        return {
            f"{self.measure} of this record": self.value,
            "faultless, from": self.low,
            "faultless, median": self.median,
            "faultless, to": self.high,
            "simulated records": int(np.sum(~np.isnan(self.scores))),
        }

    @property
    def sentence(self) -> str:
        if isnan(self.value) or isnan(self.low):
            return "The measure is undefined for this record or for the simulated ones."
        low, high, value = (format_number(x) for x in (self.low, self.high, self.value))
        where = "inside" if self.inside else "below" if self.value < self.low else "above"
        return (
            f"In {100 * self.level:g}% of simulated records like this one, a faultless forecaster "
            f"scores from {low} to {high}. The real {value} lies {where} that range."
        )


def central_range(scores: Array, level: float = 0.9) -> Array:
    """The ends of the range that holds this share of the scores, and the median between them."""
    return np.quantile(scores, [(1 - level) / 2, 0.5, (1 + level) / 2], method="inverted_cdf")


@defined_by(
    central_range, note="scores holds the measure on the records of a pe.FaultlessForecaster."
)
def faultless_range(
    actual: Values,
    forecast: Values,
    measure: AnyMeasure = "rmse",
    *,
    horizon: int = 1,
    overlap: int = 1,
    forecaster: FaultlessForecaster | None = None,
    level: float = 0.9,
    count: int = 2000,
    seed: int = 0,
    **options: Any,
) -> FaultlessRange:
    """What would a faultless forecaster score on a record like this one, 9 times in 10?

    The simulated records have your periods, gaps and horizon. They come from worlds fitted to your
    outcomes, and their outcomes are about as rough as yours. If your forecasts beat what the past
    alone allows there, the faultless forecaster gets enough foresight to be as accurate. So a score
    can show a fault, but never skill. To ask about skill, pass a forecaster without foresight:
    ``forecaster=FaultlessForecaster.fitted_to(actual)``.

    A score inside the range is no evidence of a fault, and no proof that there is none. One in ten
    lies outside by chance, and up to one in six if the outcomes are few and persistent. The range
    rests on the assumptions of `FaultlessForecaster`.

    Formula:
        the (1 − level)/2 and (1 + level)/2 quantiles of the measure over the simulated records

    Args:
        actual, forecast: Outcomes and their forecasts.
        measure: A name from the `catalogue`, or a function of (actual, forecast) that returns a
            number. It gets two Series with the labels and missing values of yours, and `horizon`
            if it has a parameter of that name. A test gives its p-value. The simulated values are
            real numbers, so a score for events, such as `brier_score`, is refused.
        horizon: How many periods the target lies after the last published outcome.
        overlap: How many periods an outcome adds up: 4 for quarterly rates on a year earlier.
        forecaster: A world of your own, in place of the fitted ones.
        level: The share of the simulated scores that the range holds.
        count, seed: How many records to simulate, and their random seed.
        options: Passed to the measure. A `base` serves the real record alone, as simulated
            outcomes are never revised.

    Returns:
        The real score and the range.

    >>> records = FaultlessForecaster(0.8).records(60, count=1)
    >>> actual, forecast = records.actual[0], records.forecast[0]
    >>> faultless_range(actual, forecast, "bias_share").inside
    True
    >>> faultless_range(actual, forecast + 1, "bias_share").inside
    False
    """
    (function, fixed), horizon = look_up(measure), whole_number(horizon, "horizon")
    name, options = name_of(function).replace("<lambda>", "measure"), fixed | options
    level = real_number(level, "level", 0, 1)
    if "benchmark" in options:
        raise ValueError("A benchmark cannot be simulated. Make it inside a function of your own.")
    check_one_forecast(function)
    if "horizon" in parameters_of(function) and options.setdefault("horizon", horizon) != horizon:
        raise ValueError(f"horizon is {horizon}, but {options['horizon']} in the measure.")
    table = align(actual=actual, forecast=forecast)
    value = function(table["actual"], table["forecast"], **options)
    check_number(function, options, value)
    options.pop("base", None)
    if forecaster is None:
        forecaster, simulated = batches_like(table, horizon, overlap, count, seed)
    elif not isinstance(forecaster, FaultlessForecaster):
        raise ValueError(f"forecaster must be a FaultlessForecaster, not {forecaster!r}.")
    elif overlap not in (1, forecaster.overlap):
        raise ValueError(f"overlap is {overlap}, but {forecaster.overlap} in the forecaster.")
    else:
        n, draw = span(table.index), forecaster.records
        simulated = (draw(n, horizon, count=k, seed=s) for k, s in batches(count, n, seed))
    with blaming_the_simulation(name):
        scores = [_scores(function, table, records, horizon, options) for records in simulated]
    return range_of(name, value, np.concatenate(scores), level, forecaster)


@contextmanager
def blaming_the_simulation(measure: str) -> Iterator[None]:
    """A measure's own error would seem to speak of the user's record, which it has accepted."""
    try:
        yield
    except ValueError as error:
        raise ValueError(
            f"{measure} accepts your record, but refuses a simulated one, so it has no faultless "
            "range. Simulated values can be any real numbers: they are not kept to events, "
            "probabilities, counts or positive numbers."
        ) from error


def range_of(
    measure: str, value: float, scores: Array, level: float, forecaster: FaultlessForecaster
) -> FaultlessRange:
    """A real score beside the middle share `level` of those simulated scores that are defined."""
    low = median = high = np.nan
    if len(defined := scores[~np.isnan(scores)]):
        low, median, high = central_range(defined, level).tolist()
    return FaultlessRange(measure, float(value), low, median, high, level, forecaster, scores)


def _scores(
    function: Callable[..., Any],
    table: pd.DataFrame,
    records: Records,
    horizon: int,
    options: dict[str, Any],
) -> Array:
    """The measure on every record, with values missing where they are missing in `table`."""
    at, present = places(table.index), table.notna()
    if formula := formula_of(function):
        names = ["actual", "forecast"]
        if "base" in parameters_of(formula):
            names.append("base")
            present["base"] = lag(table["actual"], horizon).notna()
        arrays = {name: getattr(records, name)[:, at[present.all(axis=1)]] for name in names}
        with collecting():
            return formula(**arrays, **{k: v for k, v in options.items() if k != "horizon"})
    actuals, forecasts = (
        np.where(present[name], getattr(records, name)[:, at], np.nan) for name in table
    )
    with warnings.catch_warnings(action="ignore", category=ForecastWarning):
        pairs = (
            (pd.Series(a, table.index, name="actual"), pd.Series(p, table.index, name="forecast"))
            for a, p in zip(actuals, forecasts, strict=True)
        )
        return np.array([function(*pair, **options) for pair in pairs], dtype=float)
