"""Which series of a panel are probabilities, and which values speak against that."""

from typing import NamedTuple

import numpy as np

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inputs import Array
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.measures.arithmetic import ROUNDING

PROBABILITIES = "probabilities"
FEW = 1 / 4
"""Up to this share of a column's values may be odd ones, such as a code for a missing value."""


FEWEST_EVENTS = 5
"""With fewer events, or fewer periods without one, the errors do not show their own variance."""


class Kinds(NamedTuple):
    """What the numbers of each series are.

    Attributes:
        probabilities: A flag for each series.
        columns: The panel's numbers, without the odd values of those series.
        doubts: For a series' place, what was left out of it or kept it from being probabilities.
    """

    probabilities: Array
    columns: dict[str, Array]
    doubts: dict[int, list[str]]


def kinds(panel: Panel, columns: dict[str, Array], told: bool | None) -> Kinds:
    """Levels are probabilities if the outcomes are 0 or 1 and the forecasts lie between.

    A few forecasts outside are left out. An odd outcome never is, unless the user has `told`
    us that these are probabilities: it may be an amount, without which the forecast seems biased.
    """
    if told is False:
        return Kinds(np.zeros(len(panel), dtype=bool), columns, {})
    actual, forecast = columns["actual"], columns["forecast"]
    one, zero = abs(actual - 1) <= ROUNDING, abs(actual) <= ROUNDING
    odd = {
        "actual": ~(one | zero | np.isnan(actual)),
        "forecast": abs(forecast - 0.5) > 0.5 + ROUNDING,
    }
    count = {name: panel.count(flags) for name, flags in odd.items()}
    few = {name: count[name] <= FEW * panel.count(~np.isnan(columns[name])) for name in odd}
    both_occur = (panel.count(one) > 0) & (panel.count(zero) > 0)
    fitting = (count["actual"] == 0) & few["forecast"] & (both_occur | (count["forecast"] == 0))
    # Outcomes and forecasts that are all 0 show nothing, so they go with the rest of the table.
    telling = both_occur | (panel.count((one | zero) & (abs(forecast - 0.5) < 0.5)) > 0)
    probabilities = bool(told) | (fitting & (fitting & telling).any())

    rows = panel.each_row(probabilities)
    cleaned = {"actual": np.round(actual), "forecast": np.clip(forecast, 0, 1)}
    cleaned = {k: np.where(rows, np.where(odd[k], np.nan, cleaned[k]), columns[k]) for k in odd}
    doubts: dict[int, list[str]] = {}
    nearly = (few["forecast"] & few["actual"]) | (count["actual"] == 0)
    nearly &= panel.count(one | zero) > 0
    for name, flags in odd.items():
        for i in np.flatnonzero((count[name] > 0) & (probabilities | nearly)).tolist():
            at = panel.bounds[i] + np.flatnonzero(flags[panel.rows(i)])
            said = _describe(name, columns[name][at], name_periods(panel.periods[at], 4))
            doubts.setdefault(i, []).append(
                f"{said} Such values were left out."
                if probabilities[i]
                else f"{said} {_why_levels(forecast[panel.rows(i)])}"
            )
    return Kinds(probabilities, columns | cleaned, doubts)


def too_few_events(actual: Array, forecast: Array | None = None) -> bool:
    """Whether tests that estimate the errors' variance would mislead on these outcomes.

    Where they are 0 and 1, the event is the rarer of the two. Among amounts it is any but 0, such
    as rain or the sale of a rare item. There a forecast that promises many times the largest
    amount cannot plead that the event is rare.
    """
    if np.isin(actual, (0, 1)).all():
        return bool(min(np.sum(actual == 0), np.sum(actual == 1)) < FEWEST_EVENTS)
    promised = 0 if forecast is None else abs(forecast).sum() / abs(actual).max()
    return bool(np.count_nonzero(actual) < FEWEST_EVENTS and promised < 3 * FEWEST_EVENTS)


def _describe(name: str, values: Array, where: str) -> str:
    rule = "neither 0 nor 1" if name == "actual" else "outside 0 to 1"
    example = "" if (values == values[0]).all() else "for example "
    return f"The {name} is {rule} {where} ({example}{values[0]:.13g})."


def _why_levels(forecast: Array) -> str:
    present = forecast[~np.isnan(forecast)]
    if len(present) and present.min() >= 0 and np.median(present) > 1 and present.max() <= 100:
        return "Every outcome is 0 or 1. If the forecasts are percentages, divide them by 100."
    return (
        "So the numbers were taken as levels. If they are probabilities, give "
        "probabilities=True (--probabilities), which leaves such values out."
    )
