"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats
from support import course
from support.okun import growth_and_unemployment

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation import regression as worlds

says = partial(course.says, 12)
tried = partial(course.tried, 12)


def band(task, **moves):
    """The individual error and the two coverages, as the explorer writes them."""
    pattern = r"one (\S+ σ).*caught (\d+%).*interval (\d+%)"
    return re.search(pattern, tried(task, **moves).sentence).groups()


def test_luck():
    def crowd(task, **moves):
        return re.search(r"does with a chance of (\S+),", tried(task, **moves).sentence)[1]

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


def test_the_fortune_teller():
    hits = 5
    lucky, both_sides = 999 * 0.5**hits, stats.binomtest(hits, hits).pvalue
    says(f"{lucky:.0f} … {hits} … one in {1 + lucky:.0f}")
    says(f"{0.5**hits:.3%} … {both_sides:.2%}")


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


def test_the_real_line():
    years = growth_and_unemployment()
    past, later = years[:9], years[9:]
    assert (past.index.year[[0, -1]].tolist(), len(later)) == ([2005, 2013], 11)
    fit = sm.OLS(past.y, sm.add_constant(past.x)).fit()
    forecast = fit.get_prediction(sm.add_constant(later.x))
    error = forecast.predicted_mean - later.y
    says(f"RMSE … {np.sqrt(np.mean(error**2)):.2f}")
    assert later.index.year[(forecast.se_obs < 0.5) | (forecast.se_obs > 0.55)].tolist() == [
        2020,
        2021,
    ]
    for half in stats.t.ppf(0.975, 7) * forecast.se_obs, 1.96 * fit.scale**0.5:
        assert later.index.year[abs(error) > half].tolist() == [2014]
    assert (error > 0).tolist()[:8] == [True] * 7 + [False]
    ratio = np.sqrt(np.mean(error**2) / fit.scale)
    says(f"{ratio:.2f} times", f"{ratio:.2f} … ordinary")


def held_back(years, y=None):
    """The errors of a line fitted to nine years, and the later RMSE over σ; simulated if no y."""
    x = sm.add_constant(years.x.to_numpy())
    if y is None:
        y = x @ [[0.5], [-0.2]] + np.random.default_rng(0).normal(0, 0.5, (len(x), 100_000))
    e = x @ np.linalg.pinv(x[:9]) @ y[:9] - y
    return e, np.sqrt(np.mean(e[9:] ** 2, axis=0) / (np.sum(e[:9] ** 2, axis=0) / 7))


def test_the_line_breaks_in_the_lockdown():
    years = growth_and_unemployment(quarter=2)
    assert years.index[8].year == 2013
    x, y = years.loc["2020Q2"]
    _, ratio = held_back(years, years.y.to_numpy())
    says(f"{-x:.0f}% … {y:.1f} … {ratio:.0f}")
    assert ratio > np.quantile(held_back(years)[1], 0.99)


def test_a_faultless_line():
    errors, ratio = held_back(growth_and_unemployment())
    says("{:.2f} … {:.1f}".format(*np.quantile(ratio, [0.05, 0.95])))
    signs = np.sign(errors[9:])
    run = np.any([abs(signs[start : start + 7].sum(axis=0)) == 7 for start in range(5)], axis=0)
    says(f"{run.mean():.0%}")


def test_the_sheet():
    tasks = tasks_of("12_luck_and_ex_ante_error")
    careers = np.arange(2**20)
    streak = careers & careers >> 1 & careers >> 2 & careers >> 3 & careers >> 4
    assert tasks["streak_somewhere"].reference() == pytest.approx(np.mean(streak > 0))
    assert round(np.mean(streak > 0), 2) == 0.25
    assert f"{stats.t.ppf(0.975, 398):.2f}" in tasks["the_fault"].wrong["b"]
    assert np.ptp(tasks["imports_interval"].reference()) > 15
