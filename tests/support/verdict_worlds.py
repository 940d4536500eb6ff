"""Simulated records whose truth is known, and how often the report's verdict blames or praises.

The forecasts are worked out here with pandas, independently of the report's own rivals.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import signal, stats

from support.reports import said, table

SENTENCES = {
    "Bias": "a significant bias",
    "Predictable errors": "helps to predict",
    "Worse than a benchmark": "Significantly worse|Worse than [^.]*, which made no error",
    "Direction": "significantly worse than chance",
}
PRAISE, EXCUSE = "Significantly better", "a few jumps.* (carry it|carry the gap|dominate)"


class World(NamedTuple):
    """`draw(rng, n, h)` gives the outcomes and the forecasts. `shapes` lists the n and h to try."""

    draw: Callable
    shapes: tuple
    options: dict | None = None


def verdicts(world, n, h, count):
    rng, periods = np.random.default_rng([n, h]), pd.period_range("1950Q1", periods=n, freq="Q")
    for _ in range(count):
        actual, forecast = map(np.asarray, world.draw(rng, n, h))
        yield said(table(actual, forecast, period=periods, horizon=h), **(world.options or {}))


def rates(world, n, h, count):
    """The share of verdicts with each accusation. One that is put down to jumps is none."""
    rows = []
    for verdict in verdicts(world, n, h, count):
        sentences = [verdict.headline, *verdict.points]
        text = " ".join(each for each in sentences if not re.search(EXCUSE, each))
        row = {name: bool(re.search(pattern, text)) for name, pattern in SENTENCES.items()}
        rows.append(row | {"Any": any(row.values()), "Praised": PRAISE in verdict.headline})
    return pd.DataFrame(rows).mean()


def growing(rng, n, persistence=0.0):
    """Levels that grow by 2.5 % a period, with shocks of 2 %."""
    shocks = signal.lfilter([1], [1, -persistence], rng.normal(0, 0.02, n))
    return pd.Series(100 * np.cumprod(1.025 + shocks))


def rising(rng, n):
    """Levels that rise by 5 a period, from 20."""
    return pd.Series(20 + np.cumsum(5 + rng.normal(size=n)))


def true_growth(rng, n, h, factor=1.025):
    actual = growing(rng, n)
    return actual, actual.shift(h) * factor**h


def foreseen_growth(rng, n, h):
    """The forecaster knows 70 % of the variance of each shock in advance."""
    known, unknown = (rng.normal(0, 0.02 * share**0.5, n) for share in (0.7, 0.3))
    actual = pd.Series(100 * np.cumprod(1.025 + known + unknown))
    return actual, actual.shift(h) * pd.Series(1.025 + known).rolling(h).apply(np.prod, raw=True)


def average_growth(rng, n, h):
    actual = growing(rng, n)
    return actual, actual.shift(h) * (1 + actual.pct_change().expanding().mean().shift(h)) ** h


def compound_growth(rng, n, h):
    actual = growing(rng, n)
    rate = np.log(actual).diff().expanding().mean().shift(h)
    return actual, (actual.shift(h) * np.exp(h * rate)).round(1)


def last_growth(rng, n, h):
    actual = growing(rng, n, persistence=0.8)
    return actual, actual.shift(h) ** 2 / actual.shift(2 * h)


def seasonal_growth(rng, n, h, rule="true"):
    pattern = pd.Series(np.resize([0.9, 1.05, 0.95, 1.15], n))
    actual = growing(rng, n) * pattern
    yearly, recent = actual / actual.shift(4), actual / actual.shift(h)
    return actual, {
        "true": (actual / pattern).shift(h) * 1.025**h * pattern,
        "average": actual.shift(4) * yearly.expanding().mean().shift(h),
        "last": actual.shift(h) * recent.shift(4),
    }[rule]


def seasonal_frequency(rng, n, h):
    actual = pd.Series(1.0 * (rng.random(n) < np.resize([0.1, 0.3, 0.9, 0.6], n)))
    return actual, actual.groupby(actual.index % 4).transform(
        lambda x: x.expanding().mean().shift()
    )


def average_step(rng, n, h):
    actual = rising(rng, n)
    return actual, actual.shift(h) + h * actual.diff().expanding().mean().shift(h)


def no_change(rng, n, h):
    actual = pd.Series(100 + rng.normal(size=n).cumsum())
    return actual, actual.shift(h).round()


def average_level(rng, n, h):
    actual = pd.Series(10 + rng.normal(size=n))
    return actual, actual.expanding().mean().shift(h)


def events(rng, n, h, chance=0.05, varying=0.0, stated=1.0):
    """True chances that drift around `chance`. At horizon h successive events share causes."""
    drift = signal.lfilter([0.44], [1, -0.9], rng.normal(size=n + 50))[50:]
    true = stats.norm.cdf(stats.norm.ppf(chance) * np.hypot(1, varying) + varying * drift)
    luck = np.convolve(rng.normal(size=n + h - 1), np.ones(h), "valid") / np.sqrt(h)
    return 1.0 * (stats.norm.cdf(luck) < true), np.minimum(stated * true, 1)


def rare_sales(rng, n, h):
    """In one period of ten someone orders about 20 pieces."""
    return (rng.random(n) < 0.1) * rng.poisson(20, n), np.full(n, 2.0)


def frequency_so_far(rng, n, h):
    actual = pd.Series(1.0 * (rng.random(n) < 0.2))
    return actual, ((actual.cumsum() + 1) / (actual.index + 3)).shift(h)


def games(rng, n, h):
    chance = rng.uniform(0.05, 0.95, n)
    return 1.0 * (rng.random(n) < chance), chance


def sorted_games(rng, n, h):
    won, chance = games(rng, n, h)
    return won[np.argsort(won)], chance[np.argsort(won)]


def rebased(rng, n, h, bias=1.0, every=20, by=(1.08, 1.12)):
    """Slow growth. Now and then the level is put on a higher base, unforeseen."""
    level = pd.Series(100 * np.cumprod(1.005 + rng.normal(0, 0.005, n)))
    base = pd.Series(np.where(np.arange(n) % every == 12 % every, rng.uniform(*by, n), 1)).cumprod()
    return level * base, bias * (level * base).shift(h) * 1.005**h


LONG = (60, 1), (200, 1), (60, 4)
SHORT = (12, 1), (24, 1), (60, 1), (200, 1), (60, 4)
LOGS, UNORDERED = {"change": "log"}, {"ordered": False}
FAULTLESS = {
    "Growth of 2.5 %": World(true_growth, LONG),
    "Slow growth, rebased every 20 periods": World(rebased, LONG, LOGS),
    "Slow growth, rebased by 3 % every 9": World(
        partial(rebased, every=9, by=(1.03, 1.03)), LONG[:2], LOGS
    ),
    "Seasons and growth": World(seasonal_growth, LONG),
    "Constant chance of 5 %": World(events, SHORT),
    "Chances that drift around 5 %": World(partial(events, varying=0.3), SHORT),
    "Chances that drift around 20 %": World(partial(events, chance=0.2, varying=0.5), SHORT),
    "Chances that drift around 97 %": World(partial(events, chance=0.97, varying=0.3), SHORT),
    "Sales in one period of ten": World(rare_sales, SHORT[:4]),
    "Games in no order": World(games, SHORT[:4], UNORDERED),
    "Games sorted by their result": World(sorted_games, SHORT[:4], UNORDERED),
}
NAIVE = {
    "Growth: average growth rate so far": World(average_growth, LONG),
    "Growth: compound rate so far, rounded": World(compound_growth, LONG),
    "Persistent growth: last growth rate": World(last_growth, LONG),
    "Seasons and growth: a year ago times the average growth": World(
        partial(seasonal_growth, rule="average"), LONG
    ),
    "Seasons and growth: the growth rate of a year ago": World(
        partial(seasonal_growth, rule="last"), LONG
    ),
    "Seasonal chances: the season's frequency so far": World(seasonal_frequency, LONG),
    "Steady rise, on log changes: average step so far": World(average_step, LONG, LOGS),
    "Random walk: no change, rounded": World(no_change, LONG),
    "The same, in rows taken to have no order": World(no_change, LONG[:2], UNORDERED),
    "Noise: average level so far": World(average_level, LONG),
    "Chance of 20 %: Laplace's rule of succession": World(frequency_so_far, LONG),
}
SKILLED = {
    "Growth: foresees 70 % of each shock's variance": World(foreseen_growth, LONG),
    "Games in no order: true chances": World(games, LONG[:2], UNORDERED),
}
FAULTY = {
    "Growth: expects 1 % in place of 2.5 %": World(partial(true_growth, factor=1.01), LONG),
    "Slow growth, rebased: 5 % too high": World(partial(rebased, bias=1.05), LONG, LOGS),
    "Chance of 5 %: says 30 %": World(partial(events, stated=6), SHORT[1:]),
}
