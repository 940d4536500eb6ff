"""The shares of the MSE, as bars and in a triangle."""

from collections.abc import Mapping, Sequence
from math import isnan
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.ticker import PercentFormatter

from prognose_edu.inputs import Array, one_of
from prognose_edu.measures.decomposition import Decomposition
from prognose_edu.plots import style
from prognose_edu.plots.labels import label_points
from prognose_edu.plots.narrow import fit_height, when_narrow

KINDS = {"variance": ("um", "us", "uc"), "regression": ("um", "ur", "ud")}
_NAMES = {
    "um": "bias",
    "us": "variance",
    "uc": "covariance",
    "ur": "regression",
    "ud": "disturbance",
}
FILLS = [(style.ORANGE, "white"), (style.SKY, style.INK), (style.PALE, style.INK)]
_CORNERS = np.array([(0, 0), (1, 0), (0.5, np.sqrt(3) / 2)])


def _by_name(
    decompositions: Decomposition | Mapping[Any, Decomposition],
) -> dict[str, Decomposition]:
    named = {"": decompositions} if isinstance(decompositions, Decomposition) else decompositions
    if not isinstance(named, Mapping) or {type(d) for d in named.values()} != {Decomposition}:
        raise ValueError("Pass a result of decompose_mse, or several as {name: result}.")
    return dict(named)


def _bar_rows(ax: Axes, names: list[str]) -> None:
    """Prepare one row for each name, for `_draw_bar`."""
    ax.set(xlim=(0, 1), ylim=(len(names) - 0.5, -0.5), xlabel="share of the MSE")
    ax.set_yticks(range(len(names)), [style.plain(name) for name in names])
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    ax.tick_params(axis="y", length=0)


def _draw_bar(ax: Axes, row: int, shares: Decomposition, kind: str) -> None:
    """Draw one decomposition as a stacked bar, and name the parts that are wide enough."""
    if isnan(shares.um):
        ax.text(0.5, row, "no error to divide", ha="center", va="center")
        return
    left = 0.0
    for name, (fill, ink) in zip(KINDS[kind], FILLS, strict=True):
        share = getattr(shares, name)
        ax.add_artist(Rectangle((left, row - 0.42), share, 0.84, facecolor=fill, edgecolor="white"))
        if share >= 0.085:
            text = f"{name.upper()}\n{share:.0%}"
            ax.text(left + share / 2, row, text, ha="center", va="center", size=10, color=ink)
        left += share


def draw_both_cuts(ax: Axes, shares: Decomposition) -> None:
    """Draw two bars as long as the MSE, at heights 0 and 1, and write the shares above each."""
    end = ax.get_xlim()[1]
    for row, names in enumerate(KINDS.values()):
        parts, left = [getattr(shares, name) for name in names], 0.0
        for part, (fill, _) in zip(parts, FILLS, strict=True):
            look: style.Style = {"facecolor": fill, "edgecolor": style.GREY, "linewidth": 0.6}
            ax.add_artist(Rectangle((left, row), part * shares.mse, 0.42, **look))
            left += part * shares.mse
        terms = [f"{name.upper()} {part:.0%}" for name, part in zip(names, parts, strict=True)]
        ax.text(0.01 * end, row - 0.1, " + ".join(terms), size=10.5)
        if shares.mse > 1.0001 * end:
            ax.plot(end, row + 0.21, ">", color=style.INK, clip_on=False)


def decomposition_bars(
    decompositions: Decomposition | Mapping[str, Decomposition],
    *,
    kind: str = "regression",
    ax: Axes | None = None,
) -> Axes:
    """Draw the shares of the MSE as stacked bars.

    Args:
        decompositions: One result of `decompose_mse`, which is drawn both ways, or several
            as ``{name: result}``.
        kind: For several results: "regression" (UM, UR, UD) or "variance" (UM, US, UC).
        ax: Where to draw.
    """
    one_of(kind, "kind", KINDS)
    rows = [(name, shares, kind) for name, shares in _by_name(decompositions).items()]
    if isinstance(decompositions, Decomposition):
        rows = [(", ".join(KINDS[way]).upper(), decompositions, way) for way in KINDS]
    ax = style.axes(ax, (7.5, 0.8 + 0.55 * len(rows)))
    _bar_rows(ax, [name for name, _, _ in rows])
    for row, (_, shares, way) in enumerate(rows):
        _draw_bar(ax, row, shares, way)
    return ax


