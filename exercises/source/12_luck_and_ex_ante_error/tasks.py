"""Tasks on luck and the ex-ante error."""

import math

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value
from scipy import stats


def contest(rng: np.random.Generator, n: int) -> tuple[int, int, float]:
    return int(rng.integers(3, 8)), n, float(rng.choice([0.4, 0.6, 0.7]))


def design(rng: np.random.Generator, n: int) -> tuple[Array, float]:
    return rng.permutation(2 * n)[:n] * 1.0, float(2 * n + rng.integers(3))


def pairs(rng: np.random.Generator, n: int) -> tuple[Array, Array, float]:
    x, x_new = design(rng, n)
    return x, x + rng.integers(-9, 10, n), x_new


def rescaled(x: Array, y: Array, x_new: float, divisor: int) -> float:
    """The individual error, had the squared residuals been divided by n − `divisor`."""
    factor = np.sqrt((len(x) - 2) / (len(x) - divisor))
    return float(factor * pe.regression_forecast(x, y, x_new).individual_error)


def added_errors(x: Array, y: Array, x_new: float) -> float:
    result = pe.regression_forecast(x, y, x_new)
    return float(result.sigma + result.average_error)


def imports_1969(last_year: int = 1968, column: str = "actual") -> pe.RegressionForecast:
    gnp, imports = (pe.datasets.wifo1970(name) for name in ("gnp_real", "imports"))
    x, y = gnp.actual.loc[:last_year], imports.actual.loc[:last_year]
    return pe.regression_forecast(x, y, gnp.loc[1969, column])


def run_somewhere(length: int, tosses: int) -> float:
    """Follow the chance of each current run length; a completed run stays completed."""
    chances = np.eye(length + 1)[0]
    for _ in range(tosses):
        chances = np.r_[chances[:-1].sum(), chances[:-2], chances[-2] + 2 * chances[-1]] / 2
    return float(chances[-1])


def games_caught(level: float = 0.8, *, first: int = 0, own_shock: bool = True) -> float:
    """The share caught of every second game from `first` on, by the line of games 2, 4, 6, …"""
    games = pe.datasets.point_spreads()
    (y, x), (outcome, x_new) = games.to_numpy()[1::2].T, games.to_numpy()[first::2].T
    line = pe.regression_forecast(x, y, x.mean())
    squares = own_shock + 1 / len(x) + (x_new - x.mean()) ** 2 / (len(x) * x.var())
    half = stats.t.ppf((1 + level) / 2, len(x) - 2) * line.sigma * np.sqrt(squares)
    return float(np.mean(abs(line.intercept + line.slope * x_new - outcome) <= half))


