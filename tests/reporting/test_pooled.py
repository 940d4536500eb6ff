"""Many short series together."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.figures import label_faults
from support.reports import text_of

import prognose_edu as pe
from prognose_edu.reporting.figures import by_horizon
from prognose_edu.reporting.overall import together
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.verdict import ASK


def long(actual, forecast, **more):
    count, n = actual.shape
    labels = {"variable": np.repeat(np.arange(count), n), "period": np.tile(np.arange(n), count)}
    rows = pd.DataFrame(labels | {"actual": actual.ravel(), "forecast": forecast.ravel()})
    return rows.assign(period=rows["period"] + 2000, **{"forecaster": "Ada", "horizon": 1} | more)


RNG = np.random.default_rng(0)
STEPS, NOISE = RNG.normal(size=(2, 100, 8))
UNITS = 10.0 ** RNG.integers(-3, 6, size=(100, 1))
WALKS = UNITS * STEPS.cumsum(axis=1)
SHARP = long(WALKS, WALKS + 0.5 * UNITS * NOISE, forecaster="sharp")
BLUNT = long(WALKS, WALKS + 2 * UNITS * NOISE, forecaster="blunt")


def test_short_series_speak_together_whatever_their_units():
    report = pe.report(pd.concat([BLUNT, SHARP]), details=1)
    errors, naive = 0.5 * NOISE[:, 1:], STEPS[:, 1:]
    ratios = np.linalg.norm(errors, axis=1) / np.linalg.norm(naive, axis=1)
    spreads = np.sqrt(np.mean((0.5 * NOISE) ** 2, axis=1)) / STEPS.cumsum(axis=1).std(axis=1)
    gaps = (errors**2 - naive**2) / np.mean(errors**2 + naive**2, axis=1, keepdims=True)
    row = report.pooled.set_index("forecaster").loc["sharp"]
    assert row[["horizon", "series", "n", "rival"]].tolist() == [1, 100, 800, "no change"]
    expected = [stats.gmean(spreads), stats.gmean(ratios), np.mean(ratios < 1)]
    assert row[["scaled_rmse", "ratio", "wins"]].tolist() == pytest.approx(expected)
    assert row["pvalue"] == pytest.approx(stats.ttest_1samp(gaps.mean(axis=0), 0).pvalue)
    assert row["ratio"] == pytest.approx(0.5, abs=0.05)
    assert "Too short to tell" in text_of(report)
    size = f"“sharp” is {row['ratio']:.2f} times that of the toughest naive rival"
    assert f"{size}, and the lead is significant" in text_of(report)
    both = pd.concat([BLUNT, BLUNT.assign(forecaster="twin")])
    assert "Nobody beats the naive rivals" in text_of(pe.report(both, details=0))


def test_a_shared_surprise_counts_once():
    """As good as "no change", in 60 series that move together. A sign test would be fooled."""
    praised = fooled = 0
    for seed in range(40):
        rng = np.random.default_rng(seed)
        steps, errors = rng.normal(size=(2, 1, 8)) + 0.3 * rng.normal(size=(2, 60, 8))
        walks = steps.cumsum(axis=1)
        pooled, said = together(Prepared.of(long(walks, walks + errors)))
        praised += "lead is significant" in said.headline
        fooled += pooled["wins"].item() > 0.65
    assert praised <= 3 and fooled >= 8


def test_the_true_means_of_noise_are_not_praised():
    report = pe.report(long(UNITS * NOISE, 0 * NOISE), details=0)
    assert report.pooled["rival"].item() == "average level so far"
    assert "but the best constants do as well" in text_of(report)


def test_a_guessed_horizon_is_asked_for():
    records = pe.FaultlessForecaster(0.95, foresight=0.3).records(9, 3, count=200)
    rows = long(records.actual, records.forecast)
    assert ASK in text_of(pe.report(rows.drop(columns="horizon"), details=0))
    assert pe.report(rows.assign(horizon=3), details=0).pooled["ratio"].item() < 1


def test_accuracy_against_the_horizon():
    world, parts = pe.FaultlessForecaster(0.9), []
    for h in 1, 2, 4:
        records = world.records(12, h, count=50)
        parts += [
            long(records.actual, records.forecast + i / 5, horizon=h, forecaster=f"$_{i}" * 9)
            for i in range(10)
        ]
    report = pe.report(pd.concat(parts), details=0)
    assert report.pooled["scaled_rmse"][:3].is_monotonic_increasing
    figures = {name: drawing.figure() for name, drawing in by_horizon(report.pooled).items()}
    x, y = figures["scaled_rmse"].axes[0].lines[0].get_data()
    best = report.pooled.groupby("forecaster")["ratio"].mean().idxmin()
    assert list(x) == [1, 2, 4]
    assert list(y) == report.pooled["scaled_rmse"][report.pooled["forecaster"] == best].tolist()
    assert [label_faults(figure) for figure in figures.values()] == [[], []]
    assert report.to_html().count("<img") == 2


def test_series_without_errors_or_without_a_base():
    flat = long(np.ones((3, 6)), np.ones((3, 6)))
    assert "No comparison with a naive rival" in text_of(pe.report(flat))
    assert "No comparison with a naive rival" in text_of(pe.report(SHARP[::8], details=0))
