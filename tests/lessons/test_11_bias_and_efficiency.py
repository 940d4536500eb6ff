"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter
from statsmodels.tsa.stattools import acf
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation.experiments import rationality_pvalues

says, tried = partial(course.says, 11), partial(course.tried, 11)
bank = pe.datasets.bank_of_england
TESTS = pe.holden_peel, pe.mincer_zarnowitz, pe.efficiency_test
JOBS = bank("unemployment", "mpr", 1).loc[:"2019Q4"]


def run(test, record, **options):
    return test(record.actual, record.forecast, **options)


def rates(task, **moves):
    """How often each of the three tests rejects, in per cent, as the explorer says."""
    return [int(x) for x in numbers(tried(task, **moves))[-3:]]


def slope_on_last_error(record):
    error = record.forecast - record.actual
    pairs = pd.concat([error.shift(freq="Q"), error], axis=1).dropna()
    return stats.linregress(*pairs.to_numpy().T).slope


def faultless(law, n, horizon, count=4000):
    """Outcomes of an autoregression, and their best forecasts."""
    shocks = np.random.default_rng(11).normal(size=(count, 200))
    actual = lfilter([1], law, shocks)[:, -n:]
    response = lfilter([1], law, np.eye(horizon)[0])
    return actual, actual - lfilter(response, [1], shocks)[:, -n:]


def test_only_mincer_zarnowitz_notices_the_slope():
    bias, line, memory = map(int, numbers(pe.widgets.RationalityExplorer())[-3:])
    assert max(bias, memory) <= 6 and line > 50


def test_a_bias():
    bias, line, memory = rates(1, bias=0.3)
    assert 50 > bias > line == memory
    says(f"{bias}% … two … {line}%")


def test_persistence():
    bias, _, memory = rates(2, persistence=0.6)
    says(f"{memory}% … {bias}%")


def test_overlap():
    says(
        "{}% … {}% … {}%".format(*rates(3)),
        "{}% … {}% … {}%".format(*rates(3, method="newey-west")),
        "{}% … {}% … {}%".format(*rates(3, method="newey-west", periods=80)),
    )


def test_unemployment_under_both_horizons():
    says(f"{slope_on_last_error(JOBS):.0%} of", f"{len(JOBS)}")
    assert all(run(test, JOBS).pvalue < 0.05 for test in TESTS)
    bias, line, memory = (run(test, JOBS, horizon=2) for test in TESTS)
    assert min(bias.pvalue, memory.pvalue) > 0.05
    says(f"{np.polyfit(JOBS.forecast, JOBS.actual, 1)[0]:.2f} … {line.pvalue:.3f}")

    error, high = JOBS.forecast - JOBS.actual, JOBS.forecast > 7
    assert list(JOBS.index[high]) == list(pd.period_range("2009Q1", "2013Q4", freq="Q"))
    says(f"{error[high].mean():.2f} … {error[~high].mean():.2f}")


def test_the_slope_of_unemployment_needs_one_episode():
    assert run(pe.mincer_zarnowitz, JOBS[JOBS.forecast <= 7], horizon=2).pvalue > 0.05


def test_changes_are_no_remedy_if_only_the_level_predicts_them():
    actual, forecast = faultless([1, -0.98], 68, 2)
    changes = (x[:, 2:] - actual[:, :-2] for x in (actual, forecast))
    assert np.mean(rationality_pvalues(*changes, 2)[1] < 0.05) > 0.1


