"""The game of lesson 01: it hides the future, and keeps the first record."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.figures import label_faults

import prognose_edu as pe

BANK = pe.datasets.bank_of_england("inflation")
STORED = Path(__file__).with_name("be_the_forecaster.csv")  # a user's file: do not regenerate


def finished(forecast=2.0, **options):
    game = pe.widgets.ForecasterExplorer(**options)
    for _ in range(12):
        game.publish(forecast)
    return game


def test_a_round_shows_nothing_after_the_last_published_outcome():
    game = pe.widgets.ForecasterExplorer()
    for year in 2012, 2013, 2014:
        drawn = [line.get_ydata() for line in game.figure.axes[0].lines]
        assert max(drawn, key=len)[-1] == BANK.actual[f"{year}Q4"]
        assert not np.isin(BANK.forecast, np.concatenate(drawn)).any()
        assert len(game.record) == year - 2012 and not game.figure.axes[0].texts
        game.view.controls["forecast"].value = 7.7
        assert game.sentence.endswith("publish 7.7 %.")
        game.view.buttons["Publish forecast"].click()
    assert game.record.forecast.tolist() == [7.7] * 3
    assert game.reset().record.empty


def test_the_end_compares_the_same_quarters(tmp_path):
    game = finished(keep=tmp_path / "game.csv").publish(5)
    rows = BANK[BANK.index.quarter == 4].loc["2013":]
    assert game.record.index.equals(rows.index) and set(game.record.forecast) == {2}
    assert f"you missed by {(2 - rows.actual).abs().mean():.2f}" in game.sentence
    assert f"the Bank by {(rows.forecast - rows.actual).abs().mean():.2f}" in game.sentence
    assert "kept in game.csv" in game.sentence and label_faults(game.figure) == []
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "game.csv"), pd.read_csv(STORED))


def test_a_file_is_never_replaced(tmp_path):
    (file := tmp_path / "game.csv").write_text("mine")
    assert "stays as it is" in finished(keep=file).sentence
    assert file.read_text() == "mine"


def test_a_record_that_cannot_be_saved_is_not_lost(tmp_path):
    (tmp_path / "a file").touch()
    game = finished(keep=tmp_path / "a file" / "game.csv")
    assert "could not be saved" in game.sentence and len(game.record) == 12


def test_a_forecast_off_the_scale_costs_no_round():
    game = pe.widgets.ForecasterExplorer()
    with pytest.raises(ValueError, match="Your forecast"):
        game.publish(40)
    assert game.record.empty


def test_the_axis_and_the_slider_hint_at_nothing():
    game = pe.widgets.ForecasterExplorer()
    slider = game.controls["forecast"]
    assert slider.start - slider.low == slider.high - slider.start
    for _ in range(10):  # up to the round in which inflation leaps to 10.8 %
        (low, high), lines = game.figure.axes[0].get_ylim(), game.figure.axes[0].lines
        seen = max((line.get_ydata() for line in lines), key=len)
        assert high < 10 and high - seen.max() == pytest.approx(seen.min() - low, abs=1)
        game.publish(2)
    assert game.figure.axes[0].get_ylim()[1] > 10.8


def test_the_axis_grows_for_a_bold_forecast_and_stays_while_it_is_dragged():
    game = pe.widgets.ForecasterExplorer().set(forecast=12)
    figure = game.figure
    assert figure.axes[0].get_ylim()[1] > 12
    assert game.drag("Your forecast", y=3.04).state.forecast == 3 and game.figure is figure


def test_playing_on_answers_the_reset_button_with_no():
    game = pe.widgets.ForecasterExplorer().publish(3)
    for play_on in lambda: game.set(forecast=4), game.publish:
        game.view.buttons["Reset"].click()
        assert "press Reset again" in game.sentence
        assert play_on().sentence.startswith("Round")
    assert len(game.record) == 2
