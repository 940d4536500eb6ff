"""A risk in two colours: the part from a forecast that is too high, and from one too low."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from prognose_edu.evaluation.risk_curves import Prospect
from prognose_edu.inputs import Array
from prognose_edu.plots import style

_COLOURS = style.SKY, style.AMBER
_FEW = 25
"""Up to this many outcomes are drawn one by one."""


def _fill(ax: Axes, x: Array, y: Array, colour: str, alpha: float = 1) -> None:
    if len(x):
        corners = np.column_stack([np.r_[x[0], x, x[-1]], np.r_[0, y, 0]])
        ax.add_artist(Polygon(corners, color=colour, alpha=alpha, linewidth=0))


class Silhouette:
    """A distribution between two `ends`: a density or a histogram `height` high, or a few dots."""

    def __init__(
        self, prospect: Prospect, ends: tuple[float, float], step: float, height: float
    ) -> None:
        sample, self._grid = prospect.sample, np.linspace(*ends, 501)
        self._dots = sample is not None and len(sample.values) <= _FEW
        if sample is None:
            x, y = self._grid, prospect.distribution.pdf(self._grid)
        elif self._dots:
            x, y = sample.values, sample.probabilities
        else:
            width = step * (2 if len(sample.values) > 200 else 5)
            edges = np.arange(ends[0], ends[1] + width, width) - step / 1000
            y = np.repeat(np.histogram(sample.values, edges, weights=sample.probabilities)[0], 2)
            x = np.repeat(edges, 2)[1:-1]
        self._x, self._y = x, y * height / y.max()

    def draw(self, ax: Axes, forecast: float, losses: Callable[[Array], Array]) -> None:
        """Draw it in one colour below the forecast and in another above, under the loss's curve."""
        x, y, outcomes = self._x, self._y, np.union1d(self._grid, forecast)
        ax.plot(outcomes, losses(outcomes), color=style.INK, linewidth=2)
        if self._dots:
            shown = (outcomes[0] <= x) & (x <= outcomes[-1])
            x, areas = x[shown], 60 * y[shown] / y.max()
            colours = np.select([x < forecast, x > forecast], _COLOURS, "silver").tolist()
            ax.vlines(x, 0, losses(x), colors=colours, linewidth=3, zorder=1)
            ax.scatter(x, np.zeros_like(x), areas, colours, clip_on=False, zorder=3)
            return
        k, cut = np.searchsorted(x, forecast), np.interp(forecast, x, y)
        _fill(ax, np.r_[x[:k], forecast], np.r_[y[:k], cut], _COLOURS[0], 0.5)
        _fill(ax, np.r_[forecast, x[k:]], np.r_[cut, y[k:]], _COLOURS[1], 0.5)


def draw_areas(ax: Axes, edges: Array, losses: Array, below: int, labels: Sequence[str]) -> None:
    """Draw each loss as wide as its chance. The first `below` outcomes lie below the forecast."""
    x, y = np.repeat(edges, 2)[1:-1], np.repeat(losses, 2)
    _fill(ax, x[: 2 * below], y[: 2 * below], _COLOURS[0])
    _fill(ax, x[2 * below :], y[2 * below :], _COLOURS[1])
    if len(losses) <= _FEW:
        ax.vlines(edges[1:-1], 0, np.minimum(losses[:-1], losses[1:]), color="white", linewidth=1)
    for place, label, colour in zip((0.26, 0.72), labels, _COLOURS, strict=True):
        box = {"facecolor": "white", "edgecolor": colour, "linewidth": 1.5, "pad": 2}
        ax.text(place, 0.97, label, ha="center", va="top", transform=ax.transAxes, bbox=box)


def draw_stacked(ax: Axes, forecast: float, sides: Array) -> None:
    """Draw the two parts of a forecast's risk on top of each other."""
    tops = np.minimum(np.cumsum(sides), ax.get_ylim()[1])
    ax.vlines([forecast] * 2, [0, tops[0]], tops, colors=_COLOURS, linewidth=8, zorder=1)
