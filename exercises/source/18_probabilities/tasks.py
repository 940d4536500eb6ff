"""Tasks on probabilities."""

import numpy as np
import pandas as pd
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value
from scipy import stats

PAST, LATER = slice(None, "2006"), slice("2007", None)


def days(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """Rain on at least one day and not on all, and three probabilities that repeat."""
    stated = rng.choice([0.1, 0.4, 0.8], n)
    return np.r_[1, 0, rng.uniform(size=n - 2) < stated[2:]] * 1.0, stated


def frequencies(actual: Array, forecast: Array) -> Array:
    return pd.Series(actual).groupby(forecast).transform("mean").to_numpy()


def overwritten(actual: Array, forecast: Array) -> Array:
    for stated in np.unique(forecast):
        forecast[forecast == stated] = actual[forecast == stated].mean()
    return forecast


def brier(actual: Array, forecast: Array | float) -> float:
    return float(np.mean((forecast - actual) ** 2))


def below_one(tail: str = "cdf") -> tuple[pd.Series, pd.Series]:
    bank = pe.datasets.bank_of_england("inflation", "mpr", 4)
    sd = np.sqrt(((bank.forecast - bank.actual) ** 2).expanding(12).mean().shift(4)).dropna()
    chance = getattr(stats.norm, tail)(1, bank.forecast[sd.index], sd)
    return 1.0 * (bank.actual[sd.index] < 1), pd.Series(chance, sd.index)


def dry_scores(fit: slice | None = PAST, pooled: bool = False) -> tuple[float, float]:
    """From 2007 on, the Brier score and the skill of probabilities repaired on the years `fit`."""
    dry = pe.datasets.innsbruck_rain().actual < 1
    chance = (pe.datasets.innsbruck_rain_members() < 1).mean(axis=1)
    if fit is not None:
        known = dry.loc[fit]
        known = pe.decompose_brier(known, chance.loc[fit]).recalibrated if pooled else known
        chance = chance.map(known.groupby(chance).mean())
    score = pe.brier_score(dry.loc[LATER], chance.loc[LATER])
    return score, 1 - score / dry.loc[LATER].var(ddof=0)


TASKS: list[Task] = [
    Function(
        "brier",
        reference=lambda actual, forecast: pe.brier_score(actual, forecast),
        inputs=days,
        edges=[([1, 0], [0, 0])],
        wrong={
            "Your code takes the absolute error, which rewards exaggeration.": (
                lambda A, p: np.mean(abs(p - A))
            ),
            "Your code takes a root. The Brier score has none.": lambda A, p: brier(A, p) ** 0.5,
            "Your code squares the mean error, so errors cancel first.": (
                lambda A, p: np.mean(p - A) ** 2
            ),
            "Your code scores the probability that the event does not happen.": (
                lambda A, p: brier(A, 1 - p)
            ),
        },
        hints=["It is the MSE, with outcomes of 0 and 1."],
    ),
    Choice(
        "what_to_say",
        right="d",
        wrong={
            "a": "Saying 0.2 costs 0.2 · 0.8 + 0.8 · 0.2 = 0.32 on average. Try a smaller number.",
            "b": "Saying 0.5 costs 0.5 whatever happens. Try a smaller number.",
            "c": "Saying 1 costs 0.8 on average, which is the worst of all.",
        },
        hints=["Stating p costs 1 − p with probability 0.2, and p with probability 0.8."],
        lesson="Saying 0 costs 0.2, against 0.32 for the truth. This contest teaches its "
        "forecasters to deny every risk below one half.",
    ),
    Function(
        "skill",
        reference=lambda actual, forecast: (
            1 - pe.brier_score(actual, forecast) / (actual.mean() * (1 - actual.mean()))
        ),
        inputs=days,
        edges=[([1, 0, 0, 0], [0.25, 0.25, 0.25, 0.25])],
        wrong={
            "Your code gives the ratio of the scores. The skill is 1 minus that.": (
                lambda A, p: brier(A, p) / A.var()
            ),
            "Your rival always says 0.5, and not the base rate.": (
                lambda A, p: 1 - brier(A, p) / 0.25
            ),
            "Your rival names the mean forecast, and not the share of events.": (
                lambda A, p: 1 - brier(A, p) / brier(A, p.mean())
            ),
            "Your code divides by the base rate itself, and not by its Brier score.": (
                lambda A, p: 1 - brier(A, p) / A.mean()
            ),
            "Your code gives the gain, but not as a share of the rival's score.": (
                lambda A, p: A.var() - brier(A, p)
            ),
        },
        hints=["The base rate is `actual.mean()`. Score it like any other forecast."],
    ),
    Function(
        "repair",
        reference=lambda actual, forecast: frequencies(actual, forecast),
        inputs=days,
        edges=[([1, 0, 0, 0], [0.5, 0.5, 0.5, 0.5]), ([1, 0, 0, 0], [0.1, 0.1, 0.5, 0.5])],
        wrong={
            "Your code gives every day the base rate. Take each probability's days apart.": (
                lambda A, p: np.full(len(A), A.mean())
            ),
            "Your code gives one frequency for each probability, and not one for each day.": (
                lambda A, p: pd.Series(A).groupby(p).mean().to_numpy()
            ),
            "Your code counts the events in each group, and does not divide by its days.": (
                lambda A, p: pd.Series(A).groupby(p).transform("sum").to_numpy()
            ),
            "Your code averages the probabilities by outcome. It must be the other way round.": (
                lambda A, p: frequencies(p, A)
            ),
            "A repaired group merges with a later one. Do you overwrite `forecast` on the way?": (
                overwritten
            ),
            "Your code divides each group's events by all days. Divide by the group's own days.": (
                lambda A, p: [np.mean(A * (p == stated)) for stated in p]
            ),
        },
        hints=["`actual[forecast == p].mean()` is the frequency on the days with probability p."],
    ),
    Value(
        "low_inflation",
        reference=lambda: pe.decompose_brier(*below_one()).discrimination,
        wrong={
            "This is the Brier score itself.": lambda: pe.brier_score(*below_one()),
            "This is the miscalibration.": lambda: pe.decompose_brier(*below_one()).miscalibration,
            "This is the uncertainty.": lambda: pe.decompose_brier(*below_one()).uncertainty,
            "This is what you get if your probabilities are those of inflation above 1 %.": (
                lambda: pe.decompose_brier(*below_one("sf")).discrimination
            ),
        },
        hints=[
            "`stats.norm.cdf(1, bank.forecast, bank.sd)` is the probability below 1.",
            "`pe.decompose_brier` returns a result with the attribute `.discrimination`.",
        ],
        tolerance=0.001,
        lesson="Take it with care: inflation fell below 1 % in only two spells, and the "
        "recalibration is fitted with hindsight.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "Rare events count for little in it, but it can still rank rivals who face the "
            "same ones.",
            "c": "Lower is better. That is not where the argument fails.",
            "d": "Both records have 2,000 days, and the gap is far beyond chance.",
        },
        hints=["What would each station score by always naming its own base rate?"],
        lesson="The desert's forecaster knows nothing and merely has the easier job. The coast's "
        "beats her base rate by a wide margin.",
    ),
    Value(
        "dry_skill",
        reference=lambda: dry_scores()[1],
        also=[lambda: dry_scores(pooled=True)[1]],
        wrong={
            "This is the skill of the raw probabilities.": lambda: dry_scores(None)[1],
            "This is what you get if your repair is fitted to the years that you judge.": lambda: (
                dry_scores(LATER)[1]
            ),
            "This is what you get if your repair is fitted to all years.": lambda: dry_scores(
                slice(None)
            )[1],
            "This is the Brier score, and not the skill.": lambda: dry_scores()[0],
            "This is the ratio of the scores. The skill is 1 minus that.": (
                lambda: 1 - dry_scores()[1]
            ),
        },
        hints=[
            '`dry.loc[:"2006"].groupby(dry_chance).mean()` has a frequency for each probability.',
            "`.map` looks each later probability up in that table.",
        ],
        tolerance=0.001,
        lesson="The raw probabilities have a negative skill: they promise dry weather too seldom. "
        "Repaired on the past, they beat the base rate.",
    ),
]
