"""Find out which files some code reads, however it spells their paths."""

import functools
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_watching: list[dict[Path, bool]] = []


@contextmanager
def files_read() -> Iterator[set[Path]]:
    """Afterwards the set has the files that were read. Those that the code made do not count."""
    _install()
    read: set[Path] = set()
    opened: dict[Path, bool] = {}  # whether its first opening was to read it
    _watching.append(opened)
    try:
        yield read
    finally:
        _watching.pop()
        read.update(file for file, was_read in opened.items() if was_read)


def below(folder: Path, files: set[Path]) -> set[str]:
    """The paths from a folder to those of the files that are in it."""
    return {file.relative_to(folder).as_posix() for file in files if file.is_relative_to(folder)}


@functools.cache  # Python cannot remove an audit hook
def _install() -> None:
    sys.addaudithook(_note)


def _note(event: str, arguments: tuple[Any, ...]) -> None:
    if not _watching or event not in ("open", "sqlite3.connect"):
        return
    if isinstance(arguments[0], str | bytes | os.PathLike):
        file = Path(os.path.abspath(os.fsdecode(arguments[0])))  # noqa: PTH100  # keeps links
        is_emptied = event == "open" and bool(arguments[2] & os.O_TRUNC)
        for opened in _watching:
            opened.setdefault(file, not is_emptied and os.path.isfile(file))  # noqa: PTH113
