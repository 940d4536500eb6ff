"""Tasks on Theil's inequality coefficients."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import prognose_edu as pe
from numpy.linalg import norm
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written, growth


def levels(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    actual = 100 + rng.integers(1, 12, n).cumsum() * 1.0
    return actual, actual + rng.choice([-6, -4, -1, 2, 3, 5], n)


def relative_changes(actual: Array, forecast: Array, base: Array) -> float:
    """U on changes from the last actual, with the predicted change taken from `base`."""
    realised, predicted = actual[1:] / actual[:-1] - 1, forecast[1:] / base[:-1] - 1
    return float(norm(predicted - realised) / norm(realised))


def with_history(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array, int]:
    """The history has no value twice, so the rival always errs."""
    return *growth(rng, n), rng.permutation(3 * n)[: n + 3] * 1.0, int(rng.choice([2, 4]))


def over(actual: Array, forecast: Array, rival_errors: Array) -> float:
    return float(np.mean(abs(forecast - actual)) / np.mean(abs(rival_errors)))


def against_last_forecast(
    *, swapped: bool = False, all_years: bool = False, shift: int = 1
) -> float:
    """WIFO's forecasts of industrial production against its own forecasts of a year before."""
    industry: pd.DataFrame = pe.datasets.wifo1970("industrial_production")
    new, old = industry.forecast, industry.forecast.shift(shift)
    if all_years:
        return pe.rmse(industry.actual, new) / pe.rmse(industry.actual, old)
    return pe.relative_rmse(industry.actual, *((old, new) if swapped else (new, old)))


def rain_against(rival: str, months: Iterable[int] = (4, 5)) -> float:
    """The weather model's RMSE over a rival's, in these months."""
    rain = pe.datasets.innsbruck_rain().dropna()
    days = rain[rain.index.month.isin(months)]
    rivals = {
        "base": days.base,
        "yesterday": days.actual.shift(1, freq="D"),
        "eight days ago": days.actual.shift(8, freq="D"),
        "eight days ago, any month": rain.actual.shift(8, freq="D"),
        "eight rows up": days.actual.shift(8),
        "average": days.actual.mean(),
        "no rain": 0,
    }
    rival_errors = (rivals[rival] - days.actual).dropna()
    return float(norm((days.forecast - days.actual)[rival_errors.index]) / norm(rival_errors))


