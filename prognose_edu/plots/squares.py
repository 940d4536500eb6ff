"""The triangle of s_P, s_A and s_e, with the three parts of the MSE as squares."""

from itertools import pairwise
from math import floor, log10, sqrt

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from prognose_edu.inputs import Array
from prognose_edu.plots import style
from prognose_edu.plots.decomposition import FILLS

_COLUMNS = {"bias": 0.1, "wrong slope": 0.365, "scatter": 0.63, "MSE": 0.89}
"""Where each term of the sum stands below the axes."""


class SquaresPanel:
    """Axes with one scale for every triangle within these bounds, which are lengths.

    Args:
        s_a: The outcome's standard deviation. The forecast's lies along the ground, from 0.
        ends: The least and the greatest s_P.
        foot: The least r s_A.
        bias: The largest mean error.
        mse: A typical MSE, which sets the unit in which the areas are written.
    """

    def __init__(
        self, ax: Axes, s_a: float, ends: tuple[float, float], foot: float, bias: float, mse: float
    ) -> None:
        self.ax, self._s_a = ax, s_a
        height = sqrt(s_a**2 - max(foot, 0) ** 2)
        depth = max(ends[1] - foot, s_a - ends[0], bias)
        self._gap = gap = 0.09 * (height + depth)
        self._bias_edge = min(ends[0], foot) - gap
        left = min(self._bias_edge - bias, foot - s_a if foot < 0 else foot - height)
        ax.update_datalim([(left, -depth), (ends[1] + gap / 2, height + gap / 2)])
        ax.margins(0.01)
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_axis_off()
        ax.axhline(0, color=style.PALE, linewidth=1, zorder=0)
        angles = np.linspace(0, np.arccos(foot / s_a), 90)
        ax.plot(s_a * np.cos(angles), s_a * np.sin(angles), ":", color=style.GREY, linewidth=1.2)
        self._name_terms(mse)

    def _name_terms(self, mse: float) -> None:
        fills = [*FILLS, (style.INK, "white")]
        for (name, x), (fill, ink) in zip(_COLUMNS.items(), fills, strict=True):
            box = {"facecolor": fill, "linewidth": 0, "pad": 3}
            self._write(x, 0, name, color=ink, bbox=box, size=10)
        for (before, after), sign in zip(pairwise(_COLUMNS.values()), "++=", strict=True):
            self._write((before + after) / 2, 1, sign, size=12)
        self._power = 0 if 0.1 <= mse < 1000 else floor(log10(mse))
        if self._power:
            self._write(0.5, 2, f"in units of $10^{{{self._power}}}$", size=10)

    def _write(self, x: float, row: int, text: str, **look: object) -> None:
        where: style.Style = {"xycoords": "axes fraction", "textcoords": "offset points", **look}
        self.ax.annotate(text, (x, 0), (0, -16 - 19 * row), ha="center", **where)

    def write_sum(self, areas: list[float]) -> None:
        """Write the three areas and the MSE under their names."""
        terms = [area / 10.0**self._power for area in areas]
        decimals = 2 if max(terms) < 100 else 1 if max(terms) < 1000 else 0
        for x, term in zip(_COLUMNS.values(), terms, strict=True):
            self._write(x, 1, f"{term:.{decimals}f}", size=12)

    def draw(self, bias: float, s_p: float, foot: float, height: float) -> None:
        """Draw the triangle whose top corner lies at (foot, height), and the squares."""
        ax, slope, bias = self.ax, abs(s_p - foot), abs(bias)
        squares = [
            ((self._bias_edge - bias, -bias), bias),
            ((min(foot, s_p), -slope), slope),
            ((foot - height, 0), height),
        ]
        for (corner, side), (fill, _) in zip(squares, FILLS, strict=True):
            look: style.Style = {"facecolor": fill, "edgecolor": style.GREY, "linewidth": 0.6}
            ax.add_artist(Rectangle(corner, side, side, zorder=1.5, **look))
        origin, top, end = np.array([(0, 0), (foot, height), (s_p, 0)])
        self._side(origin, top, "$s_A$", style.GREY)
        self._side(top, end, "$s_e$", style.INK)
        self._side(end, origin, "$s_P$", style.BLUE)
        ax.add_artist(Line2D([foot, s_p], [height, 0], color=style.INK, marker="o", linestyle=""))

    def _side(self, start: Array, end: Array, name: str, colour: str) -> None:
        """Draw a side, and name it to the left of its way: at the edge if it runs out of view."""
        x, y = np.transpose([start, end])
        self.ax.add_artist(Line2D(x, y, color=colour, linewidth=2.5, solid_capstyle="round"))
        if x.min() < (left := self.ax.get_xlim()[0]):
            seen = np.where(x < left, left, left + 2 * self._gap)
            x, y = seen, np.interp(seen, np.sort(x), y[np.argsort(x)])
        dx, dy = x[1] - x[0], y[1] - y[0]
        if (length := np.hypot(dx, dy)) > 1.6 * self._gap:
            self.ax.annotate(
                name,
                (x.mean(), y.mean()),
                (-10 * dy / length, 10 * dx / length),
                textcoords="offset points",
                ha="center",
                va="center",
                size=12,
            )
