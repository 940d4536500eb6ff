"""Values worked out by hand."""

from math import log, sqrt

import numpy as np
import pandas as pd
import pytest

import prognose_edu as pe

# From the bases 100 and 110, the changes are +10 and −11, and the predicted ones +5 and +11.
LEVELS, FORECASTS = [100, 110, 99], [None, 105, 121]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("absolute", sqrt((5**2 + 22**2) / (10**2 + 11**2))),
        ("relative", sqrt((0.05**2 + 0.2**2) / (0.1**2 + 0.1**2))),
        ("log", sqrt((log(105 / 110) ** 2 + log(121 / 99) ** 2) / (log(1.1) ** 2 + log(0.9) ** 2))),
    ],
)
def test_u2(change, expected):
    assert pe.theil_u2(LEVELS, FORECASTS, change=change) == pytest.approx(expected)
    given = pe.theil_u2(LEVELS[1:], FORECASTS[1:], change=change, base=[100, 110])
    assert given == pytest.approx(expected)


def test_phi_has_no_root():
    assert pe.theil_phi(LEVELS, FORECASTS) == pytest.approx(509 / 221)


def test_the_first_h_periods_leave_both_sums_of_w():
    assert pe.theil_w([0, 0, 3, 4], [99, 99, 3, 5], horizon=2) == pytest.approx(1 / 5)


def test_a_log_change_of_six_and_a_half_per_cent():
    assert pe.changes([100, 106.5], change="log")[1] == pytest.approx(0.0630, abs=5e-5)


def test_u1_is_one_for_a_mirrored_forecast():
    assert pe.theil_u1([1, -2, 3], [-2, 4, -6]) == pytest.approx(1)


@pytest.mark.parametrize(
    ("actual", "forecast", "expected"),
    [
        (-4, -1, (1, 0, 0)),
        (-1, -4, (0, 1, 0)),
        (1, -1, (0, 0, 1)),
        (0.3, 0.1 + 0.2, (0.5, 0.5, 0)),
        (0, 0, (0.5, 0.5, 0)),
        (2, 0, (0.5, 0, 0.5)),
        (0, -2, (0, 0.5, 0.5)),
    ],
)
def test_regions_and_borders(actual, forecast, expected):
    counts = pe.classify_changes([actual], [forecast])
    assert (counts.under, counts.over, counts.turning_point) == expected


def test_the_edge_of_the_band_is_inside():
    assert pe.classify_changes([1, 1, 1], [0.9, 1.1, 1.11], band=0.1).within_band == 2


def test_a_constant_forecast_has_shares():
    d = pe.decompose_mse([1, 3], [4, 4])
    assert (d.mse, d.um, d.us, d.uc, d.ur, d.ud) == pytest.approx((5, 0.8, 0.2, 0, 0, 0.2))


def test_a_perfect_forecast_has_no_shares():
    with pytest.warns(pe.UndefinedWarning, match="the forecast is perfect"):
        d = pe.decompose_mse([1, 3], [1, 3])
    assert d.mse == 0 and np.isnan([d.um, d.us, d.uc, d.ur, d.ud]).all()


@pytest.mark.parametrize("horizon", [1, 2, 4])
def test_the_real_time_correction_cannot_see_the_future(horizon):
    actual, forecast = np.random.default_rng(1).normal(size=(2, 12))
    corrected = pe.real_time_correction(actual, forecast, horizon=horizon)
    known = 11 - horizon + 1
    line = np.polyfit(forecast[:known], actual[:known], 1)
    assert corrected[11] == pytest.approx(np.polyval(line, forecast[11]))
    assert corrected.isna().sum() == 2 + horizon


def test_the_running_average_waits_for_the_calendar():
    actual = pd.Series([2.0, 4, 9], index=[2017, 2018, 2021])
    assert pe.running_average_forecast(actual, horizon=2, burn_in=1).dropna().to_dict() == {2021: 3}


def test_u2_warns_of_a_base_near_zero():
    actual = pd.Series([2, 2.1, 0.01, 2, 1.9, 2.2, 2], index=range(2013, 2020))
    with pytest.warns(pe.ReliabilityWarning, match="base near zero in 2016"):
        pe.theil_u2(actual, actual + 0.1)
    with pytest.warns(pe.ReliabilityWarning, match="changes sign and is negative in 2016"):
        pe.theil_u2(actual - 1, actual)
