"""Tasks on the linear correction."""

from collections.abc import Callable

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written, growth


def line(actual: Array, forecast: Array) -> tuple[float, float]:
    correction = pe.linear_correction(actual, forecast)
    return correction.intercept, correction.slope


def with_slope(actual: Array, forecast: Array, slope: float) -> tuple[float, float]:
    return actual.mean() - slope * forecast.mean(), slope


def running_bias(actual: Array, forecast: Array) -> Array:
    """The mean error of the periods up to and including each one."""
    return np.asarray(np.cumsum(forecast - actual) / np.arange(1, len(actual) + 1))


def overwritten(actual: Array, forecast: Array) -> Array:
    """Each repaired forecast takes the place of the original, and so enters the later means."""
    for t in range(1, len(actual)):
        forecast[t] -= np.mean(forecast[:t] - actual[:t])
    return forecast[1:]


def wages_in_1969(last_year: int, *, through_origin: bool = False, target: int = 1969) -> float:
    wages = pe.datasets.wifo1970("wages")
    past = wages.loc[:last_year]
    correction = pe.linear_correction(past.actual, past.forecast, through_origin)
    return float(correction.apply(wages.forecast[target]))


def rain_from_2001(
    fitted_to: slice = slice("2000"), fit: Callable[[Array, Array], tuple[float, float]] = line
) -> float:
    """The MSE of the corrected forecasts."""
    rain = pe.datasets.innsbruck_rain()
    past, later = rain.loc[fitted_to], rain.loc["2001":]
    a, b = fit(past.actual.to_numpy(), past.forecast.to_numpy())
    return pe.mse(later.actual, a + b * later.forecast)


