"""The algebra of the MSE's decomposition, drawn as triangles."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes

from prognose_edu.inputs import Array, Values, prepare
from prognose_edu.measures.arithmetic import mean, pearson, sd
from prognose_edu.plots import style
from prognose_edu.results import format_number


def mse_triangles(
    actual: Values, forecast: Values, *, ax: Iterable[Axes] | None = None
) -> list[Axes]:
    """Draw the two right triangles whose sides are the roots of the MSE's parts, to one scale.

    The first splits the RMSE into the mean error and the errors' standard deviation. The second
    splits that into a wrong slope and scatter. They are easiest to read if no part is tiny.

    Args:
        actual, forecast: Outcomes and their forecasts. Neither may be constant.
        ax: Where to draw: two axes.
    """
    sample = prepare(actual=actual, forecast=forecast)
    A, P = sample.actual, sample.forecast
    if not (sd(A) and sd(P)):
        raise ValueError("A constant series has no correlation, so there is no triangle to draw.")
    s_a, s_p, r = float(sd(A)), float(sd(P)), float(pearson(A, P))
    bias, s_e = abs(float(mean(P - A))), float(sd(P - A))
    panels = list(style.new_figure((8.2, 3.4)).subplots(1, 2) if ax is None else ax)
    if len(panels) != 2:
        raise ValueError(f"There are two triangles but {len(panels)} axes.")
    first, second = panels
    origin, foot, height = np.zeros(2), r * s_a, s_a * np.sqrt(1 - r**2)
    left, right = min(foot, 0), max(s_e, s_p, foot)
    unit = max(right - left, bias, height)

    corner, top = np.array([0, bias]), np.array([s_e, 0])
    _side(first, origin, corner, r"$|\bar e|$", style.ORANGE)
    _side(first, top, origin, "$s_e$", style.INK)
    _side(first, corner, top, "RMSE", style.GREY)
    _right_angle(first, origin, 0.05 * unit, 1)

    tip, below, end = np.array([foot, height]), np.array([foot, 0]), np.array([s_p, 0])
    _side(second, origin, tip, "$s_A$", style.GREY)
    _side(second, tip, end, "$s_e$", style.INK)
    _side(second, below, origin, r"$r\,s_A$", style.GREY)
    _side(second, end, below, r"$|s_P - r\,s_A|$", style.BLUE)
    second.plot(*np.transpose([below, tip]), color=style.GREEN, linewidth=3)
    scatter = rf"$s_A\sqrt{{1 - r^2}}$ = {format_number(height)}"
    second.text(foot + 0.02 * unit, 0.07 * unit, scatter, size=11)
    _right_angle(second, below, 0.05 * unit, 1 if s_p >= foot else -1)
    y = -0.17 * unit
    second.annotate("", (s_p, y), (0, y), arrowprops={"arrowstyle": "|-|", "mutation_scale": 4})
    second.text(s_p / 2, 1.15 * y, f"$s_P$ = {format_number(s_p)}", ha="center", va="top", size=11)

    for panel, title in zip(panels, ["1. bias, and the rest", "2. slope and scatter"], strict=True):
        panel.set(xlim=(left - 0.25 * unit, right + 0.05 * unit), aspect="equal", title=title)
        panel.set_ylim(-0.3 * unit, max(bias, height) + 0.05 * unit)
        panel.set_axis_off()
    return panels


def _side(ax: Axes, start: Array, end: Array, name: str, colour: str) -> None:
    """Draw a side, and write its name and length to the left of the way from start to end."""
    ax.plot(*np.transpose([start, end]), color=colour, linewidth=3, solid_capstyle="round")
    dx, dy = end - start
    right, up = int(np.sign(-dy)), int(np.sign(dx))
    ax.annotate(
        f"{name} = {format_number(float(np.hypot(dx, dy)))}",
        tuple((start + end) / 2),
        (6 * right, 6 * up),
        textcoords="offset points",
        ha=["right", "center", "left"][right + 1],
        va=["top", "center", "bottom"][up + 1],
        size=11,
    )


def _right_angle(ax: Axes, corner: Array, size: float, towards: int) -> None:
    mark = corner + size * np.array([(towards, 0), (towards, 1), (0, 1)])
    ax.plot(*mark.T, **style.GUIDE)
