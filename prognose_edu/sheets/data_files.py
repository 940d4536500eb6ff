"""The files that go to the students with a sheet.

A copy of each is kept in the sheet's folder, under its digest. So an edition can be graded on the
files that it had, whatever has become of them since.
"""

import functools
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import unquote

from prognose_edu.material import EDITIONS_FILE, KEPT_FOLDER, STUDENT_FOLDER, TASKS_FILE

# Each file's path beside the notebook, as in "data/sales.csv", and where its content is.
Files: TypeAlias = Mapping[str, Path]

LINK = re.compile(r"""\]\(<([^>]+)>|\]\(([^)\s]+)|\b(?:src|href)=["']([^"']+)""")


def digest(file: Path) -> str:
    """The same for both kinds of line ending, which git changes on its way to Windows."""
    state = file.stat()
    return _digest(file, state.st_size, state.st_mtime_ns, state.st_ctime_ns)


@functools.cache
def _digest(file: Path, *_: int) -> str:
    return hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:24]


def kept_copy(folder: Path, of_digest: str) -> Path:
    return folder / KEPT_FOLDER / of_digest


def located(folder: Path, digests: Mapping[str, str]) -> dict[str, Path]:
    """Where an edition's files are: each in its place, or else in the copy that was kept."""
    files = {}
    for name, wanted in digests.items():
        places = folder / name, kept_copy(folder, wanted)
        if not (found := [file for file in places if file.is_file() and digest(file) == wanted]):
            raise ValueError(
                f"the lecturer's {name} is not the one that was handed out with this edition. "
                f"Restore its copy, {KEPT_FOLDER}/{wanted}."
            )
        files[name] = found[0]
    return files


def is_inside(name: str) -> bool:
    """Whether a recorded path stays in the folder to which it is joined."""
    return not Path(name).anchor and ".." not in Path(name).parts


def available(folder: Path) -> dict[str, Path]:
    """The files that a sheet may read. Notebooks and `tasks.py` are not, as they hold solutions."""
    files = {}
    for root, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if not _is_passed_over(Path(root, name))]
        for file in (Path(root, name) for name in names):
            is_ours = file.name in (TASKS_FILE, EDITIONS_FILE) or file.suffix == ".ipynb"
            if not is_ours and file.is_file() and os.access(file, os.R_OK):
                files[file.relative_to(folder).as_posix()] = file
    return files


def _is_passed_over(folder: Path) -> bool:
    is_ours = folder.name in (STUDENT_FOLDER, KEPT_FOLDER, "__pycache__")
    is_tool = folder.name.startswith(".") or os.path.exists(folder / "pyvenv.cfg")  # noqa: PTH110
    return is_ours or is_tool or folder.parent.resolve().is_relative_to(folder.resolve())


def linked(folder: Path, cells: Iterable[Mapping[str, Any]]) -> dict[str, Path]:
    """The pictures and other files that the students' text shows or links to."""
    texts = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    targets = [
        Path(unquote("".join(target))).as_posix()
        for text in texts
        if "BEGIN SOLUTION" not in text
        for target in LINK.findall(re.sub(r"(?s)<!--.*?-->", "", text))
    ]
    there = available(folder) if targets else {}
    return {name: there[name] for name in targets if name in there}


def lay_out(files: Files, folder: Path) -> None:
    """Copy the files into a folder, so that nothing done there reaches the originals."""
    for name, file in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).unlink(missing_ok=True)
        shutil.copyfile(file, folder / name)


def folder_with(folder: Path, files: Files) -> Path:
    """The sheet's folder, or a copy of it in which an edition's files are as they were."""
    if all(file == folder / name for name, file in files.items()):
        return folder
    tasks = folder / TASKS_FILE
    return Path(_copy(folder, tuple(files.items()), digest(tasks)).name) / folder.name


@functools.cache  # which also keeps the copy until the process ends
def _copy(
    folder: Path, files: tuple[tuple[str, Path], ...], _: str
) -> tempfile.TemporaryDirectory[str]:
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    everything = available(folder) | dict(files) | {TASKS_FILE: folder / TASKS_FILE}
    lay_out(everything, Path(scratch.name) / folder.name)
    return scratch


def remove(folder: Path, files: Iterable[Path]) -> None:
    """Delete files below a folder, and the subfolders that this leaves empty."""
    for file in files:
        file.unlink()
        with suppress(OSError):
            for parent in file.relative_to(folder).parents[:-1]:
                (folder / parent).rmdir()
