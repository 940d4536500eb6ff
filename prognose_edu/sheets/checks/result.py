"""What a check says, as text and as HTML."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from prognose_edu.sheets.personal import Answers
from prognose_edu.sheets.tasks import Task
from prognose_edu.text import counted

State = Literal["right", "wrong", "blank", "pending"]
LOOK = {
    "right": ("✓", "correct", "#009E73"),
    "wrong": ("✗", "not correct", "#D55E00"),
    "blank": ("○", "not attempted yet", "#888888"),
    "pending": ("…", "to be marked", "#0072B2"),
}
_MARKUP = re.compile(r"`([^`]+)`|(?<=\b\w)_([A-Za-z])(?![A-Za-z0-9_])")


def as_html(text: str) -> str:
    """Escape text. Set what stands in `backticks` as code, and the P of s_P as a subscript.

    >>> as_html("`x_a < 1` is not s_P or the_fault")
    '<code>x_a &lt; 1</code> is not s<sub>P</sub> or the_fault'
    """
    return _MARKUP.sub(
        lambda found: f"<code>{found[1]}</code>" if found[1] else f"<sub>{found[2]}</sub>",
        escape(text),
    )


def box(colour: str, content: str) -> str:
    """A tinted box that takes the text colour of its page, light or dark."""
    style = f"border-left:4px solid {colour};background:{colour}1a;padding:.5em .9em;max-width:56em"
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{content}</div>'


@dataclass(frozen=True)
class TaskInfo:
    """As much of a task as a student's notebook knows."""

    name: str
    points: int
    hints: Sequence[str]


@dataclass(frozen=True, repr=False)
class CheckResult:
    """The `message` is the same for everyone who made the mistake; `details` are this answer's.

    `words` replace the usual ones for the state in the headline, where those would be untrue.
    A problem with personal numbers has the points that its parts have `earned`, and the `answers`.
    """

    task: Task | TaskInfo
    state: State
    message: str = ""
    details: Sequence[tuple[str, str]] = ()
    words: str = ""
    earned: int = 0
    answers: Answers | None = None

    @property
    def points(self) -> int:
        return self.task.points if self.state == "right" else self.earned

    @property
    def headline(self) -> str:
        sign, words, _ = LOOK[self.state]
        worth = counted(self.task.points, "point")
        earned = "" if self.state == "pending" else f"{self.points} of "
        return f"{sign} {self.task.name}: {self.words or words} ({earned}{worth})"

    def html(self, *, hints: bool = False) -> str:
        parts = [f"<strong>{escape(self.headline)}</strong>"]
        if self.message:
            parts.append(f'<div style="margin-top:.3em">{as_html(self.message)}</div>')
        if self.details:
            width = max(len(label) for label, _ in self.details)
            onward = "\n" + " " * (width + 2)  # quoted code may have several lines
            rows = (f"{label:<{width}}  {text}" for label, text in self.details)
            lines = "\n".join(row.replace("\n", onward) for row in rows)
            style = "margin:.5em 0 .2em;padding:0;background:none;white-space:pre-wrap"
            style += ";font-family:monospace"
            parts.append(f'<pre style="{style}">{escape(lines)}</pre>')
        if hints and self.state != "right":
            parts.append(_folded(self.task.hints))
        return box(LOOK[self.state][2], "".join(parts))

    def _repr_html_(self) -> str:
        return self.html(hints=True)

    def __repr__(self) -> str:
        details = [f"  {label}: {text}" for label, text in self.details]
        return "\n".join(filter(None, [self.headline, self.message, *details]))


def _folded(hints: Sequence[str]) -> str:
    """Each hint is folded inside the one before it."""
    html = ""
    for number, hint in reversed(list(enumerate(hints, start=1))):
        title = f'<summary style="cursor:pointer">Hint {number} of {len(hints)}</summary>'
        html = f'<details style="margin-top:.3em">{title}{as_html(hint)}{html}</details>'
    return html
