"""Tasks on windows, segments and the Janus coefficient."""

from collections.abc import Callable
from itertools import groupby

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, small_numbers


def with_a_length(rng: np.random.Generator, n: int) -> tuple[Array, Array, int]:
    """No error is 0, so that every part of the sample has an RMSE to divide by."""
    actual = rng.integers(5, 15, n) * 1.0
    return actual, actual + rng.choice([-4, -3, -2, -1, 1, 2, 3, 4], n), int(rng.integers(2, n - 1))


def rms(error: Array) -> float:
    return float(np.sqrt(np.mean(error**2)))


def rolling(score: Callable[[Array], float], error: Array, window: int) -> Array:
    return np.array([score(error[end - window : end]) for end in range(window, len(error) + 1)])


def run_sums(error: Array, kind: Callable[[float], object] = np.sign) -> list[float]:
    return [sum(run) for _, run in groupby(error, key=kind)] or [0.0]


def windows_won(measure: str = "rmse", window: int | None = 12) -> tuple[int, int]:
    """In how many windows the Bank has the lower score, and in how many "no change" has."""
    jobs = pe.datasets.bank_of_england("unemployment")
    bank, naive = (
        pe.over_time(jobs.actual, forecast, measure, window=window, start=12)
        for forecast in (jobs.forecast, jobs.base)
    )
    return int((bank < naive).sum()), int((bank > naive).sum())


def quarters_won() -> int:
    jobs = pe.datasets.bank_of_england("unemployment")
    return int((abs(jobs.forecast - jobs.actual) < abs(jobs.base - jobs.actual)).sum())


def rain_history(measure: str = "ME", window: int | None = 365) -> Array:
    rain = pe.datasets.innsbruck_rain()
    return pe.over_time(rain.actual, rain.forecast, measure, window=window, start=365).to_numpy()


def best_calendar_year() -> float:
    rain = pe.datasets.innsbruck_rain()
    return float((rain.forecast - rain.actual).groupby(rain.index.year).mean().min())


