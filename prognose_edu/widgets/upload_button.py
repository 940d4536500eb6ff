"""A button that uploads a file in parts.

A Jupyter server drops a message of more than 10 MB without a word, and ipywidgets' own button
sends a file as one message. Here the browser offers a file, and Python asks for one part at a time.
"""

import base64
from collections.abc import Callable
from importlib.resources import files
from typing import Any

import anywidget
from traitlets import Unicode

from prognose_edu.reading.limits import MAX_BYTES
from prognose_edu.reading.messages import quoted

PART_BYTES = 500_000


class UploadButton(anywidget.AnyWidget):
    """Its other half is assets/upload.js.

    Args:
        on_upload: Gets the name and the content of a file that has arrived whole.
        on_problem: Gets a message on why a file was not taken, or "" when one sets out.
    """

    _esm = (files("prognose_edu.widgets") / "assets" / "upload.js").read_text("utf-8")
    label = Unicode().tag(sync=True)

    def __init__(
        self,
        label: str,
        on_upload: Callable[[str, bytes], None],
        on_problem: Callable[[str], None],
    ) -> None:
        super().__init__(label=label)
        self._on_upload, self._on_problem = on_upload, on_problem
        self._offer: dict[str, Any] = {}
        self._received = bytearray()
        self.on_msg(self._receive)

    def scroll_into_view(self) -> None:
        """Scroll the page as far as it takes to see the button."""
        self.send({"kind": "scroll"})

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if message["kind"] == "offer":
            self._end()
            self._offer = message
            self._on_problem("")
        elif message["transfer"] != self._offer.get("transfer"):
            return  # the user has chosen another file since
        size, part = self._offer["size"], base64.b64decode(message.get("data", ""))
        self._received += part
        if size > MAX_BYTES:
            self._refuse(
                f"it is larger than the limit of {MAX_BYTES // 10**6} MB. "
                "Save only the forecasts to a new file."
            )
        elif message["kind"] != "offer" and not part:
            self._refuse("the browser could not read it. Save and close it, then choose it again.")
        elif (start := len(self._received)) < size:
            self._tell("send", start=start, end=start + PART_BYTES)
        else:
            try:
                self._on_upload(self._offer["name"], bytes(self._received))
            finally:
                self._end()

    def _refuse(self, reason: str) -> None:
        self._on_problem(f"{quoted(self._offer['name'])} was not uploaded: {reason}")
        self._end()

    def _end(self) -> None:
        if self._offer:
            self._tell("done")
        self._offer, self._received = {}, bytearray()

    def _tell(self, kind: str, **details: int) -> None:
        self.send({"kind": kind, "transfer": self._offer["transfer"], **details})
