"""Lesson 17: widen, shift and skew a fan."""

from functools import cache
from typing import TypeAlias

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.datasets.rain import innsbruck_rain, innsbruck_rain_members
from prognose_edu.inputs import Array
from prognose_edu.measures.arithmetic import compare
from prognose_edu.measures.benchmarks import running_average_forecast
from prognose_edu.measures.calibration import (
    ensemble_quantiles,
    pit_shares,
    range_level,
    rank_interval,
)
from prognose_edu.measures.distributions import crps_of_values
from prognose_edu.measures.intervals import coverage
from prognose_edu.plots import fan, style
from prognose_edu.plots.series import time_axis
from prognose_edu.simulation.faultless import FaultlessForecaster
from prognose_edu.simulation.probabilities import bent_rain, skewed
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider

_SHOWN, _MEMBERS, _BINS = 60, 400, 10
_LEVELS = (np.arange(_MEMBERS) + 0.5) / _MEMBERS
_OUTCOMES: style.Style = {"color": style.INK, "linewidth": 1.5}
_Checks: TypeAlias = tuple[Array, Array, Array, float]
"""The bands of the periods shown; then the coverage, the histogram and the CRPS of all periods."""


@cache
def _shape(skew: float) -> tuple[Array, Array]:
    """The bands' edges, and evenly spaced quantiles that stand for the whole distribution."""
    shape = skewed(skew)
    return shape.ppf(fan.EDGES), shape.ppf(_LEVELS)


class FanExplorer(Explorer):
    """Simulated fans whose true spread is 1, the rain's ensemble, or our bands for inflation."""

    alt = (
        "Outcomes over the bands of their forecasts, with the misses marked, "
        "beside the histogram of the PIT values or ranks."
    )
    panel_heights = (3.2, 2.1)

    def __init__(self) -> None:
        records = {
            "simulated": "Simulated",
            "rain": "Rain in Innsbruck",
            "bank": "UK inflation, our bands",
        }
        super().__init__(
            width=Slider("Width, times", 0.6, 0.4, 3.4, 0.2),
            shift=Slider("Shift up by", 0.0, -8.0, 2.0, 0.25),
            skew=Slider("Skew", 0, -6, 6, 2),
            record=Choice("Record", "simulated", records),
        )

    def idle_controls(self) -> list[str]:
        return ["skew"] if self.state.record == "rain" else []

    def background(self, figure: Figure) -> None:
        self._fan, self._pit = figure.subplots(1, 2, width_ratios=[2, 1])
        self._places, self._level, bins = np.arange(1, _SHOWN + 1), 0.9, _BINS
        if self.state.record == "simulated":
            records = FaultlessForecaster(0.8).records(2000, count=1, seed=5)
            self._actual, self._centre = records.actual[0], records.forecast[0]
            self._sd = np.ones(2000)
            self._fan.set(xlabel="the first 60 of 2,000 periods", ylabel="simulated", ylim=(-9, 9))
        elif self.state.record == "rain":
            self._actual = innsbruck_rain()["actual"].to_numpy()
            self._members = np.sort(innsbruck_rain_members().to_numpy())
            self._level, bins = range_level(self._members[0]).item(), self._members.shape[1] + 1
            days = f"the first 60 of {len(self._actual):,} days"
            self._fan.set(xlabel=days, ylabel="mm in three days", ylim=(-2, 80))
        else:
            bank = bank_of_england("inflation", "mpr", 4)
            squares = (bank["forecast"] - bank["actual"]) ** 2
            known = running_average_forecast(squares, horizon=4, burn_in=12)
            bank = bank.assign(sd=np.sqrt(known)).dropna()
            self._actual, self._centre, self._sd = bank[["actual", "forecast", "sd"]].to_numpy().T
            self._places = time_axis(self._fan, bank.index)
            self._fan.set(ylabel="% on a year earlier", ylim=(-6, 16))
        self._fan.set_xlim(self._places[0], self._places[-1])
        self._fan.plot([], [], label="actual", **_OUTCOMES)
        self._fan.plot([], [], "o", color=style.ORANGE, label="miss")
        fan.band_legend(self._fan, self._level)
        fan.pit_axes(self._pit, bins, 0.5, ranks=self.state.record == "rain")
        if self.state.record == "simulated":
            self._pit.set_xlabel("PIT, simulated")

    def foreground(self) -> str:
        judge = self._ensemble if self.state.record == "rain" else self._curves
        bounds, held, shares, score = judge()
        actual = self._actual[: len(self._places)]
        fan.draw_bands(self._fan, self._places, bounds)
        self._fan.plot(self._places, actual, **_OUTCOMES)
        missed = (compare(actual, bounds[0, 0]) < 0) | (compare(actual, bounds[0, 1]) > 0)
        self._fan.plot(self._places[missed], actual[missed], "o", color=style.ORANGE)
        fan.draw_pit(self._pit, shares)
        return (
            f"The {self._level:.0%} band holds {held:.0%} of the outcomes. The CRPS is {score:.3f}."
        )

    def _curves(self) -> _Checks:
        state, actual = self.state, self._actual
        centre, sd = self._centre + state.shift, self._sd * state.width
        edges, members = _shape(state.skew)
        bounds, z = centre + sd * edges[..., None], (actual - centre) / sd
        pit = np.interp(z, members, _LEVELS)
        score = np.mean(sd * crps_of_values(z, members, np.full(_MEMBERS, 1 / _MEMBERS)))
        held = coverage.formula(actual, *bounds[0])
        return bounds[..., : len(self._places)], held, pit_shares(pit, pit, _BINS), score

    def _ensemble(self) -> _Checks:
        actual, size = self._actual, self._members.shape[1]
        members = bent_rain(self._members, self.state.width, self.state.shift)
        return (
            ensemble_quantiles(members[:_SHOWN], fan.EDGES),
            coverage.formula(actual, members[:, 0], members[:, -1]),
            pit_shares(*rank_interval(actual, members), size + 1),
            float(np.mean(crps_of_values(actual, members, np.full(size, 1 / size)))),
        )
