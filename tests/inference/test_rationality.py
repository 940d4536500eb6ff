"""The three regression tests against statsmodels, and their edges."""

import math

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.stats.stattools import durbin_watson

import prognose_edu as pe

RNG = np.random.default_rng(11)
FORECAST = RNG.normal(3, 2, 50)
ACTUAL = 0.5 + 0.8 * FORECAST + np.convolve(RNG.normal(size=51), [1, 0.6], "valid")
ERROR = FORECAST - ACTUAL
TESTS = [pe.holden_peel, pe.mincer_zarnowitz, pe.efficiency_test]
each_test = pytest.mark.parametrize("test", TESTS)
each_setting = pytest.mark.parametrize(
    ("options", "lags"),
    [
        ({}, None),
        ({"horizon": 2, "method": "plain"}, None),
        ({"horizon": 2, "method": "newey-west"}, 3),
        ({"horizon": 4, "method": "newey-west"}, 6),
        ({"lags": 0}, 0),
        ({"horizon": 4, "lags": 9}, 9),
    ],
)


def ols(y, x, lags):
    model = sm.OLS(y, np.ones(len(y)) if x is None else sm.add_constant(x))
    if lags is None:
        return model.fit()
    return model.fit(cov_type="HAC", cov_kwds={"maxlags": lags, "use_correction": True}, use_t=True)


def assert_same_line(result, fit, hypothesis):
    joint, each = fit.f_test((np.eye(2), hypothesis)), fit.t_test((np.eye(2), hypothesis))
    assert (result.intercept, result.slope) == pytest.approx(fit.params)
    assert (result.intercept_se, result.slope_se) == pytest.approx(fit.bse)
    assert (result.intercept_pvalue, result.slope_pvalue) == pytest.approx(each.pvalue)
    assert (result.statistic, result.pvalue) == pytest.approx((joint.fvalue, joint.pvalue))
    assert result.n == fit.nobs


@each_setting
def test_holden_peel(options, lags):
    result, fit = pe.holden_peel(ACTUAL, FORECAST, **options), ols(ERROR, None, lags)
    assert (result.mean_error, result.statistic, result.pvalue) == pytest.approx(
        (fit.params[0], fit.tvalues[0], fit.pvalues[0])
    )
    assert result.mean_error_se == pytest.approx(fit.bse[0])
    assert result.durbin_watson == pytest.approx(durbin_watson(fit.resid))
    assert ("least squares" if lags is None else f"HAC (Newey-West, lags={lags})") in str(result)


@each_setting
def test_mincer_zarnowitz(options, lags):
    result, fit = pe.mincer_zarnowitz(ACTUAL, FORECAST, **options), ols(ACTUAL, FORECAST, lags)
    assert_same_line(result, fit, [0, 1])
    assert result.durbin_watson == pytest.approx(durbin_watson(fit.resid))


@each_setting
def test_efficiency(options, lags):
    h = options.get("horizon", 1)
    result, fit = pe.efficiency_test(ACTUAL, FORECAST, **options), ols(ERROR[h:], ERROR[:-h], lags)
    assert_same_line(result, fit, [0, 0])
    if h == 1:
        expected = acorr_ljungbox(fit.resid, lags=[4], model_df=1).iloc[0].tolist()
        assert [result.ljung_box, result.ljung_box_pvalue] == pytest.approx(expected)
    else:
        assert result.ljung_box is None and "Ljung" not in str(result)


def test_beyond_horizon_1_the_standard_errors_are_those_behind_the_pvalues():
    bias, line, efficiency = (test(ACTUAL, FORECAST, horizon=3) for test in TESTS)
    assert bias.mean_error / bias.mean_error_se == pytest.approx(bias.statistic)
    z = np.array([line.intercept / line.intercept_se, (line.slope - 1) / line.slope_se])
    assert 2 * stats.norm.sf(abs(z)) == pytest.approx([line.intercept_pvalue, line.slope_pvalue])
    assert efficiency.slope_se is None and "standard error" not in str(efficiency)


def test_the_sentence_has_the_sign_of_the_bias():
    assert "too high" in pe.holden_peel(ACTUAL, FORECAST + 2).sentence
    assert "too low" in pe.holden_peel(ACTUAL, FORECAST - 2).sentence
    assert "not significantly" in pe.holden_peel(ACTUAL, FORECAST - ERROR.mean()).sentence


YEARS = np.delete(np.arange(1970, 2023), [10, 30, 31])


def test_lags_follow_the_calendar():
    error = pd.Series(ERROR, YEARS).reindex(range(1970, 2023))
    pairs = pd.concat([error, error.shift()], axis=1).dropna().to_numpy()
    series = pd.Series(ACTUAL, YEARS), pd.Series(FORECAST, YEARS)
    assert_same_line(pe.efficiency_test(*series), ols(*pairs.T, None), [0, 0])
    expected = (error.diff() ** 2).mean() * 49 / (50 * ERROR.var())
    assert pe.holden_peel(*series).durbin_watson == pytest.approx(expected)


