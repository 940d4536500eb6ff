"""Tasks on recomputing a study, X_t and Kendall's W."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value


def two_columns(rng: np.random.Generator, n: int) -> tuple[Array, Array, int]:
    """No gap is exactly one unit. Only whole numbers test that, as an edge: floats are inexact."""
    digits = int(rng.integers(0, 3))
    printed = rng.integers(-40, 200, n)
    recomputed = printed + rng.choice([-6, -1.3, -0.8, -0.2, 0.3, 0.7, 1.2, 4], n)
    return printed / 10**digits, (recomputed / 10**digits).round(digits + 1), digits


def error_table(rng: np.random.Generator, n: int) -> tuple[Array]:
    return (rng.choice([-4.0, -2, -1, 1, 3, 5], (n, 2)) * [1, 10],)


def score_table(rng: np.random.Generator, n: int) -> tuple[Array]:
    """No ties within a row."""
    return (np.array([rng.choice(9, 4, replace=False) + 1.0 for _ in range(n)]),)


def root_mean_square(x: Array, axis: int | None) -> Array:
    return np.asarray(np.sqrt(np.mean(x**2, axis=axis, keepdims=axis == 0)))


def spread_of_sums(ranks: Array) -> float:
    """The formula for W, applied to whatever it is given."""
    m, k = ranks.shape
    return float(12 * k * np.var(ranks.sum(axis=0)) / (m**2 * (k**3 - k)))


def ranked(scores: Array) -> Array:
    return np.asarray(scores.argsort(axis=1).argsort(axis=1) + 1)


def stage_concordance(*, transposed: bool = False, drop: tuple[str, ...] = ()) -> float:
    table = pe.datasets.wifo1970_printed("stage_rmse").drop(list(drop))
    return float(pe.rank_forecasters(table.T if transposed else table).kendall_w)


def contradicted(
    *, with_mean: bool = True, with_sd: bool = True, size: Callable[..., Any] = abs
) -> set[str]:
    table = pe.datasets.wifo1970_printed("accuracy")
    implied = table.rmse / np.hypot(with_mean * table.mean_actual, with_sd * table.sd_actual)
    return set(table.index[size(implied - table.theil_u) > 0.015])


def rmse_differs() -> set[str]:
    result = pe.recompute_wifo1970("accuracy")
    return set(result.printed.index[result.gaps().rmse > 1])


TASKS: list[Task] = [
    Choice(
        "common_factor",
        right="b",
        wrong={
            "a": "Without any division the figures would be √7 = 2.65 times as large.",
            "c": "A wrong digit changes one series by some amount, not all by one factor.",
            "d": "A variance is the square of yours, so the factor would differ between series.",
        },
        hints=["Square the factor, and look for a simple fraction."],
        lesson="√(7/6) = 1.080. A common factor points to a convention or a formula.",
    ),
    Function(
        "count_reproduced",
        reference=lambda printed, recomputed, digits: np.sum(
            abs(printed - recomputed) <= 10.0**-digits
        ),
        inputs=two_columns,
        edges=[
            ([140, 0], [139.2, 0.4], 0),
            ([140, 7], [141, 6], 0),
            ([0.65, -0.3], [0.693, -0.301], 2),
        ],
        wrong={
            "The gap keeps its sign, so every miss on one side passes.": (
                lambda his, ours, digits: np.sum(his - ours <= 10.0**-digits)
            ),
            "You allow half a unit, or demand equality after rounding. The rule allows one.": (
                lambda his, ours, digits: np.sum(abs(his - ours) <= 0.5 * 10.0**-digits)
            ),
            "You let gaps of up to one and a half units pass. Do you round before you compare?": (
                lambda his, ours, digits: np.sum(abs(his - ours) <= 1.5 * 10.0**-digits)
            ),
            "Your tolerance is fixed at 0.01. It must follow `digits`.": (
                lambda his, ours, digits: np.sum(abs(his - ours) <= 0.01)
            ),
            "You leave out a gap of exactly one unit, which the rule allows.": (
                lambda his, ours, digits: np.sum(abs(his - ours) < 10.0**-digits)
            ),
        },
        hints=["One unit of the last digit is `10.0 ** -digits`."],
    ),
    Function(
        "quality_by_year",
        reference=lambda errors: root_mean_square(errors / root_mean_square(errors, 0), 1),
        inputs=error_table,
        sizes=(3, 7, 20),
        edges=[([[1, 10, 0], [-7, 70, 2]],)],
        wrong={
            "The outer root is missing, as it is in Thury's own formula.": (
                lambda e: np.mean((e / root_mean_square(e, 0)) ** 2, axis=1)
            ),
            "The errors are not scaled, so the variable with the largest ones decides.": (
                lambda e: root_mean_square(e, 1)
            ),
            "You scale by one RMSE for the whole table. Each column has its own.": (
                lambda e: root_mean_square(e / root_mean_square(e, None), 1)
            ),
            "You scale by the standard deviation, which leaves out the bias. Use the RMSE.": (
                lambda e: root_mean_square(e / e.std(axis=0), 1)
            ),
            "The axes are swapped. The RMSE runs down a column, X along a row.": (
                lambda e: root_mean_square(e.T / root_mean_square(e.T, 0), 1)
            ),
            "You average the sizes of the scaled errors. Average their squares, and take the "
            "root.": lambda e: np.mean(abs(e) / root_mean_square(e, 0), axis=1),
        },
        hints=[
            "`np.mean(errors**2, axis=0)` gives one MSE for each variable.",
            "Divide the table by the roots of these, square, average with `axis=1`, take the root.",
        ],
    ),
    Function(
        "kendalls_w",
        reference=lambda scores: pe.rank_forecasters(pd.DataFrame(scores)).kendall_w,
        inputs=score_table,
        sizes=(3, 6, 15),
        edges=[([[1, 5, 9], [2, 3, 4]],), ([[1, 2, 3], [3, 2, 1]],)],
        wrong={
            "You add up the scores themselves. Turn each row into ranks first.": spread_of_sums,
            "Your ranks say which column comes first, and not which rank a column has.": (
                lambda scores: spread_of_sums(scores.argsort(axis=1) + 1)
            ),
            "m and k are swapped. m counts the rows and k the columns.": lambda scores: (
                12
                * scores.shape[1]
                * np.var(ranked(scores).sum(axis=0))
                / (scores.shape[1] ** 2 * (len(scores) ** 3 - len(scores)))
            ),
            "This is W divided by k. The numerator needs the sum of the squared "
            "deviations, and not their mean.": (
                lambda scores: spread_of_sums(ranked(scores)) / scores.shape[1]
            ),
            "You rank down each column. Rank along each row, with `axis=1`.": (
                lambda scores: spread_of_sums(pd.DataFrame(scores).rank().to_numpy())
            ),
        },
        hints=[
            "`pd.DataFrame(scores).rank(axis=1)` ranks each row.",
            "Sum the ranks down each column. Then W = 12 Σ(R − R̄)² / (m² (k³ − k)).",
        ],
    ),
    Value(
        "stage_agreement",
        reference=stage_concordance,
        wrong={
            "This is what you get if the stages rank the variables. The variables "
            "should rank the stages.": lambda: stage_concordance(transposed=True),
            "This is what you get if you drop the price indices. A factor common to a "
            "row changes none of its ranks.": (
                lambda: stage_concordance(drop=("cpi_with_seasonal", "cpi_without_seasonal"))
            ),
        },
        hints=["`pe.rank_forecasters` wants a row for each contest and a column for each rival."],
        lesson="The variables largely agree that later stages are better, as they would for any "
        "forecaster who uses the news. The slip of √6 does no harm here, because it changes no "
        "rank within a row.",
    ),
    Value(
        "suspect_rows",
        reference=contradicted,
        wrong={
            "This is what you get if you divide by the mean alone. The mean of A² is Ā² + s_A².": (
                lambda: contradicted(with_sd=False)
            ),
            "These are the rows whose RMSE differs from ours. Check U against its own row.": (
                rmse_differs
            ),
            "This is what you get if you divide by the standard deviation alone, which "
            "gives V. The mean of A² is Ā² + s_A².": lambda: contradicted(with_mean=False),
            "This is what you get if your gap keeps its sign, so you find the misses on "
            "one side only.": lambda: contradicted(size=np.positive),
        },
        hints=[
            "U is the RMSE divided by the root of the mean of A².",
            "The mean of A² is `mean_actual**2 + sd_actual**2`.",
        ],
        lesson="The rows imply 0.45 and 0.17 where 0.49 and 0.19 are printed. A table can "
        "convict itself, even if a study prints no raw data.",
    ),
    Choice(
        "the_fault",
        right="c",
        wrong={
            "a": "More years would not help: the squares of X average 1 in a sample of any length.",
            "b": "Squared errors are the same whichever way round they are taken.",
            "d": "A median of the same seven figures would have the same defect as their mean.",
        },
        hints=["What happens to X if every error becomes ten times as large?"],
        lesson="X compares years within one forecaster. To compare forecasters, divide the errors "
        "of both by the same figure.",
    ),
]