TASKS: list[Task] = [
    Function(
        "fit_line",
        keys=["a intercept", "b slope"],
        reference=line,
        inputs=growth,
        edges=[([3, 5, 7], [1, 2, 3]), ([-1, -4, -2], [1, 3, 1])],
        tolerance=0.002,  # enough for a numerical search
        wrong={
            "You regress the forecast on the outcome. It is the outcome that is to be predicted.": (
                lambda A, P: line(P, A)
            ),
            "You return the slope first. The order is (a, b).": lambda A, P: line(A, P)[::-1],
            "The slope lacks the factor r. It only matches the spreads.": (
                lambda A, P: with_slope(A, P, A.std() / P.std())
            ),
            "Your slope is n / (n − 1) times the right one. Do the covariance and the "
            "variance have the same divisor?": (
                lambda A, P: with_slope(A, P, np.cov(A, P)[0, 1] / P.var())
            ),
            "Your intercept leaves out the slope. It should be Ā − b·P̄.": (
                lambda A, P: (np.mean(A - P), line(A, P)[1])
            ),
            "Your slope is the correlation. Multiply it by s_A / s_P.": (
                lambda A, P: with_slope(A, P, np.corrcoef(A, P)[0, 1])
            ),
            "Your slope has the two standard deviations the wrong way up. It is r·s_A / s_P.": (
                lambda A, P: with_slope(A, P, np.corrcoef(A, P)[0, 1] * P.std() / A.std())
            ),
        },
        hints=["Find b first. The line passes through the point of the two means."],
    ),
    Function(
        "origin_slope",
        reference=lambda actual, forecast: pe.linear_correction(actual, forecast, True).slope,
        inputs=growth,
        edges=[([3, -1], [1, -1]), ([-1, -4], [1, 3])],
        tolerance=0.002,  # enough for a numerical search
        wrong={
            "This is the slope with an intercept. Don't subtract the means.": (
                lambda A, P: line(A, P)[1]
            ),
            "Your denominator holds the outcomes. It should hold the forecasts.": (
                lambda A, P: P @ A / (A @ A)
            ),
            "The ratio of the means removes the bias, but does not minimise the MSE.": (
                lambda A, P: A.mean() / P.mean()
            ),
            "The mean of the ratios lets a forecast near 0 dominate, and minimises no MSE.": (
                lambda A, P: np.mean(A / P)
            ),
        },
        hints=["Set the derivative of Σ(bP − A)² with respect to b to zero."],
    ),
    Value(
        "rmse_after",
        reference=lambda: 2 * 0.64**0.5,
        wrong={
            "This is what you get if you take UD as a share of the RMSE. It is a share "
            "of the MSE.": lambda: 2 * 0.64,
            "This is the MSE. Take the root.": lambda: 4 * 0.64,
            "This is what you get if you remove only the bias. The line also removes UR.": lambda: (
                2 * 0.75**0.5
            ),
            "This is the part that the correction removes.": lambda: 2 * 0.36**0.5,
            "This is what you get if you take the root of the RMSE too. Square it "
            "first, to get the MSE.": lambda: (2 * 0.64) ** 0.5,
            "This is what you get if you subtract the shares themselves. They are "
            "fractions of the MSE.": lambda: 2 - 0.25 - 0.11,
        },
        hints=["The correction leaves UD times the MSE."],
        lesson="Removing 36 % of the MSE lowers the RMSE by only 20 %.",
    ),
    Value(
        "corrected_1969",
        reference=lambda: wages_in_1969(1968),
        wrong={
            "This is from a line that is fitted with 1969, whose outcome nobody knew yet.": (
                lambda: wages_in_1969(1969)
            ),
            "This is from a fit that stops at 1967, as a real one would have. This task "
            "lets you use 1968 too.": lambda: wages_in_1969(1967),
            "This is the line through the origin.": (
                lambda: wages_in_1969(1968, through_origin=True)
            ),
            "This is what you get if you correct the forecast for 1968. Apply the line "
            "to the one for 1969.": lambda: wages_in_1969(1968, target=1968),
        },
        hints=["Fit on `wages.loc[:1968]`, then use `.apply` on the forecast for 1969."],
        lesson="WIFO said 8.16 and the outcome was 8.53. The corrected forecast is worse, as it "
        "often is with a line through six points, even for a faultless forecaster.",
    ),
    Function(
        "remove_bias",
        reference=lambda actual, forecast: forecast[1:] - running_bias(actual, forecast)[:-1],
        inputs=growth,
        edges=[([1, 5], [3, 4]), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5])],
        wrong={
            "Each period uses its own error, which was not known yet.": (
                lambda A, P: (P - running_bias(A, P))[1:]
            ),
            "You subtract the mean error of the whole sample, which looks into the future.": (
                lambda A, P: P[1:] - np.mean(P - A)
            ),
            "You move each forecast the wrong way. Subtract the mean of e = P − A.": (
                lambda A, P: P[1:] + running_bias(A, P)[:-1]
            ),
            "You subtract only the last error, not the mean of all earlier ones.": (
                lambda A, P: P[1:] - (P - A)[:-1]
            ),
            "You divide the sum of the earlier errors by n. Divide it by their own number.": (
                lambda A, P: P[1:] - np.cumsum(P - A)[:-1] / len(A)
            ),
            "Your means are those of repaired errors. Do you overwrite `forecast` on "
            "the way?": overwritten,
            "You subtract one mean from all periods. Each needs the mean of its own past.": (
                lambda A, P: P[1:] - np.mean((P - A)[:-1])
            ),
        },
        hints=["For t = 1, …, n − 1, the known errors are `(forecast - actual)[:t]`."],
    ),
    Choice(
        "the_fault",
        right="d",
        wrong={
            "a": "The arguments are in the right order: outcomes first.",
            "b": "MSE and RMSE always agree on whether a forecast has improved.",
            "c": "Each variable has faults of its own, so one line each is reasonable.",
        },
        hints=["What would this analysis find for a forecaster with no faults at all?"],
        lesson="In sample the count is 23 whatever the data. Only new periods are a test.",
    ),
    Written(
        "the_offer",
        rubric=[
            "1 point: in sample the line cannot lose, and in real time it adds its own estimation "
            "error.",
            "1 point: a faultless forecaster would show both, so neither is evidence of a fault.",
        ],
    ),
    Value(
        "later_mse",
        reference=rain_from_2001,
        tolerance=0.06,
        wrong={
            "This is from a line that is fitted to the years that judge it. Fit it to "
            "2000 alone.": lambda: rain_from_2001(slice("2001", None)),
            "This is the MSE of the uncorrected forecasts.": (
                lambda: rain_from_2001(fit=lambda A, P: (0, 1))
            ),
            "This is the intercept correction. Fit the slope as well.": (
                lambda: rain_from_2001(fit=lambda A, P: with_slope(A, P, 1))
            ),
            "This is what you get if you regress the forecast on the outcome. Pass the "
            "outcomes first.": lambda: rain_from_2001(fit=lambda A, P: line(P, A)),
            "This is the RMSE. The task asks for the MSE.": lambda: rain_from_2001() ** 0.5,
        },
        hints=[
            'Fit on `rain.loc[:"2000"]`, and judge on `rain.loc["2001":]`.',
            "`pe.linear_correction(...).apply(forecasts)` corrects new forecasts.",
        ],
        lesson="Uncorrected, the MSE is 185. A line from a single year removes 43 % of it, "
        "because the fault is large and lasts.",
    ),
]
