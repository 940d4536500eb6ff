"""The widget that shows an explorer's picture and its handles."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from anywidget import AnyWidget
from traitlets import Bytes, Dict, Unicode

ASSETS = Path(__file__).with_name("assets")
"""The web edition uses handles.js and handles.css too."""


def _joined(*names: str) -> str:
    return "\n".join((ASSETS / name).read_text(encoding="utf-8") for name in names)


class Surface(AnyWidget):
    """The browser sends one request at a time, and the next when that one has been answered.

    Args:
        on_request: Gets the request of assets/surface.js: the `room` that the picture has, if it
            changed, and for each handle that was `moved` its place in data coordinates.

    Attributes:
        value: The picture, as the bytes of an image file.
        frame: The picture's `width` and `height` in CSS pixels, and its `handles`.
        answered: The id of the last request that the picture takes into account.
    """

    _esm = Unicode(_joined("handles.js", "surface.js")).tag(sync=True)
    _css = Unicode(_joined("handles.css", "explorer.css")).tag(sync=True)
    alt = Unicode().tag(sync=True)
    value = Bytes().tag(sync=True)
    frame: Any = Dict().tag(sync=True)
    answered = Unicode().tag(sync=True)

    def __init__(self, alt: str, on_request: Callable[[Mapping[str, Any]], None]) -> None:
        super().__init__(alt=alt, layout={"width": "100%"})
        self._on_request = on_request
        self.on_msg(self._answer)

    def _answer(self, _: object, request: Mapping[str, Any], buffers: object) -> None:
        with self.hold_sync():
            self.answered = request["id"]
            self._on_request(request)
