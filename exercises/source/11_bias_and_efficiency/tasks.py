"""Tasks on testing for bias and efficiency."""

from dataclasses import replace

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, t_ratio


def record(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """The first two errors differ, so the errors always vary."""
    actual = rng.integers(0, 7, n) * 1.0
    return actual, actual + np.r_[2, -1, rng.integers(-2, 4, n - 2)]


def with_rival(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    actual, forecast = record(rng, n)
    return actual, forecast, forecast + np.r_[-1, 3, rng.integers(-3, 3, n - 2)]


def shares(rng: np.random.Generator, n: int) -> tuple[float, float, int]:
    return int(rng.integers(1, 40)) / 100, int(rng.integers(1, 40)) / 100, n


def slope(y: Array, x: Array) -> float:
    return float(np.mean((x - x.mean()) * (y - y.mean())) / x.var())


def on_earlier(e: Array, lag: int) -> float:
    return slope(e[lag:], e[:-lag])


def spring_bias(
    horizon: int = 8,
    spring: bool = True,
    corrected: bool = True,
    method: str = "auto",
    field: str = "statistic",
) -> float:
    rain = pe.datasets.innsbruck_rain().loc["2007":]
    days = rain[rain.index.month.isin([4, 5])] if spring else rain
    forecast = 2.11 + 0.376 * days.forecast if corrected else days.forecast
    test = pe.holden_peel(days.actual, forecast, horizon=horizon, method=method)
    return float(getattr(test, field))


def growth_bias(release: str = "first", horizon: int = 8, method: str = "auto") -> float:
    gdp = pe.datasets.bank_of_england("gdp_growth", "mpr", 8, release=release)
    return float(pe.holden_peel(gdp.actual, gdp.forecast, horizon=horizon, method=method).pvalue)


TASKS: list[Task] = [
    Choice(
        "two_verdicts",
        right="d",
        wrong={
            "a": "The tests ask different questions, so both verdicts can be right.",
            "b": "A general excess would show in the mean error, and that is 0.",
            "c": "A timid forecaster's outcomes move more than the forecasts: a slope above 1.",
        },
        hints=["When the forecast rises by 1, how far does the outcome rise on average?"],
        lesson="High forecasts are too high and low ones too low. In the mean error they cancel.",
    ),
    Function(
        "bias_statistic",
        reference=lambda actual, forecast: t_ratio(forecast - actual),
        inputs=record,
        edges=[([1, 2], [2, 5]), ([3, 4, 5], [1, 3, 5]), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5])],
        wrong={
            "The standard error has √n where it needs √(n − 1).": lambda A, P: t_ratio(P - A, 0),
            "You divide by s_e alone. The standard error is s_e / √(n − 1).": (
                lambda A, P: np.mean(P - A) / np.std(P - A)
            ),
            "You use the RMSE for s_e. The standard deviation subtracts the mean error first.": (
                lambda A, P: np.mean(P - A) / np.sqrt(np.mean((P - A) ** 2) / (len(A) - 1))
            ),
            "The errors have lost their signs. A bias is a mean of signed errors.": (
                lambda A, P: t_ratio(abs(P - A))
            ),
        },
        hints=["With `e = forecast - actual`, you need `e.mean()`, `e.std()` and `len(e)`."],
    ),
    Function(
        "error_slope",
        reference=lambda actual, forecast, horizon: on_earlier(forecast - actual, horizon),
        inputs=lambda rng, n: (*record(rng, n), int(rng.integers(2, 4))),
        sizes=(7, 12, 40),
        edges=[([0, 0, 0, 0], [8, 4, 2, 1], 1), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], 1)],
        wrong={
            "You use the error one period back. The last one known lies h periods back.": (
                lambda A, P, h: on_earlier(P - A, 1)
            ),
            "The regression runs backwards. The later error is the one to be explained.": (
                lambda A, P, h: on_earlier((P - A)[::-1], h)
            ),
            "This is the correlation. The slope divides by the variance of the earlier errors.": (
                lambda A, P, h: np.corrcoef((P - A)[h:], (P - A)[:-h])[0, 1]
            ),
            "The line is forced through the origin. It needs a constant.": (
                lambda A, P, h: (P - A)[h:] @ (P - A)[:-h] / np.sum((P - A)[:-h] ** 2)
            ),
        },
        hints=[
            "`e[horizon:]` are the later errors and `e[:-horizon]` their earlier partners.",
            "`np.polyfit(x, y, 1)` returns the slope, then the intercept.",
        ],
    ),
    Value(
        "growth_pvalue",
        reference=growth_bias,
        tolerance=0.0006,
        wrong={
            "This is against the latest figures. Ask for the first ones.": (
                lambda: growth_bias("latest")
            ),
            "This is what you get if you ignore the overlap. The test needs the horizon too.": (
                lambda: growth_bias(horizon=1)
            ),
            "This is what you get if you take the latest figures and ignore the overlap.": lambda: (
                growth_bias("latest", 1)
            ),
            "This is Newey and West's form, which raises too many false alarms. Use the default.": (
                lambda: growth_bias(method="newey-west")
            ),
        },
        hints=['Pass `release="first"` to the loader and `horizon=8` to `pe.holden_peel`.'],
        lesson="The forecasts were 1.18 points too high, yet that is no evidence of a bias: 82 "
        "overlapping quarters hold few independent errors. Against the latest figures p is 0.192.",
    ),
    Choice(
        "the_fault",
        right="b",
        wrong={
            "a": "With the other sign on both sides the slope and the p-value stay the same.",
            "c": "The regression has a constant, so a bias does not distort the slope.",
            "d": "A short record does not excuse this: the slope would stay high in a long one.",
        },
        hints=["Which errors did the Bank know when it made each forecast?"],
        lesson="With `horizon=4` the slope falls from 0.71 to 0.25, and p is 0.559.",
    ),
    Function(
        "f_from_shares",
        reference=lambda um, ur, n: (um + ur) / 2 / ((1 - um - ur) / (n - 2)),
        inputs=shares,
        sizes=(12, 22, 74),
        edges=[(0.0, 0.0, 10), (0.0, 0.5, 4)],
        wrong={
            "You leave UR out of the gain. The line removes it as well as UM.": (
                lambda um, ur, n: um / 2 / ((1 - um - ur) / (n - 2))
            ),
            "You do not divide the gain by 2, the number of coefficients.": (
                lambda um, ur, n: (um + ur) / ((1 - um - ur) / (n - 2))
            ),
            "Your denominator is the whole MSE. It should be the part that remains, UD.": (
                lambda um, ur, n: (um + ur) / 2 * (n - 2)
            ),
            "You divide by n. Two coefficients were fitted, so it should be n − 2.": (
                lambda um, ur, n: (um + ur) / 2 / ((1 - um - ur) / n)
            ),
            "You swap the part that the line removes, UM + UR, and the part that remains.": (
                lambda um, ur, n: (1 - um - ur) / 2 / ((um + ur) / (n - 2))
            ),
        },
        hints=[
            "The best line leaves the share UD = 1 − UM − UR of the squared errors.",
            "Put Σu² = UD · Σe² into the formula. Σe² then cancels.",
        ],
    ),
    Function(
        "rival_weight",
        reference=lambda actual, forecast, rival: slope(actual - forecast, rival - forecast),
        inputs=with_rival,
        edges=[
            ([1, 2, 4], [2, 2, 2], [1, 2, 4]),
            ([1, 2, 5], [1, 2, 4], [0, 3, 3]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        wrong={
            "This is the weight of the forecast, 1 − w. Are forecast and rival swapped?": (
                lambda A, P, R: slope(A - R, P - R)
            ),
            "Your regressor is the rival itself. Use its gap from the forecast, R − P.": (
                lambda A, P, R: slope(A - P, R)
            ),
            "You explain the outcome. Explain what the forecast missed, A − P.": (
                lambda A, P, R: slope(A, R - P)
            ),
            "The line is forced through the origin. It needs a constant.": (
                lambda A, P, R: (A - P) @ (R - P) / np.sum((R - P) ** 2)
            ),
        },
        hints=["It is the slope of a line with x = R − P and y = A − P."],
    ),
    Value(
        "spring_statistic",
        reference=spring_bias,
        tolerance=0.006,
        wrong={
            "This is what you get if you ignore the overlap. Tell the test the horizon.": lambda: (
                spring_bias(horizon=1)
            ),
            "This is for all months. Keep only the days where `spring` is true.": (
                lambda: spring_bias(spring=False)
            ),
            "This is for the raw forecast. Test the corrected one.": (
                lambda: spring_bias(corrected=False)
            ),
            "This is what you get if the sign is reversed. Pass the outcomes first, "
            "then the forecasts.": lambda: -spring_bias(),
            "This is Newey and West's form. Use the default.": (
                lambda: spring_bias(method="newey-west")
            ),
            "This is the mean error. The statistic divides it by its standard error.": (
                lambda: spring_bias(field="mean_error")
            ),
            "This is the p-value. The task asks for the statistic.": (
                lambda: spring_bias(field="pvalue")
            ),
        },
        hints=["`corrected[spring]` keeps the days of April and May. The result has `.statistic`."],
        lesson="In April and May the corrected forecast is 3.2 mm too high, with p below 0.001. So "
        "it is not efficient: a correction that knows the season could do better.",
    ),
]

# When the first edition was handed out, the default was Newey and West's form.
EARLIER = {1: [replace(TASKS[3], also=[lambda: growth_bias(method="newey-west")], wrong={})]}
