"""Lesson 03: one forecast against three naive rivals."""

from math import ceil

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from prognose_edu.inputs import Array, ReliabilityWarning, Values, warn, whole_number
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.measures.errors import rmse
from prognose_edu.measures.lags import earlier
from prognose_edu.plots import style
from prognose_edu.plots.diagram import far_from_zero
from prognose_edu.plots.series import time_axis
from prognose_edu.simulation.changes import forecast_with, persistent
from prognose_edu.widgets import rivals
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.parts import figures, own_series

_TITLES = ["the forecaster", *(f"{rival.name} ({rival.letter})" for rival in rivals.RIVALS)]
_LOOKS = [{"color": style.BLUE, "linestyle": "--"}, *(rival.look for rival in rivals.RIVALS)]
_MOST_DRAWN = 120
_FEWEST, _LONGEST_HORIZON = 3, 12


class _Simulated:
    """Forty changes with the drift, the persistence and the skill that the sliders ask for."""

    label = "simulated change"
    periods = pd.RangeIndex(1, 41)
    extent = np.array([-4.6, 12.6])

    def __init__(self) -> None:
        self._shocks, self._noise = np.random.default_rng(12).normal(size=(2, len(self.periods)))
        self.controls = {
            "drift": Slider("Drift (mean change)", 5.0, 0.0, 8.0, 0.5),
            "persistence": Slider("Persistence", 0.0, -0.9, 0.9, 0.1),
            "skill": Slider("Skill (correlation)", 0.5, 0.0, 1.0, 0.05),
        }

    def series(self, drift: float, persistence: float, skill: float) -> tuple[Array, Array, Array]:
        """The outcomes, the forecasts and the last changes."""
        actual = drift + 2 * persistent(self._shocks, persistence)
        forecast = forecast_with(actual, self._noise, 0, skill, skill)
        return actual, forecast, earlier(actual, 1, self.periods.to_numpy())


class _Own:
    """The user's record. An outcome without a forecast still serves as a last change."""

    label = "change"

    def __init__(self, table: pd.DataFrame, horizon: int) -> None:
        self._times = times_for_lags(table.index)
        self._actual, self._forecast = table.to_numpy().T
        self._complete = np.flatnonzero(table.notna().all(axis="columns"))
        self.periods = table.index[self._complete]
        count, span = len(self.periods), int(np.ptp(self._times))
        if count < _FEWEST:
            raise ValueError(
                f"The explorer needs {_FEWEST} periods with an outcome and a forecast, not {count}."
            )
        if horizon > span:
            raise ValueError(f"This record is too short for a horizon of {horizon}.")
        longest = min(max(_LONGEST_HORIZON, 2 * horizon), span)
        first, last = self._times[self._complete[[0, -1]]]
        bases = self._actual[(first - longest <= self._times) & (self._times <= last)]
        self.extent = np.append(bases[~np.isnan(bases)], self._forecast[self._complete])
        self.controls = {
            "horizon": Slider("Horizon of W", horizon, 1, longest),
            "latest": Slider("Latest periods judged", count, 2, count),
        }

    def series(self, horizon: int, latest: int) -> tuple[Array, Array, Array]:
        """The outcomes, the forecasts and the last changes, in the periods that are judged."""
        rows, base = self._complete[-latest:], earlier(self._actual, horizon, self._times)
        return self._actual[rows], self._forecast[rows], base[rows]


