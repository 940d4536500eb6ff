"""Tasks on intervals and distributions."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value


def intervals(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    lower = rng.integers(0, 5, n) * 1.0
    return rng.integers(-1, 9, n) * 1.0, lower, lower + rng.integers(1, 6, n)


def with_level(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array, float]:
    return *intervals(rng, n), float(rng.choice([0.6, 0.8, 0.9]))


def ensemble(rng: np.random.Generator, n: int) -> tuple[float, Array]:
    return float(rng.integers(1, 9)), rng.integers(0, 10, n) * 1.0


def outside(actual: Array, lower: Array, upper: Array) -> Array:
    return np.maximum(lower - actual, 0) + np.maximum(actual - upper, 0)


def pairs(draws: Array) -> Array:
    return abs(draws[:, None] - draws)


def bands_held(horizon: int, variable: str = "unemployment", slip: str = "") -> float:
    bank = pe.datasets.bank_of_england(variable, "mpr", 4)
    error = bank.forecast - bank.actual
    size = error.expanding(12).std() if slip == "std" else np.sqrt((error**2).expanding(12).mean())
    size = np.sqrt((error**2).rolling(12).mean()) if slip == "rolling" else size
    sd = size.shift(horizon)
    return float(np.sum(abs(error) <= 1.645 * sd) / (len(sd) if slip == "all" else sd.count()))


def rain_outside(intercept: float = 2.11, slope: float = 0.376) -> tuple[float, float]:
    """From 2007 on, the shares of outcomes below and above all corrected members."""
    actual = pe.datasets.innsbruck_rain().actual.loc["2007":]
    members = intercept + slope * pe.datasets.innsbruck_rain_members().loc["2007":]
    return np.mean(actual < members.min(axis=1)), np.mean(actual > members.max(axis=1))


TASKS: list[Task] = [
    Function(
        "share_inside",
        reference=lambda actual, lower, upper: pe.coverage(actual, lower, upper),
        inputs=intervals,
        edges=[([1, 3, 5], [1, 0, 0], [2, 3, 4]), ([-1, -3, 2], [-2, -2, -3], [-0.5, 4, -1])],
        wrong={
            "Your code counts an outcome on a bound as a miss.": (
                lambda A, low, up: np.mean((low < A) & (up > A))
            ),
            "Your code checks the upper bound only.": lambda A, low, up: np.mean(up >= A),
            "Your code checks the lower bound only.": lambda A, low, up: np.mean(low <= A),
            "Your code gives the share of misses.": (
                lambda A, low, up: np.mean((low > A) | (up < A))
            ),
            "Your code counts every outcome as inside. Both bounds must hold.": (
                lambda A, low, up: np.mean((low <= A) | (up >= A))
            ),
        },
        hints=["Join two comparisons as `(…) & (…)`. The mean of True and False is a share."],
    ),
    Choice(
        "read_the_histogram",
        right="c",
        wrong={
            "a": "Too narrow a fan is crossed on both sides, and gives a U.",
            "b": "Too wide a fan keeps the outcomes near its middle, and gives a hump.",
            "d": "Outcomes above their forecasts have PIT values near 1, on the right.",
        },
        hints=["A PIT near 0 means that nearly all of the fan lay above the outcome."],
        lesson="The outcomes keep falling in the fans' lower parts, so the fans lie too high.",
    ),
    Function(
        "score_intervals",
        reference=lambda actual, lower, upper, level: pe.interval_score(
            actual, lower, upper, level=level
        ),
        inputs=with_level,
        edges=[
            ([2, 3], [1, 1], [4, 5], 0.8),
            ([-2], [1], [4], 0.8),
            ([-1, -3, 2], [-2, -2, -3], [-0.5, 4, -1], 0.8),
        ],
        wrong={
            "Your fine is 1 / (1 − level), half of what it should be.": (
                lambda A, low, up, level: np.mean(up - low + outside(A, low, up) / (1 - level))
            ),
            "Your fine is 2 / level. It must grow as the level nears 1.": (
                lambda A, low, up, level: np.mean(up - low + 2 / level * outside(A, low, up))
            ),
            "Your code leaves out the width.": (
                lambda A, low, up, level: np.mean(2 / (1 - level) * outside(A, low, up))
            ),
            "Your code fines only outcomes above the interval.": (
                lambda A, low, up, level: np.mean(up - low + 2 / (1 - level) * (A - up).clip(0))
            ),
            "Your code charges the same for every miss, however far it goes.": (
                lambda A, low, up, level: np.mean(
                    up - low + 2 / (1 - level) * (outside(A, low, up) > 0)
                )
            ),
        },
        hints=["`np.maximum(lower - actual, 0)` is the distance below the interval, or 0."],
    ),
    Function(
        "crps_of_draws",
        reference=lambda outcome, draws: pe.crps([outcome], [draws]),
        inputs=ensemble,
        edges=[(4.0, [1, 1, 1]), (-1.0, [-3, 0.5, 2])],
        wrong={
            "Your code stops at the mean distance, and gives nothing back for the spread.": (
                lambda A, X: np.mean(abs(X - A))
            ),
            "Your code gives back the whole spread, not half of it.": (
                lambda A, X: np.mean(abs(X - A)) - pairs(X).mean()
            ),
            "Your code adds half the spread.": (
                lambda A, X: np.mean(abs(X - A)) + pairs(X).mean() / 2
            ),
            "Your code leaves out the pairs of a value with itself.": (
                lambda A, X: np.mean(abs(X - A)) - pairs(X).sum() / (len(X) * (len(X) - 1)) / 2
            ),
            "Your code measures the spread from the mean, and not between two draws.": (
                lambda A, X: np.mean(abs(X - A)) - np.mean(abs(X - X.mean())) / 2
            ),
        },
        hints=["`draws[:, None] - draws` is a table of every value minus every value."],
    ),
    Value(
        "unemployment_coverage",
        reference=lambda: bands_held(4),
        wrong={
            "This is what you get if your bands use errors from after the last "
            "published outcome.": lambda: bands_held(1),
            "This is what you get if you count the early quarters, which have no band, "
            "as misses.": lambda: bands_held(4, slip="all"),
            "This is what you get if your width is the errors' standard deviation, "
            "which leaves out their bias.": lambda: bands_held(4, slip="std"),
            "This is the figure for inflation, and not for unemployment.": (
                lambda: bands_held(4, variable="inflation")
            ),
            "This is what you get if your bands use only the last 12 known errors. Use "
            "all of them.": lambda: bands_held(4, slip="rolling"),
        },
        hints=[
            "`(error**2).expanding(12).mean().shift(4)` is the MSE that was known at the time.",
            "Count only quarters that have a band.",
        ],
        tolerance=0.0051,
        lesson="Before you call such bands too narrow or too wide, run the control: with so few "
        "independent quarters, a faultless forecaster's coverage varies widely.",
    ),
    Choice(
        "the_fault",
        right="b",
        wrong={
            "a": "The true spread is 1, as the line that draws the outcomes shows.",
            "c": "With 5,000 periods the order is no accident. A longer record would confirm it.",
            "d": "Then errors up and down would cancel, and both forecasters would score about 0.",
        },
        hints=["What would this score give a forecaster who claims a spread of 0?"],
        lesson="The mean distance is not proper. By the CRPS the honest forecaster wins, "
        "with about 0.56 against 0.70.",
    ),
    Value(
        "corrected_coverage",
        reference=lambda: 1 - sum(rain_outside()),
        wrong={
            "This is the coverage of the raw members.": lambda: 1 - sum(rain_outside(0, 1)),
            "This is the share of misses.": lambda: sum(rain_outside()),
            "This is what you get if you check the lowest member only.": lambda: (
                1 - rain_outside()[0]
            ),
            "This is what you get if you check the highest member only.": lambda: (
                1 - rain_outside()[1]
            ),
            "This is what you get if your line leaves out the intercept.": lambda: (
                1 - sum(rain_outside(intercept=0))
            ),
        },
        hints=["`.min(axis=1)` gives each day's lowest member, and `.max(axis=1)` its highest."],
        tolerance=0.0051,
        lesson="The raw range held 59 % of these outcomes. The line shrinks it, and lifts every "
        "member above 2 mm, so each dry day is a miss. A repair of the mean need not repair a fan.",
    ),
]
