"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import math
import re
from functools import partial

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats
from support import course

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation import regression as worlds

says = partial(course.says, 12)
tried = partial(course.tried, 12)
GAMES, RAIN = pe.datasets.point_spreads(), pe.datasets.innsbruck_rain()


def band(task, **moves):
    """The individual error and the two coverages, as the explorer writes them."""
    pattern = r"one (\S+ σ).*caught (\d+%).*interval (\d+%)"
    return re.search(pattern, tried(task, **moves).sentence).groups()


def test_every_miss_of_the_rains_interval_lies_above_it():
    past, later = RAIN.loc[:"2006"], RAIN.loc["2007":]
    fit = sm.OLS(past.actual, sm.add_constant(past.forecast)).fit()
    low, high = fit.get_prediction(sm.add_constant(later.forecast)).conf_int(obs=True).T
    assert not (later.actual < low).any()
    assert np.mean(low < 0) > 0.98  # the lower limit is nearly always below zero
    says(f"all {np.sum(later.actual > high)} misses")


def test_luck():
    def crowd(task, **moves):
        return re.findall(r"with a chance of (\S+%)", tried(task, **moves).sentence)[-1]

    assert crowd(1) == "79.6%" and float(crowd(1, n=9)[:-1]) > 5
    enough = 10
    says(f"{float(crowd(1)[:-1]):.0f}%", f"{enough} … {crowd(1, n=enough)}")
    top = 21
    assert tried(1, n=30).sentence.endswith(f"{top} out of 30.")
    says(f"{top} … {top / 30:.0%} … {stats.binom.sf(top - 1, 30, 0.5):.0%}")
    significant = stats.binom.isf(0.05, 30, 0.5) + 1
    assert 1 - stats.binom.cdf(significant - 1, 30, 0.5) ** 50 > 0.9  # the winner usually passes
    easy = 0.9
    says(f"{crowd(2)} … {easy} … {crowd(2, hit_rate=easy)}")
    gnp = pe.datasets.wifo1970("gnp_real")
    assert len(gnp) == 7 and (gnp > 0).all(axis=None)


def test_dependence_can_give_luck_less_room_or_more():
    rng = np.random.default_rng(0)
    # Up and down are equally likely, and a year repeats the one before four times in five.
    turns = rng.random((10, 20_000)) < 0.2
    up = (rng.integers(2, size=20_000) + turns.cumsum(axis=0)) % 2
    herd = (up == rng.integers(2, size=up.shape)).all(axis=0)  # all fifty copy one coin
    camps = (up == up[0]).all(axis=0)  # some always say "up", and the rest always "down"
    formula = 1 - (1 - 0.5**10) ** 50
    assert 2 * herd.mean() < formula < camps.mean() / 2


def test_the_bookmakers_are_not_lucky():
    hits, n = np.sum(GAMES.actual > 0), len(GAMES)
    chance = sum(math.comb(n, k) for k in range(hits, n + 1)) / 2**n
    digit, power = f"{chance:.0e}".split("e")
    says(f"{n} games", f"{digit} … 10^{{{power}}}", f"match … {hits / n:.0%}")
    assert 1e10 * stats.binom.sf(0.7 * n, n, 0.5) < 1e-6  # nobody on earth comes close


def test_the_fortune_teller():
    hits = 5
    lucky = 999 * 0.5**hits
    says(f"{lucky:.0f} … {hits} … one in {1 + lucky:.0f}", f"only {0.5**hits:.0%}")


def test_the_three_ways_to_a_smaller_error():
    many, centre = 40, 0
    says(
        f"{stats.t.ppf(0.975, 3):.2f}",
        f"{band(3)[0]} … {many} … {band(3, n=many)[0]}",
        f"{band(3, spread=4)[0]} … {centre} … {band(3, x_new=centre)[0]}",
        band(4)[2],
        f"{centre} … {band(4, n=many, x_new=centre)[2]}",
    )
    for n, x_new in (4, 4), (40, 4), (4, 0), (40, 0):
        assert band(4, n=n, x_new=x_new)[1] in ("94%", "95%", "96%")


