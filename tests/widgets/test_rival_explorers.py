"""Lesson 03's explorers: the dragged path, and any record against the three rivals."""

import re

import numpy as np
import pandas as pd
import pytest
from support.explorers import on_screen
from support.figures import label_faults

import prognose_edu as pe

GNP = pe.datasets.wifo1970("gnp_real")
FORESEEN, SURPRISE = np.random.default_rng(1).normal(size=(2, 5000))


def assert_scores(explorer, actual, forecast, base):
    """U, V and W, and who wins, against a calculation without the package."""
    actual, forecast, base = (np.asarray(x, dtype=float) for x in (actual, forecast, base))
    shown = re.findall(r"(beats|loses to) “.*?” \([UVW] [=≈] (.*?)\)", explorer.sentence)
    for (verb, text), rival in zip(shown, (0 * actual, actual.mean(), base), strict=True):
        known = ~np.isnan(rival - actual)
        score = np.linalg.norm((forecast - actual)[known]) / np.linalg.norm((rival - actual)[known])
        assert float(text.replace(",", "")) == pytest.approx(score, abs=0.005, rel=0.001)
        assert verb == ("beats" if score < 1 else "loses to")
    assert label_faults(explorer.figure) == []


def test_the_scores_follow_a_dragged_path():
    explorer, path = pe.widgets.PathExplorer(), [0.5, 8, -1, 3, 3, 4.2, 6]
    for year, value in zip(GNP.index, path, strict=True):
        explorer.drag(f"Forecast for {year}", y=value)
    assert_scores(explorer, GNP.actual, path, GNP.actual.shift(1))


def test_only_a_true_draw_is_called_one():
    explorer = pe.widgets.PathExplorer()
    explorer.set(**dict.fromkeys(explorer.controls, 0))
    assert "draws with “no change” (U = 1.00)" in explorer.sentence
    explorer.set(**dict.fromkeys(explorer.controls, 4.4))
    assert "loses to “average change” (V ≈ 1.00)" in explorer.sentence
    assert "draws with “average change”" in pe.widgets.BenchmarkExplorer().set(skill=0).sentence


@pytest.mark.parametrize(
    ("level", "scale", "index"),
    [
        (0, 1, pd.date_range("2000-01-01", periods=5000)),
        (-3e-4, 1e-4, pd.date_range("2000-01-01", periods=30)),
        (0, 1e9, pd.RangeIndex(3)),
        (1e9, 1, pd.period_range("2000Q1", periods=60, freq="Q")),
    ],
)
def test_any_record_against_the_rivals(level, scale, index):
    actual, forecast = (
        pd.Series(level + scale * x[: len(index)], index) for x in (FORESEEN + SURPRISE, FORESEEN)
    )
    explorer = pe.widgets.BenchmarkExplorer(actual, forecast, horizon=2)
    assert_scores(explorer, actual, forecast, actual.shift(2))
    low, high = explorer.figure.axes[1].get_ylim()
    assert low < actual.min() and actual.max() < high
    assert np.ptp([*actual, *forecast]) > 0.6 * (high - low)
    assert any("levels" in note for note in explorer.notes) == (level == 1e9)
    on_screen(explorer, 320).set(horizon=1, latest=2)
    assert_scores(explorer, actual[-2:], forecast[-2:], actual.shift(1)[-2:])


def test_the_last_change_follows_the_calendar_and_may_precede_the_forecasts():
    actual = GNP.actual.drop(1966)
    forecast = GNP.forecast[[1964, 1965, 1967, 1968, 1969]]
    with pytest.warns(pe.ForecastWarning, match="1966"):
        explorer = pe.widgets.BenchmarkExplorer(actual, GNP.forecast.loc[1964:])
    assert_scores(explorer, actual[forecast.index], forecast, actual.reindex(forecast.index - 1))


def test_a_hopeless_forecast_keeps_its_labels_in_the_picture():
    explorer = pe.widgets.BenchmarkExplorer(GNP.actual, 1e6 * GNP.forecast)
    assert_scores(explorer, GNP.actual, 1e6 * GNP.forecast, GNP.actual.shift(1))


@pytest.mark.parametrize(
    ("actual", "undefined"),
    [([2, 2, 2], "VW"), ([0, 0, 0], "UVW"), (pd.Series([1, 3, 2], [2000, 2005, 2010]), "W")],
)
def test_an_undefined_score_is_explained(actual, undefined):
    explorer = pe.widgets.BenchmarkExplorer(actual, [1, 2, 3])
    assert re.findall(r"(\w) is undefined", explorer.sentence) == list(undefined)
    assert [note[:15] for note in explorer.notes] == [f"{c} is undefined:" for c in undefined]


@pytest.mark.parametrize(
    ("record", "horizon", "cause"),
    [
        (([1, 2], [2, 1]), 1, "needs 3 periods"),
        (([1, 2, 4], [2, 1, 3]), 3, "too short"),
        (([1, 2, 4], [2, 1, 3]), 0, "horizon"),
        ((), 2, "pass actual and forecast"),
    ],
)
def test_what_cannot_be_shown_is_refused(record, horizon, cause):
    with pytest.raises(ValueError, match=cause):
        pe.widgets.BenchmarkExplorer(*record, horizon=horizon)


def test_a_task_on_the_simulation_is_left_out_for_an_own_record():
    explorer = pe.widgets.BenchmarkExplorer(GNP.actual, GNP.forecast)
    explorer.task(4, use="drift", drift=0)
    assert not explorer.tasks and "Task 4 is left out" in explorer.notes[-1]
