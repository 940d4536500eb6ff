"""Each measure against a value worked out on paper or by another library, and its edge cases."""

import inspect
from itertools import groupby
from statistics import correlation, fmean, pstdev

import numpy as np
import pandas as pd
import pytest
from statsmodels.tools import eval_measures

import prognose_edu as pe

A = [10, 8, 5, 10, 2, 20]  # ΣA = 55, ΣA² = 693
P = [12, 9, 2, 10, 6, 15]  # ΣP = 54, ΣP² = 590, ΣAP = 614
# e = 2, 1, −3, 0, 4, −5 and Σe² = 55. Segments: 3, −3, 4, −5. Naive errors: 2, 3, −5, 8, −18.
VAR_A, VAR_P, COV = 693 / 6 - (55 / 6) ** 2, 590 / 6 - 81, 614 / 6 - 55 / 6 * 9
MSE = 55 / 6
SQUARED_RATIOS = (0.04 + 1 / 64 + 0.36 + 0 + 4 + 1 / 16) / 6
a = [-2 / 10, -3 / 8, 5 / 5, -8 / 10, 18 / 2]  # realised and predicted relative changes
p = [-1 / 10, -6 / 8, 5 / 5, -4 / 10, 13 / 2]
MSE_OF_CHANGES = (0.01 + 9 / 64 + 0 + 0.16 + 6.25) / 5
WORKED = {
    "GP": 5,
    "KP": 0,
    "MP": -1 / 6,
    "MPP": 7 / 6,
    "MNP": -8 / 6,
    "MAP": 15 / 6,
    "MPQ": MSE,
    "RMSE": MSE**0.5,
    "KÜF": 7,
    "KUF": -8,
    "KAF": 15,
    "GPKF": 4,
    "GNKF": -5,
    "GAKF": 5,
    "MPKF": 7 / 2,
    "MNKF": -8 / 2,
    "MAKF": 15 / 4,
    "MRP": (0.2 + 0.125 - 0.6 + 0 + 2 - 0.25) / 6,
    "MRSP": (2 / 11 + 1 / 8.5 - 3 / 3.5 + 0 + 4 / 4 - 5 / 17.5) / 6,
    "MRGP": -1 / 55,
    "MRPnP": -3 / -10,
    "MRAP": (0.2 + 0.125 + 0.6 + 0 + 2 + 0.25) / 6,
    "MRASP": (2 / 11 + 1 / 8.5 + 3 / 3.5 + 0 + 4 / 4 + 5 / 17.5) / 6,
    "MRAGP": 15 / 55,
    "MRAPnP": 13 / 36,
    "MASE": (15 / 6) / (36 / 5),
    "DGQ": (1.2 + 1.125 + 2.5 + 1 + 3 + 4 / 3) / 6,
    "MRPQ": SQUARED_RATIOS,
    "WMRQP": SQUARED_RATIOS**0.5,
    "MRQGP": 55 / 693,
    "VK": MSE**0.5 / (55 / 6),
    "PG": 100 - 100 * MSE**0.5 / (55 / 6),
    "Kor": COV / (VAR_A * VAR_P) ** 0.5,
    "R2": COV**2 / (VAR_A * VAR_P),
    "Q²": 1 - MSE / VAR_A,
    "RMSE/s_A": (MSE / VAR_A) ** 0.5,
    "s_P/s_A": (VAR_P / VAR_A) ** 0.5,
    "UM": (1 / 36) / MSE,
    "US": (VAR_P**0.5 - VAR_A**0.5) ** 2 / MSE,
    "UC": 2 * ((VAR_A * VAR_P) ** 0.5 - COV) / MSE,
    "UR": (VAR_P - COV) ** 2 / VAR_P / MSE,
    "UD": (VAR_A - COV**2 / VAR_P) / MSE,
    "MF": (fmean(p) - fmean(a)) ** 2 / MSE_OF_CHANGES,
    "VF": (pstdev(p) - pstdev(a)) ** 2 / MSE_OF_CHANGES,
    "ZF": 2 * (1 - correlation(a, p)) * pstdev(p) * pstdev(a) / MSE_OF_CHANGES,
}
WITH_FORMULA = [name for name in WORKED if name != "MASE"]


