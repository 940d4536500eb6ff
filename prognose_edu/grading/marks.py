"""The outcome of grading."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from prognose_edu.grading import final
from prognose_edu.grading.final import NOT_FINAL, SEPARATOR, TO_BE_MARKED
from prognose_edu.grading.notebooks import Notebook
from prognose_edu.grading.submissions import Submission
from prognose_edu.grading.tables import tidy
from prognose_edu.sheets.checks.result import CheckResult, State
from prognose_edu.sheets.editions import Edition, edition_of
from prognose_edu.sheets.personal import Answers
from prognose_edu.sheets.tasks import Task, Written

LACKS = "the grader lacks"
LEAST_STRAY = 60  # characters; fewer may be a name and a number


@dataclass(frozen=True)
class Mark:
    """A task's points, and the verdict in a form that can be pickled.

    If a tutor gave the points, `comment` is theirs, though it may be empty. `answers` are those to
    a problem with personal numbers.
    """

    points: float
    state: State
    message: str = ""
    details: Sequence[tuple[str, str]] = ()
    comment: str | None = None
    answers: Answers | None = None

    @classmethod
    def of(cls, verdict: CheckResult) -> "Mark":
        details, answers = verdict.details, verdict.answers
        return cls(verdict.points, verdict.state, verdict.message, details, answers=answers)


@dataclass(frozen=True)
class Graded:
    """A submission with its marks by task. It has none if it could not be run.

    Attributes:
        executed: The notebook as it was run.
        due: For a row without a notebook, the sheet that it stands for, if that is known.
        extra: A tutor's additions and deductions, each with its reason.
        whole: A score that a tutor has given in place of all other points, with the reason.
        id_number: From the class list; for a group, those of its members.
        variant_of: The sheets of which each student works one, if this is one of them.
        numbers_of: The classmate whose personal problems this student's answers fit.
    """

    submission: Submission
    marks: dict[str, Mark]
    notes: list[str]
    executed: bytes = b""
    due: tuple[str, int | None] | None = None
    extra: list[tuple[float, str]] = field(default_factory=list)
    whole: tuple[float, str] | None = None
    id_number: str = ""
    variant_of: str = ""
    numbers_of: str = ""

    def with_notes(self, *notes: str, again: bool = False) -> "Graded":
        """A note that it has already is left out, unless it is to be said `again`."""
        new = [note for note in dict.fromkeys(notes) if again or note not in self.remarks]
        return replace(self, notes=[*self.notes, *new])

    def written(self, task: str) -> str:
        """The answer to a written task, or else the text elsewhere that may be meant as one."""
        notebook = self.submission.notebook
        if notebook is None or task not in notebook.written:
            return ""
        return notebook.written[task] or _stray(notebook)

    @property
    def essays(self) -> list[str]:
        return [name for name, task in self.tasks.items() if isinstance(task, Written)]

    @property
    def student(self) -> str:
        return self.submission.student

    @property
    def edition(self) -> Edition | None:
        if self.submission.notebook:
            return self.submission.notebook.edition
        return edition_of(*self.due) if self.due else None

    @property
    def sheet(self) -> str:
        notebook = self.submission.notebook
        return notebook.sheet if notebook else self.due[0] if self.due else ""

    @property
    def tasks(self) -> dict[str, Task]:
        return edition.tasks if (edition := self.edition) else {}

    @property
    def score(self) -> float:
        if self.whole:
            return self.whole[0]
        points = sum(mark.points for mark in self.marks.values())
        return tidy(max(0, points + sum(points for points, _ in self.extra)))

    @property
    def max_score(self) -> int:
        return sum(task.points for task in self.tasks.values())

    @property
    def has_score(self) -> bool:
        return bool(self.marks or self.extra or self.whole)

    @property
    def is_absent(self) -> bool:
        return final.is_absent(self)

    @property
    def is_final(self) -> bool:
        return not final.objections(self.status)

    @property
    def by_tutor(self) -> set[str]:
        """The tasks whose points a tutor has given."""
        return {name for name, mark in self.marks.items() if mark.comment is not None}

    @property
    def is_settled(self) -> bool:
        """Whether a tutor has given the points of the whole sheet, or of each checked task too."""
        is_checked = len(self.essays) < len(self.tasks)
        return bool(self.whole) or (is_checked and self.by_tutor == self.tasks.keys())

    @property
    def pending(self) -> list[str]:
        waiting = [name for name, mark in self.marks.items() if mark.state == "pending"]
        return [] if self.whole else waiting

    @property
    def remarks(self) -> list[str]:
        return self.notes + self.submission.notes

    @property
    def status(self) -> str:
        waiting = [f"{TO_BE_MARKED}: {', '.join(self.pending)}"] if self.pending else []
        return SEPARATOR.join(self.remarks + waiting) or "ok"


def marked(
    submission: Submission, checked: dict[str, Mark], notes: list[str], executed: bytes
) -> Graded:
    """Add the written tasks to the `checked` ones, and note what a student would not expect."""
    notebook = submission.notebook
    assert notebook
    waiting = [name for name, answer in notebook.written.items() if answer or _stray(notebook)]
    marks = {
        name: checked.get(name) or Mark(0, "pending" if name in waiting else "blank")
        for name in notebook.edition.tasks
    }
    if any(m.answers and m.answers.typed and not m.answers.student_id for m in checked.values()):
        notes.append(f"{NOT_FINAL}: the notebook has answers but no id")
    if notebook.unknown:
        notes.append(f"ignored tasks that the sheet lacks: {', '.join(notebook.unknown)[:200]}")
    code = "\n".join(cell.source for cell in notebook.cells)
    if lacking := [name for name in checked if not re.search(rf"\b{name}\b", code)]:
        notes.append(f"not in the notebook: {', '.join(lacking)}")
    unwritten = [name for name, answer in notebook.written.items() if not answer]
    if unwritten and _stray(notebook):
        notes.append(f"no answer in the cell of {', '.join(unwritten)}, but text elsewhere")
    shared = [name for name in checked if name in notebook.saved]
    if differing := [name for name in shared if notebook.saved[name] != checked[name].points]:
        saved = sum(notebook.saved[name] for name in shared)
        found = sum(checked[name].points for name in shared)
        notes.append(f"the saved summary shows {saved}, grading {found}: {', '.join(differing)}")
    failed = [name for name in checked if not checked[name].points and name not in differing]
    if ticked := [name for name in failed if name in notebook.ticked]:
        notes.append(f"correct in a saved check, but not at grading: {', '.join(ticked)}")
    # A task that was wrong on the student's machine too is not lost for what the grader lacks.
    lost = [
        n for n, mark in checked.items() if mark.state == "wrong" and notebook.saved.get(n) != 0
    ]
    if lost and any(note.startswith(LACKS) for note in notes):
        notes.append(f"{NOT_FINAL}: what the grader lacks may have cost {', '.join(lost)}")
    return Graded(submission, marks, notes, executed)


def _stray(notebook: Notebook) -> str:
    return notebook.stray if len(notebook.stray) >= LEAST_STRAY else ""


def best_of(copies: list[Graded]) -> Graded:
    """Of a student's files of one sheet the best, and of equally good ones the first.

    A written answer that it lacks is taken from another.
    """
    best = max(copies, key=lambda copy: (bool(copy.marks), copy.score, len(copy.pending)))
    if len(copies) == 1:
        return best
    names = [copy.submission.file.rpartition("/")[2] for copy in copies]
    if len(set(names)) < len(names):
        names = [copy.submission.file for copy in copies]
    scores = ", ".join(f"{name} {copy.score}" for name, copy in zip(names, copies, strict=True))
    notes = [*best.notes, f"{len(copies)} copies, the best counts: {scores}"]
    for name, copy in zip(names, copies, strict=True):
        if copy is not best and best.marks and final.objections(SEPARATOR.join(copy.notes)):
            notes.append(f"{NOT_FINAL}: the copy {name} may be better, but has no final score")
        own, other = best.submission.notebook, copy.submission.notebook
        assert own and other
        for task in [t for t in copy.pending if own.written.get(t) == "" and other.written[t]]:
            own = replace(own, written=own.written | {task: other.written[task]})
            marks = best.marks | {task: copy.marks[task]}
            best = replace(best, submission=replace(best.submission, notebook=own), marks=marks)
            notes.append(f"{task} is from {name}")
    return replace(best, notes=notes)
