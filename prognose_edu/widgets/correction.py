"""Lesson 05: find the linear correction by hand."""

from collections.abc import Callable
from math import ceil, floor

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from prognose_edu.datasets.wifo import wifo1970, wifo1970_labels
from prognose_edu.inputs import Array, Values
from prognose_edu.measures.arithmetic import difference, is_constant, mean, sd
from prognose_edu.measures.correction import linear_correction
from prognose_edu.measures.errors import mse
from prognose_edu.measures.lines import lines_with_excess
from prognose_edu.plots import correction, style
from prognose_edu.results import format_number
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.handle import Track
from prognose_edu.widgets.parts import bar_axes, bars, own_series
from prognose_edu.widgets.ranges import FineSlider, key_step, slider_over

_MARK: style.Style = {"color": "white", "markeredgecolor": style.INK}
_MOST_SQUARES = 30


def _three_digits(value: float) -> str:
    return format_number(float(f"{value:.3g}"))


def _slider(label: str, start: float, optima: list[float], least: float, step: float) -> Slider:
    """A slider that reaches from `start` past every optimum, in some hundreds of steps or more."""
    low, high = min(start, *optima), max(start, *optima)
    room = max((high - low) / 6, least)
    step = min(step, (high - low + 2 * room) / 10**2.5)
    return slider_over(label, start, low - room, high + room, step, FineSlider)


def _later_pairs(later: tuple[Values, Values]) -> Array:
    """The outcomes and the forecasts, as two rows."""
    record = own_series(*later) if isinstance(later, tuple | list) and len(later) == 2 else None
    if record is None:
        raise ValueError("later must be a pair: later=(actual, forecast).")
    return np.asarray(record.dropna().to_numpy().T)


