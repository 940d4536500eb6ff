"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import fft, stats
from scipy.signal import lfilter
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation.experiments import rationality_pvalues

says, tried = partial(course.says, 11), partial(course.tried, 11)
bank = pe.datasets.bank_of_england
TESTS = pe.holden_peel, pe.mincer_zarnowitz, pe.efficiency_test
JOBS = bank("unemployment", "mpr", 1).loc[:"2019Q4"]
RAIN = pe.datasets.innsbruck_rain()
ERROR = RAIN.forecast - RAIN.actual


def run(test, record, **options):
    return test(record.actual, record.forecast, **options)


def rates(task, **moves):
    """How often each of the three tests rejects, in per cent, as the explorer says."""
    return [int(x) for x in numbers(tried(task, **moves))[-3:]]


def regress(y, x, lags):
    """statsmodels' line with Newey-West errors, and the p-value of both coefficients being 0."""
    y, x = pd.concat([y, x], axis=1).dropna().to_numpy().T
    fit = sm.OLS(y, sm.add_constant(x)).fit(cov_type="HAC", cov_kwds={"maxlags": lags})
    return fit, float(fit.f_test(np.eye(2)).pvalue)


def on_earlier(error, lag):
    return regress(error, error.shift(lag, freq=error.index.freq), 3 * lag)


def slope_on_last_error(record):
    return on_earlier(record.forecast - record.actual, 1)[0].params[1]


def slope(actual, forecast):
    return np.polyfit(forecast, actual, 1)[0]


def cosine_t(error, terms):
    variance = np.mean(fft.dct(error.to_numpy(), norm="ortho")[1 : terms + 1] ** 2)
    return error.mean() / np.sqrt(variance / len(error))


def faultless(law, n, horizon, count=4000):
    """Outcomes of an autoregression, and their best forecasts."""
    shocks = np.random.default_rng(11).normal(size=(count, 200))
    actual = lfilter([1], law, shocks)[:, -n:]
    response = lfilter([1], law, np.eye(horizon)[0])
    return actual, actual - lfilter(response, [1], shocks)[:, -n:]


def test_the_guess():
    large = ERROR[RAIN.forecast > 30]
    says(f"{len(RAIN):,}", f"{ERROR.mean():.1f} … {len(large)} … 30", f"was {large.mean():.0f} mm")


def test_the_rain_has_a_bias_and_a_wrong_slope_in_every_year():
    says(f"{cosine_t(ERROR, 50):.0f} standard errors")
    says(f"10 mm … {10 * slope(RAIN.actual, RAIN.forecast):.0f} mm")
    years = [year for _, year in RAIN.groupby(RAIN.index.year)]
    assert all(year.forecast.mean() > year.actual.mean() for year in years)
    steepest = max(slope(year.actual, year.forecast) for year in years)
    says(f"{len(years)} years … {np.ceil(10 * steepest) / 10}")


def test_the_f_of_the_made_up_years():
    P, A = np.array([0, 1, 2, 4, 5, 6, 3, 1, 5, 3]), np.array([2, 1, 3, 3, 5, 4, 2, 3, 4, 4])
    test = sm.OLS(A, sm.add_constant(P)).fit().f_test("const = 0, x1 = 1")
    says(f"ten years give {test.fvalue:.1f}")


def test_the_last_error_of_the_rain_tells_the_season():
    fit, _ = on_earlier(ERROR, 8)
    assert fit.pvalues[1] < 0.01
    months = ERROR.groupby(ERROR.index.month)
    rest, _ = on_earlier(ERROR - months.transform("mean"), 8)
    says(
        f"10 mm … {10 * fit.params[1]:.1f} mm",
        f"{months.mean()[5]:.1f} … May … {months.mean()[9]:.1f} … September … {rest.params[1]:.2f}",
    )


def test_the_raw_rain_fails_and_the_corrected_rain_passes():
    late = RAIN.loc["2007":]

    def pvalues(forecast):
        error = forecast - late.actual
        bias = 2 * stats.t(50).sf(abs(cosine_t(error, 50)))
        return bias, regress(error, forecast, 24)[1], on_earlier(error, 8)[1]

    assert max(pvalues(late.forecast)) < 0.001
    assert min(pvalues(2.11 + 0.376 * late.forecast)) > 0.05


def test_the_spreads_pass_with_narrow_intervals():
    games = pe.datasets.point_spreads()
    error = games.forecast - games.actual
    bias, fit = stats.ttest_1samp(error, 0), sm.OLS(games.actual, sm.add_constant(games.forecast))
    fit = fit.fit()
    assert min(bias.pvalue, fit.f_test("const = 0, forecast = 1").pvalue) > 0.05
    largest = max(np.abs(bias.confidence_interval()))
    says(f"{largest:.0f} point … {np.sqrt(np.mean(error**2)):.0f} points", f"{len(games)} games")
    says("{:.2f} and {:.2f}".format(*fit.conf_int().loc["forecast"]))