class BenchmarkExplorer(Explorer):
    """Forty simulated changes, or your own, against the rivals behind U, V and W.

    In the simulation, drift and persistence leave the forecaster's RMSE as it is. For your own
    record the sliders are the horizon, and how many of the latest periods are judged.

    Args:
        actual, forecast: Realised and predicted changes.
        horizon: How many periods ahead your forecasts were made. W's rival repeats the outcome
            that many periods earlier.
    """

    alt = (
        "Four panels show the changes beside the forecast and three naive rivals, "
        "with the errors shaded. Bars show U, V and W."
    )
    size = (8.2, 4.0)
    panel_heights = (1.9, 1.3, 1.3, 1.3, 1.3)

    def __init__(
        self, actual: Values | None = None, forecast: Values | None = None, *, horizon: int = 1
    ) -> None:
        own, horizon = own_series(actual, forecast), whole_number(horizon, "horizon")
        if own is None and horizon != 1:
            raise ValueError("horizon belongs to a record of your own: pass actual and forecast.")
        self.own_record = own is not None
        self._record = _Simulated() if own is None else _Own(own, horizon)
        super().__init__(**self._record.controls)

    def background(self, figure: Figure) -> None:
        grid = figure.add_gridspec(2, 3, width_ratios=[1, 1, 1.35])
        self._scores = figure.add_subplot(grid[:, 2])
        rivals.score_axes(self._scores)
        self._panels = [figure.add_subplot(grid[divmod(k, 2)]) for k in range(len(_TITLES))]
        periods, extent = self._record.periods, self._record.extent
        every = ceil(len(periods) / _MOST_DRAWN)
        self._drawn = slice(None, None, -every)  # from the end, which every setting includes
        if apart := far_from_zero(extent):
            warn(
                "These values lie far from 0, which flatters U. If they are levels, use theil_u2. "
                "The panel of “no change” has a scale of its own.",
                ReliabilityWarning,
            )
        for ax, title in zip(self._panels, _TITLES, strict=True):
            self._places = time_axis(ax, periods)
            ax.locator_params(axis="x", nbins=3)
            ax.locator_params(axis="y", nbins=4)
            zero = [] if apart and ax is not self._panels[1] else [0]
            ax.set(xlim=style.padded(self._places, margin=0.03), ylim=style.padded(extent, zero))
            if isinstance(self._record, _Own):
                outcomes, _, _ = self._record.series(1, len(periods))
                ax.plot(self._places[self._drawn], outcomes[self._drawn], color=style.PALE)
                ax.set_title(title, size=10, loc="right")  # the left is for a power of ten
            else:
                ax.set_title(title, size=11)
            ax.ticklabel_format(axis="y", scilimits=(-2, 4))
            ax.tick_params(labelbottom=False)
        for ax in self._panels[3 if self._room.stacked else 2 :]:
            ax.tick_params(labelbottom=True)
            ax.set_xlabel("period" if every == 1 else f"period (1 in {every} drawn)")
        figure.supylabel(f"{self._record.label} (solid line: actual)", size=10)

    def foreground(self) -> str:
        actual, forecast, base = self._record.series(**vars(self.state))
        guesses = [forecast, *rivals.rival_forecasts(actual, base)]
        for ax, guess, look in zip(self._panels, guesses, _LOOKS, strict=True):
            self._draw_panel(ax, actual, guess, look)
        scores = rivals.coefficients(actual, forecast, base)
        rivals.draw_scores(self._scores, scores)
        (error,) = figures(float(rmse.formula(actual, forecast)))
        if not self.own_record:
            return f"The forecaster's RMSE is {error}. {rivals.verdict(scores)}"
        count, judged = len(self._places), len(actual)
        periods = f"all {count:,}" if judged == count else f"the latest {judged:,} of {count:,}"
        return (
            f"Over {periods} periods the RMSE is {error}. {rivals.verdict(scores)} "
            f"W is for a horizon of {self.state.horizon}."
        )

    def _draw_panel(self, ax: Axes, actual: Array, guess: Array, look: style.Style) -> None:
        drawn = self._drawn
        places, actual, guess = self._places[-len(actual) :][drawn], actual[drawn], guess[drawn]
        dots: style.Style = {"marker": "o" if len(places) <= 15 else "", "markersize": 3}
        rivals.draw_errors(ax, places, actual, guess, look["color"], len(self._places[drawn]))
        ax.plot(places, actual, color=style.INK, linewidth=1.1, **dots)
        ax.plot(places, guess, linewidth=1.6, **look, **dots)
