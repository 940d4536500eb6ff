"""The explorers behind live slides: a lesson runs once, then is asked for one state at a time."""

import base64
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prognose_edu.course.reopening import is_practice
from prognose_edu.course.web.explorers import beside_picture, describe, received, sent
from prognose_edu.course.web.outputs import Output, has_picture
from prognose_edu.course.web.running import run
from prognose_edu.widgets.base import Explorer, give_room, layers, move_handles
from prognose_edu.widgets.picture import as_frame, as_png
from prognose_edu.widgets.practice import Practice
from prognose_edu.widgets.room import PHONE, Room
from prognose_edu.widgets.still import Still


class LiveLesson:
    """A lesson after it has run. matplotlib needs all calls to come from one thread.

    Attributes:
        outputs: As a notebook would have saved them, for a lesson that was never run.
        opening: What a page needs first: its `explorers`, sharper `figures` and any `problems`.
        practices: What its calls of `pe.practice` showed, by key.
    """

    def __init__(self, sources: list[str], folder: Path) -> None:
        self.outputs: list[list[Output] | None] = []
        self.opening: dict[str, Any] = {"explorers": {}, "figures": {}, "problems": []}
        self.practices: dict[str, Practice] = {}
        self._explorers: dict[str, Explorer] = {}
        self._stills: dict[str, Still] = {}
        for cell, ran in enumerate(run(sources, folder)):
            outputs: list[Output] = []
            for shown in ran.shown:
                if isinstance(shown, Practice):
                    self.practices[f"{cell}-{sum(map(is_practice, outputs))}"] = shown
                    shown = {"data": {"text/plain": repr(shown)}}
                key = f"{cell}-{sum(map(has_picture, outputs))}"
                outputs.append(shown if isinstance(shown, dict) else self._keep(key, shown))
            self.outputs.append(None if ran.error else outputs)
            if ran.error:
                self.opening["problems"].append(f"Code cell {cell + 1} failed: {ran.error}")

    def _keep(self, key: str, shown: Explorer | Still) -> Output:
        image = layers(shown)[1] if isinstance(shown, Explorer) else shown.wide
        png = as_png(image)
        data: dict[str, Any] = {"image/png": _encoded(png)}
        self.opening["figures"][key] = _address(png)
        if isinstance(shown, Explorer):
            self._explorers[key] = shown
            described = self.opening["explorers"][key] = describe(shown) | {"size": image.size}
            data |= {"explorer": described, "text/plain": repr(shown)}
        else:
            self._stills[key] = shown
        return {"data": data}

    def narrow_figures(self) -> dict[str, Any]:
        """The still pictures for a phone, by key. They are drawn when a page first asks."""
        images = {key: still.narrow for key, still in self._stills.items() if still.narrow}
        return {
            key: {"src": _address(as_png(image)), "width": image.width, "height": image.height}
            for key, image in images.items()
        }

    def frame(
        self,
        key: str,
        values: Mapping[str, Any],
        moved: Mapping[str, Any],
        press: str | None,
        narrow: bool = False,
    ) -> dict[str, Any]:
        """Set every control, move handles, press a button, and return what the explorer shows."""
        explorer = self._explorers[key]
        values = received(explorer, values)
        room = PHONE if narrow else Room(explorer.size[0])
        if give_room(explorer, room) or values != vars(explorer.state):
            explorer.set(**values)
        move_handles(explorer, moved)
        frame = beside_picture(explorer)
        if press:
            action = explorer.actions()[press]
            try:
                action()
                frame = beside_picture(explorer)
            except Exception as error:
                frame["error"] = f"{type(error).__name__}: {error}"
        pictures = [] if frame["error"] else [_address(as_frame(layers(explorer)[1]))]
        return frame | {"pictures": pictures, "values": sent(explorer, vars(explorer.state))}


def _address(picture: bytes) -> str:
    kind = "png" if picture.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{_encoded(picture)}"


def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode("ascii")
