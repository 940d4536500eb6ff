"""Tasks on combining forecasts."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value


def rivals(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """Outcomes, and two forecasts that disagree in every period."""
    actual = rng.integers(0, 9, n) * 1.0
    error = rng.choice([-3, -2, -1, 1, 2, 3], n)
    return actual, actual + error, actual + error - rng.choice([-2, -1, 1, 3, 4], n)


def with_weight(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array, float]:
    return *rivals(rng, n), float(rng.choice([0.2, 0.25, 0.4, 0.75]))


def known_errors(rng: np.random.Generator, n: int) -> tuple[Array, Array, int]:
    actual, a, b = rivals(rng, n)
    return a - actual, b - actual, int(rng.integers(2, 4))


def panel(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    return rng.permutation(n) + 1.0, rng.integers(1, 9, n) * 1.0


def weight(a: Array, b: Array) -> float:
    return float(np.sum(a * (a - b)) / np.sum((a - b) ** 2))


def clipped(a: Array, b: Array) -> float:
    return float(np.clip(weight(a, b), 0, 1))


def wage_tests(horizon: int = 4) -> tuple[float, float]:
    bank, model = (pe.datasets.bank_of_england("wage_growth", who, 4) for who in ("mpr", "ar"))
    a, b, actual = bank.forecast, model.forecast, bank.actual
    return (
        pe.encompassing_test(actual, a, b, horizon=horizon).pvalue,
        pe.encompassing_test(actual, b, a, horizon=horizon).pvalue,
    )


def tamed(horizon: int = 4, limit: bool = True, release: str = "first") -> float:
    bank, model = (pe.datasets.bank_of_england("gdp_growth", who, 4) for who in ("mpr", "ar"))
    known = pe.datasets.bank_of_england("gdp_growth", "mpr", 4, release=release).actual
    w = pe.real_time_weights(known, bank.forecast, model.forecast, horizon=horizon)
    w = w.clip(0, 1) if limit else w
    return pe.rmse(bank.actual, (1 - w) * bank.forecast + w * model.forecast)


TASKS: list[Task] = [
    Function(
        "combined_mse",
        reference=lambda actual, forecast_a, forecast_b, w: pe.mse(
            actual, (1 - w) * forecast_a + w * forecast_b
        ),
        inputs=with_weight,
        edges=[
            ([0, 0], [1, -1], [-1, 1], 0.5),
            ([1, 2], [2, 4], [3, 5], -1.0),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1], 0.25),
        ],
        wrong={
            "Your code gives the weight w to forecaster a. It belongs to b.": (
                lambda A, a, b, w: np.mean((w * a + (1 - w) * b - A) ** 2)
            ),
            "Your code combines the two MSEs, so no errors can cancel. Combine the forecasts.": (
                lambda A, a, b, w: np.mean((1 - w) * (a - A) ** 2 + w * (b - A) ** 2)
            ),
            "Your code takes equal weights, whatever w is.": (
                lambda A, a, b, w: np.mean(((a + b) / 2 - A) ** 2)
            ),
            "Your weights do not add up to 1: forecaster a keeps the whole weight.": (
                lambda A, a, b, w: np.mean((a + w * b - A) ** 2)
            ),
        },
        hints=["First make the combined forecast. Then score it like any other."],
    ),
    Choice(
        "the_guarantee",
        right="c",
        wrong={
            "a": "That is the mean of the MSEs. The mean of the forecasts does better whenever "
            "they disagree.",
            "b": "Errors of opposite sign cancel, so the mean can beat both.",
            "d": "If b makes a's mistakes on a larger scale, the mean is worse than a.",
        },
        hints=["Try errors of 1 and 2 in a single period, and then errors of 1 and −2."],
        lesson="The mean's MSE is 2.5 less a quarter of the mean squared disagreement.",
    ),
    Function(
        "best_weight",
        reference=lambda actual, forecast_a, forecast_b: pe.combination_weight(
            actual, forecast_a, forecast_b
        ),
        inputs=rivals,
        edges=[
            ([0, 0], [1, -2], [2, -4]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        tolerance=0.002,  # enough for a numerical search
        wrong={
            "Your code gives the weight of a, not of b.": lambda A, a, b: weight(b - A, a - A),
            "Your code weighs by the two MSEs alone, which is right only for unrelated errors.": (
                lambda A, a, b: np.sum((a - A) ** 2) / np.sum((a - A) ** 2 + (b - A) ** 2)
            ),
            "This is the weight for a combination that has a constant as well. Ours has none.": (
                lambda A, a, b: np.polyfit(a - b, a - A, 1)[0]
            ),
            "Your code has a's forecasts in the numerator, where its errors belong.": (
                lambda A, a, b: weight(a, b)
            ),
            "Your code cuts the weight off at 0 and 1.": lambda A, a, b: clipped(a - A, b - A),
            "Your weight has two decimals and stays between 0 and 1. It must be exact, "
            "and may lie outside.": lambda A, a, b: round(clipped(a - A, b - A), 2),
        },
        hints=["Compute a's errors and the gap between the two forecasts. Then you need two sums."],
    ),
    Value(
        "wage_pvalues",
        reference=wage_tests,
        keys=["model ar", "bank mpr"],
        tolerance=0.0011,
        wrong={
            "This is the reverse order. The test asks whether its second forecast "
            "improves its first.": lambda: wage_tests()[::-1],
            "This is what you get if your tests ignore the overlap. They need the "
            "horizon too.": lambda: wage_tests(1),
        },
        hints=["Call `pe.encompassing_test` twice, with the forecasts in either order."],
        lesson="There is evidence that the Bank knows something which the model does not, and none "
        "for the reverse. That is no proof that the model has nothing to add.",
    ),
    Function(
        "usable_weight",
        reference=lambda errors_a, errors_b, horizon: clipped(
            errors_a[:-horizon], errors_b[:-horizon]
        ),
        inputs=known_errors,
        sizes=(7, 12, 40),
        edges=[
            ([1, 1, 9], [2, -2, 0], 1),
            ([1, 2, 5, 5], [2, 4, 0, 0], 2),
            ([2, 4, 0, 0], [1, 2, 5, 5], 2),
        ],
        wrong={
            "Your code uses all the errors, even that of the target itself.": (
                lambda a, b, h: clipped(a, b)
            ),
            "Your code drops only the target, whatever the horizon.": (
                lambda a, b, h: clipped(a[:-1], b[:-1])
            ),
            "Your code drops the first errors. It is the last ones that were not yet known.": (
                lambda a, b, h: clipped(a[h:], b[h:])
            ),
            "Your code also drops the error of the last published outcome, which was known.": (
                lambda a, b, h: clipped(a[: -h - 1], b[: -h - 1])
            ),
            "Your code lets the weight leave the range from 0 to 1.": (
                lambda a, b, h: weight(a[:-h], b[:-h])
            ),
        },
        hints=["`x[:-2]` is x without its last two values.", "`np.clip(w, 0, 1)` cuts w off."],
    ),
    Value(
        "tamed_rmse",
        reference=tamed,
        tolerance=0.0051,
        wrong={
            "This is what you get if your weights are not cut off. This is the lesson's figure.": (
                lambda: tamed(limit=False)
            ),
            "This is what you get if your weights use errors that were not yet known. "
            "They need the horizon.": lambda: tamed(horizon=1),
            "This is what you get if your weights learn from the latest release, which "
            "nobody had yet.": lambda: tamed(release="latest"),
        },
        hints=["Start from the lesson's function `contest`, and use `w.clip(0, 1)`."],
        lesson="Cutting off lowers the RMSE from 4.87 to 3.73, close to the 3.66 of the Bank "
        "alone. Up to 2019 the gain is smaller, from 2.46 to 2.16.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "An optimal weight can be negative, when b makes a's mistakes on a larger scale.",
            "c": "The rival is pure noise added to a, so it knows nothing. Its true weight is 0.",
            "d": "The MAE has other optimal weights, but fitting those in hindsight flatters too.",
        },
        hints=["Could the combination have lost to a in this comparison? Think of the weight 0."],
        lesson="The weight 0 is among those tried, so in hindsight the combination cannot lose. "
        "On new periods any weight on these rivals does harm.",
    ),
    Function(
        "pooled_forecast",
        reference=lambda mses, forecasts: np.average(forecasts, weights=1 / mses),
        inputs=panel,
        sizes=(3, 5, 12),
        edges=[([1, 4], [10, 20]), ([2], [7]), ([1, 3], [-2, 1])],
        wrong={
            "Your code gives the worst forecaster the most weight.": (
                lambda mses, P: np.average(P, weights=mses)
            ),
            "Your weights do not add up to 1.": lambda mses, P: np.sum(P / mses),
            "Your code weighs by the RMSE, not by the MSE.": (
                lambda mses, P: np.average(P, weights=mses**-0.5)
            ),
            "Your code takes equal weights.": lambda mses, P: np.mean(P),
            "Your weights are 1 minus each share of the MSEs. They should be in proportion to "
            "1 / MSE.": lambda mses, P: np.sum(P * (1 - mses / mses.sum())),
            "You divide by the number of forecasters, and not by the sum of the weights.": (
                lambda mses, P: np.mean(P / mses)
            ),
        },
        hints=["Start from `1 / mses`, and divide by its sum."],
    ),
]
