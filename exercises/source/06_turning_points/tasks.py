"""Tasks on direction and turning points."""

from dataclasses import replace

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value


def levels(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """Whole numbers, so that outcomes and forecasts often stand still."""
    actual = 20.0 + rng.integers(-2, 3, n).cumsum()
    return actual, actual + rng.integers(-3, 4, n)


def missed(actual: Array, forecast: Array, *, zero_is_up: bool = False) -> int:
    """Missed turns, if each change is compared only with the one just before it."""
    realised, predicted = np.diff(actual), forecast[1:] - actual[:-1]
    if zero_is_up:
        realised, predicted = realised + 0.5, predicted + 0.5
    before = realised[:-1]
    return int(np.sum((realised[1:] * before < 0) & (predicted[1:] * before >= 0)))


def inflation_hits(sign: int | None = 1) -> float:
    """The success rate of repeating the last change (1), of reversing it (−1), or of the Bank."""
    table = pe.datasets.bank_of_england("inflation", "mpr", 1, release="first", history=True)
    last = table.actual.shift(1)
    forecast = table.forecast if sign is None else last + sign * last.diff()
    return float(pe.direction_test(table.actual, forecast).success_rate)


def with_first_rows() -> float:
    """A comparison with nan is False, so the two rows without a forecast count as well."""
    change = pe.datasets.bank_of_england(
        "inflation", "mpr", 1, release="first", history=True
    ).actual.diff()
    return float(((change >= 0) == (change.shift() >= 0)).mean())


def yearly(quarter: int | None = 4, field: str = "pvalue") -> float:
    """A result of the direction test on unemployment, for one target quarter of each year."""
    table = pe.datasets.bank_of_england("unemployment", "mpr", 4)
    rows = table if quarter is None else table[table.index.quarter == quarter]
    return float(getattr(pe.direction_test(rows.actual, rows.forecast, base=rows.base), field))


def pound_rates(start: str = "base", *, zero_is_up: bool = True) -> tuple[float, float]:
    """The forward rate's success and chance rates, if its change starts at `start`."""
    table = pe.datasets.forward_rates("pound", horizon=1).dropna()
    last = table.base if start == "base" else table.forecast.shift(1)
    changes = np.array([table.actual - table.base, table.forecast - last])[:, last.notna()]
    rose, said_up = changes >= 0 if zero_is_up else changes > 0
    p, q = rose.mean(), said_up.mean()
    return float(np.mean(rose == said_up)), float(p * q + (1 - p) * (1 - q))


TASKS: list[Task] = [
    Choice(
        "dry_days",
        right="d",
        wrong={
            "a": "A coin is the wrong rival. Shuffled forecasts would still mostly say dry.",
            "b": "Work out the chance rate, pq + (1 − p)(1 − q). Is it below 82 %?",
            "c": "90 % is what always saying dry scores. Chance is the score of these very "
            "forecasts in random order.",
        },
        hints=["Here p = q = 0.9."],
        lesson="0.9 × 0.9 + 0.1 × 0.1 = 0.82. Always saying dry would even score 90 %.",
    ),
    Function(
        "success_rate",
        reference=lambda actual, forecast: np.mean(
            (actual[1:] >= actual[:-1]) == (forecast[1:] >= actual[:-1])
        ),
        inputs=levels,
        edges=[([5, 5, 4], [0, 6, 5]), ([1, 2], [9, 3])],
        wrong={
            "Your predicted change starts at the last forecast. It starts at the last outcome.": (
                lambda A, P: np.mean((np.diff(A) >= 0) == (np.diff(P) >= 0))
            ),
            "You count a change of zero as down. It should count as up.": (
                lambda A, P: np.mean((A[1:] > A[:-1]) == (P[1:] > A[:-1]))
            ),
            "You treat a change of zero as a third direction. It should count as up.": (
                lambda A, P: np.mean(np.sign(np.diff(A)) == np.sign(P[1:] - A[:-1]))
            ),
            "You divide by all periods. The first has no change and is not judged.": (
                lambda A, P: np.sum((A[1:] >= A[:-1]) == (P[1:] >= A[:-1])) / len(A)
            ),
            "You count only the rises. A fall that was predicted is a hit too.": (
                lambda A, P: np.mean((A[1:] >= A[:-1]) & (P[1:] >= A[:-1]))
            ),
            "You count every change of zero as a hit. It should count as up.": (
                lambda A, P: np.mean((P[1:] - A[:-1]) * np.diff(A) >= 0)
            ),
            "This is what the signs of the levels give, which nearly always agree. "
            "Compare the two changes.": lambda A, P: np.mean((P >= 0) == (A >= 0)),
        },
        hints=["The base of `actual[1:]` and of `forecast[1:]` is `actual[:-1]`."],
    ),
    Function(
        "chance_rate",
        reference=lambda a, b, c, d: ((a + b) * (a + c) + (c + d) * (b + d)) / (a + b + c + d) ** 2,
        inputs=lambda rng, n: tuple(rng.integers(1, 2 * n, 4).tolist()),
        edges=[(8, 2, 0, 0), (68, 12, 2, 0)],
        wrong={
            "This is the success rate.": lambda a, b, c, d: (a + d) / (a + b + c + d),
            "This is pq alone. Add the chance that both are down.": (
                lambda a, b, c, d: (a + b) * (a + c) / (a + b + c + d) ** 2
            ),
            "This is Weber's p² + (1 − p)². Use q, the share of forecasts that say up, too.": (
                lambda a, b, c, d: ((a + c) ** 2 + (b + d) ** 2) / (a + b + c + d) ** 2
            ),
            "This is the expected number of hits. Divide by n once more.": (
                lambda a, b, c, d: ((a + b) * (a + c) + (c + d) * (b + d)) / (a + b + c + d)
            ),
            "This is what you get if you multiply a row by a row. Each term needs a "
            "row's share and a column's share.": (
                lambda a, b, c, d: ((a + b) * (c + d) + (a + c) * (b + d)) / (a + b + c + d) ** 2
            ),
            "This is the chance rate of a coin. It must follow from the table.": (
                lambda *counts: 0.5
            ),
        },
        hints=["p is the first column's share of n, and q the first row's."],
    ),
    Value(
        "momentum_rate",
        reference=inflation_hits,
        tolerance=0.001,
        wrong={
            "This is the Bank's own success rate.": lambda: inflation_hits(None),
            "This is what you get if your rule reverses the last change. It should "
            "repeat it.": lambda: inflation_hits(-1),
            "This is what you get if you count the first two rows too, where the rule "
            "has no forecast.": with_first_rows,
            "This is a perfect score, which a rule gets if it has seen A_t. Is yours "
            "shifted by one quarter?": lambda: 1.0,
        },
        hints=[
            "`last = inflation.actual.shift(1)` is the last outcome, and `last.diff()` its change."
        ],
        lesson="Chance gives about 50 %, this rule 66 % and the Bank 92 %. But the rule misses "
        "all 26 turning points, and it is a weak rival: the Bank's random-walk model, which uses "
        "the base effect, gets 77 %.",
    ),
    Function(
        "missed_turns",
        reference=lambda actual, forecast: pe.count_turns(actual, forecast).missed,
        inputs=levels,
        sizes=(7, 15, 40),
        edges=[([1, 2, 2, 1], [1, 2, 3, 3]), ([3, 3, 2, 3], [3, 3, 4, 2]), ([1, 2, 2], [1, 2, 3])],
        wrong={
            "You overlook a turn after a standstill. Remember the last non-zero change.": missed,
            "You count a standstill as a rise. For turning points it has no direction.": (
                lambda A, P: missed(A, P, zero_is_up=True)
            ),
            "These are all the turning points. Count only those that were not predicted.": (
                lambda A, P: pe.count_turns(A, P).actual
            ),
            "These are the false alarms: predicted turns that did not happen.": (
                lambda A, P: pe.count_turns(A, P).false
            ),
            "You count the false alarms too.": (
                lambda A, P: pe.count_turns(A, P).false + pe.count_turns(A, P).missed
            ),
        },
        hints=[
            "Loop over t, and keep the last non-zero change in a variable that starts at 0.",
            "Two changes have opposite signs if their product is below 0.",
        ],
    ),
    Choice(
        "the_fault",
        right="b",
        wrong={
            "a": "The rule uses the outcome of two quarters before, which was known.",
            "c": "The rate is the share missed, so a low one is good.",
            "d": "Both are judged on the same quarters: the first two drop out for either.",
        },
        hints=["In which quarters does the rule predict a turn? Try `pe.count_turns`."],
        lesson="The rule predicts a turn in every quarter. It raises 53 false alarms, the Bank 9.",
    ),
    Value(
        "yearly_pvalue",
        reference=yearly,
        tolerance=0.002,
        wrong={
            "This is the test on all quarters. Keep only the fourth of each year.": (
                lambda: yearly(None)
            ),
            "This is the one-sided p-value. The task asks for that of χ².": (
                lambda: yearly(field="pt_pvalue")
            ),
            "This is χ² itself.": lambda: yearly(field="statistic"),
        },
        hints=[
            "`jobless.index.quarter == 4` picks the rows.",
            "Pass `base=` to `pe.direction_test` and read `.pvalue`.",
        ],
        lesson="Taken as independent, all 86 quarters give p < 0.001, and no single quarter of "
        "the year gets below 0.05. The first test overstates the evidence, and the second throws "
        "some away. With `horizon=4` the library allows for the overlap, and gives 0.03.",
    ),
    Value(
        "pound_rates",
        keys=["success success_rate", "chance chance_rate"],
        reference=pound_rates,
        tolerance=0.001,
        wrong={
            "This is the reverse order. The success rate comes first.": (
                lambda: pound_rates()[::-1]
            ),
            "This is a coin's chance rate. Work it out from p and q.": (
                lambda: (pound_rates()[0], 0.5)
            ),
            "This is what you get if your predicted change starts at the last forecast. "
            "It starts at `base`.": lambda: pound_rates("forecast"),
            "This is what you get if you count a change of zero as down. It should count as up.": (
                lambda: pound_rates(zero_is_up=False)
            ),
        },
        hints=["`pound.actual >= pound.base` says in which months the pound went up."],
        lesson="The forward rate had the right direction in 44 % of the months, and shuffled "
        "cards get 51 %. In these years, betting against it would have been right more often.",
    ),
]

# The first edition accepted two decimals.
EARLIER = {1: [replace(TASKS[3], tolerance=0.005, wrong={})]}