class CorrectionExplorer(Explorer):
    """Lift and turn a line through one of WIFO's variables, or your own series, and watch the MSE.

    The line turns about its point at the mean forecast, so turning leaves the mean error alone.

    Args:
        actual, forecast: A record to use instead of WIFO's.
        later: The outcomes and the forecasts of later periods, as a pair. Your line is then also
            judged on those, against the uncorrected forecast and the average earlier outcome.
    """

    alt = (
        "Outcomes against forecasts with the line a + bP. A short record has its squared errors as "
        "squares. Beside it, a contour map of the MSE over a and b, or bars of the MSE in later "
        "periods."
    )
    size = (8.2, 4.2)
    panel_heights = (4.2, 2.7)

    def __init__(
        self,
        actual: Values | None = None,
        forecast: Values | None = None,
        *,
        later: tuple[Values, Values] | None = None,
    ) -> None:
        menus: dict[str, Control] = {}
        self._later = None if later is None else _later_pairs(later)
        if (own := own_series(actual, forecast)) is not None:
            self._series, self.own_record = {"own": own.dropna()}, True
            if is_constant(self._series["own"].forecast.to_numpy()):
                raise ValueError("The forecast is constant, so there is no line to look for.")
        elif later is not None:
            raise ValueError("Later periods need earlier ones: pass actual and forecast as well.")
        else:
            self._series = dict(list(wifo1970().groupby("variable")))
            labels = dict(wifo1970_labels()["label"])
            menus["variable"] = Choice("Variable", "public_consumption_nominal", labels)
        self._fits = {k: linear_correction(t.actual, t.forecast) for k, t in self._series.items()}
        self._a, self._b = self._own_sliders() if self.own_record else self._wifo_sliders()
        self._pivot = np.inf
        super().__init__(intercept=self._a, slope=self._b, **menus)

    def _wifo_sliders(self) -> tuple[Slider, Slider]:
        fits = self._fits.values()
        return (
            _slider("Intercept a", 0.0, [fit.intercept for fit in fits], 0, 0.01),
            _slider("Slope b", 1.0, [fit.slope for fit in fits], 0, 0.01),
        )

    def _own_sliders(self) -> tuple[Slider, Slider]:
        """Their steps are small beside the errors, however far from 0 the record lies."""
        fit, (A, P) = self._fits["own"], self._series["own"].to_numpy().T
        self._actual, s_p = A, float(sd(P))
        error = self._mse(P) ** 0.5 or s_p
        scatter = self._mse(fit.intercept + fit.slope * P) ** 0.5 or min(error, s_p)
        room = max(error, min(0.5, error / s_p) * abs(float(mean(P))))
        return (
            _slider("Intercept a", 0.0, [fit.intercept, float(mean(A - P))], room, scatter / 30),
            _slider("Slope b", 1.0, [fit.slope], 0.5, scatter / s_p / 30),
        )

    def _mse(self, corrected: Array) -> float:
        """Exactly 0 if the errors are mere rounding."""
        return float(mse.formula(0, difference(self._actual, corrected)))

    def actions(self) -> dict[str, Callable[[], object]]:
        return {"Snap to the optimum": self.snap, **super().actions()}

    def snap(self) -> Explorer:
        """Move the sliders to the least-squares line, as nearly as their steps allow."""
        slope = self._b.nearest(self._best.slope)
        intercept = self._a.nearest(float(mean(self._actual - slope * self._forecast)))
        return self.set(intercept=intercept, slope=slope)

    def background(self, figure: Figure) -> None:
        name = getattr(self.state, "variable", "own")
        self._actual, self._forecast = self._series[name][["actual", "forecast"]].to_numpy().T
        self._best = best = self._fits[name]
        self._lowest = self._mse(best.intercept + best.slope * self._forecast)
        self._plane, self._side = figure.subplots(1, 2, width_ratios=[1.15, 1])
        correction.correction_axes(self._plane, self._actual, self._forecast)
        self._plane.set_aspect("equal")
        correction.draw_record(self._plane, self._actual, self._forecast)
        style.legend_above(self._plane, 2, lines={"your line": correction.CORRECTED})

        low, high = self._plane.get_xlim()
        self._centre = float(mean(self._forecast))
        share = max(0.35 / max(abs(best.slope), 1), 0.18)  # A steep line soon leaves the axes.
        self._arm = share * (high - low) * (1 if self._centre <= (low + high) / 2 else -1)
        if self._later is None:
            self._draw_map()
        else:
            self._draw_rivals(*self._later)

    def _draw_rivals(self, A: Array, P: Array) -> None:
        """The dashed line is the score to beat."""
        self._rivals = [float(mse.formula(A, rival)) for rival in (P, mean(self._actual))]
        names = ["no\ncorrection", "earlier\naverage", "your\nline"]
        bar_axes(self._side, names, 1.15 * max(self._rivals) or 1, "MSE in the later periods")
        self._side.axhline(min(self._rivals), linestyle="--", zorder=0, **style.GUIDE)

    def _draw_map(self) -> None:
        """The MSE doubles from one contour to the next."""
        ax, best = self._side, self._best
        first = self._lowest or float(sd(self._forecast)) ** 2 / 100
        shades = colormaps["Blues"](np.linspace(0.9, 0.05, 11))
        for doublings, shade in reversed(list(enumerate(shades, start=1))):
            excess = first * 2**doublings - self._lowest
            ax.fill(*lines_with_excess(self._actual, self._forecast, excess), color=shade)
        ax.plot(0, 1, "s", label="uncorrected", **_MARK)
        ax.plot(best.intercept, best.slope, "*", markersize=13, label="lowest MSE", **_MARK)
        ax.set(xlim=(self._a.low, self._a.high), ylim=(self._b.low, self._b.high))
        if self.own_record:  # Beside small errors, most of the slopes are far off the map.
            reach = 8 * (self._mse(self._forecast) or first) ** 0.5 / float(sd(self._forecast))
            ax.set_ylim(max(self._b.low, best.slope - reach), min(self._b.high, best.slope + reach))
            ax.locator_params(axis="x", nbins=4)
            ax.ticklabel_format(axis="y", style="plain", useOffset=False)
        ax.set(xlabel="intercept a", ylabel="slope b")
        style.legend_above(ax)

    def foreground(self) -> str:
        a, b = self.state.intercept, self.state.slope
        corrected, count = a + b * self._forecast, len(self._forecast)
        squares = 0 if count > correction.LONG else min(count, _MOST_SQUARES)
        if squares:
            drawn = np.linspace(0, count - 1, squares).round().astype(int)
            columns = (values[drawn] for values in (self._actual, self._forecast, corrected))
            correction.draw_squares(self._plane, *columns)
        correction.draw_line(self._plane, a, b)
        self._add_handles(a, b)
        now, before, best = map(
            _three_digits, (self._mse(corrected), self._mse(self._forecast), self._lowest)
        )
        subject = "Your line" if self._later is None else "In sample, your line"
        sentence = (
            f"{subject} has an MSE of {now}. Uncorrected it is {before}, "
            f"and the best line reaches {best}."
        )
        if now == best:
            sentence += " To three digits, you have matched least squares."
        if 0 < squares < count:
            sentence += f" The picture shows {squares} of the {count} squares."
        if self._later is not None:
            return f"{sentence} {self._judge_later(a, b, *self._later)}"
        self._side.plot(a, b, "o", color=style.ORANGE, markeredgecolor="white", markersize=9)
        return sentence

    def _judge_later(self, a: float, b: float, A: Array, P: Array) -> str:
        scores = [*self._rivals, float(mse.formula(A, a + b * P))]
        form = ".0f" if 100 <= max(self._rivals) < 1e6 else ".3g"
        bars(self._side, scores, [style.BLUE, style.GREY, style.ORANGE], form)
        raw, average, yours = map(_three_digits, scores)
        return (
            f"In the later periods your line has {yours}, against {raw} uncorrected "
            f"and {average} for the earlier average."
        )

    def _add_handles(self, a: float, b: float) -> None:
        ax, centre, arm = self._plane, self._centre, self._arm
        height, span = a + b * centre, float(np.ptp(ax.get_ylim()))
        # The pivot is kept while the line turns, or the rounding of a would make it wander.
        if abs(height - self._pivot) > 0.51 * self._a.step:
            self._pivot = height
        pivot, (flattest, steepest) = self._pivot, self._slopes_through(self._pivot, b)

        def lift(_: float, y: float) -> dict[str, float]:
            return {"intercept": y - b * centre}

        def turn(_: float, y: float) -> dict[str, float]:
            slope = self._b.nearest(min(max((y - height) / arm, flattest), steepest))
            return {"intercept": pivot - slope * centre, "slope": slope}

        lowest, highest = self._a.low + b * centre, self._a.high + b * centre
        step = key_step(self._a, min(span, self._a.high - self._a.low))
        self.add_handle("Lift the line", ax, centre, Track(height, lowest, highest, step), lift)
        low, high = sorted(height + arm * slope for slope in (flattest, steepest))
        slopes = self._b.high - self._b.low
        step = abs(arm) * key_step(self._b, min(slopes, 3 * (steepest - flattest)) or slopes)
        track = Track(height + arm * b, low, high, step)
        self.add_handle("Turn the line", ax, centre + arm, track, turn)
        ax.plot([centre, centre + arm], [height, track.at], "o", color=style.ORANGE, markersize=7)

    def _slopes_through(self, pivot: float, slope: float) -> tuple[float, float]:
        """How far the line can turn before one of the two sliders is at its end."""
        low, high, step = self._b.low, self._b.high, self._b.step
        if self._centre:
            ends = sorted((pivot - a) / self._centre for a in (self._a.low, self._a.high))
            low, high = (
                max(low, ceil(ends[0] / step) * step),
                min(high, floor(ends[1] / step) * step),
            )
        return min(low, slope), max(high, slope)
