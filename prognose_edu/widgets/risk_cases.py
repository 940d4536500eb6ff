"""What the risk explorer offers and what it calls things: for the caterer, or for any sample."""

from dataclasses import dataclass
from functools import cache
from math import ceil, floor, log10
from typing import Any

import numpy as np
from scipy import stats

from prognose_edu.decision.losses import LinexLoss, Loss, ZeroOneLoss, absolute_loss, squared_loss
from prognose_edu.decision.mixture import Mixture
from prognose_edu.evaluation.risk_curves import Prospect, moments, normal_and_t
from prognose_edu.inputs import Values
from prognose_edu.numerics.outcomes import Discrete, parts_of
from prognose_edu.widgets.controls import Slider

_RAIN_OR_SHINE = Mixture([stats.norm(100, 20), stats.norm(350, 40)], weights=[0.6, 0.4])
DEMANDS: dict[str, tuple[str, Any]] = {
    "skewed": ("Skewed", stats.gamma(4, scale=50)),
    "normal": ("Normal", stats.norm(200, 50)),
    "two_peaks": ("Two peaks: rain or shine", _RAIN_OR_SHINE),
    "heavy": ("Heavy tails: t distribution", stats.t(4, 200, 35)),
    "sample": ("Five match days", [100, 140, 180, 250, 330]),
}


@dataclass(frozen=True)
class Words:
    """The names of the forecast, the outcome, the two kinds of error and the unit of loss."""

    forecast: str
    outcome: str
    sides: tuple[str, str]
    unit: str = ""


@dataclass(frozen=True)
class Case:
    """The forecast's slider, and two menus as ``{key: (what the menu says, the thing)}``.

    The lin-lin loss is None, because sliders set its prices.
    """

    words: Words
    slider: Slider
    prospects: dict[str, tuple[str, Prospect]]
    losses: dict[str, tuple[str, Loss | None]]


def _losses(linlin: str, tolerance: float, a: float) -> dict[str, tuple[str, Loss | None]]:
    return {
        "linlin": (linlin, None),
        "squared": ("Squared", squared_loss),
        "absolute": ("Absolute", absolute_loss),
        "zero_one": (f"0-1, tolerance {tolerance:g}", ZeroOneLoss(tolerance)),
        "linex": (f"Linex, a = −{-a:g}", LinexLoss(a)),
    }


@cache
def caterer() -> Case:
    """The invented caterer of lesson 13."""
    return Case(
        Words("order", "demand", ("too many", "too few"), "€"),
        Slider("Your order P", 200, 0, 500, 5),
        {key: (name, Prospect(demand)) for key, (name, demand) in DEMANDS.items()},
        _losses("Lin-lin: the caterer's", 10, -0.01),
    )


def own_case(outcomes: Values) -> Case:
    """A sample, with a slider and with losses on its scale. The forecast opens near the mean."""
    (_, sample), *others = parts_of(outcomes)
    if others or not isinstance(sample, Discrete) or sample.tails:
        raise ValueError("Pass a sample of outcomes. For a distribution, see pe.plots.risk_curve.")
    mean, deviation = moments(sample)
    if np.ptp(sample.values) <= 1e-12 * abs(mean):
        raise ValueError(f"Every outcome is {mean:g}, so that forecast is best under any loss.")
    slider = _slider(sample, mean)
    normal, heavy = normal_and_t(mean, deviation)
    distributions = {
        "sample": ("Your sample", dict(zip(sample.values, sample.probabilities, strict=True))),
        "normal": ("Normal, same mean and variance", normal),
        "heavy": ("t distribution, same mean and variance", heavy),
    }
    return Case(
        Words("forecast", "outcome", ("too high", "too low")),
        slider,
        {key: (name, Prospect(given)) for key, (name, given) in distributions.items()},
        _losses("Lin-lin", 2 * slider.step, -float(f"{0.5 / deviation:.0e}")),
    )


def _slider(sample: Discrete, mean: float) -> Slider:
    """Some 40 to 100 round stops. The rarest outliers do not stretch them."""
    ends = np.r_[sample.quantiles([0.002, 0.998]), mean]
    low, high = (ends.min(), ends.max()) if np.ptp(ends) else sample.values[[0, -1]]
    least = (high - low) / 85
    if least < 1e-9:
        raise ValueError("The outcomes lie too close together for a slider. Use a smaller unit.")
    power = floor(log10(least))
    step = next(size for k in (1, 2, 5, 10) if (size := float(f"{k}e{power}")) >= least)
    step = int(step) if step >= 1 else step
    stops = round(mean / step), floor(low / step) - 6, ceil(high / step) + 6
    start, first, last = (round(stop * step, 10) for stop in stops)
    return Slider("Your forecast P", start, first, last, step)