TASKS: list[Task] = [
    Function(
        "somebody_is_perfect",
        reference=lambda n, m, hit_rate: pe.chance_of_record(
            n, n, forecasters=m, hit_rate=hit_rate
        ),
        inputs=contest,
        edges=[(5, 1, 0.5), (2, 10, 0.5), (3, 4, 0.9)],
        wrong={
            "This is the chance for one guesser. There are m of them.": lambda n, m, p: p**n,
            "Adding the m chances counts twice the cases in which several succeed.": (
                lambda n, m, p: m * p**n
            ),
            "This is the chance that nobody succeeds.": lambda n, m, p: (1 - p**n) ** m,
            "This is the chance that all of them succeed.": lambda n, m, p: p ** (n * m),
            "You fix the chance of a hit at 0.5. Use `hit_rate`.": (
                lambda n, m, p: 1 - (1 - 0.5**n) ** m
            ),
            "This is the chance of at least one hit. A perfect guesser needs n hits in a row.": (
                lambda n, m, p: 1 - (1 - p) ** (n * m)
            ),
        },
        hints=["Find the chance that one guesser fails, then the chance that all m fail."],
    ),
    Function(
        "forecast_weights",
        reference=lambda x, x_new: pe.regression_forecast(x, x, x_new).weights.to_numpy(),
        inputs=design,
        edges=[([1, 2, 6], 3.0), ([-1, 2, 6], -3.0)],
        wrong={
            "The 1/n is missing, so these weights add up to 0 and not to 1.": (
                lambda x, new: (new - x.mean()) * (x - x.mean()) / (len(x) * x.var())
            ),
            "Your denominator is the variance of x. It should be the sum Σ(x − x̄)².": (
                lambda x, new: 1 / len(x) + (new - x.mean()) * (x - x.mean()) / x.var()
            ),
            "You do not measure the new x from x̄.": (
                lambda x, new: 1 / len(x) + new * (x - x.mean()) / (len(x) * x.var())
            ),
        },
        hints=["Start with `d = x - x.mean()`.", "Check your weights: they must add up to 1."],
    ),
    Function(
        "individual_error",
        reference=lambda x, y, x_new: pe.regression_forecast(x, y, x_new).individual_error,
        inputs=pairs,
        edges=[([1, 2, 3], [1, 3, 2], 2.0), ([-1, 2, 6], [1, -3, 2], -3.0)],
        wrong={
            "This is the average forecast error. The outcome's own shock adds 1 under the root.": (
                lambda x, y, new: pe.regression_forecast(x, y, new).average_error
            ),
            "This is σ alone, as if the fitted line were the true one.": (
                lambda x, y, new: pe.regression_forecast(x, y, new).sigma
            ),
            "You divide the squared residuals by n. The line has used up two numbers.": (
                lambda x, y, new: rescaled(x, y, new, 0)
            ),
            "You divide the squared residuals by n − 1. The line has used up two numbers.": (
                lambda x, y, new: rescaled(x, y, new, 1)
            ),
            "This is the variance. The root is missing.": lambda x, y, new: (
                rescaled(x, y, new, 2) ** 2
            ),
            "You add two standard deviations. Add their squares, then take the root.": added_errors,
        },
        hints=[
            "`np.polyval(np.polyfit(x, y, 1), x)` gives the fitted values.",
            "Estimate σ with n − 2, and multiply it by √(1 + 1/n + (x_new − x̄)² / Σ(x − x̄)²).",
        ],
    ),
    Value(
        "imports_interval",
        keys=["low lower", "high upper"],
        reference=lambda: imports_1969().interval(),
        wrong={
            "This is the plug-in interval.": lambda: imports_1969().interval(plug_in=True),
            "This is what you get if 1969 is in your sample. It must be held back.": lambda: (
                imports_1969(1969).interval()
            ),
            "This is what you get if you use the forecast of GNP growth. The task takes "
            "its outcome as known.": lambda: imports_1969(column="forecast").interval(),
        },
        hints=[
            "`gnp.actual.loc[:1968]` holds the years to fit.",
            "`pe.regression_forecast(x, y, x_new).interval()` returns both ends.",
        ],
        lesson="Even with next year's GNP known, six observations leave a very wide interval.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "With 400 observations the t factor is 1.97. That changes next to nothing.",
            "c": "The new x is 0, the centre of the data, where the line is known best.",
            "d": "The simulation draws both samples from one and the same line.",
        },
        hints=["What would happen to this interval with a million observations?"],
        lesson="The average error concerns the line and shrinks to 0. An outcome adds a shock.",
    ),
    Choice(
        "next_trial",
        right="c",
        wrong={
            "a": "With every x the same, no slope can be estimated, and so no forecast at €9.",
            "b": "Prices this close together leave Σ(x − x̄)² tiny, and €9 is far from their mean.",
            "d": "Even steps would reveal a curve, but their Σ(x − x̄)² is not the largest.",
        },
        hints=["All four plans have the same n and the same x̄. What is left in the formula?"],
        lesson="The ends give the most spread. But this plan could never show that the line is "
        "curved: the smallest ex-ante error is bought by trusting the model completely.",
    ),
    Value(
        "streak_somewhere",
        reference=lambda: run_somewhere(5, 20),
        tolerance=0.01,
        wrong={
            "This is the chance for five years named in advance.": lambda: 0.5**5,
            "This is what you get if you add up the chances of the 16 possible starts, "
            "but they overlap.": lambda: 16 / 32,
            "This is what you get if you treat the 16 possible starts as independent, "
            "but they share tosses.": lambda: 1 - (31 / 32) ** 16,
            "This is what you get if you look at four separate blocks. A streak can "
            "start in any year.": lambda: 1 - (31 / 32) ** 4,
            "This is what you get if you count runs of five misses too.": lambda: run_somewhere(
                4, 19
            ),
            "This is the chance of five hits or more in all, and not in a row.": (
                lambda: 1 - sum(math.comb(20, k) for k in range(5)) / 2**20
            ),
        },
        hints=[
            "Simulate 100,000 careers of 20 tosses, a row each.",
            "For each start from 0 to 15, `hits[:, start : start + 5].all(axis=1)` finds a streak.",
        ],
        lesson="One career in four, against 3 % for five given years. Choosing the period "
        "afterwards works like choosing the forecaster afterwards.",
    ),
    Value(
        "games_caught",
        reference=games_caught,
        tolerance=0.001,
        wrong={
            "This is the share for the 95 % interval.": lambda: games_caught(0.95),
            "This is what you get if your interval leaves 20 % on each side. It should "
            "leave 10 %.": lambda: games_caught(0.6),
            "This is what you get if you count the games in the fit. Count those that "
            "were held back.": lambda: games_caught(first=1),
            "This is what you get if you use the average forecast error. An outcome has "
            "a shock of its own.": lambda: games_caught(own_shock=False),
        },
        hints=[
            "`pe.regression_forecast(x, y, x_new).interval(0.8)` gives both ends for one game.",
            "Loop over the held-back games, and note whether each margin lies between the ends.",
        ],
        lesson="The interval promised 80 %, and caught 81 % of games that the line had never seen.",
    ),
]