def test_broken_assumptions():
    left = {world: band(6, world=world)[1] for world in worlds.WORLDS if world != "none"}
    assert max(left, key=left.get) == "heavy"
    says(
        f"{band(5)[1]} … {band(5, n=40)[1]} … {band(5, n=40, x_new=0)[1]}",
        "{heavy} … {persistent} … {spread} … {break}".format(**left),
    )
    sound, shifted = (worlds.simulate(world, 8, 2, 4)[1] for world in ("none", "break"))
    np.testing.assert_array_equal(sound[:, :-1], shifted[:, :-1])


def promise(fitted, new, level=0.95):
    """For each new case: x, the ex-ante error, the squared error, and whether it was caught."""
    fit = sm.OLS(fitted.actual, sm.add_constant(fitted.forecast)).fit()
    forecast = fit.get_prediction(sm.add_constant(new.forecast))
    low, high = forecast.conf_int(obs=True, alpha=1 - level).T
    return new.assign(
        x=new.forecast,
        promised=forecast.se_obs,
        square=(forecast.predicted_mean - new.actual) ** 2,
        caught=new.actual.between(low, high),
        half=(high - low) / 2,
    )


def rmse(cases):
    return np.sqrt(cases.square.mean())


def test_the_promise_holds_for_the_spreads():
    games = promise(GAMES.iloc[::2], GAMES.iloc[1::2])
    says(
        f"{len(GAMES) - len(games)} games",
        f"{games.promised.mean():.1f} … {rmse(games):.1f} … {games.caught.mean():.0%}",
        f"about {games.half.mean():.0f} points",
        f"basketball … 95% … {games.caught.mean():.0%}",
    )
    for _, group in games.groupby(np.digitize(games.x, [5, 10], right=True)):
        assert round(abs(rmse(group) - group.promised.mean())) <= 1


def test_other_splits_of_the_games():
    half = len(GAMES) // 2
    in_order = promise(GAMES.iloc[:half], GAMES.iloc[half:]).caught.mean()
    mixed = (GAMES.sample(frac=1, random_state=seed) for seed in range(40))
    at_random = np.mean([promise(g.iloc[:half], g.iloc[half:]).caught.mean() for g in mixed])
    says(f"{in_order:.0%} … random … {at_random:.0%}")


def test_the_promise_fails_for_wet_forecasts():
    days = promise(RAIN.loc[:"2006"], RAIN.loc["2007":])
    dry, wet = days[days.x <= 10], days[days.x > 20]
    (promised,) = {f"{error:.1f}" for error in (dry.promised.mean(), wet.promised.mean())}
    says(f"{days.caught.mean():.0%} … {promised} … {rmse(dry):.1f} … 20 … {rmse(wet):.1f}")
    assert round((1 - wet.caught.mean()) / 0.05) == 2
    larger = [rmse(wet.loc[str(year)]) > rmse(dry.loc[str(year)]) for year in range(2007, 2014)]
    assert all(larger)
    says(f"the {len(larger)} years … task 6")


def test_the_sheet():
    tasks = tasks_of("12_luck_and_ex_ante_error")
    careers = np.arange(2**20)
    streak = careers & careers >> 1 & careers >> 2 & careers >> 3 & careers >> 4
    assert tasks["streak_somewhere"].reference() == pytest.approx(np.mean(streak > 0))
    assert round(np.mean(streak > 0), 2) == 0.25
    assert f"{stats.t.ppf(0.975, 398):.2f}" in tasks["the_fault"].wrong["b"]
    assert np.ptp(tasks["imports_interval"].reference()) > 15
    caught = promise(GAMES.iloc[1::2], GAMES.iloc[::2], 0.8).caught.mean()
    assert tasks["games_caught"].reference() == pytest.approx(caught)
    assert f"caught {100 * caught:.0f} %" in tasks["games_caught"].lesson