@pytest.mark.parametrize("name", WORKED)
def test_worked_value(name):
    value = pe.measure(name)(A, P)
    assert type(value) is float
    assert value == pytest.approx(WORKED[name], rel=1e-12)


@pytest.mark.filterwarnings("ignore::prognose_edu.ForecastWarning")
@pytest.mark.parametrize("name", WITH_FORMULA)
def test_formula_scores_each_row_of_a_panel(name):
    function = pe.measure(name)
    panel = np.random.default_rng(3).integers(0, 9, (3, 2, 6, 5)).astype(float)
    panel[1, 0, 0] = panel[0, 0, 0]
    names = [
        p.name
        for p in inspect.signature(function.formula).parameters.values()
        if p.default is p.empty
    ]
    arrays = dict(zip(names, panel, strict=False))
    rows = [function(**{k: v[i] for k, v in arrays.items()}) for i in np.ndindex(2, 6)]
    np.testing.assert_allclose(function.formula(**arrays).ravel(), rows, atol=1e-12)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("MP", "bias"), ("MAP", "meanabs"), ("MPQ", "mse"), ("RMSE", "rmse"), ("GP", "maxabs")],
)
def test_agrees_with_statsmodels(ours, theirs):
    actual, forecast = np.random.default_rng(4).normal(size=(2, 50))
    expected = getattr(eval_measures, theirs)(forecast, actual)
    assert pe.measure(ours)(actual, forecast) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["GP", "MAP", "KÜF", "GAKF", "MAKF", "MRPnP", "MASE", "Kor", "Q²"])
def test_large_levels_cost_no_accuracy(name):
    value = pe.measure(name)(np.add(A, 1e9), np.add(P, 1e9))
    assert value == pytest.approx(WORKED[name], rel=1e-6)


def test_options():
    assert pe.bias_share_of_changes(A, P, change="absolute") == pytest.approx(0.6**2 / (51 / 5))
    by_forecast = (2 / 12 + 1 / 9 - 3 / 2 + 0 + 4 / 6 - 5 / 15) / 6
    assert pe.mean_relative_error(A, P, relative_to="forecast") == pytest.approx(by_forecast)
    assert pe.ball_q2(A, P, known_mean=10) == pytest.approx(1 - 55 / 193)
    assert pe.relative_mae(A, P, horizon=2) == pytest.approx(12 / 20)
    assert pe.mase(A, P, history=[1, 9, 3, 5, 6], season=2) == pytest.approx(2.5 / 3)
    with pytest.raises(ValueError, match="relative_to must be one of"):
        pe.mean_relative_error(A, P, relative_to="base")
    with pytest.raises(ValueError, match="known_mean must be a finite number"):
        pe.ball_q2(A, P, known_mean="ten")


@pytest.mark.parametrize("name", ["mape", "mspe", "rmspe", "mean_relative_error"])
@pytest.mark.parametrize("zero", [0, 0.1 + 0.2 - 0.3])
def test_a_zero_actual_is_undefined_and_named(name, zero):
    actual = pd.Series([2, zero, 3, 0], pd.period_range("2015Q1", periods=4, freq="Q"))
    with pytest.warns(pe.UndefinedWarning, match="actual is 0 in 2015Q2, 2015Q4"):
        assert np.isnan(getattr(pe, name)(actual, [2, 1, 3, 0]))


@pytest.mark.parametrize("history", [[5, 5, 5], [0.3, 0.1 + 0.2, 0.3]])
@pytest.mark.parametrize("forecast", [[5, 5], [6, 7]])
def test_mase_on_a_constant_history_is_undefined(history, forecast):
    with pytest.warns(pe.UndefinedWarning, match="history is constant"):
        assert np.isnan(pe.mase([5, 5], forecast, history=history))


