"""Output that cannot stop a command, whatever its encoding and whether anybody reads it."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

_READER_HAS_LEFT = {errno.EPIPE, errno.EINVAL}  # the second is what Windows says
_LOOK_ALIKES = {"−": "-", "–": "-", "·": "-", "“": '"', "”": '"', "‘": "'", "’": "'", "…": "..."}


class _Forgiving(io.TextIOBase):
    """Escapes what the stream cannot encode, and goes on if it cannot be written to.

    It has no `buffer`, which click would write to directly.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return self._stream.encoding or "utf-8"

    def isatty(self) -> bool:
        return self._stream.isatty()

    def fileno(self) -> int:
        return self._stream.fileno()

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # click tries bytes, to learn what kind of stream this is
            raise TypeError("Only text can be written.")
        try:
            self._stream.write(_encodable(text, self.encoding))
            self._stream.flush()
        except OSError as error:
            self.failure = self.failure or error
            # Python writes what is left in the buffer when it ends, and would fail again.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self.fileno())
        return len(text)


def _encodable(text: str, encoding: str) -> str:
    r"""An escape keeps two names apart, which question marks would not.

    >>> print(_encodable("Łukasz Müller: −2", "cp1252"))
    \u0141ukasz Müller: -2
    """
    for character, plain in _LOOK_ALIKES.items():
        if not character.encode(encoding, "ignore"):
            text = text.replace(character, plain)
    return text.encode(encoding, "backslashreplace").decode(encoding)


@contextmanager
def forgiving_output() -> Iterator[None]:
    """Let a command finish its work. Output lost to a full disk is an error only after that."""
    usual = sys.stdout, sys.stderr
    out, err = (_Forgiving(stream or io.StringIO()) for stream in usual)
    sys.stdout, sys.stderr = out, err
    try:
        yield
    finally:
        sys.stdout, sys.stderr = usual
        if out.failure and out.failure.errno not in _READER_HAS_LEFT:
            err.write(f"Error: Not all of the output could be printed: {out.failure}\n")
            raise SystemExit(1)
