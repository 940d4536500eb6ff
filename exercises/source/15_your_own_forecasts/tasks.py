"""Tasks on preparing and judging a file of forecasts."""

import io

import numpy as np
import pandas as pd
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value

SALES = "Jahr;Ist;Plan\n2024;1.310;1.250\n2023;1.180;1.210\n2022;1.125;1.080\n2021;1.040;1.065"


def by_origin(rng: np.random.Generator, n: int) -> tuple[Array, int]:
    return rng.integers(1, 30, n) * 1.0, int(rng.integers(2, 4))


def moved(values: Array, steps: int) -> Array:
    return np.asarray(pd.Series(values).shift(steps))


def with_gaps(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """Years of which the first two are neighbours, and at least one is skipped."""
    steps = np.r_[0, 1, 2, rng.choice([1, 1, 1, 2], n - 3)]
    actual = 20.0 + np.cumsum(rng.choice([-3, -1, 2, 4], n))
    return 1980 + np.cumsum(steps), actual, actual + rng.choice([-2, -1, 1, 3], n)


def u2_on(years: Array, actual: Array, forecast: Array) -> float:
    follows = np.diff(years) == 1
    return ratio((forecast - actual)[1:][follows], np.diff(actual)[follows])


def ratio(errors: Array, rival: Array) -> float:
    return float(np.sqrt(np.sum(errors**2) / np.sum(rival**2)))


def two_records(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """The first forecaster starts late, and the second stops early."""
    actual = rng.integers(0, 10, n) * 1.0
    a, b = actual + rng.choice([-4, -2, -1, 1, 3, 5], (2, n))
    a[: n // 4], b[-(n // 5) :] = np.nan, np.nan
    return actual, a, b


def shared_ratio(actual: Array, forecast_a: Array, forecast_b: Array) -> float:
    both = ~np.isnan(actual + forecast_a + forecast_b)
    return ratio((forecast_a - actual)[both], (forecast_b - actual)[both])


def sales(measure: str, decimal: str) -> float:
    file = io.BytesIO(SALES.encode())
    table = pe.read_forecasts(file, forecast="Plan", decimal=decimal)
    return float(pe.evaluate(table, measure)[measure].item())


def horizons(*, lost: bool = True, forecaster: str = "mpr", before: int = 9999) -> set[int]:
    record = pe.datasets.bank_of_england_table()
    rows = record[(record.variable == "unemployment") & (record.forecaster == forecaster)]
    rows = rows[rows.period.astype(str) < str(before)]
    scores = pe.evaluate(rows, "theil_u2", change="absolute")
    return set(scores.horizon[(scores.theil_u2 > 1) == lost].tolist())


TASKS: list[Task] = [
    Choice(
        "which_horizon",
        right="c",
        wrong={
            "a": "The horizon is at least 1. And the row belongs to the target year.",
            "b": "The row is right. But at horizon 1 the rival would get the figure for 2023, "
            "which nobody had in October 2023.",
            "d": "The horizon is right. But a row holds the period that a forecast is for.",
        },
        hints=["Which outcome could a no-change forecaster have repeated at the time?"],
        lesson="The horizon counts from the last known outcome, and not from the day of writing.",
    ),
    Function(
        "by_target",
        reference=lambda forecast, horizon: moved(forecast, horizon),
        inputs=by_origin,
        edges=[([5, 6, 7], 1), ([5, 6], 2)],
        wrong={
            "You move the forecasts to earlier rows. Their targets lie later.": (
                lambda P, h: moved(P, -h)
            ),
            "The last forecasts wrap round to the start. Those rows have no forecast: use nan.": (
                lambda P, h: np.roll(P, h)
            ),
            "You move by one row, whatever the horizon.": lambda P, h: moved(P, 1),
            "Your first rows hold 0, which would count as a forecast. Use nan.": (
                lambda P, h: np.nan_to_num(moved(P, h))
            ),
        },
        hints=["Start with `np.full(len(forecast), np.nan)` and fill it from row `horizon` on."],
    ),
    Value(
        "sales_mae",
        reference=lambda: sales("mae", ","),
        wrong={
            "This is what you get if you read 1.310 as a little over one. Here the "
            "point marks thousands, so the decimal mark is the comma.": lambda: sales("mae", "."),
            "This is the RMSE.": lambda: sales("rmse", ","),
            "This is the mean error, in which the signs cancel.": lambda: sales("mean_error", ","),
        },
        hints=[
            "Call `pe.read_forecasts(sales_file())` and read what it asks for.",
            "`decimal=` names the decimal mark, and not the thousands mark.",
        ],
        lesson="Nothing in the file settles 1.310. Only someone who knows the firm can.",
    ),
    Value(
        "lost_horizons",
        reference=horizons,
        wrong={
            "These are the horizons at which the Bank wins. It loses where U2 is above 1.": (
                lambda: horizons(lost=False)
            ),
            "These are the autoregression's. Select the forecaster `mpr`.": (
                lambda: horizons(forecaster="ar")
            ),
            "This is what you get if you leave out the years from 2020 on. The task "
            "asks about the whole record.": lambda: horizons(before=2020),
        },
        hints=[
            "Select the rows, then call `pe.evaluate(rows, 'theil_u2', change='absolute')`.",
            "The result has a column `horizon`. Filter it and pass it to `set`.",
        ],
        lesson="Much of this is the pandemic, when the Bank expected job losses that never came. "
        "At horizon 1, U2 is 2.08 over the whole record and 0.94 up to 2019. Up to 2019 it "
        "exceeds 1 only at horizons 3 to 5, and by 0.07 at most.",
    ),
    Function(
        "fair_ratio",
        reference=shared_ratio,
        inputs=two_records,
        edges=[
            ([1, 2, np.nan], [2, 4, 9], [3, 3, 0]),
            ([1, 2], [2, 4], [0, 5]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        wrong={
            "Each RMSE uses all of that forecaster's periods. Keep only those that both cover.": (
                lambda A, a, b: np.sqrt(np.nanmean((a - A) ** 2) / np.nanmean((b - A) ** 2))
            ),
            "The root is missing: this is the ratio of the MSEs.": (
                lambda A, a, b: shared_ratio(A, a, b) ** 2
            ),
            "The ratio is upside down. Forecaster a belongs on top.": (
                lambda A, a, b: shared_ratio(A, b, a)
            ),
            "You count a missing error as 0. Keep only the periods that both cover.": (
                lambda A, a, b: ratio(np.nan_to_num(a - A), np.nan_to_num(b - A))
            ),
        },
        hints=["A sum is nan if any of its terms is, so `np.isnan(x + y + z)` finds the gaps."],
    ),
    Function(
        "u2_with_gaps",
        reference=u2_on,
        inputs=with_gaps,
        edges=[(np.arange(2019, 2022), [1, 3, 7], [0, 2, 9])],
        wrong={
            "You take the row above as the base, even across a gap.": (
                lambda years, A, P: ratio((P - A)[1:], np.diff(A))
            ),
            "Years without a base drop out of the lower sum only. They must leave both.": (
                lambda years, A, P: ratio(P - A, np.diff(A)[np.diff(years) == 1])
            ),
            "The root is missing.": lambda years, A, P: u2_on(years, A, P) ** 2,
            "You lose a year whose base has no base itself. Form the changes before you "
            "drop any year.": (
                lambda years, A, P: ratio(
                    (P - A)[1:][np.diff(years) == 1][1:], np.diff(A[1:][np.diff(years) == 1])
                )
            ),
        },
        hints=[
            "`np.diff(years) == 1` tells for each row but the first whether it has a base.",
            "Apply that mask to `(forecast - actual)[1:]` and to `np.diff(actual)`.",
        ],
    ),
    Choice(
        "league_table",
        right="b",
        wrong={
            "a": "`evaluate` puts each series in time order itself.",
            "c": "The MAE would be averaged over the same unequal sets of forecasts.",
            "d": "The RMSE compares forecast and actual, and uses no base.",
        },
        hints=["Look at `scores.groupby(['forecaster', 'variable']).n.max().unstack()`."],
        lesson="Two models have no forecasts of unemployment, and cover fewer quarters. Besides, "
        "a mean of RMSEs is ruled by the variable that is hardest to forecast.",
    ),
    Choice(
        "conclusion",
        right="a",
        wrong={
            "b": "A test that finds no difference has not shown that there is none.",
            "c": "The p-value is the chance of such a gap if the two were equally accurate. It is "
            "not the chance that one of them is better.",
            "d": "A U2 below 1 describes these 14 years. The test says that luck could produce it.",
        },
        hints=["A fair conclusion has the size, the rival and the doubt in it."],
        lesson="Say what was measured, against what, and how sure one can be.",
    ),
]