def test_the_last_error_as_the_bank_saw_it():
    first = bank("unemployment", "mpr", 1, release="first").loc[:"2019Q4"]
    error = JOBS.forecast - JOBS.actual
    seen, later = (first.forecast - first.actual).to_numpy()[:-1], error.to_numpy()[1:]
    assert np.corrcoef(seen, error.iloc[:-1])[0, 1] ** 2 > 0.8
    assert stats.linregress(seen, later).pvalue == pytest.approx(0.01, abs=0.001)

    rough = (JOBS.forecast > 7).to_numpy()
    assert stats.linregress(seen[~rough[1:]], later[~rough[1:]]).pvalue > 0.05
    assert np.sqrt(np.mean(error[rough] ** 2) / np.mean(error[~rough] ** 2)).round(1) == 2
    # A faultless forecaster learns part of each surprise a quarter late, and the next error has it.
    shocks = np.random.default_rng(11).normal(size=(2, 10_000, 67))
    for size, alarms in (1, 0.01), (np.r_[1, 1 + rough], 0.03):
        prompt, late = shocks * size
        known = prompt[:, 1:] + 0.8 * late[:, :-1]
        whole = known + 0.5 * late[:, 1:]
        pvalues = stats.pearsonr(known[:, :-1], whole[:, 1:], axis=1).pvalue
        assert np.mean(pvalues <= 0.01) == pytest.approx(alarms, abs=0.005)


def test_coins_match_the_last_error_as_the_bank_saw_it_one_time_in_twenty():
    seen = (JOBS.forecast.shift(1) - JOBS.base).to_numpy()[1:]
    later = (JOBS.forecast - JOBS.actual).to_numpy()[1:]
    # A quarter's error has one coin, both as the Bank saw it and as it turned out.
    coins = np.random.default_rng(11).choice([-1, 1], (20_000, len(JOBS)))
    tossed = stats.pearsonr(seen * coins[:, :-1], later * coins[:, 1:], axis=1).pvalue
    real = stats.pearsonr(seen, later).pvalue
    says(f"{real:.3f} … {np.mean(tossed <= real):.0%}")


@pytest.mark.parametrize("law", [[1, -0.98], [1, -1], [1, -1.55, 0.57]])
def test_the_controls_for_unemployment(law):
    def neighbours(horizon):
        actual, forecast = faultless(law, 66, horizon)
        error = forecast - actual
        return np.quantile(stats.pearsonr(error[:, 1:], error[:, :-1], axis=1)[0], [0.05, 0.95])

    assert neighbours(1)[1] < 0.25 and neighbours(2)[0] < 0.48 < neighbours(2)[1]
    pvalues = rationality_pvalues(*faultless(law, 66, 2), 2)[1]
    real, most = run(pe.mincer_zarnowitz, JOBS, horizon=2).pvalue, 0.03
    assert 0.008 < np.mean(pvalues < real) < most + 0.005
    says(f"{real:.3f} … {most:.0%}")


def test_inflation():
    year, two_years = bank("inflation", "mpr", 4), bank("inflation", "mpr", 8)
    r = acf(year.forecast - year.actual, nlags=4)
    for h in 1, 4, 8:
        assert all(run(t, bank("inflation", "mpr", h), horizon=h).pvalue > 0.05 for t in TESTS)
    textbook = run(pe.mincer_zarnowitz, two_years, horizon=8, method="newey-west")
    says(
        f"{r[1]:.2f} … {r[4]:.2f}",
        f"{(two_years.actual - two_years.forecast).mean():.2f} … low",
        f"{np.polyfit(two_years.forecast, two_years.actual, 1)[0]:.2f}",
        f"{textbook.pvalue:.4f}",
        f"{len(two_years)} … {len(two_years) / 8:.0f}",
    )


def test_a_faultless_slope_two_years_ahead_is_often_as_low():
    def slope(actual, forecast):
        return np.polyfit(forecast, actual, 1)[0]

    control = run(
        pe.faultless_range, bank("inflation", "mpr", 8), measure=slope, horizon=8, overlap=4
    )
    odds = round(1 / np.mean(control.scores < control.value))
    assert control.inside and odds == 6
    says(f"one time in {odds}")
    for phi in 0.6, 0.77, 0.85:
        actual = faultless([1, -phi], 81, 1, count=500)[0]
        yearly = lfilter(np.ones(4), [1], actual)[:, 11:]
        ahead = actual[:, 3:-8] * sum(phi**k for k in range(5, 9))
        assert np.mean([slope(*pair) < -0.21 for pair in zip(yearly, ahead, strict=True)]) > 0.08


