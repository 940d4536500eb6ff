"""The faultless forecaster against theory and statsmodels, and its range against known truths."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa.arima_process import ArmaProcess
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu import FaultlessForecaster, faultless_range


def optimal(rng, n, h, phi):
    """Outcomes of an AR(1) around 3 and their best forecasts, without the package."""
    x = [0.0]
    for shock in rng.normal(size=100 + n + h):
        x.append(phi * x[-1] + shock)
    return 3 + np.array(x[-n:]), 3 + phi**h * np.array(x[-n - h : -h])


@pytest.mark.parametrize(("phi", "h"), [(0, 1), (0.5, 1), (-0.7, 3), (0.9, 4), (1, 2)])
def test_the_forecast_of_an_ar1_is_the_textbook_one(phi, h):
    records = FaultlessForecaster(phi, mean=3).records(30, h, count=4)
    np.testing.assert_allclose(records.forecast, 3 + phi**h * (records.base - 3), atol=1e-12)
    np.testing.assert_array_equal(records.base[:, h:], records.actual[:, :-h])


@pytest.mark.parametrize(("weights", "overlap"), [([0.5], 4), ([1.3, -0.5], 1), ([0.95], 1)])
@pytest.mark.parametrize(("foresight", "df"), [(0, np.inf), (0.6, 8)])
def test_the_errors_are_unforeseeable_and_of_the_right_size(weights, overlap, foresight, df):
    world = FaultlessForecaster(weights, overlap=overlap, shock=2, foresight=foresight, df=df)
    records = world.records(6, 3, count=40_000)
    theory = ArmaProcess.from_coeffs(weights, [1] * (overlap - 1))
    error = records.forecast - records.actual
    assert records.actual[:, 0].var() == pytest.approx(4 * theory.acovf(1)[0], rel=0.03)
    mse = 4 * (1 - foresight) * np.sum(theory.arma2ma(3) ** 2)
    assert world.rmse(3) ** 2 == pytest.approx(mse)
    assert np.mean(error**2) == pytest.approx(mse, rel=0.03)
    for known in records.forecast[:, 5], records.base[:, 5], error[:, 2]:
        assert abs(np.corrcoef(known, error[:, 5])[0, 1]) < 0.02


@pytest.mark.parametrize(("phi", "overlap"), [(0.0, 4), (0.6, 4), (0.3, 1), (0.9, 1)])
def test_the_fit_finds_the_world_in_short_samples(phi, overlap):
    process = ArmaProcess.from_coeffs([phi], [1] * (overlap - 1))
    draw = np.random.default_rng(1).standard_normal
    samples = process.generate_sample((150, 60), 2, draw, axis=1, burnin=100)
    fits = [FaultlessForecaster.fitted_to(1e9 + row, overlap=overlap) for row in samples]
    assert np.median([np.sum(fit.persistence) for fit in fits]) == pytest.approx(phi, abs=0.06)
    assert np.median([fit.shock for fit in fits]) == pytest.approx(2, rel=0.06)


def test_the_fit_finds_a_second_lag():
    draw = np.random.default_rng(2).standard_normal
    sample = ArmaProcess.from_coeffs([1.3, -0.5]).generate_sample(3000, distrvs=draw)
    assert FaultlessForecaster.fitted_to(sample).persistence == pytest.approx([1.3, -0.5], abs=0.04)


def test_the_range_of_the_mean_error_is_the_normal_one():
    actual, forecast = optimal(np.random.default_rng(0), 25, 1, 0.5)
    world = FaultlessForecaster(0.5, shock=2)
    found = faultless_range(actual, forecast, "mean_error", forecaster=world, count=20_000)
    assert (found.low, found.high) == pytest.approx(stats.norm(0, 2 / 5).interval(0.9), abs=0.02)


@pytest.mark.parametrize(("phi", "h", "promised"), [(0.5, 1, 9 / 10), (0.9, 4, 5 / 6)])
@pytest.mark.parametrize("measure", ["variance_share", "regression_share", "gova"])
@pytest.mark.filterwarnings("ignore::prognose_edu.ReliabilityWarning")
def test_a_faultless_record_is_seldom_outside(measure, phi, h, promised):
    rng = np.random.default_rng(3)
    records = [optimal(rng, 50, h, phi) for _ in range(200)]
    inside = [faultless_range(*r, measure, horizon=h, count=100).inside for r in records]
    assert np.mean(inside) >= promised - 0.05  # about two standard errors


@pytest.mark.parametrize(
    ("measure", "flaw"),
    [("bias_share", lambda p: p + 1), ("regression_share", lambda p: 2 * p - 3)],
)
def test_a_flawed_record_is_mostly_outside(measure, flaw):
    rng = np.random.default_rng(4)
    records = [optimal(rng, 50, 1, 0.7) for _ in range(40)]
    assert (
        np.mean([faultless_range(a, flaw(p), measure, count=300).inside for a, p in records]) < 0.1
    )


def test_inside_knowledge_is_no_fault():
    forecast, surprise = np.random.default_rng(5).normal(size=(2, 80))
    record = forecast + surprise / 2, forecast
    assert faultless_range(*record, "variance_share").inside
    blind = FaultlessForecaster.fitted_to(record[0])
    skill = faultless_range(*record, "rmse", forecaster=blind)
    assert skill.value < skill.low and "lies below" in skill.sentence


@pytest.mark.filterwarnings("ignore::prognose_edu.MissingValuesWarning")
def test_a_function_of_ones_own_sees_the_same_records_gaps_and_horizon():
    quarters = pd.period_range("2000Q1", periods=40, freq="Q")
    actual, forecast = (
        pd.Series(x, quarters) for x in optimal(np.random.default_rng(6), 40, 2, 0.8)
    )
    record = actual.drop(quarters[[7, 20]]), forecast.iloc[5:].drop(quarters[20])

    def by_hand(actual, forecast, horizon):
        base = actual.reindex(quarters).shift(horizon)
        errors = pd.DataFrame({"ours": forecast - actual, "naive": base - actual}).dropna()
        return np.sqrt((errors.ours**2).sum() / (errors.naive**2).sum())

    ours, own = (faultless_range(*record, m, horizon=2, count=30) for m in ("theil_w", by_hand))
    np.testing.assert_allclose([ours.value, *ours.scores], [own.value, *own.scores])


def test_a_trend_is_pointed_out():
    levels = np.random.default_rng(7).normal(1, 0.5, 40).cumsum()
    with pytest.warns(pe.ReliabilityWarning, match="outcomes trend"):
        faultless_range(levels, levels + 1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: FaultlessForecaster(1.2), "explode"),
        (lambda: FaultlessForecaster("high"), "persistence"),
        (lambda: FaultlessForecaster(df=2), "above 2"),
        (lambda: faultless_range([1, 2, 4], [1, 2, 3]), "2 pair"),
        (lambda: faultless_range([1] * 9, [2] * 9), "constant"),
        (lambda: faultless_range([1, 3, 2], [1, 2, 2], pe.decompose_mse), "not a number"),
        (lambda: faultless_range([1, 3, 2], [1, 2, 2], pe.diebold_mariano), "second forecast"),
        (lambda: faultless_range([1], [1], partial(pe.holden_peel, horizon=4)), "4 in the measure"),
        (lambda: faultless_range([0, 1, 1] * 4, [0.6] * 12, pe.brier_score), "a simulated one"),
        (lambda: faultless_range([0, 1, 2] * 4, [0.6] * 12, pe.brier_score), "actual must be 1"),
        (lambda: faultless_range(*np.ones((2, 1_000_001))), "At most 1,000,000 periods"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_the_plots_show_the_range_and_the_real_value():
    found = faultless_range(*optimal(np.random.default_rng(8), 40, 1, 0.5), "bias_share")
    one, several = (pe.plots.faultless_range(r) for r in (found, {"$a$": found, "b": found}))
    assert one.lines[0].get_xdata()[0] == several.lines[0].get_xdata()[0] == found.value
    bar = several.patches[0]
    assert (bar.get_x(), bar.get_x() + bar.get_width()) == pytest.approx((found.low, found.high))
    assert label_faults(one.figure) == label_faults(several.figure) == []
