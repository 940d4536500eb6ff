"""The naive rivals of every series in a panel, and the choice of the toughest."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inputs import Array
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.change import change_from
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.knowledge import Knowledge, OfOneSeason, WithoutOrder

USUAL_SEASONS = 4, 5, 7, 12, 24, 52
NO_CHANGE, SAME_SEASON = "no change", "same season"
SEASONAL_MARGIN = 4
"""A seasonal variant is charged for so many more errors. Otherwise one would win by luck."""


class WithRivals(NamedTuple):
    """The outcomes, the forecasts and the rivals' forecasts; for levels with a base, as changes.

    The `rivals` know only what the forecaster knew, and the best `constants` have hindsight.

    Attributes:
        counts_in: For each rival and constant, a flag for each series. The plain ones always
            count. A variant, on the other scale or by season, counts where it beats them all.
    """

    actual: Array
    forecast: Array
    rivals: dict[str, Array]
    constants: dict[str, Array]
    counts_in: dict[str, Array]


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
    known = (Knowledge if ordered else WithoutOrder)(panel, horizons)
    base = columns["base"] if "base" in columns else known.last(actual)
    average = known.average(actual)
    seasons = _seasons(known, actual, [base, average]) if ordered else {}
    rivals = {f"{SAME_SEASON}{apart}": each.last(actual) for apart, each in seasons.items()}
    rivals = {k: x for k, x in rivals.items() if not np.array_equal(x, base, equal_nan=True)}
    variants = {
        f"{SAME_SEASON}'s average so far{apart}": each.average(actual)
        for apart, each in seasons.items()
    }
    if numbers == "probabilities":
        plain, kind = {NO_CHANGE: base, f"frequency {known.when}": average}, "probability"
    elif numbers == "changes":
        plain, kind = {NO_CHANGE: 0 * actual, "last change": base}, "change"
        plain[f"average change {known.when}"] = average
    elif not ordered and "base" not in columns:
        plain, kind = {NO_CHANGE: base, f"average level {known.when}": average}, "level"
    else:
        rivals = {f"average level {known.when}": average} | rivals
        scales = _scales(panel, actual, base, change)
        variants = _carrying_on(known, seasons, scales, actual, base) | variants
        with collecting():  # a change that does not exist is nan, and the findings say why
            return _on_changes(known, columns | {"base": base}, rivals, variants, scales, change)
    constants = {f"constant {kind}": _mean(panel, actual, ~np.isnan(forecast))}
    return _assembled(panel, actual, forecast, (plain | rivals, variants), (constants, {}))


def _seasons(known: Knowledge, actual: Array, others: list[Array]) -> dict[str, Knowledge]:
    """Each season that the calendar has, under the ending of its rivals' names.

    Numbered periods name no season. They get the first usual one that beats the `others` in most
    periods; on outcomes without seasons it does so in about a third.
    """
    panel = known.panel
    seasons = calendar_of(panel.periods[panel.rows(panel.longest)].infer_objects()).seasons
    found: dict[str, Knowledge] = {}
    for season in USUAL_SEASONS if seasons is None else seasons:
        own = OfOneSeason(panel, known.horizons, season)
        if seasons is None:
            lead = np.minimum.reduce([abs(x - actual) for x in others])
            lead = lead - abs(own.last(actual) - actual)
            lead = lead[~np.isnan(lead)]
            if found or len(lead) < 10 or np.mean(lead > 0) <= 0.5:
                continue
        found["" if seasons == (season,) else f", {season} periods apart"] = own
    return found


def _scales(panel: Panel, actual: Array, base: Array, change: str) -> dict[str, Array]:
    """The report's own scale and then the other, each flagging the rows that take growth rates.

    A series that crosses 0 or falls to it has none, and keeps its absolute changes.
    """
    crosses = (panel.count(actual > 0) > 0) & (panel.count(actual < 0) > 0)
    rates = panel.each_row(~crosses & (panel.count((actual == 0) & (abs(base) > 0)) == 0))
    amounts = np.zeros_like(rates)
    if change == "absolute":
        return {"change": amounts, "growth rate": rates}
    return {"change": rates, "absolute change": amounts}


def _carrying_on(
    known: Knowledge,
    seasons: dict[str, Knowledge],
    scales: dict[str, Array],
    actual: Array,
    base: Array,
) -> dict[str, Array]:
    """The levels of the rivals who carry on a change, on either scale and by season.

    Without them "the average growth rate so far" would be praised for a series that grows by a
    steady percentage, merely because the plain rivals add a steady amount.
    """

    def carried_on(start: Array, rates: Array, expected: Callable[[Array], Array]) -> Array:
        unit = np.where(rates, start, 1)
        return np.asarray(start + unit * expected((actual - start) / _unless_zero(unit)))

    levels = {}
    for name, rates in scales.items():
        if name != "change":
            levels[f"last {name}"] = carried_on(base, rates, known.last)
            levels[f"average {name} {known.when}"] = carried_on(base, rates, known.average)
        for apart, own in seasons.items():
            levels[f"{SAME_SEASON}'s {name}{apart}"] = carried_on(base, rates, own.last)
            average = f"average {name} so far{apart}"
            levels[f"{SAME_SEASON}'s {average}"] = carried_on(base, rates, own.average)
            levels[f"{SAME_SEASON} plus {average}"] = carried_on(
                own.last(actual), rates, known.average
            )
    return levels


def row_changes(base: Array, level: Array, change: str) -> Array:
    """`change_from` on a column, so that each row's rounding is judged by its own size."""
    return change_from(base[:, None], level[:, None], change)[:, 0]


