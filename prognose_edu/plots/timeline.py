"""What a forecaster knew, and when: the four dates of a forecast."""

import re

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.text import Text

from prognose_edu.inputs import whole_number
from prognose_edu.plots import style
from prognose_edu.plots.narrow import when_narrow

_MOST_PERIODS = 24


def forecast_timeline(
    target: str | int | pd.Period = "2013Q4",
    horizon: int = 4,
    *,
    forecast_date: str | pd.Period | None = None,
    release: str | pd.Period | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the last published outcome, the forecast date, the target and its release.

    Args:
        target: The period that the forecast is for, such as "2013Q4", "2013-11" or 1968.
        horizon: How many periods the target lies after the last published outcome.
        forecast_date: When the forecast was made, such as "2013-02". By default in the period
            after the last published outcome.
        release: When the target's outcome was published. By default in the period after it.
        ax: Where to draw.
    """
    aim = _period(target, "target")
    known = aim - whole_number(horizon, "horizon")
    made = known + 1 if forecast_date is None else _period(forecast_date, "forecast_date")
    released = aim + 1 if release is None else _period(release, "release")
    x_made, x_released = _place(made, known), _place(released, known)
    if x_made < 0.5:
        raise ValueError(f"The outcome of {known} cannot have been published by {made}.")
    if x_released < max(horizon + 0.5, x_made):
        raise ValueError(f"The release, {released}, must follow the target and the forecast date.")
    steps = range(-1, round(x_released) + 1)
    if len(steps) > _MOST_PERIODS:
        raise ValueError(f"The timeline has room for {_MOST_PERIODS} periods, not {len(steps)}.")

    ax = style.axes(ax, (7.5, 2.5))
    for step in steps:
        fill = style.GREY if step <= 0 else style.BLUE if step == horizon else style.PALE
        ax.add_patch(Rectangle((step - 0.5, -0.3), 1, 0.6, facecolor=fill, edgecolor="white"))
        if len(steps) <= 9:
            ink = style.INK if fill == style.PALE else "white"
            label = ax.text(step, 0, str(known + step), ha="center", va="center", color=ink)
            when_narrow(ax, _year_on_its_own_line, label)
    for x, name, when in (x_made, "forecast date", forecast_date), (x_released, "release", release):
        text = name if when is None else f"{name}\n{_in_words(_period(when, name))}"
        crowded = name == "release" and x_released - x_made < 0.2 * len(steps)
        _point_at(ax, text, x, 0.3, 1.7 if crowded else 0.85, style.ORANGE)
    for step, name in (0, "last published\noutcome"), (horizon, "target"):
        text = name if len(steps) <= 9 else f"{name}, {known + step}"
        _point_at(ax, text, step, -0.3, -1.25, style.INK)
    ax.annotate("", (horizon, -0.62), (0, -0.62), arrowprops={"arrowstyle": "->"})
    ax.text(horizon / 2, -0.72, f"horizon {horizon}", ha="center", va="top")
    ax.set(xlim=(-1.6, steps[-1] + 0.8), ylim=(-2.1, 2.5 if crowded else 1.7))
    ax.set_axis_off()
    return ax


def _year_on_its_own_line(text: Text) -> None:
    text.set_text(re.sub(r"^(\d{4})-?(?=.)", r"\1\n", text.get_text()))


def _period(value: object, name: str) -> pd.Period:
    try:
        period = value if isinstance(value, pd.Period) else pd.Period(str(value))
    except ValueError:
        period = None
    if not isinstance(period, pd.Period):
        raise ValueError(f'{name} must be a period such as "2013Q4" or "2013-02", not {value!r}.')
    return period


def _place(date: pd.Period, origin: pd.Period) -> float:
    """How many periods the middle of `date` lies after the middle of `origin`."""
    middle = date.start_time + (date.end_time - date.start_time) / 2
    period = middle.to_period(origin.freq)
    part = (middle - period.start_time) / (period.end_time - period.start_time)
    return float(period.ordinal - origin.ordinal + part - 0.5)


def _in_words(date: pd.Period) -> str:
    return f"{date.start_time.month_name()} {date.year}" if date.freqstr == "M" else str(date)


def _point_at(ax: Axes, text: str, x: float, edge: float, y: float, colour: str) -> None:
    ax.plot([x, x], [edge, y], color=colour, linewidth=1.5)
    ax.text(x, 1.04 * y, text, ha="center", va="bottom" if y > 0 else "top", weight="bold")
