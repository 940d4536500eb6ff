"""Accuracy against the horizon."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from prognose_edu.plots import style

_COLOURS = [style.BLUE, style.ORANGE, style.GREEN, style.PINK]
_COLOURS += [style.AMBER, style.SKY, style.INK, style.GREY]
_MARKERS = "os^DvPX*"
_LONGEST_NAME = 28


def accuracy_by_horizon(scores: pd.DataFrame, label: str, ax: Axes | None = None) -> Axes:
    """Draw ratios that have a row for each horizon and a column for each forecaster.

    The first eight forecasters are named, and the rest are pale.
    """
    ax = style.axes(ax, style.SQUARE)
    for i, (name, column) in enumerate(scores.items()):
        look: style.Style = {"color": "#c4c4c4", "linewidth": 1, "marker": ".", "zorder": 1}
        if i < len(_COLOURS):
            text = style.shortened(str(name), _LONGEST_NAME)
            role = {"color": _COLOURS[i], "marker": _MARKERS[i], "label": style.plain(text)}
            look = style.line(role, len(scores))
        elif i == len(_COLOURS):
            look["label"] = f"{scores.shape[1] - i:,} more"
        ax.plot(column.dropna(), **look)
    ax.axhline(1, linestyle="--", **style.GUIDE)
    if max(scores.max(axis=None), 1) > 8 * min(scores.min(axis=None), 1):
        ax.set_yscale("log")
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
        ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        ax.yaxis.set_minor_formatter(NullFormatter())
    ax.xaxis.set_major_locator(MaxNLocator(8, integer=True))
    ax.set(xlabel="horizon", ylabel=label)
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax, 2 if scores.columns.astype(str).str.len().max() <= 14 else 1)
    return ax