def test_mase_takes_no_step_across_a_gap():
    history = pd.Series([1, 3, 100, 104], [2017, 2018, 2020, 2021])
    with pytest.warns(pe.MissingValuesWarning, match="2020"):
        assert pe.mase([0], [6], history=history) == 2
    with pytest.raises(ValueError, match="history is too short"):
        pe.mase([1, 2], [2, 3], history=[1, 2, 3], season=4)


def test_smape_has_its_documented_range():
    assert pe.catalogue().set_index("function").range["smape"] == "0 to 2"
    values = pe.smape.formula(*np.random.default_rng(5).standard_cauchy((2, 10_000, 1)))
    assert values.min() >= 0 and values.max() == 2
    assert (pe.smape([3], [3]), pe.smape([0], [3]), pe.smape([3], [-1])) == (0, 2, 2)
    assert pe.smape([100], [110]) < pe.smape([100], [90])


@pytest.mark.parametrize(
    ("name", "actual", "forecast", "reason"),
    [
        ("MRASP", [0, 1], [0, 2], "both 0 at position 0"),
        ("MRSP", [1, 0.3], [2, -0.1 - 0.2], "forecast is 0 at position 1"),
        ("MRGP", [0.1, 0.2, -0.3], [1, 1, 1], "add up to 0"),
        ("MRAGP", [0, 0], [1, 1], "every actual is 0"),
        ("MRQGP", [0, 0], [1, 1], "every actual is 0"),
        ("MRPnP", [0.3, 0.7, 0.1 + 0.2], [1, 1, 1], "naive errors add up to 0"),
        ("MRAPnP", [2, 2, 2], [1, 1, 1], "actual equals its base"),
        ("DGQ", [1, 2, -3], [0, 2, -3], "not positive at position 0, 2"),
        ("PG", [0.1, 0.2, -0.3], [1, 1, 1], "mean actual is 0"),
        ("R2", [1, 2, 3], [0.3, 0.1 + 0.2, 0.3], "constant"),
        ("Q²", [2, 2], [1, 3], "constant"),
        ("s_P/s_A", [2, 2], [1, 3], "constant"),
        ("GPKF", [2, 0.3], [1, 0.1 + 0.2], "no forecast is too high"),
        ("MPKF", [2, 2], [1, 2], "no forecast is too high"),
        ("GNKF", [2, 2], [3, 2], "no forecast is too low"),
        ("MNKF", [2, 2], [3, 2], "no forecast is too low"),
        ("UM", [1, 2], [1, 2], "perfect"),
        ("MF", [0, 1, 2], [1, 2, 3], "base is 0 at position 1"),
    ],
)
def test_undefined_says_why(name, actual, forecast, reason):
    with pytest.warns(pe.UndefinedWarning, match=reason):
        assert np.isnan(pe.measure(name)(actual, forecast))


def test_a_negative_mean_gets_a_caution():
    with pytest.warns(pe.ReliabilityWarning, match="mean actual is negative"):
        assert pe.percentage_accuracy([-2, -2], [-1, -3]) == 150


def test_zeros_join_the_running_segment():
    error = pd.Series([0, 0, -1, 0, -2, 3, 0, -4], range(2001, 2009))
    assert pe.error_segments(0 * error, error).to_numpy().tolist() == [
        [2001, 2005, 5, -3],
        [2006, 2007, 2, 3],
        [2008, 2008, 1, -4],
    ]
    assert pe.error_segments([1, 2], [1, 2]).to_numpy().tolist() == [[0, 1, 2, 0]]


def test_segments_agree_with_grouping_by_sign():
    for error in np.random.default_rng(6).integers(-2, 3, (30, 15)):
        runs = [sum(run) for _, run in groupby(error[error != 0], key=np.sign)]
        assert pe.error_segments(0 * error, error)["sum"].tolist() == runs
