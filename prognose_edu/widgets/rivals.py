"""What lesson 03's explorers share: the three naive rivals, and the scores against them."""

from collections.abc import Sequence
from math import isnan, nan
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from prognose_edu.inputs import Array, explaining, undefined
from prognose_edu.measures.arithmetic import compare
from prognose_edu.measures.benchmarks import average_change, no_change
from prognose_edu.measures.theil import theil_u, theil_v, theil_w
from prognose_edu.plots import style
from prognose_edu.widgets.parts import figures


class Rival(NamedTuple):
    """A naive rival, with the letter of the coefficient that it stands behind."""

    letter: str
    name: str
    look: style.Style


RIVALS = (
    Rival("U", "no change", {"color": style.GREEN, "linestyle": "-."}),
    Rival("V", "average change", {"color": style.AMBER, "linestyle": (0, (6, 1.5))}),
    Rival("W", "last change", {"color": style.PINK, "linestyle": (0, (1, 1))}),
)
_TOP, _BAR = 2, 0.3
"""The score at which the bars end, and their thickness in rows."""


def rival_forecasts(actual: Array, base: Array) -> list[Array]:
    """What each rival says. `base` is the last change, or nan where none is known."""
    return [no_change(actual), average_change(actual), base]


def coefficients(actual: Array, forecast: Array, base: Array) -> list[float]:
    """U, V and W. One that is undefined is nan, with a warning that says why."""
    known = ~np.isnan(base)
    with explaining("U"):
        u = theil_u.formula(actual, forecast)
    with explaining("V"):
        v = theil_v.formula(actual, forecast)
    with explaining("W"):
        if known.any():
            w = theil_w.formula(actual[known], forecast[known], base[known])
        else:
            w = undefined(nan, True, "no period has an outcome at this horizon before it")
    return [float(u), float(v), float(w)]


def draw_errors(
    ax: Axes, places: Array, actual: Array, forecast: Array, colour: str, periods: int
) -> None:
    """Shade each error, from the outcome to the forecast, on an axis of that many periods."""
    width = min(0.9 * ax.bbox.width * 72 / ax.figure.dpi / periods, 6)
    ends = np.column_stack([actual, forecast, np.full(len(places), nan)])
    look: style.Style = {"alpha": 0.35, "linewidth": width, "solid_capstyle": "butt"}
    ax.plot(np.repeat(places, 3), ends.ravel(), color=colour, snap=False, zorder=1, **look)


def score_axes(ax: Axes) -> None:
    """Prepare the background for `draw_scores`."""
    ax.set(
        xlim=(0, _TOP), ylim=(len(RIVALS) - 0.45, -0.55), xlabel="RMSE / rival's RMSE", yticks=[]
    )
    ax.set_xticks([0, 1, _TOP], ["0", "1: a draw", f"{_TOP} +"])
    ax.spines["left"].set_visible(False)
    ax.barh(range(len(RIVALS)), _TOP, _BAR, align="edge", color=style.PALE, alpha=0.6)


def draw_scores(ax: Axes, scores: Sequence[float]) -> None:
    """A bar for each score, under the words for who wins."""
    for row, (rival, score) in enumerate(zip(RIVALS, scores, strict=True)):
        words = f"{rival.letter} > 99" if score > 99 else _equation(rival, score)
        if not isnan(score):
            words += f": {_verb(score)} {rival.name}"
            bar = Rectangle((0, row), min(score, _TOP), _BAR, facecolor=rival.look["color"])
            ax.add_artist(bar)
        ax.text(0, row - 0.07, words, va="bottom", size=10)
    marks = np.add.outer(range(len(RIVALS)), [-0.03, _BAR + 0.03, nan]).ravel()
    ax.plot(np.ones(len(marks)), marks, color=style.INK, linewidth=1.5)


def verdict(scores: Sequence[float]) -> str:
    """A sentence on which rivals the forecast beats."""
    u, v, w = (
        f"{_verb(score)} “{rival.name}” ({_equation(rival, score)})"
        for rival, score in zip(RIVALS, scores, strict=True)
    )
    return f"The forecast {u}, {v} and {w}."


def _verb(score: float) -> str:
    if isnan(score):
        return "has no score against"
    return {-1: "beats", 0: "draws with", 1: "loses to"}[int(compare(score, 1))]


def _equation(rival: Rival, score: float) -> str:
    """Such as "U = 0.30". Rounding makes no score pass for a draw or for a perfect one."""
    if isnan(score):
        return f"{rival.letter} is undefined"
    (text,) = figures(score) if score >= 0.1 else [f"{score:.2g}"]
    sign = "≈" if text == "1.00" and compare(score, 1) else "="
    return f"{rival.letter} {sign} {text}"
