"""Run a lesson ahead of time: its outputs, and a picture of every state that a task reaches."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Any

import numpy as np
from PIL.Image import Image

from prognose_edu.course.web.draws import own_folders, stored_draws
from prognose_edu.course.web.explorers import beside_picture, describe, sent
from prognose_edu.course.web.outputs import Output
from prognose_edu.course.web.pictures import file_name, numbers, webp
from prognose_edu.course.web.running import DPI, Shown, run
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer, give_room, handles, layers
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.practice import Practice
from prognose_edu.widgets.room import PHONE, Room
from prognose_edu.widgets.still import Still

MOST_STATES = 500
"""Of one task. Each takes some 30 kB and a tenth of a second."""

_State = dict[str, Any]
_Frame = dict[str, Any]


@dataclass
class Rendered:
    """A lesson's outputs by code cell, None where a cell failed; and its pictures by file name.

    Stored draws count among the pictures. `folders` are those with a lecturer's own problems.
    """

    outputs: list[list[Output] | None] = field(default_factory=list)
    pictures: dict[str, bytes] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    folders: list[str] = field(default_factory=list)

    def keep(self, image: Image, beneath: np.ndarray | None = None) -> str:
        return self.keep_file(webp(image, beneath), "webp")

    def keep_picture(self, image: Image) -> dict[str, Any]:
        """Its file, and its size in CSS pixels."""
        width, height = (round(side * style.DPI / DPI) for side in image.size)
        return {"file": self.keep(image), "width": width, "height": height}

    def keep_file(self, content: bytes, kind: str) -> str:
        self.pictures[file_name(content, kind)] = content
        return file_name(content, kind)


def render(sources: list[str], folder: Path, shared: Path) -> Rendered:
    """Run a lesson's code cells in `folder`. All lessons of an export have one `shared` folder."""
    rendered = Rendered()
    explorers: list[tuple[Explorer, dict[str, Any], _State]] = []
    for number, ran in enumerate(run(sources, folder), start=1):
        if ran.error:
            rendered.problems.append(f"code cell {number} keeps its saved output: {ran.error}")
            rendered.outputs.append(None)
            continue
        outputs = [as_output(shown, rendered, shared) for shown in ran.shown]
        rendered.outputs.append(outputs)
        for shown, output in zip(ran.shown, outputs, strict=True):
            if isinstance(shown, Explorer):
                explorers.append((shown, output["data"], dict(vars(shown.state))))
    # Only now, because a later cell may read an explorer as it was shown.
    for explorer, data, state in explorers:
        frames = _empty_frames(explorer, data["explorer"]["tasks"], rendered)
        give_room(explorer, Room(explorer.size[0]))
        for frame, pictures in _drawn(explorer, frames, rendered):
            frame |= beside_picture(explorer) | {"pictures": pictures}
        give_room(explorer, PHONE)
        with suppress(ValueError):  # a later cell may have given it other data and controls
            if repr(explorer.set(**state)) == data["text/plain"] and not explorer.error:
                data["picture"]["narrow"] = rendered.keep_picture(layers(explorer)[1])
        for frame, pictures in _drawn(explorer, frames, rendered):
            if pictures:
                size = layers(explorer)[1].size
                frame["narrow"] = {"pictures": pictures, "handles": handles(explorer), "size": size}
        _add_jumps(explorer, data["explorer"])
    return rendered


def as_output(shown: Shown, rendered: Rendered, shared: Path) -> Output:
    """A figure, an explorer or practice as an output that names its files."""
    if isinstance(shown, dict):
        return shown
    if isinstance(shown, Practice):
        stored, faults = stored_draws(shown, rendered.keep_file, shared)
        rendered.problems += faults
        rendered.folders += own_folders(shown)
        return {"data": {"practice": stored, "text/plain": repr(shown)}}
    if isinstance(shown, Still):
        narrow = {"narrow": rendered.keep_picture(shown.narrow)} if shown.narrow else {}
        return {"data": {"picture": rendered.keep_picture(shown.wide) | narrow}}
    picture = rendered.keep_picture(layers(shown)[1])
    description = describe(shown) | {"size": [picture["width"], picture["height"]]}
    data = {"picture": picture, "explorer": description, "text/plain": repr(shown)}
    return {"data": data, "metadata": {"image/png": {"alt": f"{shown.alt} {shown.sentence}"}}}


def _empty_frames(
    explorer: Explorer, described: dict[str, Any], rendered: Rendered
) -> list[tuple[_State, _Frame]]:
    """Give each task its `frames`, in the order of its states, and return them to be filled.

    States with the same background follow each other, so that each is drawn once.
    """
    menus = [name for name, c in explorer.controls.items() if not isinstance(c, Slider)]
    by_background: dict[str, dict[str, tuple[_State, _Frame]]] = {}
    for number, task in explorer.tasks.items():
        count = prod(map(len, task.stops.values()))
        if count > MOST_STATES:
            rendered.problems.append(
                f"task {number} has no controls: its {count:,} states are more than {MOST_STATES}. "
                "Thin them out, as in use={'shift': [0, 2, 4]}."
            )
        elif task.stops:
            frames = described[str(number)]["frames"] = []
            for state in task.states():
                group = by_background.setdefault(repr([state[name] for name in menus]), {})
                frames.append(group.setdefault(repr(state), (state, {}))[1])
    return [pair for group in by_background.values() for pair in group.values()]


def _drawn(
    explorer: Explorer, frames: list[tuple[_State, _Frame]], rendered: Rendered
) -> Iterator[tuple[_Frame, list[str]]]:
    """Set the explorer to each state in turn, and yield the state's frame with its two files."""
    backdrop, background, pixels = None, "", None
    for state, frame in frames:
        if explorer.set(**state).error:
            yield frame, []
            continue
        beneath, whole = layers(explorer)
        if beneath is not backdrop:
            backdrop, background, pixels = beneath, rendered.keep(beneath), numbers(beneath)
        yield frame, [background, rendered.keep(whole, pixels)]


def _add_jumps(explorer: Explorer, description: dict[str, Any]) -> None:
    """A button works without Python if it leads to the same stored state from a task's two ends."""
    for number, task in explorer.tasks.items():
        described = description["tasks"][str(number)]
        states = list(task.states()) if "frames" in described else []
        described["jumps"] = {}
        for label in description["buttons"] if states else []:
            if label == "Reset":
                continue
            ends = []
            for start in states[0], states[-1]:
                with suppress(Exception):
                    explorer.set(**start).actions()[label]()
                    ends.append((dict(vars(explorer.state)), explorer.sentence))
            stored = zip(states, (frame["sentence"] for frame in described["frames"]), strict=True)
            if len(ends) == 2 and ends[0] == ends[1] and ends[0] in stored:
                described["jumps"][label] = sent(explorer, ends[0][0])
