"""Tasks on testing whether one forecaster is better."""

from math import comb

import numpy as np
import pandas as pd
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, t_ratio


def two_forecasts(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """a wins the first period and b the second, so the loss difference is never constant."""
    actual = rng.integers(0, 6, n) * 1.0
    error_a = np.r_[1, -3, rng.integers(-2, 3, n - 2)]
    error_b = np.r_[-3, 2, rng.integers(-4, 5, n - 2)]
    return actual, actual + error_a, actual + error_b


def differences(rng: np.random.Generator, n: int) -> tuple[Array]:
    return (rng.integers(-5, 4, n) * 1.0,)


def gammas(d: Array, lags: int, centred: bool = True) -> Array:
    """γ₀ to γ_lags."""
    u = d - d.mean() * centred
    return np.array([u[k:] @ u[: len(u) - k] / len(u) for k in range(lags + 1)])


def both_sides(gamma: Array) -> float:
    return float(gamma[0] + 2 * gamma[1:].sum())


def ranks_won(d: Array, ties: str = "average") -> float:
    return float(pd.Series(abs(d)).rank(method=ties)[d < 0].sum())


def tail(wins: int, n: int) -> float:
    """The chance of at most so many heads in n tosses."""
    return float(sum(comb(n, k) for k in range(wins + 1)) / 2**n)


def fewer_wins(d: Array) -> int:
    return int(min(np.sum(d < 0), np.sum(d > 0)))


def contests(d: Array) -> int:
    return int(np.count_nonzero(d))


def shift_test(
    horizon: int = 8,
    loss: str = "squared",
    method: str = "auto",
    shift: float = 6.6,
    field: str = "statistic",
) -> float:
    rain = pe.datasets.innsbruck_rain().loc["2007":]
    line, shifted = 2.11 + 0.376 * rain.forecast, rain.forecast - shift
    test = pe.diebold_mariano(rain.actual, line, shifted, horizon, loss, method=method)
    return float(getattr(test, field))


def wage_test(
    horizon: int = 4, loss: str = "absolute", method: str = "textbook", field: str = "pvalue"
) -> float:
    bank, model = (pe.datasets.bank_of_england("wage_growth", who, 4) for who in ("mpr", "bvar"))
    test = pe.diebold_mariano(
        bank.actual, bank.forecast, model.forecast, horizon, loss, method=method
    )
    return float(getattr(test, field))


TASKS: list[Task] = [
    Choice(
        "reading_p",
        right="c",
        wrong={
            "a": "The p-value assumes that the two are equally good. It cannot also give the "
            "probability of that assumption.",
            "b": "Failing to reject is no proof. With 15 years the test misses most real gaps.",
            "d": "The p-value does not count the years that either side wins.",
        },
        hints=["A p-value is calculated on the assumption that the null hypothesis holds."],
        lesson="The data fit equal accuracy. They may fit a sizeable advantage just as well.",
    ),
    Function(
        "dm_statistic",
        reference=lambda actual, forecast_a, forecast_b: t_ratio(
            (forecast_a - actual) ** 2 - (forecast_b - actual) ** 2
        ),
        inputs=two_forecasts,
        edges=[
            ([0, 0], [1, 2], [3, 1]),
            ([0, 0, 0], [2, 3, 4], [1, 1, 1]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        wrong={
            "The standard error has √n where it needs √(n − 1).": (
                lambda A, a, b: t_ratio((a - A) ** 2 - (b - A) ** 2, 0)
            ),
            "You divide by the standard deviation of d. The standard error of its mean is "
            "smaller, by the factor √(n − 1).": (
                lambda A, a, b: t_ratio((a - A) ** 2 - (b - A) ** 2) / np.sqrt(len(A) - 1)
            ),
            "Your standard error is √(n / (n − 1)) times too large. Does n − 1 enter "
            "twice? pandas' `std` and `ddof=1` divide by it already.": (
                lambda A, a, b: t_ratio((a - A) ** 2 - (b - A) ** 2) * np.sqrt(1 - 1 / len(A))
            ),
            "This uses absolute errors. The task asks for squared ones.": (
                lambda A, a, b: t_ratio(abs(a - A) - abs(b - A))
            ),
            "You square the difference of the errors. Square each error, then subtract.": (
                lambda A, a, b: t_ratio((a - b) ** 2)
            ),
        },
        hints=[
            "First compute d, the squared error of a minus the squared error of b.",
            "For a numpy array, `d.std()` divides by n, as s_d does.",
        ],
    ),
    Function(
        "long_run_variance",
        reference=lambda d, horizon: both_sides(gammas(d, horizon - 1)),
        inputs=lambda rng, n: (*differences(rng, n), int(rng.integers(2, 4))),
        edges=[([1, 2, 6], 1), ([3, -1, 3, -1], 2)],
        wrong={
            "You add one lag too many. The sum should stop at h − 1.": lambda d, h: both_sides(
                gammas(d, h)
            ),
            "The factor 2 is missing. Each lag counts forwards and backwards.": (
                lambda d, h: gammas(d, h - 1).sum()
            ),
            "You double γ₀ too. It should count once.": lambda d, h: 2 * gammas(d, h - 1).sum(),
            "You do not subtract the mean of d.": lambda d, h: both_sides(gammas(d, h - 1, False)),
            "You divide γ_k by its n − k products. Divide every one by n.": (
                lambda d, h: both_sides(gammas(d, h - 1) * len(d) / (len(d) - np.arange(h)))
            ),
            "Each of your slices is centred on its own mean, and the divisor is its "
            "length − 1. Use the formula.": (
                lambda d, h: d.var() + 2 * sum(np.cov(d[k:], d[:-k])[0, 1] for k in range(1, h))
            ),
        },
        hints=[
            "With `u = d - d.mean()`, the products at lag k ≥ 1 are `u[k:] * u[:-k]`.",
            "Start from `np.mean(u**2)` and loop over `range(1, horizon)`.",
        ],
    ),
    Function(
        "rank_sum_of_a",
        reference=lambda d: ranks_won(d[d != 0]),
        inputs=differences,
        sizes=(6, 12, 40),
        edges=[([0, -2, 2, -5],), ([1, 2, 3],)],
        wrong={
            "You let the zeros take up ranks. Drop them before ranking.": ranks_won,
            "This is the rank sum of b. Forecaster a wins where d is negative.": (
                lambda d: ranks_won(-d[d != 0])
            ),
            "You rank ties in the order they come. They should share their mean rank.": (
                lambda d: ranks_won(d[d != 0], "first")
            ),
            "You rank d itself, or only the wins of a. Rank |d| over all periods with a winner.": (
                lambda d: pd.Series(d[d != 0]).rank()[d[d != 0] < 0].sum()
            ),
            "Your ranks say which period comes first, and not which rank a period has.": (
                lambda d: np.sum((np.argsort(abs(d[d != 0])) + 1)[d[d != 0] < 0])
            ),
        },
        hints=["Keep `d[d != 0]`. Then `pd.Series(abs(d)).rank()` gives ties their mean rank."],
    ),
    Value(
        "wage_pvalue",
        reference=wage_test,
        also=[lambda: wage_test(method="auto")],
        tolerance=0.0006,
        wrong={
            "This is what you get if you ignore the overlap. Tell the test the horizon.": lambda: (
                wage_test(horizon=1)
            ),
            "This is for squared errors. The task asks for absolute ones.": (
                lambda: wage_test(loss="squared")
            ),
            "This is what the default settings give. Give the test the horizon and the loss.": (
                lambda: wage_test(1, "squared")
            ),
            "This is for squared errors. Pass the absolute loss.": (
                lambda: wage_test(loss="squared", method="auto")
            ),
            "This is the statistic. The task asks for its p-value.": (
                lambda: wage_test(field="statistic")
            ),
            "This is the statistic t. The task asks for its p-value.": (
                lambda: wage_test(method="auto", field="statistic")
            ),
        },
        hints=["`pe.diebold_mariano` takes `horizon=` and `loss=`. Its result has `.pvalue`."],
        lesson="On 40 shared quarters the textbook form gives 0.043, but it raises too many false "
        "alarms. The safer `auto` gives 0.073: no evidence. With squared errors the textbook p is "
        "0.127.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "The RMSE has no horizon to set. Overlap changes the standard error of a test, "
            "and not the measure.",
            "c": "Both tables hold the same outcomes wherever both have a row.",
            "d": "The RMSE is in percentage points for both, which is fine for one variable.",
        },
        hints=["Compare `len(report)` with `len(compass)`."],
        lesson="The pandemic weighs more in COMPASS's 39 quarters than in the Bank's 82. "
        "On the shared ones the RMSEs are 6.26 and 6.49, a gap of 4 %.",
    ),
    Function(
        "sign_test",
        reference=lambda d: min(1, 2 * tail(fewer_wins(d), contests(d))),
        inputs=differences,
        sizes=(8, 12, 30),
        edges=[([-1, 2],), ([3, 1, 0, 2, 5, 4],)],
        wrong={
            "This is one tail. Either side could have been ahead, so double it.": (
                lambda d: tail(fewer_wins(d), contests(d))
            ),
            "You count the draws in m. Leave them out.": (
                lambda d: min(1, 2 * tail(fewer_wins(d), len(d)))
            ),
            "Your sum stops short of w. The term for w belongs to it.": (
                lambda d: min(1, 2 * tail(fewer_wins(d) - 1, contests(d)))
            ),
            "Your result can exceed 1. Cap it.": lambda d: 2 * tail(fewer_wins(d), contests(d)),
            "You always take the wins of a. Take those of the side that has fewer.": (
                lambda d: min(1, 2 * tail(int(np.sum(d < 0)), contests(d)))
            ),
            "This is the chance of exactly w wins. Add up the terms from 0 to w.": (
                lambda d: min(1, 2 * comb(contests(d), fewer_wins(d)) / 2 ** contests(d))
            ),
        },
        hints=[
            "Count `np.sum(d < 0)` and `np.sum(d > 0)`. m is their sum and w the smaller one.",
            "After `from math import comb`, `comb(m, k)` is the binomial coefficient.",
        ],
    ),
    Value(
        "shift_statistic",
        reference=shift_test,
        also=[lambda: shift_test(method="textbook")],
        tolerance=0.006,
        wrong={
            "This is what you get if you ignore the overlap. Tell the test the horizon.": lambda: (
                shift_test(horizon=1)
            ),
            "This is what you get if the sign is reversed. The line should be forecast "
            "a.": lambda: -shift_test(),
            "This is what you get if the sign is reversed. The shift should be forecast b.": (
                lambda: -shift_test(method="textbook")
            ),
            "This is for absolute errors. The task asks for squared ones.": (
                lambda: shift_test(loss="absolute")
            ),
            "This is what you get if your rival is the raw forecast. Use the shifted "
            "one.": lambda: shift_test(shift=0),
            "This is the p-value. The task asks for the statistic.": (
                lambda: shift_test(field="pvalue")
            ),
        },
        hints=["`pe.diebold_mariano` takes the outcomes, forecast a, forecast b and `horizon=`."],
        lesson="That is far beyond −2, and p is below 0.001 in either form. Removing the bias is "
        "not enough: the slope needs its repair too.",
    ),
]
