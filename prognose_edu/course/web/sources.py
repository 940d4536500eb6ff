"""Which files a site is made from, and where each of them ends up."""

import json
import posixpath
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from prognose_edu.course.folder import course_files
from prognose_edu.course.launch import OVERVIEW

HOME = "index.html"
Cell = dict[str, Any]

_LINK = re.compile(r"""(?:\]\(|\]: +|\b(?:src|href)=["'])<?([^\s()<>"'#?]+)""")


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


def resolve(name: str, link: str) -> str:
    """The file that a link in the notebook `name` means."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(link)))


def lessons_in(folder: Path) -> list[str]:
    """The notebooks of a working folder that are lessons."""
    paths = sorted(folder.glob("notebooks/[!.]*.ipynb"))
    if not paths:
        raise ValueError(
            f"{folder} is no working folder: it has no notebooks/*.ipynb. "
            "prognose-edu init makes one."
        )
    return [f"notebooks/{path.name}" for path in paths]


def gather(folder: Path, notebooks: Iterable[str]) -> dict[str, bytes]:
    """These notebooks of a folder, the files in it that they link to, and the blank sheets.

    The folder's own sheets may be filled in, so links to them and to solutions are not followed.
    """
    files = {name: content for name, content in course_files().items() if is_sheet(name)}
    waiting, seen = list(notebooks), set()
    while waiting:
        name = waiting.pop()
        if name not in seen:
            seen.add(name)
            files[name] = (folder / name).read_bytes()
            waiting += [
                linked
                for linked in linked_files(name, files[name])
                if not re.search(r"(?i)^(exercises|solutions)/|^/|(^|/)\.|[\\:]", linked)
                and (folder / linked).is_file()
            ]
    return dict(sorted(files.items()))


def listed_in(name: str, cells: list[Cell]) -> list[str]:
    """The files that a notebook's tables and lists link to, in order."""
    text = "\n".join(cell["source"] for cell in cells if cell["cell_type"] == "markdown")
    rows = re.findall(r"(?m)^(?:\||[-*] |\d+\. ).*", text)
    return [resolve(name, link) for row in rows for link in _LINK.findall(row)]


def linked_files(name: str, content: bytes) -> Iterator[str]:
    """The files that a notebook's text links to or shows."""
    for cell in cells_of(name, content) if name.endswith(".ipynb") else []:
        if cell["cell_type"] == "markdown":
            links = _LINK.findall(cell["source"])
            yield from (resolve(name, link) for link in links if ":" not in link)
