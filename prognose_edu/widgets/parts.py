"""Pieces that several explorers share."""

from collections.abc import Sequence
from math import isnan

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import PercentFormatter

from prognose_edu.datasets.boe import bank_of_england_labels
from prognose_edu.inputs import Values, align, complete
from prognose_edu.results import format_number
from prognose_edu.widgets.controls import Choice


def own_series(actual: Values | None, forecast: Values | None) -> pd.DataFrame | None:
    """The user's series, checked and matched with gaps kept, or None if none were given."""
    if actual is None and forecast is None:
        return None
    if actual is None or forecast is None:
        raise ValueError("Pass both actual and forecast, or neither.")
    table = align(actual=actual, forecast=forecast)
    complete(table)
    return table


def bank_menu(kind: str, start: str) -> Choice:
    """A menu of the Bank of England's variables, or of the forecasters that cover all four."""
    labels = bank_of_england_labels().drop(["bvar", "compass"])
    return Choice(kind.capitalize(), start, labels.loc[labels["kind"] == kind, "label"].to_dict())


def bar_axes(ax: Axes, names: Sequence[str], top: float, label: str = "") -> None:
    """Prepare the background for `bars`, with room for a figure above a bar of height `top`."""
    ax.set(xlim=(-0.6, len(names) - 0.4), ylim=(0, 1.12 * top), ylabel=label)
    ax.set_xticks(range(len(names)), names)


def bars(ax: Axes, values: Sequence[float], colours: Sequence[str], form: str = ".2f") -> None:
    """Draw bars with their figures. One too tall for the axes is cut short and marked ↑."""
    top = ax.get_ylim()[1] / 1.12
    for x, (value, colour) in enumerate(zip(values, colours, strict=True)):
        height = 0 if isnan(value) else min(value, top)
        arrow = "↑" if value > top * 1.0001 else ""
        figure = "undefined" if isnan(value) else f"{value:{form}}{arrow}"
        ax.add_artist(Rectangle((x - 0.35, 0), 0.7, height, color=colour, linewidth=0))
        ax.text(
            x,
            height + 0.02 * top,
            figure,
            ha="center",
            va="bottom",
            bbox={"color": "white", "pad": 0},
            size=8 if isnan(value) else 11,
        )


def share_axes(ax: Axes, names: Sequence[str], label: str) -> None:
    """`bar_axes` from 0 to 100 %."""
    bar_axes(ax, names, 1, label)
    ax.yaxis.set_major_formatter(PercentFormatter(1))


def two_places(number: float) -> str:
    """A number for a sentence."""
    return "undefined" if isnan(number) else f"{number:.2f}"


def figures(*values: float) -> list[str]:
    """Two decimals for everyday sizes, and four significant digits for the others."""
    everyday = 0.1 <= np.nanmax(np.abs([0, *values])) < 1000
    shown = [f"{v:z.2f}" if everyday and np.isfinite(v) else format_number(v) for v in values]
    return [text.replace("-", "−") for text in shown]
