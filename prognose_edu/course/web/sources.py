"""Which files a site is made from, and where each of them ends up."""

import json
import os
import posixpath
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from urllib.parse import unquote

from prognose_edu.course.folder import course_files
from prognose_edu.course.launch import OVERVIEW
from prognose_edu.course.web import notebook
from prognose_edu.course.web.addresses import addresses_in, relinked
from prognose_edu.course.web.blocks import text_blocks
from prognose_edu.course.web.markup import markdown
from prognose_edu.course.web.notebook import Cell, Run

HOME = "index.html"

_ELSEWHERE = re.compile(r"(?i)(?!file:)[a-z][a-z\d+.-]+:|//")
"""An address on the web, of a mailbox or the like. A single letter is a drive."""
_REFUSALS = {
    r"^\.\.(/|$)|^/|^(file|[a-z]):": "it is outside the working folder",
    r"^(exercises|solutions)/": "your files in exercises/ and solutions/ are not published",
    r"(^|/)\.(?!$)": "hidden files and folders are not published",
    r"[\\:]": "a name with a backslash or a colon does not work on every system",
}


@dataclass(frozen=True)
class Lesson:
    """A notebook as other pages refer to it."""

    name: str
    title: str

    @property
    def page(self) -> str:
        return page_address(self.name)

    @property
    def slides(self) -> str:
        return slides_address(self.name)


def cells_of(name: str, content: bytes) -> list[Cell]:
    """A notebook's cells. Plain JSON, since nbformat takes a second to import."""
    try:
        return [
            cell | {"source": "".join(cell["source"]), "cell_type": cell["cell_type"]}
            for cell in json.loads(content)["cells"]
        ]
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{name} cannot be read as a notebook.") from None


def is_sheet(name: str) -> bool:
    return name.startswith("exercises/")


def page_address(name: str) -> str:
    """Where a file is in the site. A notebook becomes a page."""
    return HOME if name == OVERVIEW else re.sub(r"\.ipynb$", ".html", name)


def slides_address(name: str) -> str:
    return re.sub(r"\.ipynb$", ".slides.html", name)


def pictures_address(name: str) -> str:
    """The folder for the pictures that a notebook's code draws."""
    return "pictures/" + name.removeprefix("notebooks/").removesuffix(".ipynb")


def resolve(name: str, written: str) -> str | None:
    """The file that an address in the notebook `name` means. None if it means no local file."""
    path = unquote(re.split("[#?]", written)[0])
    if not path or _ELSEWHERE.match(written):
        return None
    if path.startswith("/files/"):  # where JupyterLab serves the working folder
        return posixpath.normpath(path.removeprefix("/files/"))
    if re.match("(?i)(file|[a-z]):", path):
        return path
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), path))


def refusal(file: str) -> str:
    """Why a file is not published although a notebook names it; empty if it is."""
    return next((why for where, why in _REFUSALS.items() if re.search(where, file, re.I)), "")


def lessons_in(folder: Path) -> list[str]:
    """The notebooks of a working folder that are lessons."""
    paths = sorted(folder.glob("notebooks/[!.]*.ipynb"))
    if not paths:
        raise ValueError(
            f"{folder} is no working folder: it has no notebooks/*.ipynb. "
            "prognose-edu init makes one."
        )
    return [f"notebooks/{path.name}" for path in paths]


def gather(
    folder: Path, notebooks: Iterable[str], runs: Mapping[str, Run] | None = None
) -> dict[str, bytes]:
    """These notebooks of a folder, the files in it that they link to, and the blank sheets.

    The folder's own sheets may be filled in, so links to them and to solutions are not followed.
    `runs` has by notebook the outputs that replace its saved ones.
    """
    files = {name: content for name, content in course_files().items() if is_sheet(name)}
    waiting, seen = list(notebooks), set()
    while waiting:
        name = waiting.pop()
        if name in seen:
            continue
        seen.add(name)
        files[name] = (folder / name).read_bytes()
        if not name.endswith(".ipynb"):
            continue
        if runs and name in runs:
            written = notebook.addresses(cells_of(name, files[name]), runs[name])
        else:
            written = _saved_addresses(name, files[name])
        for linked in filter(None, map(partial(resolve, name), written)):
            if not refusal(linked) and os.path.isfile(folder / linked):  # noqa: PTH113 (any text)
                waiting.append(linked)
    return dict(sorted(files.items()))


@lru_cache(maxsize=64)
def _saved_addresses(name: str, content: bytes) -> list[str]:
    """Remembered, since a lecture gathers its files anew for every page."""
    return notebook.addresses(cells_of(name, content))


def listed_in(name: str, cells: list[Cell]) -> list[str]:
    """The files that a notebook's tables and lists link to, in order."""
    blocks = text_blocks(notebook.text_of(cells), markdown())
    html = "".join(block.html for block in blocks if block.kind in ("table", "list"))
    return list(filter(None, map(partial(resolve, name), addresses_in(partial(relinked, html)))))
