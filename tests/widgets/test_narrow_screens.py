"""What the sweep does not reach on a phone: long texts, dates, and the study's tables."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support.explorers import on_screen
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.widgets.room import stack

DAYS = pd.date_range("2024-01-01", periods=60)
ACTUAL, FORECAST = (pd.Series(x, DAYS) for x in np.random.default_rng(0).normal(size=(2, 60)))


def legend_texts(explorer):
    """From left to right, and then from top to bottom."""
    texts = explorer.figure.axes[0].get_legend().get_texts()
    texts.sort(key=lambda t: (-round(t.get_window_extent().y1 / 8), t.get_window_extent().x0))
    return [text.get_text() for text in texts]


def test_a_legend_of_several_lines_reads_along_them():
    explorer = on_screen(pe.widgets.FanExplorer(), 240)
    assert legend_texts(explorer) == ["actual", "miss", "30 %", "60 %", "90 %"]
    assert explorer.figure.axes[0].get_legend().get_window_extent().x1 < 240


def test_a_long_name_wraps_in_the_legend():
    name = "The Ministry of Finance, autumn projection (revised)"
    explorer = on_screen(pe.widgets.MurphyExplorer(ACTUAL, {name: FORECAST}), 280)
    assert label_faults(explorer.figure) == []
    assert legend_texts(explorer)[0].split() == name.split()


def test_a_long_title_wraps_and_a_legend_inside_the_axes_stays():
    figure = Figure((3.5, 3), layout="constrained")
    ax = figure.subplots()
    ax.set_title("A title that is a good deal longer than a phone is wide")
    legend = ax.legend(ax.plot([0, 1]), ["line"], loc="lower right")
    stack(figure, ())
    assert label_faults(figure) == []
    assert ax.get_legend() is legend


def test_dates_thin_out_and_a_power_of_ten_stands_clear_of_the_legend():
    figure = on_screen(pe.widgets.JanusExplorer(1e9 * ACTUAL, 1e9 * FORECAST), 280).figure
    errors, profile = figure.axes
    assert label_faults(figure) == []
    assert len([label for label in profile.get_xticklabels() if label.get_text()]) >= 2
    power = errors.yaxis.get_offset_text()
    assert power.get_text() == "1e9"
    assert power.get_window_extent().x1 <= errors.get_legend().get_window_extent().x0


@pytest.mark.parametrize("name", ["Benchmark", "Decomposition", "Shift", "Window", "Janus"])
@pytest.mark.parametrize("width", [350, 1000])
def test_dates_do_not_overlap_at_any_width(name, width):
    explorer = getattr(pe.widgets, f"{name}Explorer")(ACTUAL, FORECAST)
    assert label_faults(on_screen(explorer, width).figure) == []


@pytest.mark.parametrize(
    ("table", "width", "cell"),
    [
        ("correction", 280, "-86\n-87.3"),
        ("stage_rmse", 320, "80\n91.6"),
        ("stage_rmse", 599, "80 | 91.6"),
        ("figures", 320, "33 | 38"),
    ],
)
def test_a_table_keeps_its_figures_and_its_frames(table, width, cell):
    def cells_and_framed(explorer):
        (ax,) = explorer.figure.axes
        cells = [text for text in ax.texts if text.get_horizontalalignment() == "center"]
        frames = ax.collections[0].get_paths()
        framed = [c for c in cells if any(f.contains_point(c.get_position()) for f in frames)]
        return [[text.get_text() for text in texts] for texts in (cells, framed)]

    explorer = pe.widgets.StudyExplorer().set(table=table)
    wide = cells_and_framed(explorer)
    narrow = cells_and_framed(on_screen(explorer, width))
    assert label_faults(explorer.figure) == []
    assert cell in narrow[1]
    assert [[text.replace("\n", " | ") for text in texts] for texts in narrow] == wide
