"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

import math
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import fft, stats
from scipy.signal import lfilter
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 10), partial(course.tried, 10)
BANK = pe.datasets.bank_of_england("inflation", "mpr", 4)
THREE = BANK.actual, BANK.forecast, pe.datasets.bank_of_england("inflation", "ar", 4).forecast
D = (THREE[1] - THREE[0]) ** 2 - (THREE[2] - THREE[0]) ** 2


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
    says(f"{stats.t(21).ppf(0.975):.2f} … {stats.t(3).ppf(0.975):.2f}")

    rng = np.random.default_rng(10)
    d = rng.normal(0, 1.0, 22) ** 2 - rng.normal(0, 1.2, 22) ** 2
    coins = np.mean(abs(rng.choice([-1, 1], size=(20_000, 22)) @ d) >= abs(d.sum()))
    says(f"{coins:.2f} … {stats.ttest_1samp(d, 0).pvalue:.2f}")


def test_power():
    usual, alike = bars(1)[0], bars(2, correlation=0.9)[0]
    years, enough = tried(1).state.periods, 130
    assert bars(1, periods=enough - 10)[0] < 80 <= bars(1, periods=enough)[0]
    assert round(100 / usual) == 6
    says(f"{enough} … {years} … {usual}%", f"{usual}% … {alike}%")
    says(f"one … in {100 / usual:.0f}")


def test_false_alarms():
    shown = {n: bars(3, periods=n) for n in (22, 40, 74, 150)}
    few, *_, many = shown
    says(f"{shown[few][2]}% … {few} … {shown[many][2]}% … {many}")
    says(f"{shown[few][1]}% … {few}")
    auto = [rates[0] for rates in shown.values()]
    says(f"{min(auto)}% … {max(auto)}%")


def test_the_bank():
    careless = stats.ttest_1samp(D, 0)
    says(
        f"{1 - pe.relative_rmse(*THREE):.0%}",
        f"{careless.statistic:.2f} … {careless.pvalue:.3f}",
        f"{2 * len(D) // 12} … {len(D) - 1}",
        f"{D['2022Q2':'2023Q1'].sum() / D.sum():.0%}",
    )


@pytest.mark.parametrize("shocks", [stats.norm(), stats.t(4)], ids=["normal", "fat tails"])
def test_equally_good_forecasters_often_get_as_far_as_the_bank(shocks):
    surprises = shocks.rvs(size=(3, 6000, 78), random_state=1)
    shared, a, b = lfilter(np.cumsum(0.6 ** np.arange(4)), [1], surprises)[..., 4:]
    d = (shared + a) ** 2 - (shared + b) ** 2
    t = stats.ttest_1samp(d, 0, axis=1).statistic
    banks, share = -2.71, 0.09
    assert np.mean(abs(t) >= -banks) == pytest.approx(share, abs=0.015)
    says(f"{banks} … {share:.0%}")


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


def cosine_pvalue(d, horizon):
    n = d.shape[-1]
    waves = 2 * n // (3 * horizon)
    variance = np.mean(fft.dct(d, norm="ortho")[..., 1 : waves + 1] ** 2, axis=-1)
    return 2 * stats.t(waves).sf(abs(d.mean(axis=-1)) / np.sqrt(variance / n))


def test_the_surge_blinds_the_test():
    surge = pd.period_range("2022Q2", periods=4, freq="Q")
    actual, a, b = (x.drop(surge) for x in THREE)
    lead = 1 - np.linalg.norm(a - actual) / np.linalg.norm(b - actual)
    whole, rest = (cosine_pvalue(d.to_numpy(), 4) for d in (D, D.drop(surge)))
    says(f"{lead:.0%} … {whole:.3f} … {rest:.3f}")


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
    first, last = 2020, 2022
    assert significant(year < first) == []
    assert significant((year < first) | (year > last)) == three
    says(f"{len(three)} of the four", f"{first - 1} none", f"{first} … {last} … {len(three)}")
    menus = [c for c in pe.widgets.ComparisonExplorer().controls.values() if hasattr(c, "options")]
    assert math.prod(len(menu.options) for menu in menus) > 200
    says(f"{1 - 0.95**20:.0%}")


def test_the_sheet():
    tasks, load = tasks_of("10_comparing_forecasters"), pe.datasets.bank_of_england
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