def test_hac_errors_follow_the_calendar():
    x = sm.add_constant(FORECAST)
    fit = sm.OLS(ACTUAL, x).fit()
    weights = np.clip(1 - abs(YEARS[:, None] - YEARS) / 7, 0, None)
    scores, bread = x * fit.resid[:, None], np.linalg.inv(x.T @ x)
    covariance = bread @ scores.T @ weights @ scores @ bread * 50 / 48
    gap = fit.params - [0, 1]
    result = pe.mincer_zarnowitz(pd.Series(ACTUAL, YEARS), pd.Series(FORECAST, YEARS), lags=6)
    assert result.statistic == pytest.approx(gap @ np.linalg.solve(covariance, gap) / 2)


def test_without_neighbouring_periods_only_durbin_watson_is_undefined():
    actual = pd.Series(ACTUAL, range(1900, 2000, 2))
    with pytest.warns(pe.UndefinedWarning, match="Durbin-Watson.*no two periods are neighbours"):
        result = pe.holden_peel(actual, FORECAST)
    assert result.pvalue == pytest.approx(stats.ttest_1samp(ERROR, 0).pvalue)


@each_test
@pytest.mark.parametrize("h", [1, 3])
@pytest.mark.parametrize(("level", "scale"), [(1e9, 1), (0, 1e-9), (0, 1e9)])
def test_level_and_unit_do_not_matter(test, h, level, scale):
    moved = test(scale * ACTUAL + level, scale * FORECAST + level, horizon=h)
    assert moved.statistic == pytest.approx(test(ACTUAL, FORECAST, horizon=h).statistic, rel=1e-5)


def test_three_points():
    actual, forecast = np.array([1, 3, 2]), np.array([1.5, 2, 4])
    with pytest.warns(pe.ReliabilityWarning, match="only 3 periods"):
        assert_same_line(pe.mincer_zarnowitz(actual, forecast), ols(actual, forecast, None), [0, 1])
    with pytest.warns(pe.ReliabilityWarning, match="only 3 periods"):
        pe.holden_peel(actual, forecast)
    with pytest.warns(pe.UndefinedWarning, match="needs 3 usable periods.*has 2"):
        assert math.isnan(pe.efficiency_test(actual, forecast).pvalue)


@each_test
@pytest.mark.parametrize(("n", "h"), [(1, 1), (6, 6), (6, 10**9)])
def test_too_few_periods(test, n, h):
    with pytest.warns(pe.UndefinedWarning, match="usable periods"):
        result = test(ACTUAL[:n], FORECAST[:n], horizon=h)
    assert math.isnan(result.pvalue) and "nan" not in str(result)


def test_a_constant_forecast_has_no_slope_but_can_be_tested_for_bias():
    constant = (FORECAST + 0.3) - FORECAST
    with pytest.warns(pe.UndefinedWarning, match="forecast is constant.*holden_peel"):
        result = pe.mincer_zarnowitz(ACTUAL, constant)
    assert np.isnan([result.slope, result.statistic, result.pvalue]).all()
    assert pe.holden_peel(ACTUAL, constant).statistic == pytest.approx(
        stats.ttest_1samp(0.3 - ACTUAL, 0).statistic
    )


@each_test
@pytest.mark.parametrize("h", [1, 2])
@pytest.mark.parametrize("bias", [0, 0.1])
@pytest.mark.parametrize("level", [0, 1e9])
def test_a_constant_error_leaves_nothing_to_test_against(test, h, bias, level):
    with pytest.warns(pe.UndefinedWarning, match="error is constant|fits exactly"):
        result = test(ACTUAL + level, ACTUAL + level + bias, horizon=h)
    assert math.isnan(result.pvalue) and "undefined" in result.sentence


@pytest.mark.parametrize(("intercept", "slope"), [(1, 2), (0, 0), (0.3, 0)])
def test_an_exact_line_keeps_its_coefficients(intercept, slope):
    with pytest.warns(pe.UndefinedWarning, match="fits exactly"):
        result = pe.mincer_zarnowitz(intercept + slope * FORECAST, FORECAST)
    assert (result.intercept, result.slope) == pytest.approx((intercept, slope))


@each_test
@pytest.mark.parametrize(
    "option",
    [
        {"horizon": 0},
        {"horizon": 1.5},
        {"lags": -1},
        {"method": "hac"},
        {"lags": 2, "method": "plain"},
    ],
)
def test_a_bad_option_is_refused(test, option):
    with pytest.raises(ValueError, match=next(iter(option))):
        test(ACTUAL, FORECAST, **option)


@pytest.mark.parametrize("level", [0, 1e9])
@pytest.mark.parametrize("forecast", [[1, 2, 2, 2, 2, 2, 2, 3], [1, 2, 2, 2, 2, 2, 2, 1]])
def test_hac_errors_need_scatter_at_several_forecasts(level, forecast):
    actual = 2 * np.array(forecast) + [0, 1, -1, 2, -2, 1, -1, 0]
    with pytest.warns(pe.UndefinedWarning, match="no scatter"):
        result = pe.mincer_zarnowitz(actual / 10 + level, np.divide(forecast, 10) + level, lags=2)
    assert math.isnan(result.pvalue)


def test_baumgartners_efficiency_test_for_next_years_forecasts():
    with pytest.warns(pe.ReliabilityWarning, match="was not yet known"):
        result = pe.efficiency_test(ACTUAL - 2, FORECAST, horizon=2, method="plain", distance=1)
    assert_same_line(result, ols(ERROR[1:] + 2, ERROR[:-1] + 2, None), [0, 0])
    assert result.method == "least squares, error 1 earlier" and result.ljung_box > 0
