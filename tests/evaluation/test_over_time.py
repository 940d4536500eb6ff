"""Expanding and rolling evaluation, Weber's mix and the Janus coefficient."""

import functools

import numpy as np
import pandas as pd
import pytest

import prognose_edu as pe

WEBER = pe.datasets.weber1998()
QUARTERS = pd.period_range("2015Q1", periods=12, freq="Q")
A = pd.Series(np.random.default_rng(8).uniform(5, 15, 12), QUARTERS)
P = A + np.random.default_rng(9).normal(0, 2, 12)


def test_webers_printed_figures():
    with pytest.warns(pe.UndefinedWarning, match="perfect") as caught:
        mix = pe.weber_mix(WEBER.actual, WEBER.forecast)
    assert len(caught) == 1
    assert mix.index.tolist() == list(range(3, 13))
    last = mix.iloc[-1]
    # His mean error is A − P. His US and UC are within one unit of the last digit of ours.
    assert [round(-last.ME, 2), round(last.RMSE, 2), round(last.UM, 2)] == [-0.08, 2.02, 0]
    assert pytest.approx([0.39, 0.61], abs=0.01) == [last.US, last.UC]
    recomputed = [0.0833, 0.2745, 2.0207, 0.0017, 0.3840, 0.6143, 0.7515, 0.3382, -0.4033, 0.4959]
    assert last.round(4).tolist() == recomputed


def test_agrees_with_pandas_windows():
    squares = (P - A) ** 2
    np.testing.assert_allclose(pe.over_time(A, P), squares.expanding(3).mean().dropna() ** 0.5)
    rolling = pe.over_time(A, P, "Kor", window=5)
    pd.testing.assert_series_equal(rolling, A.rolling(5).corr(P).dropna(), check_names=False)


@pytest.mark.filterwarnings("ignore::prognose_edu.ForecastWarning")
@pytest.mark.parametrize("name", ["GAKF", "U2", "MASE", "V mod", "TQ", "ÜTQ", "GOVA", "ZF"])
def test_expanding_is_the_measure_on_the_periods_so_far(name):
    history = pe.over_time(A, P, name, start=6)
    expected = [pe.measure(name)(A[:end], P[:end]) for end in history.index]
    np.testing.assert_allclose(history, expected)


def test_steps_end_with_the_whole_sample():
    assert pe.over_time(WEBER.actual, WEBER.forecast, step=4).index.tolist() == [3, 7, 11, 12]


def test_a_window_takes_its_base_from_before_it():
    expected = (P - A).abs()[2:].rolling(3).sum() / A.diff(2).abs().rolling(3).sum()
    for options in {"horizon": 2}, {"base": A.shift(2).tolist()}:
        history = pe.over_time(A, P, "MRAPnP", window=3, **options)
        pd.testing.assert_series_equal(history, expected.dropna(), check_names=False)


def test_so_does_a_measure_without_a_formula():
    actual, forecast = [1, 2, 3, 2, 1, 2, 3], [1, 2, 4, 2, 3, 0, 4]
    for options in {}, {"base": [None, *actual[:-1]]}:
        with pytest.warns(pe.UndefinedWarning):
            hits = pe.over_time(actual, forecast, "TQ", window=1, **options)
        assert hits.loc[2:].tolist() == [1, 1, 0, 0, 1]


def test_a_benchmark_is_windowed_too():
    history = pe.over_time(A, P, pe.relative_rmse, window=4, benchmark=2 * P - A)
    np.testing.assert_allclose(history, 0.5)


def test_own_functions_get_complete_windows():
    @functools.wraps(pe.mae)
    def doubled(actual, forecast):
        return 2 * pe.mae(actual, forecast)

    np.testing.assert_allclose(pe.over_time(A, P, doubled), 2 * pe.over_time(A, P, "mae"))
    with pytest.warns(pe.MissingValuesWarning):
        lengths = pe.over_time(A, P.drop(QUARTERS[5]), lambda a, p: len(a), window=4)
    assert lengths.tolist() == [4] * 8


def test_one_warning_names_the_period():
    with pytest.warns(pe.UndefinedWarning, match="mape, actual is 0 in 2016Q2") as caught:
        history = pe.over_time(A.mask(QUARTERS == "2016Q2", 0), P, "MAPE", window=3)
    assert len(caught) == 1
    assert history.index[history.isna()].astype(str).tolist() == ["2016Q2", "2016Q3", "2016Q4"]


def test_the_mix_reports_a_gap_once():
    with pytest.warns(pe.MissingValuesWarning) as caught:
        pe.weber_mix(A, P.drop(QUARTERS[5]), window=6)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"window": 13}, "window=13 is more than the 12"),
        ({"window": 0}, "window must be a whole number"),
        ({"start": 2.5}, "start must be a whole number"),
        ({"step": 0}, "step must be a whole number"),
        ({"measure": "rsme"}, "Did you mean"),
        ({"measure": "PRD"}, "not a number"),
        ({"measure": "KAF(A)"}, "not a number"),
        ({"measure": "U2", "change": "percent"}, "change must be one of"),
        ({"measure": "MASE", "season": 0}, "season must be"),
        ({"horizon": 4}, "rmse takes no horizon"),
        ({"base": A}, "rmse takes no base"),
        ({"measure": pe.relative_rmse}, "needs benchmark"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        pe.over_time(A, P, **options)


def test_janus_on_webers_example():
    # Errors 0 0 0 −1 −2 −3 before period 7, and −3 2 4 2 1 1 from then on.
    assert pe.janus(WEBER.actual, WEBER.forecast, 7) == pytest.approx((35 / 14) ** 0.5)
    assert pe.janus(WEBER.actual, WEBER.forecast, 7, measure="MAE") == pytest.approx(13 / 6)
    with pytest.warns(pe.UndefinedWarning, match="rmse is 0 before the split"):
        assert np.isnan(pe.janus(WEBER.actual, WEBER.forecast, 4))


@pytest.mark.parametrize("split", ["2016Q1", "2016", 2016, np.int64(2016), QUARTERS[4]])
def test_janus_reads_the_split_as_a_period(split):
    expected = pe.rmse(A[4:], P[4:]) / pe.rmse(A[:4], P[:4])
    assert pe.janus(A, P, split) == pytest.approx(expected)


@pytest.mark.parametrize("split", ["2015Q1", "2030Q1", "soon", 4, None, [1, 2]])
def test_janus_needs_periods_on_both_sides(split):
    with pytest.raises(ValueError, match="after 2015Q1 and up to 2017Q4"):
        pe.janus(A, P, split)
