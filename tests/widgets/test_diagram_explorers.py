"""Lesson 02's explorers: the five points, and the diagram of any record."""

import numpy as np
import pandas as pd
import pytest
from support.explorers import on_screen
from support.figures import label_faults

import prognose_edu as pe

FORESEEN, SURPRISE = np.random.default_rng(1).normal(size=(2, 5000))


@pytest.fixture(scope="module")
def points():
    return pe.widgets.PointsExplorer()


@pytest.mark.parametrize(
    ("a", "p", "weights"),
    [
        (4, 2, [1, 0, 0]),
        (2, 4, [0, 1, 0]),
        (-2, 4, [0, 0, 1]),
        (-4, -2, [1, 0, 0]),
        (-2, -4, [0, 1, 0]),
        (2, -4, [0, 0, 1]),
        (-3, -3, [0.5, 0.5, 0]),
        (0, 0, [0.5, 0.5, 0]),
        (3, 0, [0.5, 0, 0.5]),
        (0, -3, [0, 0.5, 0.5]),
    ],
)
def test_a_dragged_point_counts_as_in_classify_changes(points, a, p, weights):
    counts = pe.classify_changes([a], [p])
    assert [counts.under, counts.over, counts.turning_point] == weights
    points.drag("GNP 1964", x=a + 0.2, y=p - 0.2)
    totals = [float(t.get_text().replace("½", ".5")) for t in points.figure.axes[1].texts[-3:]]
    assert totals == list(np.add(weights, [1, 2, 1]))
    halves = weights.count(0.5)
    assert points.sentence.count("half of GNP 1964") == halves
    assert ("border" in points.sentence) == bool(halves)


def test_the_sentence_counts_none_and_a_half():
    explorer = pe.widgets.PointsExplorer().set(p1=6, p3=-2, p4=-2)
    assert explorer.sentence.startswith("½ underestimate (half of GNP 1964), 4½ overestimates (")
    assert "and 0 turning-point errors." in explorer.sentence


def drawn(explorer):
    lines = [line for line in explorer.figure.axes[0].lines if line.get_linestyle() == "None"]
    return np.vstack([line.get_xydata() for line in lines])


def assert_fills_its_panel(explorer, share):
    plane = explorer.figure.axes[0]
    places = plane.transLimits.transform(drawn(explorer))
    assert places.min() > 0 and places.max() < 1 and np.ptp(places, axis=0).max() > share
    assert label_faults(explorer.figure) == []


@pytest.mark.parametrize("settings", [{}, {"rotated": True}, {"differences": True}])
def test_wifos_cloud_fills_its_panel(settings):
    assert_fills_its_panel(pe.widgets.DiagramExplorer().set(**settings), 0.8)


@pytest.mark.parametrize(
    ("level", "scale", "n"), [(0, 1, 5000), (-3e-4, 1e-4, 30), (0, 1e9, 3), (1e9, 1, 60)]
)
def test_any_record_fills_its_panel_and_is_counted_whole(level, scale, n):
    actual, forecast = (level + scale * x[:n] for x in (FORESEEN + SURPRISE, FORESEEN))
    explorer = on_screen(pe.widgets.DiagramExplorer(actual, forecast), 320)
    under = np.mean((np.sign(actual) == np.sign(forecast)) & (abs(forecast) < abs(actual)))
    assert f"{n:,} predicted changes, {under:.0%} were too small" in explorer.sentence
    error = explorer.sentence.split()[-1].rstrip(".").replace(",", "")
    assert float(error) == pytest.approx(np.sqrt(np.mean((forecast - actual) ** 2)), rel=0.006)
    assert any("levels" in note for note in explorer.notes) == (level == 1e9)
    assert_fills_its_panel(explorer, 0.6)
    assert_fills_its_panel(explorer.set(rotated=True), 0.4)


def test_a_point_beyond_the_edge_stays_in_view():
    explorer = pe.widgets.DiagramExplorer([1, 2, 10], [2, 1, 9])
    assert "Hollow" not in explorer.sentence
    assert "Hollow" in explorer.set(boldness=1.5).sentence
    plane = explorer.figure.axes[0]
    (hollow,) = (line for line in plane.lines if line.get_fillstyle() == "none")
    assert hollow.get_xydata().tolist() == [[10, plane.get_ylim()[1]]]
    assert hollow.get_label() == "overestimated"


def test_each_name_lies_in_its_region():
    names = pe.widgets.DiagramExplorer().figure.axes[0].texts
    assert len(names) == 6
    for name in names:
        a, p = name.get_position()
        kind = "turning\npoint" if a * p < 0 else "under" if abs(p) < abs(a) else "over"
        assert name.get_text() == kind


def test_a_record_with_nothing_to_scale_or_to_difference():
    explorer = pe.widgets.DiagramExplorer(pd.Series([1, 3, 2], [2000, 2005, 2010]), [0, 0, 0])
    assert explorer.idle_controls() == ["boldness"]
    assert explorer.set(differences=True).sentence.startswith("There is no first difference")
    assert explorer.view.controls["band"].disabled
    explorer.task(1, use="year")
    assert "Task 1 is left out" in explorer.notes[-1]
