"""What the picture in the browser asks of an explorer: to move a handle, and to fit its room."""

import io

import pytest
from PIL import Image
from support.explorers import ask, handles_of, on_screen

from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Coordinate, Slider
from prognose_edu.widgets.handle import Track


class Points(Explorer):
    alt = "Two points."
    backgrounds = 0

    def __init__(self):
        super().__init__(
            x=Coordinate("Across", 1.0, -5.0, 5.0, 0.5),
            y=Slider("Up", 2, 0, 10),
            half=Slider("Half", 1, 0, 5),
        )

    def background(self, figure):
        self.backgrounds += 1
        self.left, self.right = figure.subplots(1, 2)
        self.left.set(xlim=(-3, 3), ylim=(0, 10))
        self.right.set(xlim=(0, 10), ylim=(0, 1))

    def foreground(self):
        self.left.plot(self.state.x, self.state.y, "s", color="red")
        self.add_handle("Point", self.left, "x", "y")
        doubled = Track(2 * self.state.half, 0, 10, 2)
        self.add_handle("Doubled", self.right, doubled, 0.5, lambda x, y: {"half": x / 2})
        return f"At {self.state.x}."


def test_a_handle_sets_its_sliders_to_the_nearest_stops():
    points = Points()
    ask(points, moved={"Point": {"x": -1.4, "y": 6.7}, "Doubled": {"x": 7.7, "y": 0.9}})
    assert vars(points.state) == {"x": -1.5, "y": 7, "half": 4}
    assert {name: w.value for name, w in points.view.controls.items()} == {"y": 7, "half": 4}
    assert points.backgrounds == 1 and points.view.image.answered == "1"


def test_a_handle_stays_within_its_axes():
    assert vars(Points().drag("Point", x=99).state) == {"x": 3, "y": 2, "half": 1}
    assert handles_of(Points().set(x=-5))["Point"]["x"]["at"] == -3


def test_a_handle_that_has_gone_is_ignored_from_the_browser_and_refused_from_code():
    assert ask(Points(), moved={"Gone": {"x": 0, "y": 0}}).error == ""
    with pytest.raises(ValueError, match="one of 'Point', 'Doubled', not 'Gone'"):
        Points().drag("Gone", x=0)
    with pytest.raises(ValueError, match="y must be a finite number"):
        Points().drag("Point", y="high")


@pytest.mark.parametrize(
    ("width", "density", "pixels", "stacked"),
    [(1400, 1, 902, False), (1400, 2, 1804, False), (700, 1.5, 1050, False), (499, 2, 998, True)],
)
def test_the_picture_has_a_pixel_for_each_of_the_screens(width, density, pixels, stacked):
    points = on_screen(Points(), width, density)
    image, frame = Image.open(io.BytesIO(points.view.image.value)), points.view.image.frame
    assert image.width == pytest.approx(pixels, abs=1) == frame["width"] * density
    assert (points.left.get_position().y0 > points.right.get_position().y1) == stacked
    assert Image.open(io.BytesIO(points.png)).format == "PNG"

    def fraction(track):
        (low, high), (first, last) = track["limits"], track["edges"]
        return first + (track["at"] - low) / (high - low) * (last - first)

    handle = frame["handles"]["Point"]
    beneath = fraction(handle["x"]) * image.width, fraction(handle["y"]) * image.height
    assert image.getpixel(beneath) == pytest.approx((255, 0, 0), abs=8)


def test_a_wide_screen_costs_no_second_drawing():
    assert on_screen(Points(), 1000).backgrounds == 1


def test_on_ones_own_record_a_task_that_does_not_fit_is_left_out_with_a_note():
    points = Points()
    points.own_record = True
    points.task(1, use="year")
    assert points.notes[0].startswith("Task 1 is left out")
    points.task(2, use="y")
    points.task(3, y=99)
    assert list(points.view.buttons) == ["Reset", "Set up task 2"]
    assert "Tasks 1 and 3 are left out" in points.set(y=4).view.text.value
