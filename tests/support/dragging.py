"""Drag handles in a browser, and hold the result against a twin of the explorer in this process."""

from itertools import product
from math import dist

import numpy as np
import pytest
from playwright.sync_api import expect

from prognose_edu.widgets.base import handles

KEYS = {("x", 1): "ArrowRight", ("x", -1): "ArrowLeft", ("y", 1): "ArrowUp", ("y", -1): "ArrowDown"}


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def by_mouse(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def by_touch(page, start, end):
    screen = page.context.new_cdp_session(page)
    beyond = (end[0] + 25, end[1] + 25)  # a browser takes a short move for a tap
    for kind, place in ("Start", start), ("Move", beyond), ("Move", end), ("End", None):
        points = [{"x": place[0], "y": place[1]}] if place else []
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    screen.detach()


class Shown:
    """An explorer in a page, and its twin."""

    def __init__(self, element, twin):
        self.element, self.twin, self.page = element, twin, element.page

    def handle(self, label):
        return self.element.get_by_role("slider", name=label, exact=True).and_(
            self.element.locator(".handle")
        )

    def pixel(self, label, x, y):
        """Where matplotlib draws that point, on the screen."""
        box = self.element.locator("img").first.bounding_box()
        width, height = self.twin.figure.bbox.size
        scale = min(box["width"] / width, box["height"] / height)
        across, up = self.twin._handles[label].ax.transData.transform((x, y))
        return (
            box["x"] + box["width"] / 2 + (across - width / 2) * scale,
            box["y"] + box["height"] / 2 - (up - height / 2) * scale,
        )

    def agrees(self, label):
        """The page has the twin's sentence and values, and the handle is on its point."""
        handle = handles(self.twin)[label]
        expect(self.handle(label)).to_have_attribute("aria-valuetext", handle["text"])
        expect(self.element.locator("[aria-live]").last).to_contain_text(self.twin.sentence)
        expect(self.element.locator("[aria-busy=true]")).to_have_count(0)
        expect(self.element).not_to_have_attribute("aria-busy", "true")
        point = self.pixel(label, handle["x"]["at"], handle["y"]["at"])
        assert centre(self.handle(label)) == pytest.approx(point, abs=1.5), label

    def _twin_goes(self, label, place):
        before = dict(vars(self.twin.state))
        self.twin.set(**self.twin._handles[label].values_at(**place))
        assert vars(self.twin.state) != before, label

    def drag(self, label, pointer=by_mouse):
        """A fifth of the way to the track's farther end."""
        self.handle(label).evaluate("handle => handle.scrollIntoView({block: 'center'})")
        self.agrees(label)
        tracks, place = handles(self.twin)[label], {}
        for way in "xy":
            track = tracks[way]
            room = max(track["low"] - track["at"], track["high"] - track["at"], key=abs)
            steps = track["step"] and (round(room / 5 / track["step"]) or room / abs(room))
            place[way] = track["at"] + steps * track["step"]
        # By the distance, since a slide may lie a pixel off its twin and a step may be finer.
        start, here = centre(self.handle(label)), (tracks[way]["at"] for way in "xy")
        end = np.add(start, np.subtract(self.pixel(label, **place), self.pixel(label, *here)))
        pointer(self.page, start, end.tolist())
        self._twin_goes(label, place)
        self.agrees(label)

    def press_arrows(self, label):
        """One step in each direction that the handle has. It must have the focus."""
        for way in "xy":
            tracks = handles(self.twin)[label]
            track = tracks[way]
            if track["step"]:
                sign = 1 if track["at"] < (track["low"] + track["high"]) / 2 else -1
                ascending = 1 if track["limits"][0] < track["limits"][1] else -1
                self.page.keyboard.press(KEYS[way, sign * ascending])
                place = {name: tracks[name]["at"] for name in "xy"}
                self._twin_goes(label, place | {way: track["at"] + sign * track["step"]})
                self.agrees(label)

    def drag_past_a_stop(self, label, stops):
        """On an exported page: let go just beside the farthest stored state, then use the keys."""
        self.handle(label).evaluate("handle => handle.scrollIntoView({block: 'center'})")
        self.agrees(label)
        start, places = centre(self.handle(label)), {}
        for values in product(*stops.values()):
            handle = handles(self.twin.set(**dict(zip(stops, values, strict=True))))[label]
            places[values] = self.pixel(label, handle["x"]["at"], handle["y"]["at"])
        farthest = max(places, key=lambda values: dist(places[values], start))
        beyond = [end + (end - at) / 20 for at, end in zip(start, places[farthest], strict=True)]
        by_mouse(self.page, start, beyond)
        self.twin.set(**dict(zip(stops, farthest, strict=True)))
        self.agrees(label)

        across, down = (at - end for at, end in zip(start, places[farthest], strict=True))
        ways = [way for way in "xy" if handle[way]["step"]]
        backs = {"x": across, "y": -down}
        way = max(ways, key=lambda way: abs(backs[way]))
        self.page.keyboard.press(KEYS[way, 1 if backs[way] > 0 else -1])
        here = centre(self.handle(label))
        reached = min(places, key=lambda values: dist(places[values], here))
        assert reached != farthest and dist(places[reached], here) < 1.5
        self.twin.set(**dict(zip(stops, reached, strict=True)))
        self.agrees(label)
