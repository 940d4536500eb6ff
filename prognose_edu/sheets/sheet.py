"""What an exercise sheet calls. It imports these names from `course.sheet`."""

import json
import os
import sys
from collections import Counter
from dataclasses import asdict, dataclass
from html import escape

from IPython.display import display

from prognose_edu.sheets.checks.judge import UNSEEN, examine, judge, judge_failure
from prognose_edu.sheets.checks.key import Key, WrittenKey, key_of
from prognose_edu.sheets.checks.personal import NO_ID, PersonalKey, id_in
from prognose_edu.sheets.checks.result import LOOK, CheckResult, State, as_html, box
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.embedded_checks import unpack
from prognose_edu.sheets.failed_cells import failures_in
from prognose_edu.text import counted

SEED_VARIABLE = "PROGNOSE_EDU_SEED"
OBSERVATION = "application/vnd.prognose-edu.observation+json"
FURTHER = "Grading runs the sheet from top to bottom and tries your functions on further inputs."
LOOK_YOURSELF = "Look at {} yourself. This summary cannot see whether you have written an answer."


@dataclass(frozen=True, repr=False)
class Summary:
    """The points so far. A kernel cannot read a text cell, so a written answer may be missing."""

    verdicts: list[CheckResult]

    @property
    def further(self) -> str:
        return "" if all(verdict.answers for verdict in self.verdicts) else FURTHER

    @property
    def headline(self) -> str:
        points = sum(verdict.points for verdict in self.verdicts)
        pending = sum(v.task.points for v in self.verdicts if v.state == "pending")
        checked = sum(verdict.task.points for verdict in self.verdicts) - pending
        if not checked and not self.reminder:
            return f"{counted(pending, 'point')} to be marked"
        later = f", and {pending} more to be marked" if pending else ""
        condition = " if you have answered" if self.reminder else ""
        return f"{points} of {checked} points so far{later}{condition}"

    @property
    def reminder(self) -> str:
        tasks = [f"task {n}" for n, v in enumerate(self.verdicts, start=1) if v.words == UNSEEN]
        return LOOK_YOURSELF.format(" and ".join(tasks)) if tasks else ""

    def __repr__(self) -> str:
        rows = [verdict.headline for verdict in self.verdicts]
        return "\n".join(filter(None, [self.headline, *rows, self.reminder, self.further]))

    def _repr_html_(self) -> str:
        rows = "".join(f"<li>{escape(verdict.headline)}</li>" for verdict in self.verdicts)
        reminder = f"<p><strong>{self.reminder}</strong></p>" if self.reminder else ""
        content = f"<strong>{self.headline}</strong><ol>{rows}</ol>{reminder}{self.further}"
        return box(LOOK[self._state][2], content)

    @property
    def _state(self) -> State:
        """Green is for a sheet on which every task is known to be right."""
        states = {verdict.state for verdict in self.verdicts}
        if states == {"right"}:
            return "right"
        return "pending" if states <= {"right", "pending"} else "blank"


class Sheet:
    """The checks of one exercise sheet. They look each answer up in the notebook by its name.

    A sheet that is not bundled with the package brings its `checks` along.
    """

    def __init__(self, name: str, *, edition: int = 1, checks: str = "") -> None:
        self._embedded = unpack(checks) if checks else {}
        self._tasks = {} if checks else edition_of(name, edition).tasks
        self._answers = sys._getframe(1).f_globals
        self._failures = failures_in(self._answers)
        self._hints_given: Counter[str] = Counter()

    def check(self, task: str) -> None:
        """Say whether the answer is right, and if it is not, name the likely mistake."""
        if not _grading():
            display(verdict := self._verdict(task))
            # nbgrader's Validate button knows a failed check only by its error.
            if os.environ.get("NBGRADER_EXECUTION") == "validate" and verdict.state in (
                "wrong",
                "blank",
            ):
                raise AssertionError(repr(verdict))

    def show(self, task: str) -> None:
        """Show a problem with the numbers that belong to the notebook's `student_id`."""
        if _grading():
            return
        key, student_id = self._key(task), id_in(self._answers)
        if not isinstance(key, PersonalKey) or key.question_for is None:
            raise ValueError(f"The task {task!r} has no personal numbers to show.")
        text, html = NO_ID, box(LOOK["pending"][2], as_html(NO_ID))
        if student_id:
            text = f"These numbers are for the id {student_id}."
            html = f"<p><em>{escape(text)}</em></p>{key.question_for(student_id)['html']}"
        display({"text/plain": text, "text/html": html}, raw=True)

    def hint(self, task: str) -> None:
        """Print one more hint than last time."""
        hints = self._key(task).task.hints
        if not hints:
            print("This task has no hints.")
        self._hints_given[task] += 1
        for number, hint in enumerate(hints[: self._hints_given[task]], start=1):
            print(f"Hint {number} of {len(hints)}: {hint}")

    def summary(self) -> None:
        """Check every task again and show the points."""
        if not _grading():
            display(Summary([self._verdict(task) for task in self._embedded or self._tasks]))

    def _key(self, name: str) -> Key:
        names = list(self._embedded or self._tasks)
        if not isinstance(name, str) or name not in names:
            raise ValueError(f"Give a task's name in quotes: {', '.join(map(repr, names))}.")
        return self._embedded.get(name) or key_of(self._tasks[name], None)

    def _verdict(self, name: str) -> CheckResult:
        key = self._key(name)
        if name in self._failures and not isinstance(key, WrittenKey):
            return judge_failure(key, self._failures[name])
        return judge(key, examine(key, self._answers))


def hidden_test(sheet: str, name: str, *, edition: int = 1) -> int | None:
    """The test that nbgrader runs: it fails unless the answer is right on the seed's inputs too.

    It also leaves the observation in the cell's output, for `prognose-edu grade` to judge. If
    only some parts of a problem are right it returns their points, which nbgrader then gives.
    """
    key = key_of(edition_of(sheet, edition).tasks[name], int(os.environ.get(SEED_VARIABLE, "0")))
    seen = examine(key, sys._getframe(1).f_globals)
    if _grading():
        display({OBSERVATION: {"json": json.dumps(asdict(seen)), "task": name}}, raw=True)
    verdict = judge(key, seen)
    if not verdict.points:
        raise AssertionError(repr(verdict))
    return None if verdict.state == "right" else verdict.points


def _grading() -> bool:
    """Under nbgrader only the hidden test runs, so that an endless loop is waited for once."""
    return os.environ.get("NBGRADER_EXECUTION") == "autograde"
