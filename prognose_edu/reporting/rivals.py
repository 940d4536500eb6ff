"""The naive rivals of every series in a panel. Each knows only what the forecaster knew."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inputs import Array
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.change import change_from
from prognose_edu.reporting.calendars import calendar_of

BURN_IN = 3
"""An average is a rival once so many outcomes are known."""

USUAL_SEASONS = 4, 5, 7, 12, 24, 52
NO_CHANGE, SAME_SEASON = "no change", "same season"


class WithRivals(NamedTuple):
    """The outcomes, the forecasts and the rivals' forecasts, all as changes."""

    actual: Array
    forecast: Array
    rivals: dict[str, Array]


def are_probabilities(actual: Array, forecast: Array) -> bool:
    """Whether every outcome is 0 or 1, and every forecast lies from 0 to 1."""
    return are_events(actual) and not ((forecast < 0) | (forecast > 1)).any()


def are_events(actual: Array) -> bool:
    """Whether the outcomes are 0 and 1, and both occur."""
    events, others = actual == 1, actual == 0
    return bool(events.any() and others.any() and (events | others | np.isnan(actual)).all())


def with_rivals(
    panel: Panel, columns: dict[str, Array], horizons: Array, numbers: str, change: str
) -> WithRivals:
    """Set the forecasts beside their rivals.

    Args:
        numbers: "levels", "changes" or "probabilities". Levels become changes from the base.
    """
    actual, forecast = columns["actual"], columns["forecast"]
    base = columns["base"] if "base" in columns else panel.lag(actual, horizons)
    average = _average_so_far(panel, actual, horizons)
    seasons = _same_season(panel, actual, horizons, [base, average])
    if numbers == "probabilities":
        return WithRivals(
            actual, forecast, {NO_CHANGE: base, "frequency so far": average} | seasons
        )
    if numbers == "changes":
        rivals = {NO_CHANGE: 0 * actual, "last change": base, "average change so far": average}
        return WithRivals(actual, forecast, rivals | seasons)
    with collecting():  # a change that does not exist is nan, and the findings say why
        realised, predicted = (_changes(base, level, change) for level in (actual, forecast))
        rivals = {
            NO_CHANGE: 0 * realised,
            "last change": panel.lag(realised, horizons),
            "average change so far": _average_so_far(panel, realised, horizons),
            "average level so far": _changes(base, average, change),
            **{name: _changes(base, level, change) for name, level in seasons.items()},
        }
    return WithRivals(realised, predicted, rivals)


def _changes(base: Array, level: Array, change: str) -> Array:
    # As a column, so that each period's rounding is judged by its own size.
    return change_from(base[:, None], level[:, None], change)[:, 0]


def _average_so_far(panel: Panel, values: Array, horizons: Array) -> Array:
    parts = pd.DataFrame({"sum": np.nan_to_num(values), "count": ~np.isnan(values)})
    so_far = parts.groupby(panel.each_row(np.arange(len(panel)))).cumsum()
    average = so_far["sum"] / so_far["count"].where(so_far["count"] >= BURN_IN)
    return panel.latest(average.to_numpy(), horizons)


def _same_season(
    panel: Panel, actual: Array, horizons: Array, others: list[Array]
) -> dict[str, Array]:
    """The last known outcome of the same season, for each season that the calendar has.

    Numbered periods name no season. They get the first usual one that beats the `others` in most
    periods; on outcomes without seasons it does so in about a third.
    """
    seasons = calendar_of(panel.periods[panel.rows(panel.longest)].infer_objects()).seasons
    found: dict[str, Array] = {}
    for season in USUAL_SEASONS if seasons is None else seasons:
        earlier = panel.lag(actual, season * -(-horizons // season))
        if seasons is None:
            lead = np.minimum.reduce([abs(x - actual) for x in others]) - abs(earlier - actual)
            lead = lead[~np.isnan(lead)]
            if found or len(lead) < 10 or np.mean(lead > 0) <= 0.5:
                continue
        if not np.array_equal(earlier, others[0], equal_nan=True):
            apart = "" if seasons == (season,) else f", {season} periods apart"
            found[SAME_SEASON + apart] = earlier
    return found
