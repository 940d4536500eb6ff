"""Where the addresses in a notebook lead from a page, and which of them lead nowhere."""

import posixpath
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from urllib.parse import quote, unquote

from prognose_edu.course.folder import course_files
from prognose_edu.course.launch import OVERVIEW
from prognose_edu.course.web import sources
from prognose_edu.course.web.addresses import Listed, Shown, Unpublished
from prognose_edu.course.web.notebook import ATTACHED, Cell


def relative(target: str, start: str) -> str:
    """A link to `target` from the page at `start`."""
    return quote(posixpath.relpath(f"/{target}", posixpath.dirname(f"/{start}")))


@dataclass
class Linker:
    """The `Link` of the notebook `name` for the page at `page`.

    Attributes:
        files: The names of all that is published.
        drawn: The files of the pictures that the notebook's code has drawn.
        faults: Gets a sentence for each picture that cannot be shown, and each missing file.
        notes: Gets one for each link to something that is not published on purpose.
    """

    name: str
    cells: list[Cell]
    page: str
    files: Collection[str]
    drawn: Collection[str]
    faults: list[str]
    notes: list[str]

    def __call__(self, written: str) -> str:
        if written in self.drawn:
            return relative(f"{sources.pictures_address(self.name)}/{written}", self.page)
        if written.startswith(ATTACHED):
            return self._attachment(written.removeprefix(ATTACHED))
        if (target := sources.resolve(self.name, written)) is None:
            return written
        if target in self.files or target == OVERVIEW:
            _, mark, fragment = written.partition("#")
            return relative(sources.page_address(target), self.page) + mark + fragment
        refusal, file = sources.refusal(target), f"“{unquote(written)}”"
        if isinstance(written, Shown):
            raise self._said(self.faults, f"{file} cannot be shown: {refusal or 'it is missing'}.")
        if target in _course():  # the lecturer has taken this lesson out
            raise Unpublished
        if isinstance(written, Listed):
            refusal = refusal or "a link in a cell's output publishes no file"
        if not posixpath.splitext(target)[1]:
            refusal = refusal or "it names no file"
        said = f"the link to {file} leads nowhere: {refusal or 'the file is missing'}."
        raise self._said(self.notes if refusal else self.faults, said)

    def _attachment(self, written: str) -> str:
        place, _, file = written.partition("/")
        cell = self.cells[int(place)] if place.isdecimal() and int(place) < len(self.cells) else {}
        attached = cell.get("attachments", {})
        for name in sorted(attached, key=lambda name: name != file):
            if unquote(name) == unquote(file):
                for kind, content in attached[name].items():
                    return f"data:{kind};base64,{''.join(''.join(content).split())}"
        said = f"“{unquote(file or place)}” cannot be shown: its cell has no such attachment."
        raise self._said(self.faults, said)

    def _said(self, where: list[str], sentence: str) -> Unpublished:
        if (named := f"{self.name}: {sentence}") not in where:
            where.append(named)
        return Unpublished(sentence)


@cache
def _course() -> set[str]:
    return set(course_files())
