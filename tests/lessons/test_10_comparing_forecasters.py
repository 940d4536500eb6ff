"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

import math
from functools import partial
from itertools import product

import numpy as np
import pytest
from scipy import fft, stats
from scipy.signal import lfilter
from statsmodels.tsa.stattools import acovf
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 10), partial(course.tried, 10)
BANK = pe.datasets.bank_of_england("inflation", "mpr", 4)
THREE = BANK.actual, BANK.forecast, pe.datasets.bank_of_england("inflation", "ar", 4).forecast
GAMES, DAYS = pe.datasets.point_spreads(), pe.datasets.innsbruck_rain()
SPREADS = GAMES.actual, GAMES.forecast, 10
EARLY, LATE = DAYS.loc[:"2006"], DAYS.loc["2007":]
USUAL = LATE.index.month.map(EARLY.actual.groupby(EARLY.index.month).mean()).to_numpy()
RAIN = LATE.actual, 2.11 + 0.376 * LATE.forecast, USUAL


def difference(actual, a, b):
    return (a - actual) ** 2 - (b - actual) ** 2


D = difference(*THREE)


def lead(actual, a, b):
    return 1 - np.linalg.norm(a - actual) / np.linalg.norm(b - actual)


def cosine_pvalue(d, horizon):
    n = d.shape[-1]
    terms = min(2 * n // (3 * horizon), 50)
    variance = np.mean(fft.dct(d, norm="ortho")[..., 1 : terms + 1] ** 2, axis=-1)
    return 2 * stats.t(terms).sf(abs(d.mean(axis=-1)) / np.sqrt(variance / n))


def bars(task, **moves):
    """The per cent significant: with method auto, textbook, and ignoring the overlap."""
    return [int(text.get_text()[:-1]) for text in tried(task, **moves).figure.axes[1].texts]


def real(task, **moves):
    """The two RMSEs, n and the p-value, as the second explorer shows them."""
    return [float(x) for x in numbers(tried(task, **moves)) if x != "5"][:4]


def test_the_coins():
    d = np.array([-3, -8, 3, -8, -15])
    extreme = sum(abs(d @ signs) >= abs(d.sum()) for signs in product([-1, 1], repeat=5))
    assert extreme == 6
    says(f"{extreme} … {2 ** len(d)} … {extreme / 2 ** len(d):.2f}")


def test_the_three_leads():
    says(f"bookmakers' {lead(*SPREADS):.0%}", f"model's {lead(*RAIN):.0%}")
    says(f"Bank's {lead(*THREE):.0%}")
    assert round(GAMES.actual.mean()) == 10
    assert np.polyfit(EARLY.forecast, EARLY.actual, 1) == pytest.approx([0.376, 2.11], rel=0.003)


def test_the_bookmakers():
    d = difference(*SPREADS).to_numpy()
    coins = np.random.default_rng(10).choice([-1, 1], size=(10_000, len(d)))
    assert abs(coins @ d).max() < -d.sum()
    says(f"{len(d)} … {np.mean(d > 0):.0%}", f"{stats.ttest_1samp(d, 0).statistic:.1f}")
    says(f"{stats.t(len(d) - 1).ppf(0.975):.2f} … {stats.t(3).ppf(0.975):.2f}")

    pieces = stats.ttest_1samp(d[:550].reshape(-1, 22), 0, axis=1)
    significant = pieces.pvalue < 0.05
    assert np.all(pieces.statistic[significant] < 0)
    says(f"22 … {len(significant)} … only {significant.sum()}")


def test_the_weather_model():
    d = difference(*RAIN)
    gamma = acovf(d, nlag=7)
    worth = len(d) * gamma[0] / (gamma[0] + 2 * gamma[1:].sum())
    says(f"{len(d):,} … {round(worth, -3):,.0f}")

    assert round(cosine_pvalue(d.to_numpy(), 8), 3) == 0.001
    yearly = d.groupby(d.index.year).mean()
    assert np.all(yearly < 0) and stats.ttest_1samp(yearly, 0).pvalue < 0.05
    says(f"of the {len(yearly)} years")

    against_raw = *RAIN[:2], LATE.forecast
    assert cosine_pvalue(difference(*against_raw).to_numpy(), 8) < 0.001
    says(f"{lead(*against_raw):.0%} … 0.001")


def test_the_bank():
    says(
        f"{len(D)} … {stats.ttest_1samp(D, 0).pvalue:.3f}",
        f"{D['2022Q2':'2023Q1'].sum() / D.sum():.0%}",
        f"{2 * len(D) // 12} … {cosine_pvalue(D.to_numpy(), 4):.3f}",
    )


def test_power():
    usual, alike = bars(1)[0], bars(2, correlation=0.9)[0]
    years, enough = tried(1).state.periods, 130
    assert bars(1, periods=enough - 10)[0] < 80 <= bars(1, periods=enough)[0]
    says(f"{enough} … {years} … {usual}%", f"{usual}% … {alike}%")
    says(f"at first by {tried(1).state.correlation}")


def test_false_alarms():
    shown = {n: bars(3, periods=n) for n in (22, 40, 74, 150)}
    few, *_, many = shown
    says(f"{shown[few][2]}% … {few} … {shown[many][2]}% … {many}")
    says(f"{shown[few][1]}% … {few}")
    auto = [rates[0] for rates in shown.values()]
    says(f"{min(auto)}% … {max(auto)}%")


def test_other_horizons():
    near, far = real(4, horizon=1), real(4, horizon=8)
    says(f"{near[0]:.2f} … {near[1]:.2f} … {near[3]}", f"{far[0]:.2f} … {far[1]:.2f}")


def test_one_quarter_of_unemployment():
    a, b, _, pvalue = real(5)
    (both,) = {f"{rmse:.2f}" for rmse in real(5, end=2019)[:2]}
    lockdown = pe.datasets.bank_of_england("unemployment", "mpr", 1).loc["2020Q2"]
    assert round(a / b) == 2
    says(f"{lockdown.forecast:.1f}% … {lockdown.actual:.1f}%", both, f"{pvalue}")
    one_huge = pe.diebold_mariano(THREE[0], np.r_[1e4, THREE[1].iloc[1:]], THREE[2])
    assert one_huge.statistic == pytest.approx(1, abs=0.001)


def test_absolute_errors():
    whole, early = real(6, loss="absolute"), real(6, loss="absolute", end=2019)
    assert early[0] < early[1]
    says(f"{whole[3]} … {early[3]:.3f}")


@pytest.mark.parametrize("n", [74, 300])
def test_rivals_who_take_turns_raise_false_alarms(n):
    moods, surprises = np.random.default_rng(10).normal(size=(2, 2, 1000, n + 100))
    a, b = (np.exp(lfilter([0.15], [1, -0.95], moods)) * surprises)[..., 100:]
    d = a**2 - b**2
    assert np.mean(stats.ttest_1samp(d, 0, axis=1).pvalue < 0.05) > 0.15
    assert np.mean(stats.wilcoxon(d, axis=1).pvalue < 0.05) > 0.15
    assert np.mean(cosine_pvalue(d, 4) < 0.05) > 0.1
    u = d - d.mean(axis=1, keepdims=True)
    gamma = [np.sum(u[:, k:] * u[:, : n - k], axis=1) / n for k in range(4)]
    assert np.mean(n * d.mean(axis=1) ** 2 > 4 * abs(gamma[0] + 2 * sum(gamma[1:]))) > 0.1


def test_the_four_tests_and_many_more():
    def significant(kept):
        tests = pe.compare_forecasters(*(x[kept] for x in THREE), horizon=4, method="auto").tests
        return list(tests.index[tests.pvalue < 0.05])

    year = BANK.index.year
    three = ["Wilcoxon, squared", "Diebold-Mariano, absolute", "Wilcoxon, absolute"]
    assert significant(year > 0) == three
    last = 2019
    assert significant(year <= last) == []
    says(f"{len(three)} of the four", f"{last} none")
    menus = [c for c in pe.widgets.ComparisonExplorer().controls.values() if hasattr(c, "options")]
    assert math.prod(len(menu.options) for menu in menus) > 200
    says(f"{1 - 0.95**20:.0%}")


def test_the_sheet():
    tasks, load = tasks_of("10_comparing_forecasters"), pe.datasets.bank_of_england
    assert round((EARLY.forecast - EARLY.actual).mean(), 1) == 6.6
    pvalue = cosine_pvalue(difference(*RAIN[:2], LATE.forecast - 6.6).to_numpy(), 8)
    shift = tasks["shift_statistic"]
    assert pvalue < 0.001 and shift.reference() == pytest.approx(stats.t(50).ppf(pvalue / 2))
    assert 2 * stats.t(len(LATE) - 1).cdf(shift.also[0]()) < 0.001

    wages, bvar = load("wage_growth", "mpr", 4), load("wage_growth", "bvar", 4)
    squared = pe.diebold_mariano(wages.actual, wages.forecast, bvar.forecast, 4)
    assert 0.04 < tasks["wage_pvalue"].reference() < 0.05
    assert f"{squared.n} shared" in tasks["wage_pvalue"].lesson
    assert f"p is {squared.pvalue:.3f}" in tasks["wage_pvalue"].lesson

    report, compass = load("gdp_growth", "mpr", 8), load("gdp_growth", "compass", 8)
    a, b = (pe.rmse(compass.actual, who.forecast) for who in (report, compass))
    assert pe.rmse(report.actual, report.forecast) / b == pytest.approx(0.75, abs=0.02)
    assert f"{len(compass)} quarters than in the Bank's {len(report)}" in tasks["the_fault"].lesson
    assert f"{a:.2f} and {b:.2f}, a gap of {100 * (1 - a / b):.0f} %" in tasks["the_fault"].lesson

    assert tasks["long_run_variance"].reference(np.array([3, -1, 3, -1]), 2) == -2
    assert tasks["rank_sum_of_a"].reference(np.array([0, -2, 2, -5])) == 4.5
    assert tasks["sign_test"].reference(np.ones(5)) == 0.0625
    d = np.array([0, 1, 1, 1, 1, 1, 1, 1, -1, -1])
    assert tasks["sign_test"].reference(d) == pytest.approx(stats.binomtest(2, 9).pvalue)
    assert tasks["dm_statistic"].reference(*map(np.array, THREE)) == pytest.approx(
        pe.diebold_mariano(*THREE).statistic
    )
