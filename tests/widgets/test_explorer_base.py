"""What every explorer inherits."""

import gc
from types import SimpleNamespace

import numpy as np
import pytest
from ipywidgets.widgets import widget
from matplotlib import pyplot
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.widgets import base, reruns
from prognose_edu.widgets.controls import Slider, Switch


class Toy(base.Explorer):
    alt, size = "A point.", (1, 1)
    backgrounds = 0

    def __init__(self):
        super().__init__(x=Slider("x", 1, 0, 3), on=Switch("on"))

    def background(self, figure):
        self.backgrounds += 1
        self.ax = figure.add_subplot(xlim=(0, 4), xticks=[], yticks=[])

    def foreground(self):
        if self.state.x == 3:
            raise ValueError("<b>three</b>")
        self.ax.plot(self.state.x, 0.5, "o")
        return f"<i>U</i> is {pe.theil_u([self.state.x], [0])}."


def test_only_a_menu_or_switch_redraws_the_background():
    toy = Toy()
    assert toy.set(x=2).backgrounds == 1 and len(toy.ax.lines) == 1
    assert toy.set(on=True).backgrounds == 2


def test_an_error_shows_as_text_and_goes_away():
    view = Toy().view
    view.controls["x"].value = 3
    assert "ValueError: &lt;b&gt;three" in view.text.value
    assert view.image.layout.visibility == "hidden"
    view.controls["x"].value = 2
    assert "&lt;i&gt;U" in view.text.value and view.image.layout.visibility is None


def test_a_warning_shows_as_a_note():
    toy = Toy()
    assert "Note: Theil&#x27;s U is undefined" in toy.set(x=0).view.text.value
    assert toy.reset().notes == []


def test_set_refuses_what_the_controls_cannot_show():
    with pytest.raises(ValueError, match="x must be between"):
        Toy().set(x=9)
    with pytest.raises(ValueError, match="one of 'x', 'on', not 'y'"):
        Toy().set(y=1)


def test_the_output_has_a_picture_and_stable_text():
    data, metadata = Toy()._repr_mimebundle_()
    assert set(data) == {"text/plain", "image/png", "application/vnd.jupyter.widget-view+json"}
    assert data["text/plain"] == "Toy: <i>U</i> is 1.0."
    assert metadata["image/png"]["alt"].startswith("A point.")


def test_running_a_cell_100_times_leaks_nothing(monkeypatch):
    request = {"metadata": {"cellId": "a cell"}, "header": {}}
    monkeypatch.setattr(reruns, "get_ipython", lambda: SimpleNamespace(get_parent=lambda: request))

    def alive_after(runs):
        for run in runs:
            request["header"]["msg_id"] = run
            Toy()._repr_mimebundle_()
        gc.collect()
        kinds = [type(thing) for thing in gc.get_objects()]
        return kinds.count(Figure), kinds.count(Toy), len(widget._instances), pyplot.get_fignums()

    assert alive_after([0]) == alive_after(range(1, 101))


@pytest.mark.parametrize("level", [0, 1e6])
def test_snapping_finds_the_optimum_of_ones_own_series(level):
    rng = np.random.default_rng(3)
    forecast = level + (1 + level / 100) * rng.normal(size=20)
    actual = forecast / 2 + (1 + level / 100) * rng.normal(size=20)
    state = pe.widgets.CorrectionExplorer(actual, forecast).snap().state
    best = np.polyval(np.polyfit(forecast, actual, 1), forecast)
    assert pe.mse(actual, state.intercept + state.slope * forecast) < 1.01 * pe.mse(actual, best)


def test_own_series_come_in_pairs():
    assert "Of 3 predicted" in pe.widgets.DiagramExplorer([1, 2, 3], [2, 1, -1]).sentence
    with pytest.raises(ValueError, match="both actual and forecast"):
        pe.widgets.DiagramExplorer([1, 2, 3])


def test_reset_returns_to_the_state_that_was_shown():
    toy = Toy().set(x=2, on=True)
    toy._repr_mimebundle_()
    toy.set(x=0, on=False).view.buttons["Reset"].click()
    assert vars(toy.state) == {"x": 2, "on": True}
    assert vars(Toy().set(x=2).reset().state) == {"x": 1, "on": False}


@pytest.mark.parametrize(
    ("slider", "typed", "meant"),
    [
        *((Slider("x", 0.0, -5.0, 5.0, 0.1), typed, 3.5) for typed in ("3.5", "3,5", " 3,5 % ")),
        (Slider("x", 0.0, -5.0, 5.0, 0.1), "−1,26", -1.3),
        (Slider("x", 0.0, -5.0, 5.0, 0.001), "1,500", 1.5),
        *((Slider("x", 0, 0, 3000, 50), typed, 1500) for typed in ("1,500", "1.500", "1 510")),
    ],
)
def test_a_typed_number_is_read_as_it_was_meant(slider, typed, meant):
    assert slider.read(typed) == meant


@pytest.mark.parametrize("typed", ["", "two", "4", "nan", "1.2.3", "<b>"])
def test_a_typed_number_that_will_not_do_is_refused_until_a_reset(typed):
    toy = Toy()
    toy.view.numbers["x"].value = typed
    assert "x: type a number from 0 to 3" in toy.view.refusal.value and toy.state.x == 1
    assert "“<b>" not in toy.view.refusal.value
    toy.view.buttons["Reset"].click()
    assert (toy.view.refusal.value, toy.view.numbers["x"].value) == ("", "1")