def test_the_forward_rate_passes_on_levels_and_fails_on_changes():
    def changes(currency):
        rates = pe.datasets.forward_rates(currency).dropna()
        return np.log(rates.actual / rates.base), np.log(rates.forecast / rates.base)

    def pvalue(actual, forecast):
        return regress(actual - forecast, forecast, 8)[1]

    levels, (actual, said) = pe.datasets.forward_rates().dropna(), changes("pound")
    assert pvalue(levels.actual, levels.forecast) > 0.05 > pvalue(actual, said)
    assert slope(actual, said) < 0 and pvalue(*changes("euro")) > 0.05
    half = len(actual) // 2
    first, second = (slope(actual[part], said[part]) for part in (slice(half), slice(half, None)))
    calm = actual[half:].index.drop(pd.period_range("1992-11", "1992-12", freq="M"))
    without = slope(actual[calm], said[calm])
    says(f"{first:.1f} … {second:.1f} … {without:.1f} … {slope(*changes('euro')):.1f}")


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
        "40 … {}% … {}% … {}%".format(*rates(3, method="newey-west")),
        "80 … {}% … {}% … {}%".format(*rates(3, method="newey-west", periods=80)),
        f"most {max(rates(3))}% … 40",
    )


def test_the_bank_two_years_ahead():
    record = bank("inflation", "mpr", 8)
    textbook = run(pe.mincer_zarnowitz, record, horizon=8, method="newey-west")
    says(
        f"{len(record)} … {slope(record.actual, record.forecast):.2f} … {textbook.pvalue:.4f}",
        f"{len(record)} … {len(record) / 8:.0f}",
    )
    line = run(pe.mincer_zarnowitz, record, horizon=8)
    assert line.pvalue > 0.05
    assert line.slope - 2 * line.slope_se < 0 and line.slope + 2 * line.slope_se > 1


def test_a_faultless_slope_two_years_ahead_is_often_as_low():
    control = run(
        pe.faultless_range, bank("inflation", "mpr", 8), measure=slope, horizon=8, overlap=4
    )
    odds = round(1 / np.mean(control.scores < control.value))
    assert control.inside and odds == 6
    assert np.mean(control.scores < 1) > 0.6  # "mostly lower"
    says(f"one time in {odds}")
    for phi in 0.6, 0.77, 0.85:
        actual = faultless([1, -phi], 81, 1, count=500)[0]
        yearly = lfilter(np.ones(4), [1], actual)[:, 11:]
        ahead = actual[:, 3:-8] * sum(phi**k for k in range(5, 9))
        assert np.mean([slope(*pair) < -0.21 for pair in zip(yearly, ahead, strict=True)]) > 0.08


def test_forecasts_that_change_the_outcome():
    rng = np.random.default_rng(1)
    said, noise = rng.normal(size=(2, 1000, 60)) * [[[1]], [[0.5]]]
    defeated = 0.2 * said + noise
    assert np.all(np.sum((said - defeated) ** 2, 1) > np.sum(defeated**2, 1))
    assert np.all(rationality_pvalues(defeated, said, 1)[1] < 0.05)


def test_unemployment_under_both_horizons():
    error = JOBS.forecast - JOBS.actual
    says(f"slope of {slope_on_last_error(JOBS):.2f}")
    assert on_earlier(error, 1)[1] < 0.05
    actual, forecast = faultless([1, -0.98], len(JOBS), 2)
    simulated = forecast - actual
    for lag in 1, 2:
        usual = stats.pearsonr(simulated[:, lag:], simulated[:, :-lag], axis=1).statistic
        assert np.quantile(usual, 0.05) < error.autocorr(lag) < np.quantile(usual, 0.95)


def test_revisions_of_gdp():
    latest, first = (
        slope_on_last_error(bank("gdp_growth", "mpr", 1, release=release).loc[:"2019Q4"])
        for release in ("latest", "first")
    )
    says(f"{latest:.2f} … {first:.2f}")


def test_false_alarms_of_the_three_tests():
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
    error = 2.11 + 0.376 * RAIN.forecast - RAIN.actual
    early, late = error[:"2006"], error["2007":]
    assert set(early.groupby(early.index.month).mean().nlargest(2).index) == {4, 5}
    spring = late[late.index.month.isin([4, 5])]
    terms = 2 * len(spring) // 24
    assert tasks["spring_statistic"].reference() == pytest.approx(cosine_t(spring, terms))
    assert 2 * stats.t(terms).sf(cosine_t(spring, terms)) < 0.001
    assert f"{spring.mean():.1f} mm too high" in tasks["spring_statistic"].lesson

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