def _in_triangle(shares: Decomposition, kind: str) -> Array:
    """The point whose distances from the three sides are in proportion to the shares."""
    return np.asarray([getattr(shares, name) for name in KINDS[kind]] @ _CORNERS)


def _draw_triangle(ax: Axes, corners: list[str]) -> None:
    """Draw the empty triangle with a line at every 25 %, and name its corners."""
    for turn in range(3):
        corner, *others = np.roll(_CORNERS, turn, axis=0)
        for share in 0.75, 0.5, 0.25, 0:
            ends = share * corner + (1 - share) * np.array(others)
            ax.plot(
                *ends.T, color=style.PALE if share else style.INK, linewidth=1, zorder=1 - share
            )
    for (x, y), name in zip(_CORNERS, corners, strict=True):
        ax.text(x, y + (0.04 if y else -0.04), name, ha="center", va="bottom" if y else "top")
    ax.set(xlim=(-0.2, 1.2), ylim=(-0.18, 1.04), aspect="equal")
    ax.set_axis_off()
    when_narrow(ax, ax.set_xlim, -0.13, 1.13)


def decomposition_triangle(
    decompositions: Decomposition | Mapping[str, Decomposition],
    *,
    kind: str = "regression",
    key: bool = False,
    simulated: Sequence[Decomposition] = (),
    ax: Axes | None = None,
) -> Axes:
    """Draw each decomposition as a point: the nearer a corner, the larger that share.

    Args:
        decompositions: One result of `decompose_mse`, or several as ``{name: result}``.
            A perfect forecast has no shares and is left out.
        kind: "regression" (UM, UR, UD) or "variance" (UM, US, UC).
        key: Number the points, and list their names beside the triangle.
        simulated: A faultless forecaster's decompositions, drawn as a cloud behind the others.
        ax: Where to draw.
    """
    one_of(kind, "kind", KINDS)
    named = {name: d for name, d in _by_name(decompositions).items() if not isnan(d.um)}
    ax = style.axes(ax, (9.2, 5.2) if key else (6.4, 5.5))
    _draw_triangle(ax, [f"{name.upper()} = 1\n{_NAMES[name]}" for name in KINDS[kind]])
    x, y = np.reshape([_in_triangle(shares, kind) for shares in named.values()], (-1, 2)).T
    ax.plot(x, y, "o", color=style.BLUE, markeredgecolor="white")
    if len(simulated):
        cloud = [
            _in_triangle(shares, kind) for shares in _by_name(dict(enumerate(simulated))).values()
        ]
        look: style.Style = {"color": style.AMBER, "markersize": 3, "alpha": 0.4, "zorder": 1.2}
        ax.plot(*np.transpose(cloud), ".", label="faultless,\nsimulated", **look)
        ax.legend(loc="upper left", frameon=False, markerscale=3, handletextpad=0)
    if key:
        ax.set_xlim(-0.12, 2.05)
        rows = []
        for number, name in enumerate(named, start=1):
            y_key = 1 - number / (max(len(named), 20) + 1) * 1.12
            numeral = ax.text(1.2, y_key, str(number), ha="right")
            rows.append((numeral, ax.text(1.23, y_key, style.plain(name))))
        when_narrow(ax, _move_key_below, ax, rows)
    label_points(ax, x, y, range(1, len(named) + 1) if key else named)
    return ax


def _move_key_below(ax: Axes, rows: list[tuple[Text, Text]]) -> None:
    """List the names under the triangle, in a figure that grows to hold them."""
    left, line = ax.get_xlim()[0], 0.06
    for row, (number, name) in enumerate(rows):
        number.set_position((left + 0.08, -0.25 - line * row))
        name.set_position((left + 0.11, -0.25 - line * row))
    ax.set_ylim(bottom=-0.25 - line * len(rows))
    fit_height(ax)
