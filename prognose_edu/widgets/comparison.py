"""Lesson 10: two real forecasters, period by period."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.inference.diebold_mariano import dm_on_sample
from prognose_edu.inference.loss_difference import loss_difference
from prognose_edu.inference.overlap import complete_with_times
from prognose_edu.inference.significance import format_pvalue
from prognose_edu.inputs import Sample, Values, align, whole_number
from prognose_edu.measures.errors import mae, rmse
from prognose_edu.plots import evidence, style
from prognose_edu.plots.series import spacing, time_axis
from prognose_edu.results import format_number
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.parts import bank_menu

_RIVALS = {"ar": "AR model", "base": "No change"}
_MEASURES = {"squared": ("RMSE", rmse), "absolute": ("MAE", mae)}


class ComparisonExplorer(Explorer):
    """The Bank of England against a benchmark, or your own two forecasts made `horizon` ahead.

    The test is Diebold and Mariano's with method="auto".
    """

    alt = "The loss difference between two forecasters in each period, as bars around zero."

    def __init__(
        self,
        actual: Values | None = None,
        forecast_a: Values | None = None,
        forecast_b: Values | None = None,
        *,
        horizon: int | None = None,
    ) -> None:
        self._own: pd.DataFrame | None = None
        controls: dict[str, Control]
        if actual is None and forecast_a is None and forecast_b is None:
            menu = Choice("Horizon h, quarters", 4 if horizon is None else horizon, range(1, 14))
            menu.check(menu.start)
            controls = {
                "variable": bank_menu("variable", "inflation"),
                "rival": Choice("Rival b", "ar", _RIVALS),
                "horizon": menu,
                "end": Slider("Last year", 2025, 2013, 2025),
            }
        elif actual is None or forecast_a is None or forecast_b is None:
            raise ValueError("Pass actual, forecast_a and forecast_b, or none of them.")
        else:
            self._own = align(actual=actual, forecast_a=forecast_a, forecast_b=forecast_b)
            self.own_record = True
            self._horizon = whole_number(1 if horizon is None else horizon, "horizon")
            n = len(complete_with_times(self._own)[0])
            controls = {"end": Slider("Periods used", n, 1, n)}
        super().__init__(**controls, loss=Choice("Loss", "squared", list(_MEASURES)))

    def _bank_and_rival(self) -> pd.DataFrame:
        variable, rival, self._horizon = self.state.variable, self.state.rival, self.state.horizon
        bank = bank_of_england(variable, "mpr", self._horizon)
        if rival == "base":
            b = bank.base
        else:
            b = bank_of_england(variable, rival, self._horizon).forecast
        return align(actual=bank.actual, forecast_a=bank.forecast, forecast_b=b)

    def background(self, figure: Figure) -> None:
        if self._own is None:
            self._sample, self._times = complete_with_times(self._bank_and_rival())
            self._ends = self._sample.periods.year.to_numpy()
            names = "the Bank (a)", f"{_RIVALS[self.state.rival]} (b)"
        else:
            self._sample, self._times = complete_with_times(self._own)
            self._ends = np.arange(len(self._sample)) + 1
            names = "forecast a", "forecast b"
        self._d, _ = loss_difference(**self._sample.arrays, loss=self.state.loss)
        self._ax = figure.subplots()
        self._places = time_axis(self._ax, self._sample.periods)
        evidence.difference_axes(self._ax, self._places, self._d, names)
        self._ax.plot([], [], "--", color=style.INK, label="mean loss difference")
        style.legend_above(self._ax)

    def foreground(self) -> str:
        used = self._ends <= self.state.end
        arrays = {name: values[used] for name, values in self._sample.arrays.items()}
        sample = Sample(self._sample.periods[used], arrays)
        test = dm_on_sample(
            sample, self._times[used], self._horizon, self.state.loss, method="auto"
        )
        places = self._places[used]
        evidence.draw_differences(self._ax, places, self._d[used], spacing(self._places))
        self._ax.plot(places[[0, -1]], [test.mean_difference] * 2, "--", color=style.INK)
        name, measure = _MEASURES[self.state.loss]
        a, b = (
            format_number(float(measure.formula(sample.actual, sample[forecast])))
            for forecast in ("forecast_a", "forecast_b")
        )
        sentence = f"The {name} is {a} for a and {b} for b, with n = {test.n}. {test.sentence}"
        if self._horizon > 1 and not np.isnan(test.pvalue):
            careless = dm_on_sample(sample, None, 1, self.state.loss)
            sentence += f" Ignoring the overlap would give {format_pvalue(careless.pvalue)}."
        return sentence
