"""Lesson 17: widen, shift and skew a fan."""

from functools import cache

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.inputs import Array
from prognose_edu.measures.benchmarks import running_average_forecast
from prognose_edu.measures.calibration import pit_shares
from prognose_edu.measures.distributions import crps_of_values
from prognose_edu.measures.intervals import coverage
from prognose_edu.plots import fan, style
from prognose_edu.plots.series import time_axis
from prognose_edu.simulation.faultless import FaultlessForecaster
from prognose_edu.simulation.probabilities import skewed
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider

_SHOWN, _MEMBERS, _BINS = 60, 400, 10
_LEVELS = (np.arange(_MEMBERS) + 0.5) / _MEMBERS


@cache
def _shape(skew: float) -> tuple[Array, Array]:
    """The bands' edges, and evenly spaced quantiles that stand for the whole distribution."""
    shape = skewed(skew)
    return shape.ppf(fan.EDGES), shape.ppf(_LEVELS)


class FanExplorer(Explorer):
    """2,000 simulated forecasts whose true spread is 1, or our bands around the Bank's."""

    alt = (
        "Outcomes over the 30, 60 and 90 % bands of their forecasts, with the misses marked, "
        "beside the histogram of the PIT values."
    )
    panel_heights = (3.2, 2.1)

    def __init__(self) -> None:
        records = {"simulated": "Simulated", "bank": "UK inflation, our bands"}
        super().__init__(
            width=Slider("Width, times", 0.6, 0.4, 3.4, 0.2),
            shift=Slider("Shift up by", 0.0, -2.0, 2.0, 0.25),
            skew=Slider("Skew", 0, -6, 6, 2),
            record=Choice("Record", "simulated", records),
        )

    def background(self, figure: Figure) -> None:
        self._fan, self._pit = figure.subplots(1, 2, width_ratios=[2, 1])
        if self.state.record == "simulated":
            records = FaultlessForecaster(0.8).records(2000, count=1, seed=5)
            self._actual, self._centre = records.actual[0], records.forecast[0]
            self._sd, self._places = np.ones(2000), np.arange(1, _SHOWN + 1)
            self._fan.set(xlabel="the first 60 of 2,000 periods", ylabel="simulated", ylim=(-9, 9))
        else:
            bank = bank_of_england("inflation", "mpr", 4)
            squares = (bank["forecast"] - bank["actual"]) ** 2
            known = running_average_forecast(squares, horizon=4, burn_in=12)
            bank = bank.assign(sd=np.sqrt(known)).dropna()
            self._actual, self._centre, self._sd = bank[["actual", "forecast", "sd"]].to_numpy().T
            self._places = time_axis(self._fan, bank.index)
            self._fan.set(ylabel="% on a year earlier", ylim=(-6, 16))
        self._fan.set_xlim(self._places[0], self._places[-1])
        self._fan.plot([], [], "o", color=style.ORANGE, label="miss")
        fan.band_legend(self._fan)
        fan.pit_axes(self._pit, _BINS, 0.5)

    def foreground(self) -> str:
        state, actual, shown = self.state, self._actual, slice(len(self._places))
        centre, sd = self._centre + state.shift, self._sd * state.width
        edges, members = _shape(state.skew)
        bounds, z = centre + sd * edges[..., None], (actual - centre) / sd
        fan.draw_bands(self._fan, self._places, bounds[..., shown])
        self._fan.plot(self._places, actual[shown], color=style.INK, linewidth=1.5)
        missed = ((actual < bounds[0, 0]) | (actual > bounds[0, 1]))[shown]
        self._fan.plot(self._places[missed], actual[shown][missed], "o", color=style.ORANGE)
        pit = np.interp(z, members, _LEVELS)
        fan.draw_pit(self._pit, pit_shares(pit, pit, _BINS))
        score = np.mean(sd * crps_of_values(z, members, np.full(_MEMBERS, 1 / _MEMBERS)))
        held = coverage.formula(actual, *bounds[0])
        return f"The 90% band holds {held:.0%} of the outcomes. The CRPS is {score:.3f}."
