"""The errors themselves: period by period, as squares, and in runs of one sign."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D

from prognose_edu.inputs import Array, Values, prepare
from prognose_edu.measures import segments
from prognose_edu.plots import style
from prognose_edu.plots.narrow import fit_height, when_narrow
from prognose_edu.plots.series import spacing, time_axis
from prognose_edu.results import format_number

_ROLES = [style.FORECAST, style.RIVAL, style.BENCHMARK]


def _errors(actual: Values, forecast: Values | Mapping[str, Values]) -> pd.DataFrame:
    """A column of errors for each forecast, in the periods that all of them cover."""
    forecasts = dict(forecast) if isinstance(forecast, Mapping) else {"forecast": forecast}
    if not forecasts:
        raise ValueError("Pass at least one forecast.")
    sample = prepare(actual=actual, **{f"forecast {name!r}": f for name, f in forecasts.items()})
    _, *columns = sample.arrays.values()
    errors = {name: column - sample.actual for name, column in zip(forecasts, columns, strict=True)}
    return pd.DataFrame(errors, index=sample.periods)


def error_axes(ax: Axes, periods: pd.Index, unit: str = "") -> Array:
    """Prepare for errors over time. Returns where each period lies."""
    places = time_axis(ax, periods)
    ax.axhline(0, color=style.INK, linewidth=1)
    ax.set_ylabel(f"error, {style.plain(unit)}" if unit else "error")
    return places


def forecast_errors(
    actual: Values,
    forecast: Values | Mapping[str, Values],
    *,
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Draw the errors P − A of one forecast, or of several given as ``{name: forecast}``."""
    errors = _errors(actual, forecast)
    ax = style.axes(ax)
    places = error_axes(ax, errors.index, unit)
    for i, (name, error) in enumerate(errors.items()):
        role = _ROLES[i % len(_ROLES)]
        x = places + 0.7 * spacing(places) * ((i + 0.5) / errors.shape[1] - 0.5)
        ax.vlines(x, 0, error, color=role["color"], linewidth=1)
        ax.plot(x, error, role["marker"], color=role["color"], ms=4, label=style.plain(name))
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax)
    return ax


def error_squares(
    actual: Values, forecast: Values | Mapping[str, Values], *, ax: Axes | None = None
) -> Axes:
    """Draw each of a few errors as a square: the MAE averages the sides, the MSE the areas."""
    sides = _errors(actual, forecast).abs()
    ax = style.axes(ax)
    gap = 0.2 * (float(sides.to_numpy().max()) or 1)
    widths = sides.max(axis=1).to_numpy() + gap
    centres = np.cumsum(widths) - widths / 2
    heights = sides.max().to_numpy() + gap
    floors = -np.cumsum(heights)
    rows: list[list[Artist]] = []
    for i, (_, row) in enumerate(sides.items()):
        colour = _ROLES[i % len(_ROLES)]["color"]
        rows.append([])
        for centre, side in zip(centres, row, strict=True):
            corner = centre - side / 2, floors[i]
            square = Rectangle(corner, side, side, facecolor=(colour, 0.25), edgecolor=colour)
            middle = floors[i] + (side / 2 if side > 1.2 * gap else side + gap / 2)
            area = ax.text(centre, middle, format_number(side**2), ha="center", va="center")
            rows[i] += [ax.add_patch(square), area]
        rows[i].append(ax.axhline(floors[i], **style.GUIDE))
    names = [
        f"{style.plain(name)}\nsum of sides: {format_number(row.sum())}\n"
        f"sum of areas: {format_number((row**2).sum())}"
        for name, row in sides.items()
    ]
    ax.set(xlim=(0, widths.sum()), ylim=(floors[-1] - gap / 4, 0), aspect="equal")
    periods = sides.index + 1 if sides.index.name == "position" else sides.index
    ax.set_xticks(centres, [style.plain(period) for period in periods])
    ax.set_yticks(floors + (heights - gap) / 2, names)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    when_narrow(ax, _name_rows_above, ax, rows, floors + heights)
    return ax


def _name_rows_above(ax: Axes, rows: list[list[Artist]], tops: Array) -> None:
    """Move the rows of squares apart and name each above it, so that they get the whole width."""
    width, bottom = ax.get_xlim()[1], ax.get_ylim()[0]
    room, names = 0.1 * width, [label.get_text() for label in ax.get_yticklabels()]
    for i, (artists, name, top) in enumerate(zip(rows, names, tops, strict=True)):
        lowered = Affine2D().translate(0, -room * (i + 1)) + ax.transData
        for artist in artists:
            artist.set_transform(lowered)
            if isinstance(artist, Line2D):
                artist.set_xdata([0, width])
        heading = ", ".join(name.rsplit("\n", 1))
        ax.text(0, top + 0.8 * room, heading, va="top", transform=lowered)
    bottom -= room * len(rows)
    ax.set(yticks=[], ylim=(bottom, 0))
    fit_height(ax)


def draw_errors(ax: Axes, places: Array, error: Array) -> None:
    """Draw errors as bars in one artist for each sign, which is fast."""
    for part, colour in (np.maximum(error, 0), style.SKY), (np.minimum(error, 0), style.AMBER):
        x = (places[:, None] + spacing(places) * np.array([-0.4, -0.4, 0.4, 0.4])).ravel()
        ax.fill(x, (part[:, None] * [0, 1, 1, 0]).ravel(), color=colour, linewidth=0)


def error_segments(
    actual: Values, forecast: Values, *, unit: str = "", ax: Axes | None = None
) -> Axes:
    """Draw the errors, and how they pile up within each run of one sign."""
    error = _errors(actual, forecast)["forecast"]
    runs = segments.error_segments(0 * error, error)
    ax = style.axes(ax)
    places = error_axes(ax, error.index, unit)
    draw_errors(ax, places, error.to_numpy())
    ends = runs["periods"].cumsum().to_numpy()
    piles = np.concatenate([run.cumsum() for run in np.split(error.to_numpy(), ends[:-1])])
    x, y = (np.insert(values, ends[:-1], np.nan) for values in (places, piles))
    ax.plot(x, y, color=style.INK, linewidth=1.2, label="sum so far in the segment")
    ax.plot(places[ends - 1], runs["sum"], "o", color=style.INK, ms=4, label="segment sum")
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax)
    return ax