def _on_changes(
    known: Knowledge,
    columns: dict[str, Array],
    plain: dict[str, Array],
    variants: dict[str, Array],
    scales: dict[str, Array],
    change: str,
) -> WithRivals:
    """Turn levels into changes, and add the plain rivals and the constants that are changes."""
    panel, actual, base = known.panel, columns["actual"], columns["base"]
    to_change = partial(row_changes, base, change=change)
    realised, predicted = to_change(actual), to_change(columns["forecast"])
    plain, variants = ({k: to_change(x) for k, x in each.items()} for each in (plain, variants))
    plain = {
        NO_CHANGE: 0 * realised,
        "last change": known.last(realised),
        f"average change {known.when}": known.average(realised),
    } | plain

    # A best constant is a mean, weighted by how much an error in it counts in each period.
    usable = ~np.isnan(realised + predicted)
    weights = usable / (1 if change == "absolute" else _unless_zero(base) ** 2)
    level = _mean(panel, actual, weights)
    if change == "log":
        level = np.sign(base) * np.exp(_mean(panel, np.log(abs(_unless_zero(actual))), usable))
    constants = {
        "constant level": to_change(level),
        "constant change": _mean(panel, realised, usable),
    }
    _, (name, rates) = scales.items()
    unit = np.where(rates, base, 1)
    step = _mean(panel, (actual - base) / _unless_zero(unit), weights * unit**2)
    other = {f"constant {name}": to_change(base + unit * step)}
    return _assembled(panel, realised, predicted, (plain, variants), (constants, other))


def _assembled(
    panel: Panel,
    actual: Array,
    forecast: Array,
    *groups: tuple[dict[str, Array], dict[str, Array]],
) -> WithRivals:
    """From the plain ones and the variants, first of the rivals and then of the constants."""
    judged, kept = np.where(np.isnan(forecast), np.nan, actual), []
    counts_in: dict[str, Array] = {}
    for plain, variants in groups:
        squares = [(each - judged) ** 2 for each in plain.values()]
        counts_in |= {name: np.ones(len(panel), dtype=bool) for name in plain}
        for name, variant in variants.items():
            margin = SEASONAL_MARGIN if name.startswith(SAME_SEASON) else 0
            counts_in[name] = _beats_all(panel, (variant - judged) ** 2, squares, margin)
        kept.append({k: x for k, x in (plain | variants).items() if counts_in[k].any()})
    rivals, constants = kept
    return WithRivals(actual, forecast, rivals, constants, counts_in)


def _beats_all(panel: Panel, own: Array, others: list[Array], margin: float) -> Array:
    """In which series these squared errors add up to less than each other's, where both exist."""
    beats = panel.count(~np.isnan(own)) > 0
    for other in others:
        if not beats.any():
            break
        shared = ~np.isnan(own + other)
        n = panel.count(shared)
        needed = (1 - 1e-9) * sums(panel, other * shared)
        beats &= (sums(panel, own * shared) * (n + margin) < needed * n) | (n == 0)
    return beats


def _unless_zero(values: Array) -> Array:
    return np.where(values == 0, np.nan, values)


def _mean(panel: Panel, values: Array, weights: Array) -> Array:
    """Each series' weighted mean of the values that are present, for each of its rows."""
    weights = np.where(np.isnan(values + weights), 0.0, weights)
    above, below = (sums(panel, each) for each in (weights * values, weights))
    return panel.each_row(above / np.where(below > 0, below, np.nan))


def sums(panel: Panel, values: Array) -> Array:
    """Each series' sum of the values that are present."""
    return np.asarray(np.add.reduceat(np.nan_to_num(values), panel.bounds[:-1]))
