"""Say on standard error how far a long report has come."""

import sys
from collections.abc import Iterator, Sequence
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

LOG_INTERVAL = 2.0
"""The seconds between two lines in a log. A terminal has one line, which is always up to date."""


class Progress:
    """Silent unless `shown`."""

    def __init__(self, shown: bool = False) -> None:
        self.shown, self._last, self._width = shown, monotonic(), 0

    def say(self, text: str) -> None:
        """Name the step that begins. An empty text clears the terminal's line."""
        if self.shown and sys.stderr.isatty():
            print(f"\r{text:<{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(text)
        elif self.shown and text and monotonic() - self._last >= LOG_INTERVAL:
            print(text, file=sys.stderr, flush=True)
            self._last = monotonic()

    def over(self, items: Sequence[T], doing: str) -> Iterator[T]:
        """Go through the items, and count them."""
        for number, item in enumerate(items, 1):
            self.say(f"{doing} {number:,} of {len(items):,}")
            yield item

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        self.say("")
