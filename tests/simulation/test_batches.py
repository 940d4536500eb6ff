"""Long records are simulated in batches: in little memory, and with the right range."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import prognose_edu as pe
from prognose_edu.evaluation.timing import faultless_fits
from prognose_edu.simulation import batches

N, COUNT = 1000, 2000
A, P = np.random.default_rng(0).normal(size=N), np.zeros(N)


def mean_error(actual, forecast):
    return np.mean(forecast - actual)


CALLS = {
    "fitted": lambda: pe.faultless_range(A, P, "mean_error"),
    "given": lambda: pe.faultless_range(A, P, "mean_error", forecaster=pe.FaultlessForecaster(0)),
    "panel": lambda: pe.faultless_panel_range(pd.DataFrame(A), pd.DataFrame(P), mean_error),
    "stages": lambda: pe.faultless_revisions(A, {"first": P, "second": A / 2}),
    "fits": lambda: faultless_fits(A, P, 1, 1, 1),
}


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "VALUES", 30 * N)


@pytest.mark.parametrize("name", CALLS)
def test_not_all_records_are_held_at_once(name):
    tracemalloc.start()
    try:
        CALLS[name]()
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 8 * N * COUNT


@pytest.mark.parametrize("name", ["fitted", "given", "panel"])
def test_the_range_of_a_mean_error_is_the_normal_one(name):
    found = CALLS[name]()
    assert len(set(found.scores)) == COUNT
    expected = stats.norm(0, 1 / np.sqrt(N)).interval(0.9)
    assert (found.low, found.high) == pytest.approx(expected, rel=0.1)
