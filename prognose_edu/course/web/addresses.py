"""Find and replace the addresses in tags: those of links, pictures, films and the like."""

import re
from collections.abc import Callable, Iterable
from html import escape
from html.parser import HTMLParser

Attributes = list[tuple[str, str | None]]
Link = Callable[[str], str]
"""Turns an address as a notebook has it into one for a page, or raises `Unpublished`."""

_SHOWN = ("src", "srcset", "poster", "data")


class Shown(str):
    """The address of a file that is part of the page, as a picture is, and not just linked to."""


class Listed(str):
    """A link in a cell's output. It publishes nothing, since a cell may list a whole folder."""


class Unpublished(Exception):
    """An address means a file that the site lacks. The message is a sentence that says why."""


def addresses_in(work: Callable[[Link], object]) -> list[str]:
    """The addresses that some work asks its link for."""
    asked = []

    def link(written: str) -> str:
        asked.append(written)
        return written

    work(link)
    return asked


def linked(tag: str, attributes: Iterable[tuple[str, str | None]], link: Link) -> Attributes:
    """A tag's attributes for the page. assets/notices.js shows what `data-missing` says."""
    result: Attributes = []
    for name, value in attributes:
        shown = name in _SHOWN or tag == "image"
        try:
            if value and name == "srcset" and "data:" not in value:
                sources = (each.strip().partition(" ") for each in value.split(","))
                value = ", ".join(link(Shown(file)) + gap + size for file, gap, size in sources)
            elif value and name in (*_SHOWN, "href", "xlink:href"):
                value = link(Shown(value.strip()) if shown else value.strip())
            result.append((name, value))
        except Unpublished as cause:
            if shown:
                result.append(("data-missing", str(cause)))
    return result


def relinked(html: str, link: Link) -> str:
    """The HTML with its addresses replaced. Tags without one stay exactly as they are."""
    if "=" not in html:
        return html
    lines = [0, *(end.end() for end in re.finditer("\n", html))]
    changes = []

    class Tags(HTMLParser):
        def handle_starttag(self, tag: str, attrs: Attributes) -> None:
            if (new := linked(tag, attrs, link)) != attrs:
                (line, column), old = self.getpos(), self.get_starttag_text() or ""
                words = [n if value is None else f'{n}="{escape(value)}"' for n, value in new]
                end = " />" if old.endswith("/>") else ">"
                changes.append((lines[line - 1] + column, old, f"<{' '.join([tag, *words])}{end}"))

    Tags().feed(html)
    for start, old, new in reversed(changes):
        html = html[:start] + new + html[start + len(old) :]
    return html