TASKS: list[Task] = [
    Choice(
        "order_matters",
        right="d",
        wrong={
            "a": "The largest error is the same error wherever it stands.",
            "b": "The last expanding window is the whole sample, and a sum ignores order.",
            "c": "UM is made of the mean error and the MSE. Both are sums over all periods.",
        },
        hints=["Try the errors +1, +1, −1, −1 against +1, −1, +1, −1."],
        lesson="Segments depend on which errors are neighbours. The other three do not.",
    ),
    Function(
        "expanding_mae",
        reference=lambda actual, forecast: pe.over_time(
            actual, forecast, "mae", start=1
        ).to_numpy(),
        inputs=small_numbers,
        edges=[([5, 5, 5], [9, 5, 3]), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5])],
        wrong={
            "These are running sums. Divide each by the number of periods so far.": (
                lambda A, P: np.cumsum(abs(P - A))
            ),
            "You divide every sum by n. Divide by the number of periods so far.": (
                lambda A, P: np.cumsum(abs(P - A)) / len(A)
            ),
            "The errors keep their signs. This is the expanding mean error.": (
                lambda A, P: np.cumsum(P - A) / np.arange(1, len(A) + 1)
            ),
            "The last window is missing. It holds all n periods.": (
                lambda A, P: np.cumsum(abs(P - A))[:-1] / np.arange(1, len(A))
            ),
        },
        hints=["`size[:t]` holds the first t values. Let t run from 1 to n, both included."],
    ),
    Function(
        "rolling_rmse",
        reference=lambda actual, forecast, window: rolling(rms, forecast - actual, window),
        inputs=with_a_length,
        edges=[
            ([5, 5, 5], [6, 12, 4], 3),
            ([5, 5, 5], [6, 12, 4], 1),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], 2),
        ],
        wrong={
            "The root is missing. This is the rolling MSE.": (
                lambda A, P, k: rolling(rms, P - A, k) ** 2
            ),
            "This is the rolling MAE. Take the root after the mean.": (
                lambda A, P, k: rolling(np.mean, abs(P - A), k)
            ),
            "The last window is missing. There are n − window + 1 of them.": (
                lambda A, P, k: rolling(rms, P - A, k)[:-1]
            ),
            "Your windows all start at the first period. The start must move too.": (
                lambda A, P, k: [rms((P - A)[:end]) for end in range(k, len(A) + 1)]
            ),
            "Your result starts with nan for the incomplete windows. Leave those out.": (
                lambda A, P, k: np.r_[np.full(k - 1, np.nan), rolling(rms, P - A, k)]
            ),
            "This is the rolling standard deviation, with the divisor window − 1. It "
            "leaves out the bias.": (
                lambda A, P, k: rolling(np.std, P - A, k) * np.sqrt(np.divide(k, k - 1))
            ),
            "This is the rolling standard deviation, which leaves out the bias.": (
                lambda A, P, k: rolling(np.std, P - A, k)
            ),
            "Your windows do not overlap. Each starts one period after the one before.": (
                lambda A, P, k: rolling(rms, P - A, k)[::k]
            ),
        },
        hints=["The window that ends with the t-th period is `error[t - window : t]`."],
    ),
    Function(
        "janus_coefficient",
        reference=lambda actual, forecast, n_before: pe.janus(actual, forecast, n_before),
        inputs=with_a_length,
        edges=[([5, 5, 5], [6, 8, 2], 1), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], 2)],
        wrong={
            "The ratio is upside down. The later RMSE goes on top.": (
                lambda A, P, k: rms((P - A)[:k]) / rms((P - A)[k:])
            ),
            "The roots are missing. This is a ratio of MSEs.": (
                lambda A, P, k: (rms((P - A)[k:]) / rms((P - A)[:k])) ** 2
            ),
            "You compare sums of squares. The parts differ in length, so take means.": (
                lambda A, P, k: np.sqrt(np.sum((P - A)[k:] ** 2) / np.sum((P - A)[:k] ** 2))
            ),
            "Your denominator covers the whole sample. It should stop at the split.": (
                lambda A, P, k: rms((P - A)[k:]) / rms(P - A)
            ),
            "The first period after the split is lost. The later part is `[n_before:]`.": (
                lambda A, P, k: rms((P - A)[k + 1 :]) / rms((P - A)[:k])
            ),
        },
        hints=["The two parts are `error[:n_before]` and `error[n_before:]`."],
    ),
    Function(
        "largest_pile",
        reference=lambda actual, forecast: pe.largest_segment(actual, forecast),
        inputs=small_numbers,
        edges=[
            ([5, 5, 5, 5], [3, 5, 2, 9]),
            ([5, 5, 5, 5], [7, 5, 8, 1]),
            ([5, 5, 5], [6, 3, 2]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5]),
        ],
        wrong={
            "This is the largest single error. Add up each run first.": (
                lambda A, P: np.max(abs(P - A))
            ),
            "An error of 0 ends your segment. It should join the running one.": (
                lambda A, P: np.max(np.abs(run_sums(P - A)))
            ),
            "You count an error of 0 as positive, so it ends a negative segment.": (
                lambda A, P: np.max(np.abs(run_sums(P - A, lambda e: e >= 0)))
            ),
            "You count an error of 0 as negative, so it ends a positive segment.": (
                lambda A, P: np.max(np.abs(run_sums(P - A, lambda e: e > 0)))
            ),
            "Negative segments are overlooked. Compare the sums without their signs.": (
                lambda A, P: max(run_sums((P - A)[P != A]))
            ),
            "Your sum never starts again. Set it back to 0 when the sign changes.": (
                lambda A, P: np.max(abs(np.cumsum(P - A)))
            ),
            "The last segment is left out. It counts, though no change of sign ends it.": (
                lambda A, P: np.max(np.abs(run_sums((P - A)[P != A])[:-1]))
            ),
            "This is the size of the highest sum. Drop the signs before you pick one.": (
                lambda A, P: abs(max(run_sums((P - A)[P != A])))
            ),
        },
        hints=[
            "Loop over the errors with a running sum, and remember its largest size so far.",
            "A new segment starts exactly when `error * running_sum < 0`.",
        ],
    ),
    Value(
        "bank_wins",
        reference=lambda: windows_won()[0],
        wrong={
            'This is how often "no change" wins. The lower RMSE is the better one.': (
                lambda: windows_won()[1]
            ),
            "This is the count for expanding windows. Pass `window=12` to make them roll.": (
                lambda: windows_won(window=None)[0]
            ),
            "This is the count for the MAE.": lambda: windows_won("mae")[0],
            "This is the share of the windows. The task asks for their number.": (
                lambda: windows_won()[0] / sum(windows_won())
            ),
            "This is the count of single quarters, and not of windows of 12.": quarters_won,
        },
        hints=["Call `pe.over_time` once for each forecast, compare with `<`, and sum."],
        lesson="The Bank wins 26 of the 75 windows, and loses badly in those that include 2021. "
        "Neighbouring windows share 11 quarters, so these are far fewer than 75 separate "
        "contests.",
    ),
    Choice(
        "still_bad",
        right="a",
        wrong={
            "b": "`over_time` labels each window by its last period, so the dates are right.",
            "c": "The expanding MAE has risen as well, and for the same reason.",
            "d": "The first value rests on 57 quarters, which is plenty.",
        },
        hints=["Which periods enter the value for 2025Q3?"],
        lesson="An expanding window never forgets. The RMSE of the last four quarters is 0.68.",
    ),
    Value(
        "best_year",
        reference=lambda: rain_history().min(),
        wrong={
            "This is the lowest RMSE. The task asks for the mean error.": (
                lambda: rain_history("RMSE").min()
            ),
            "This is the lowest MAE. In the mean error the errors keep their signs.": (
                lambda: rain_history("MAE").min()
            ),
            "This is the figure for expanding windows. Pass `window=365` to make them roll.": (
                lambda: rain_history(window=None).min()
            ),
            "This is the highest value, and not the lowest.": lambda: rain_history().max(),
            "This is what you get if your errors are actual minus forecast. Ours are "
            "forecast minus actual.": lambda: -rain_history().max(),
            "This is the figure for calendar years. A rolling window may start on any "
            "day.": best_calendar_year,
        },
        hints=['`pe.over_time` takes the measure `"ME"`, and its result has a method `.min()`.'],
        lesson="Even in its best twelve months the model was more than 3 mm too wet. So its "
        "bias is no passing phase, and a correction taken from the past keeps working.",
    ),
]
