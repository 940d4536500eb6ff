"""The text of a slide, as it is written in a Markdown cell. Jupyter shows no comment.

<!-- slide: The title
Lines of Markdown.

[picture below]

Answer: What unfolds at the next click.
-->
"""

import re
from dataclasses import dataclass

COMMENT = re.compile(r"(?is)<!--\s*slide\s*:(.*?)(?:-->|\Z)")

KINDS = {
    "picture": ("picture",),
    "explorer": ("explorer",),
    "formula": ("formula",),
    "table": ("table", "frame"),
    "code": ("listing",),
    "result": ("printed", "html"),
    "choices": ("guess",),
}
"""What a slide can take from the lesson, and the kinds of block that each word means."""

_TAKEN = re.compile(
    r"(?im)^ *\[(?:(?P<kind>\w+) (?P<side>above|below)|task (?P<task>\w+)(?::(?P<at>[^]]*))?)\] *$"
)
_ANSWER = re.compile(r"(?m)^ *Answer(?: *\[(?P<at>[^]]*)\])?: *")


@dataclass(frozen=True)
class Taken:
    """A line such as ``[picture below]`` or ``[task 2: shift=4]``, which stands for that part."""

    written: str
    kind: str
    below: bool = False
    task: str = ""
    settings: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class SlideText:
    """The texts are Markdown. `answer_settings` say where a task's controls show the answer."""

    title: str
    parts: list[str | Taken]
    answer: str
    answer_settings: tuple[tuple[str, str], ...]


def parse(comment: str) -> SlideText:
    """Read what stands between ``<!-- slide:`` and ``-->``."""
    title, _, rest = comment.partition("\n")
    answer = _ANSWER.search(rest)
    lines = rest[: answer.start()] if answer else rest
    parts: list[str | Taken] = []
    end = 0
    for found in _TAKEN.finditer(lines):
        parts += [lines[end : found.start()].strip(), _taken(found)]
        end = found.end()
    parts.append(lines[end:].strip())
    return SlideText(
        title.strip(),
        [part for part in parts if part],
        rest[answer.end() :].strip() if answer else "",
        _settings(answer["at"] if answer else None),
    )


def _taken(found: re.Match[str]) -> Taken:
    written = found[0].strip()
    if found["task"]:
        return Taken(written, "task", task=found["task"], settings=_settings(found["at"]))
    return Taken(written, found["kind"].lower(), below=found["side"].lower() == "below")


def _settings(written: str | None) -> tuple[tuple[str, str], ...]:
    """``shift=4; variable=Inflation`` as pairs. A menu's entry may well hold a comma."""
    pairs = (each.partition("=") for each in (written or "").split(";") if each.strip())
    return tuple((name.strip(), value.strip()) for name, _, value in pairs)
