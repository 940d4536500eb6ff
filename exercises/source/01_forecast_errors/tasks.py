"""Tasks on forecast errors and the everyday measures."""

from collections.abc import Callable

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written, small_numbers

SALES = np.array([4, 2, 21, 5, 9, 2, 6])


def either_sign(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """Outcomes that are easy to divide by, and forecasts that are never 0."""
    return rng.choice([-5.0, -2, 2, 4, 5, 10], n), rng.choice([-3.0, -1, 1, 3, 6, 8], n)


def unless_zero(formula: Callable[[Array, Array], float]) -> Callable[[Array, Array], float]:
    return lambda actual, forecast: formula(actual, forecast) if actual.all() else np.nan


def unemployment(measure: Callable[..., float], rows: int | None = None) -> tuple[float, float]:
    """The Bank's score and the rule's."""
    jobs = pe.datasets.bank_of_england("unemployment").iloc[:rows]
    return measure(jobs.actual, jobs.forecast), measure(jobs.actual, jobs.base)


def best_constants(*names: str) -> tuple[int, ...]:
    def best(name: str) -> int:
        return min(range(1, 22), key=lambda c: pe.measure(name)(SALES, np.full(len(SALES), c)))

    return tuple(map(best, names))


TASKS: list[Task] = [
    Choice(
        "zero_mean_error",
        right="c",
        wrong={
            "a": "Errors of +10 and −10 have a mean of 0 too.",
            "b": "One error of +9 cancels nine errors of −1. The ME adds sizes, not cases.",
            "d": "The RMSE is 0 only if every single error is 0. Squares cannot cancel.",
        },
        hints=["Try each statement on the three errors +2, −1 and −1."],
        lesson="An ME of 0 rules out bias in this sample, and nothing else.",
    ),
    Function(
        "mean_absolute_error",
        reference=lambda actual, forecast: pe.mae(actual, forecast),
        inputs=small_numbers,
        edges=[([5, 5], [7, 3]), ([3, 4], [3, 4]), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5])],
        wrong={
            "The errors keep their signs and cancel. This is the mean error.": (
                lambda A, P: np.mean(P - A)
            ),
            "The errors keep their signs and cancel. This is the mean of A − P.": (
                lambda A, P: np.mean(A - P)
            ),
            "This is the size of the mean error, in which errors cancel. Drop each sign first.": (
                lambda A, P: abs(np.mean(P - A))
            ),
            "This is the sum. Divide it by the number of periods.": lambda A, P: np.sum(abs(P - A)),
            "This is what you get with n − 1. Divide by n.": (
                lambda A, P: np.sum(abs(P - A)) / (len(A) - 1)
            ),
            "You drop the signs of P and A, and not the sign of their difference.": (
                lambda A, P: np.mean(abs(P) - abs(A))
            ),
        },
        hints=[
            "`forecast - actual` gives all the errors at once.",
            "`abs(…)` drops the signs and `np.mean(…)` averages. Which must come first?",
        ],
    ),
    Function(
        "root_mean_squared_error",
        reference=lambda actual, forecast: pe.rmse(actual, forecast),
        inputs=small_numbers,
        edges=[([2, 4], [1, 11]), ([3, 4], [3, 4]), ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5])],
        wrong={
            "The root is missing. This is the MSE.": lambda A, P: np.mean((P - A) ** 2),
            "This is the MAE. It also comes out if the root is taken before the mean.": (
                lambda A, P: np.mean(abs(P - A))
            ),
            "This is the size of the mean error, in which errors cancel. Square each one first.": (
                lambda A, P: abs(np.mean(P - A))
            ),
            "The squares are added up but not divided by n.": (
                lambda A, P: np.sqrt(np.sum((P - A) ** 2))
            ),
            "This is the RMSE divided by √n. Divide by n once, and under the root.": (
                lambda A, P: np.sqrt(np.sum((P - A) ** 2)) / len(A)
            ),
            "This is the standard deviation of the errors, which leaves out the bias.": (
                lambda A, P: np.std(P - A)
            ),
            "This is what you get with n − 1. Divide by n.": (
                lambda A, P: np.sqrt(np.sum((P - A) ** 2) / (len(A) - 1))
            ),
        },
        hints=[
            "Read the name backwards: error, squared, mean, root.",
            "In Python a square is `e**2`, and the root is `np.sqrt(…)`.",
        ],
    ),
    Function(
        "percentage_error",
        reference=unless_zero(pe.mape),
        inputs=either_sign,
        edges=[
            ([-2, 4], [-1, 5]),
            ([0, 4], [1, 5]),
            ([0, 4], [0, 5]),
            ([4, 0], [5, 1]),
            ([2, 4], [0, 5]),
        ],
        wrong={
            "You divide by the forecast. The MAPE divides by the outcome.": (
                unless_zero(lambda A, P: np.mean(abs((P - A) / P)))
            ),
            "A negative outcome makes its term negative. Drop the sign after dividing.": (
                unless_zero(lambda A, P: np.mean(abs(P - A) / A))
            ),
            "You divide one total by another. Divide each error by its own outcome.": (
                unless_zero(lambda A, P: np.sum(abs(P - A)) / np.sum(abs(A)))
            ),
            "You skip the periods with an outcome of 0, which hides their errors. Return nan.": (
                lambda A, P: np.mean(abs((P - A)[A != 0] / A[A != 0]))
            ),
            "Dividing by an outcome of 0 gives infinity. Test for it first and return nan.": (
                lambda A, P: np.mean(abs((P - A) / A))
            ),
        },
        hints=["`np.any(actual == 0)` tells you whether any outcome is 0."],
    ),
    Value(
        "unemployment_rmse",
        keys=["Bank mpr forecast", "rule base naive"],
        reference=lambda: unemployment(pe.rmse),
        wrong={
            "This is the reverse order. The Bank comes first.": lambda: unemployment(pe.rmse)[::-1],
            "These are the MAEs.": lambda: unemployment(pe.mae),
            "These are the MSEs. The root is missing.": lambda: unemployment(pe.mse),
            "These are the RMSEs of the five rows that `head()` shows. Use all rows.": (
                lambda: unemployment(pe.rmse, 5)
            ),
        },
        hints=["The Bank's RMSE is `pe.rmse(jobs.actual, jobs.forecast)`."],
        lesson="On this record the rule has the smaller errors, by the MAE too. Without the years "
        "from 2020 on the gap is much smaller, 0.84 against 0.78. Lesson 10 asks whether such a "
        "lead can be luck.",
    ),
    Choice(
        "too_good",
        right="b",
        wrong={
            "a": "The sign of the errors makes no difference once something is squared.",
            "c": "With 74 quarters, n − 1 would change the result by less than 1 %.",
            "d": "The RMSE is never below the MAE. They are equal if all errors have one size.",
        },
        hints=["Work through the line from the innermost bracket outwards."],
        lesson="The line gives the size of the mean error. The RMSE is 1.58. "
        "An RMSE below the MAE always signals a slip.",
    ),
    Value(
        "best_numbers",
        keys=["MAE", "RMSE", "MAPE"],
        reference=lambda: best_constants("MAE", "RMSE", "MAPE"),
        wrong={
            "These are the numbers with the first two swapped. The order is MAE, RMSE, MAPE.": (
                lambda: best_constants("RMSE", "MAE", "MAPE")
            ),
            "This is the mean, three times. It is best for the RMSE only.": (
                lambda: best_constants("RMSE", "RMSE", "RMSE")
            ),
            "This is the MAE's number twice. The MAPE has a favourite of its own. Did "
            "you pass the outcomes first?": lambda: best_constants("MAE", "RMSE", "MAE"),
            "These are the positions in a list of the candidates, which count from 0. "
            "The numbers start at 1.": (
                lambda: np.subtract(best_constants("MAE", "RMSE", "MAPE"), 1)
            ),
            "These are the lowest scores. The task asks for the numbers that give them.": (
                lambda: [
                    min(measure(SALES, np.full(7, c)) for c in range(1, 22))
                    for measure in (pe.mae, pe.rmse, pe.mape)
                ]
            ),
        },
        hints=[
            "`np.full(7, 3)` is the forecast that says 3 on all seven days.",
            "Loop with `for number in range(1, 22):` and print the three measures for each.",
        ],
        lesson="The MAE asks for the median and the RMSE for the mean. The MAPE asks for less than "
        "either, because it weighs the days with small outcomes most.",
    ),
    Choice(
        "the_horizon",
        right="c",
        wrong={
            "a": "The target has not been published, so the horizon is at least 1.",
            "b": "That counts from the forecast date. The outcome of 2024 was not yet published.",
            "d": "That counts the years at both ends. Count the steps between them.",
        },
        hints=["Draw the timeline: last published outcome, forecast date, target."],
        lesson="From 2023 to 2025 are two steps. A fair rival would have to start from 2023 too.",
    ),
    Written(
        "the_headline",
        rubric=[
            "1 point: limits the result to this variable, horizon, period or measure.",
            "1 point: names a check and its reason: the errors themselves, the pandemic, another "
            "measure, or luck.",
        ],
    ),
]