TASKS: list[Task] = [
    Function(
        "u",
        reference=pe.theil_u,
        inputs=growth,
        edges=[([3, -4], [0, 0])],
        wrong={
            "The root is missing.": lambda A, P: np.sum((P - A) ** 2) / np.sum(A**2),
            "Your denominator holds the forecasts. The rival's errors are the outcomes.": (
                lambda A, P: norm(P - A) / norm(P)
            ),
            "This is V. The rival of U predicts 0, not the mean.": pe.theil_v,
            "This is the old U1, with the forecast in the denominator.": pe.theil_u1,
            "This is U divided by √n. Use two sums or two means.": (
                lambda A, P: pe.rmse(A, P) / norm(A)
            ),
            "This is a ratio of MAEs. U is a ratio of RMSEs.": (
                lambda A, P: np.sum(abs(P - A)) / np.sum(abs(A))
            ),
            "You take differences of series that are changes already.": (
                lambda A, P: norm(np.diff(P - A)) / norm(np.diff(A))
            ),
        },
        hints=[
            "The no-change forecast is 0, so its error is −A.",
            "Divide two sums of squares, then take the root.",
        ],
    ),
    Choice(
        "small_u",
        right="d",
        wrong={
            "a": "U is a ratio of RMSEs. It counts no right or wrong forecasts.",
            "b": "V is never below U, so it can be anything from 0.1 upwards.",
            "c": "The forecast beats no change here. Other rivals need scores of their own.",
        },
        hints=["What U does the constant forecast 5 get if growth is always 4.5 or 5.5?"],
        lesson="If growth alternates between 4.5 and 5.5, the constant 5 has U = 0.1 and V = 1.",
    ),
    Function(
        "w",
        reference=lambda actual, forecast, h: pe.theil_w(actual, forecast, h),
        inputs=lambda rng, n: (*growth(rng, n), int(rng.integers(1, 4))),
        edges=[([1, 2, 4, 6], [9, 9, 4, 5], 2)],
        wrong={
            "The first h errors are still in the numerator. They leave both sums.": (
                lambda A, P, h: norm(P - A) / norm(A[h:] - A[:-h])
            ),
            "Your rival uses the previous period, whatever h is.": lambda A, P, h: pe.theil_w(A, P),
            "You shifted the wrong series. The rival repeats the last outcome.": (
                lambda A, P, h: norm((P - A)[h:]) / norm(A[h:] - P[:-h])
            ),
            "You drop the last h errors. It is the first h periods that have no rival.": (
                lambda A, P, h: norm((P - A)[:-h]) / norm(A[h:] - A[:-h])
            ),
            "The root is missing.": lambda A, P, h: pe.theil_w(A, P, h) ** 2,
            "Your numerator averages all n errors. The first h periods leave both means.": (
                lambda A, P, h: pe.rmse(A, P) / pe.rmse(A[h:], A[:-h])
            ),
            "Your rival wraps round: the first outcomes meet the last ones. Drop the "
            "first h periods.": lambda A, P, h: norm(P - A) / norm(A - np.roll(A, h)),
            "Your denominator holds the rival's forecasts. It should hold the rival's errors.": (
                lambda A, P, h: norm((P - A)[h:]) / norm(A[:-h])
            ),
            "Your denominator has differences of differences, h times over. The rival's "
            "error is one difference, which spans h periods.": (
                lambda A, P, h: norm((P - A)[h:]) / norm(np.diff(A, h))
            ),
        },
        hints=[
            "`actual[h:]` are the outcomes that count, and `actual[:-h]` the rival's forecasts."
        ],
    ),
    Function(
        "u2",
        reference=lambda actual, forecast: relative_changes(actual, forecast, actual),
        inputs=levels,
        edges=[([100, 110, 99], [0, 100, 110])],
        wrong={
            "Your predicted change starts from the last forecast, not from the last actual.": (
                lambda A, P: relative_changes(A, P, P)
            ),
            "These are absolute changes. Divide each by its base.": (
                lambda A, P: pe.theil_u2(A, P, change="absolute")
            ),
            "You divide by the new level. The base is the old one.": (
                lambda A, P: norm((P - A)[1:] / A[1:]) / norm(np.diff(A) / A[1:])
            ),
            "This is U on the levels. Form the changes first.": pe.theil_u,
            "The root is missing.": lambda A, P: relative_changes(A, P, A) ** 2,
            "These are growth factors, such as 1.03. Subtract 1 to get the changes.": (
                lambda A, P: norm((P - A)[1:] / A[:-1]) / norm(A[1:] / A[:-1])
            ),
        },
        hints=["With `base = actual[:-1]`, form both changes from that same base."],
    ),
    Value(
        "new_against_old",
        reference=against_last_forecast,
        wrong={
            "This is what you get if the ratio is upside down. The rival belongs in the "
            "denominator.": lambda: against_last_forecast(swapped=True),
            "This is what you get if the numerator still includes 1963, for which the "
            "rival has no forecast.": lambda: against_last_forecast(all_years=True),
            "This is W. The rival here repeats the last forecast, not the last outcome.": (
                lambda: pe.theil_w(**pe.datasets.wifo1970("industrial_production"))
            ),
            "This is what you get if your rival uses the forecast of the year after. "
            "Shift the other way.": lambda: against_last_forecast(shift=-1),
        },
        hints=["The rival is `industry.forecast.shift(1)`. Judge both on 1964 to 1969."],
        lesson="Below 1: in these six years the new forecasts had the smaller errors. So few "
        "years cannot say how much a year's news is worth.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "U has a root already: it is a ratio of RMSEs.",
            "c": "The forecast is shifted correctly: each year gets the level of the year before.",
            "d": "More years would not help. The score would stay tiny for a hundred of them.",
        },
        hints=["What does the rival of U predict when it is given levels?"],
        lesson="The analyst's forecast is the no-change forecast itself. Its U2 is exactly 1.",
    ),
    Function(
        "scaled_error",
        reference=lambda actual, forecast, history, m: over(
            actual, forecast, history[m:] - history[:-m]
        ),
        inputs=with_history,
        edges=[([9], [7], [1, 5, 2, 8], 2)],
        wrong={
            "Your rival repeats the period before, whatever m is.": (
                lambda A, P, H, m: over(A, P, np.diff(H))
            ),
            "Your denominator has differences of differences, m times over. The rival's "
            "error is one difference, which spans m periods.": (
                lambda A, P, H, m: over(A, P, np.diff(H, m))
            ),
            "You measure the rival on `actual`. The MASE measures it on the history.": (
                lambda A, P, H, m: over(A, P, A[m:] - A[:-m])
            ),
            "You divide by the size of the history itself. Divide by the rival's errors in it.": (
                lambda A, P, H, m: over(A, P, H)
            ),
            "You divide two sums of different lengths. Take two means.": (
                lambda A, P, H, m: np.sum(abs(P - A)) / np.sum(abs(H[m:] - H[:-m]))
            ),
            "This is a ratio of RMSEs. The MASE uses absolute errors.": (
                lambda A, P, H, m: pe.rmse(A, P) / pe.rmse(H[m:], H[:-m])
            ),
        },
        hints=["The rival's errors are `history[:-m] - history[m:]`."],
    ),
    Written(
        "the_advert",
        rubric=[
            "1 point: names the rival of U, and says that steady growth flatters it.",
            "1 point: sees that a constant could score like this. No point for reading W < 1 as "
            "proof of skill, or V > 1 as proof of a fault.",
        ],
    ),
    Value(
        "spring_rain",
        reference=lambda: rain_against("base"),
        also=[lambda: rain_against("eight days ago, any month")],
        wrong={
            "This is W for the whole year. Keep only April and May.": (
                lambda: rain_against("base", range(1, 13))
            ),
            "This is what you get if your rival repeats yesterday's total, which the "
            "model did not know. Pass `base=`.": lambda: rain_against("yesterday"),
            "This is what you get if you shift the selected rows, so early April gets "
            "last May's rain. Use `base`.": lambda: rain_against("eight rows up"),
            "This is what you get if you lose the first days of April, whose rival "
            "looks back into March. Pass `base=`.": lambda: rain_against("eight days ago"),
            "This is V. The rival of W repeats the last published total.": (
                lambda: rain_against("average")
            ),
            "This is U, whose rival says “no rain”.": lambda: rain_against("no rain"),
            "This is what you get if the ratio is upside down. The rival belongs in the "
            "denominator.": lambda: 1 / rain_against("base"),
            "This is a ratio of MSEs. W is a ratio of RMSEs.": lambda: rain_against("base") ** 2,
            "These are March and April. January is month 1.": (
                lambda: rain_against("base", (3, 4))
            ),
        },
        hints=[
            "`rain[rain.index.month.isin([4, 5])]` keeps April and May.",
            "Give `pe.theil_w` the outcomes, the forecasts and `base=`.",
        ],
        lesson="In April and May the model loses even to this weak rival, and does so in all 14 "
        "years. The whole year's 0.89 hides that.",
    ),
]