def test_useless_forecasts_two_years_ahead_would_pass():
    real, power = bank("inflation", "mpr", 8), []
    for phi in 0.6, 0.77, 0.85:
        yearly = lfilter(np.ones(4), [1], faultless([1, -phi], 73, 1, count=2000)[0])[:, 3:]
        unrelated = real.forecast.mean() + yearly * real.actual.std() / yearly.std()
        stated = np.broadcast_to(real.forecast, unrelated.shape)
        power.append(np.mean(rationality_pvalues(unrelated, stated, 8)[1] < 0.05))
    says(f"{min(power):.0%} … {max(power):.0%}")


def test_forecasts_that_change_the_outcome():
    rng = np.random.default_rng(1)
    said, noise = rng.normal(size=(2, 1000, 60)) * [[[1]], [[0.5]]]
    defeated, fulfilled = 0.2 * said + noise, 0.8 * said + noise
    assert np.all(np.sum((said - defeated) ** 2, 1) > np.sum(defeated**2, 1))
    assert np.all(np.sum((said - fulfilled) ** 2, 1) < np.sum(fulfilled**2, 1))
    assert np.all(rationality_pvalues(defeated, said, 1)[1] < 0.05)


def test_the_lockdown():
    jobs, lockdown = bank("unemployment", "mpr", 1), pd.Period("2020Q2")
    says(
        f"{slope_on_last_error(JOBS):.2f} … {slope_on_last_error(jobs):.2f}",
        f"one error … {(jobs.forecast - jobs.actual)[lockdown]:.1f}",
        f"{slope_on_last_error(jobs.drop(lockdown)):.2f}",
    )


def test_revisions_of_gdp():
    latest, first = (
        slope_on_last_error(bank("gdp_growth", "mpr", 1, release=release).loc[:"2019Q4"])
        for release in ("latest", "first")
    )
    says(f"{latest:.2f} … {first:.2f}")


def test_false_alarms_of_the_three_tests():
    records, few, many = faultless([1, -0.9], 40, 4), 0.09, 0.4
    assert np.mean(np.array(rationality_pvalues(*records, 4)) < 0.05, axis=1).max() < few
    assert np.mean(rationality_pvalues(*records, 4, "newey-west")[1] < 0.05) > many
    says(f"{few:.0%} … {many:.0%}")
    any_of_them = [
        np.mean(np.min(rationality_pvalues(*faultless([1, -phi], 40, h), h), axis=0) < 0.05)
        for phi in (0.5, 0.9)
        for h in (1, 2, 4)
    ]
    odds = 8
    assert np.mean(any_of_them) == pytest.approx(1 / odds, abs=0.015)
    says(f"one record in {odds}")


def test_the_sheet():
    tasks = tasks_of("11_bias_and_efficiency")
    first, latest = (
        run(pe.holden_peel, bank("gdp_growth", "mpr", 8, release=release), horizon=8)
        for release in ("first", "latest")
    )
    assert 0.05 < first.pvalue < latest.pvalue
    assert f"{first.mean_error:.2f} points too high" in tasks["growth_pvalue"].lesson
    assert f"p is {latest.pvalue:.3f}" in tasks["growth_pvalue"].lesson

    wages = bank("wage_growth", "mpr", 4)
    wrong, right = (run(pe.efficiency_test, wages, horizon=h) for h in (1, 4))
    told = f"from {wrong.slope:.2f} to {right.slope:.2f}, and p is {right.pvalue:.3f}"
    assert told in tasks["the_fault"].lesson

    arrays, shares = (wages.actual.values, wages.forecast.values), run(pe.decompose_mse, wages)
    assert tasks["error_slope"].reference(*arrays, 4) == pytest.approx(right.slope)
    assert tasks["f_from_shares"].reference(shares.um, shares.ur, len(wages)) == pytest.approx(
        run(pe.mincer_zarnowitz, wages).statistic
    )
