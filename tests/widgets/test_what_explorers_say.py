"""What an explorer names, and what it holds back until the reader has looked for it."""

import numpy as np
import pytest
from support.explorers import on_screen
from support.figures import label_faults

import prognose_edu as pe


def drawn(ax):
    """The points of the lines in data coordinates. Lines with NaN only serve the legend."""
    lines = [line.get_xydata() for line in ax.lines if line.get_transform() == ax.transData]
    return np.vstack([points for points in lines if np.isfinite(points).all()])


def legends(explorer):
    return [label for ax in explorer.figure.axes for label in ax.get_legend_handles_labels()[1]]


@pytest.mark.parametrize("shift", [0, 2, 3, 5])
def test_a_gradual_profile_ends_at_the_shift_and_gova_waits_for_the_present(shift):
    whole, gradual = (pe.widgets.ShiftExplorer(gradual=g).set(shift=shift) for g in (False, True))
    assert [drawn(e._profile)[:, 0].max() for e in (whole, gradual)] == [12, shift]
    assert whole.sentence.startswith(gradual.sentence)
    assert ("GOVA" in gradual.sentence) == (shift >= 3)


def test_a_gradual_janus_curve_ends_at_the_split():
    whole, gradual = (pe.widgets.JanusExplorer(gradual=g).set(before=30) for g in (False, True))
    *curve, dot = drawn(gradual.figure.axes[1])
    assert np.array_equal(curve, drawn(whole.figure.axes[1])[:27])
    assert np.array_equal(curve[-1], dot)


@pytest.mark.parametrize("shown", [False, True])
def test_the_line_without_the_outlier_can_be_left_out(shown):
    explorer = pe.widgets.OutlierExplorer(show_without=shown)
    assert ("without 1965" in legends(explorer)) == ("without" in explorer.sentence) == shown


def test_the_fan_names_its_outcomes_and_says_when_they_are_simulated():
    explorer = pe.widgets.FanExplorer()
    assert "actual" in legends(explorer)
    assert explorer.figure.axes[1].get_xlabel() == "PIT, simulated"
    assert explorer.set(record="bank").figure.axes[1].get_xlabel() == "PIT"


@pytest.mark.parametrize("width", [320, 900])
def test_the_band_has_a_bar_only_if_there_is_a_band(width):
    explorer = on_screen(pe.widgets.DiagramExplorer(), width)
    for band, bars in (0, 3), (10, 4), (0, 3):
        ax = explorer.set(band=band).figure.axes[1]
        names = [text.get_text() for text in (*ax.texts, *ax.get_xticklabels())]
        assert len(ax.patches) == bars and ("in the\nband" in names) == bool(band)
        assert label_faults(explorer.figure) == []


def test_a_lone_guesser_is_no_crowd_and_tied_scores_are_both_named():
    explorer = pe.widgets.LuckExplorer().set(forecasters=1, n=7)
    assert explorer.sentence.endswith("0.8%. The likeliest score is 3 or 4 out of 7.")
    assert explorer.set(n=9, hit_rate=0.7).sentence.endswith("is 6 or 7 out of 9.")
    assert explorer.set(n=8).sentence.endswith("is 6 out of 8.")


def test_the_power_is_said_to_be_that_of_the_method_auto():
    assert "The “auto” test finds" in pe.widgets.PowerExplorer().sentence


def test_errors_in_sample_are_called_so_beside_later_ones():
    record = [1, 3, 2, 5], [2, 3, 1, 4]
    assert pe.widgets.CorrectionExplorer(*record, later=record).sentence.startswith("In sample, ")


def test_the_study_names_rows_and_columns_in_words():
    (ax,) = pe.widgets.StudyExplorer().set(table="coefficients", rows="bottom").figure.axes
    names = [text.get_text() for text in (*ax.get_xticklabels(), *ax.get_yticklabels())]
    assert {"Theil's W", "CPI with seasonal goods"} <= set(names) and "_" not in "".join(names)
