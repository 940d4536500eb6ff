"""Figures and explorers as pages show them on a phone."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from matplotlib import pyplot
from matplotlib.figure import Figure
from PIL import Image
from support.figures import label_faults, visible_texts

import prognose_edu as pe
from prognose_edu.course.web.markup import markdown
from prognose_edu.course.web.outputs import output_blocks
from prognose_edu.course.web.pictures import numbers, webp
from prognose_edu.widgets import still
from prognose_edu.widgets.room import PHONE, Room
from prognose_edu.widgets.still import Still

LEAST_WIDTH = 336
"""page.css shows no narrow picture smaller than this on a screen of 390 pixels."""

A, P = np.array([1, 3, 4, 5, 7]), np.array([4, 0, 6, 12, 8])
DAYS = pd.Series(np.arange(90.0), pd.date_range("2024-01-01", periods=90))


def triangle():
    wifo = pe.datasets.wifo1970().groupby("variable", observed=True)
    shares = {name: pe.decompose_mse(rows.actual, rows.forecast) for name, rows in wifo}
    return pe.plots.decomposition_triangle(shares, key=True).figure


def own_panels():
    figure = Figure((10, 3))
    left, right = figure.subplots(1, 2, sharey=True)
    left.plot(A, label="outcome")
    right.plot(P, label="forecast")
    right.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=6)
    left.xaxis.set_major_formatter(lambda x, _: f"week {x:.0f}")
    figure.suptitle("A lecturer's own figure, with a title that is wider than any phone")
    return figure


FIGURES = {
    "dates": lambda: pe.plots.time_series(DAYS, DAYS + 1).figure,
    "timeline": lambda: pe.plots.forecast_timeline(release="2014-01").figure,
    "squares": lambda: pe.plots.error_squares(A, {"a": P, "b": P - 2, "c": A + 0.8}).figure,
    "two panels": lambda: pe.plots.mse_triangles(A, P)[0].figure,
    "grid": lambda: pe.plots.prediction_realisation_grid(pe.datasets.wifo1970(), "year")[0].figure,
    "named points": lambda: pe.plots.prediction_realisation(A, P).figure,
    "key": triangle,
    "own": own_panels,
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.fixture
def narrowed(monkeypatch):
    """Gives the figure that is laid out for a phone, in place of its picture."""
    copies, copy_of = [], still.copy_of
    monkeypatch.setattr(still, "copy_of", lambda f: copies.append(copy_of(f)) or copies[-1])

    def narrow(figure):
        assert Still(figure, 50).narrow.width == pytest.approx(390, abs=1)
        copies[-1].set_layout_engine("none")
        return copies[-1]

    monkeypatch.setattr(still.Picture, "dpi", 110)
    return narrow


def test_the_phone_has_the_room_that_a_notebook_gives_it():
    assert Room.given(8.2, 390, 1) == PHONE


@pytest.mark.parametrize("name", FIGURES)
def test_labels_are_whole_and_have_11_pixels_and_the_figure_itself_stays(name, narrowed):
    figure = FIGURES[name]()
    parts, size = len(figure.findobj(lambda a: a.get_label())), tuple(figure.get_size_inches())
    texts = [text for ax in figure.axes for text in ax.texts]
    words = [text.get_text() for text in texts]
    narrow = narrowed(figure)
    assert label_faults(narrow) == []
    points = min(text.get_fontsize() for text in visible_texts(narrow))
    assert points / 72 * LEAST_WIDTH / narrow.get_figwidth() >= 11
    assert sum(len(ax.texts) for ax in narrow.axes) >= len(texts)
    assert [text.get_text() for ax in figure.axes for text in ax.texts] == words
    assert len(figure.findobj(lambda a: a.get_label())) == parts
    assert tuple(figure.get_size_inches()) == size


def test_panels_stack_and_each_shows_the_scale_that_they_shared(narrowed):
    figure = narrowed(own_panels())
    upper, lower = figure.axes
    assert lower.bbox.y1 < upper.bbox.y0
    assert lower.get_yticklabels()
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["forecast"]


def test_small_panels_stand_two_in_a_row(narrowed):
    first, second, third, *_ = narrowed(FIGURES["grid"]()).axes
    assert first.bbox.x1 < second.bbox.x0 and third.bbox.y1 < first.bbox.y0


def crowded(figure):
    figure.subplots().bar([f"forecaster {k}" for k in range(8)], range(8))


def with_a_generator(figure):
    figure.subplots().source = (k for k in range(3))


@pytest.mark.parametrize("draw", [crowded, with_a_generator, lambda f: f.subfigures(1, 2)])
def test_what_cannot_be_laid_out_has_only_its_wide_picture(draw):
    figure = Figure((12, 3))
    draw(figure)
    shown = Still(figure, 50)
    assert shown.narrow is None
    assert shown.wide.width > 400


@pytest.mark.parametrize("narrow", [None, {"file": "n.webp", "width": 390, "height": 500}])
def test_a_narrow_picture_lies_beside_the_wide_one_and_older_records_have_none(narrow):
    picture = {"file": "w.webp", "width": 800, "height": 400} | (
        {"narrow": narrow} if narrow else {}
    )
    link = {"w.webp": "../pictures/a%20b/w.webp"}.get
    (block,) = output_blocks([{"data": {"picture": picture}}], 0, "", markdown(), link)
    image = BeautifulSoup(block.html, "html.parser").img
    assert image["src"] == "../pictures/a%20b/w.webp"
    expected = narrow and {"src": "../pictures/a%20b/n.webp", "width": 390, "height": 500}
    assert json.loads(image.get("data-narrow", "null")) == expected


def test_a_layer_holds_only_what_differs_from_its_background():
    beneath = Image.new("RGB", (3, 2), "white")
    whole = beneath.copy()
    whole.putpixel((2, 0), (1, 2, 3))
    layer = Image.open(io.BytesIO(webp(whole, numbers(beneath))))
    assert layer.getbbox() == (2, 0, 3, 1)
    assert layer.getpixel((2, 0)) == (1, 2, 3, 255)
