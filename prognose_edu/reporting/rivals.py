"""The naive rivals of every series in a panel, and the choice of the toughest."""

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
GROWTH, ABSOLUTE = "growth rate", "absolute change"
"""What a rival on the other scale has in its name, where its twin has "change"."""


class WithRivals(NamedTuple):
    """The outcomes, the forecasts and the rivals' forecasts; for levels with a base, as changes.

    The `rivals` know only what the forecaster knew, and the best `constants` have hindsight.
    """

    actual: Array
    forecast: Array
    rivals: dict[str, Array]
    constants: dict[str, Array]


def fewest_periods(horizon: Array | int) -> Array:
    """Below this many periods no verdict rests on a test. It is this package's rule of thumb."""
    return np.asarray(np.maximum(10, 4 * horizon))


def toughest(
    ratios: dict[str, Array], counts: dict[str, Array], periods: Array, horizons: Array
) -> Array:
    """For each record, the name of the rival with the highest ratio, or "" if none will do.

    A rival who covers few of the periods could be toughest by the luck of those periods. It needs
    half of them, and enough for a test if the record has enough. The same season needs only a
    quarter, since it cannot start before a year has passed.

    Args:
        ratios, counts: For each rival, the forecast's RMSE over its own, and the periods behind it.
        periods: How many there are to judge.
    """
    for_a_test = np.where(periods < fewest_periods(horizons), 1, fewest_periods(horizons))
    eligible = [np.full(len(periods), -1.0)]
    for name, ratio in ratios.items():
        share = 1 / 4 if name.startswith(SAME_SEASON) else 1 / 2
        enough = counts[name] >= np.maximum(share * periods, for_a_test)
        eligible.append(np.where(enough & ~np.isnan(ratio), np.round(ratio, 9), -1))
    return np.asarray(np.array(["", *ratios])[np.argmax(eligible, axis=0)])


class _Knowledge(NamedTuple):
    """What a rival may use. In rows without an order nothing is last, and nothing is "so far"."""

    panel: Panel
    horizons: Array
    ordered: bool

    @property
    def when(self) -> str:
        return "so far" if self.ordered else "of the other rows"

    def last(self, values: Array) -> Array:
        return self.panel.lag(values, self.horizons) if self.ordered else np.nan * values

    def average(self, values: Array) -> Array:
        parts = pd.DataFrame({"sum": np.nan_to_num(values), "count": 1.0 * ~np.isnan(values)})
        series = parts.groupby(self.panel.each_row(np.arange(len(self.panel))))
        known = series.cumsum() if self.ordered else series.transform("sum") - parts
        average = (known["sum"] / known["count"].where(known["count"] >= BURN_IN)).to_numpy()
        return self.panel.latest(average, self.horizons) if self.ordered else average

    def repeating(self, name: str, values: Array) -> dict[str, Array]:
        """The two rivals who expect such values again."""
        average = f"average {name} {self.when}"
        return {f"last {name}": self.last(values), average: self.average(values)}


def with_rivals(
    panel: Panel,
    columns: dict[str, Array],
    horizons: Array,
    numbers: str,
    change: str,
    ordered: bool = True,
) -> WithRivals:
    """Set the forecasts beside their rivals.

    Args:
        numbers: "levels", "changes" or "probabilities". Levels become changes from the base.
        ordered: Whether the rows are in time order.
    """
    actual, forecast = columns["actual"], columns["forecast"]
    known = _Knowledge(panel, horizons, ordered)
    base = columns["base"] if "base" in columns else known.last(actual)
    average = known.average(actual)
    seasons = _same_season(panel, actual, horizons, [base, average]) if ordered else {}
    if numbers == "probabilities":
        rivals, kind = {NO_CHANGE: base, f"frequency {known.when}": average}, "probability"
    elif numbers == "changes":
        rivals, kind = {NO_CHANGE: 0 * actual, "last change": base}, "change"
        rivals[f"average change {known.when}"] = average
    elif not ordered and "base" not in columns:
        rivals, kind = {NO_CHANGE: base, f"average level {known.when}": average}, "level"
    else:
        levels = {f"average level {known.when}": average} | seasons
        with collecting():  # a change that does not exist is nan, and the findings say why
            return _on_changes(known, actual, forecast, base, levels, change)
    constant = _mean(panel, actual, ~np.isnan(forecast))
    return WithRivals(actual, forecast, rivals | seasons, {f"constant {kind}": constant})


def _on_changes(
    known: _Knowledge,
    actual: Array,
    forecast: Array,
    base: Array,
    levels: dict[str, Array],
    change: str,
) -> WithRivals:
    """Rivals carry on absolute changes and growth rates alike, whichever of them is judged.

    Otherwise "the average growth rate so far" would be praised for a series that grows by a steady
    percentage, merely because the rivals add a steady amount.
    """

    def to_change(level: Array) -> Array:
        # As a column, so that each period's rounding is judged by its own size.
        return change_from(base[:, None], level[:, None], change)[:, 0]

    panel, realised, predicted = known.panel, to_change(actual), to_change(forecast)
    usable = ~np.isnan(realised + predicted)
    if change == "absolute":
        # A series that crosses 0 has no growth rate. Among others that have, it keeps its changes.
        crosses = panel.each_row((panel.count(actual > 0) > 0) & (panel.count(actual < 0) > 0))
        name, unit = GROWTH, np.where(crosses, 1, base)
    else:
        name, unit = ABSOLUTE, np.ones_like(base)
    other = (actual - base) / np.where(unit == 0, np.nan, unit)

    # A best constant is a mean, weighted by how much an error in it counts in each period.
    weights = usable / (1 if change == "absolute" else np.where(usable, base, 1) ** 2)
    level = _mean(panel, actual, weights)
    if change == "log":
        level = np.sign(base) * np.exp(_mean(panel, np.log(abs(actual) + ~usable), usable))

    rivals = {NO_CHANGE: 0 * realised} | known.repeating("change", realised)
    rivals |= {key: to_change(values) for key, values in levels.items()}
    rivals |= {key: to_change(base + unit * x) for key, x in known.repeating(name, other).items()}
    constants = {
        "constant level": to_change(level),
        "constant change": _mean(panel, realised, usable),
        f"constant {name}": to_change(base + unit * _mean(panel, other, weights * unit**2)),
    }
    return WithRivals(realised, predicted, rivals, constants)


def _mean(panel: Panel, values: Array, weights: Array) -> Array:
    """Each series' weighted mean of the values that are present, for each of its rows."""
    weights = np.where(np.isnan(values + weights), 0.0, weights)
    above, below = (sums(panel, each) for each in (weights * values, weights))
    return panel.each_row(above / np.where(below > 0, below, np.nan))


def sums(panel: Panel, values: Array) -> Array:
    """Each series' sum of the values that are present."""
    return np.asarray(np.add.reduceat(np.nan_to_num(values), panel.bounds[:-1]))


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
