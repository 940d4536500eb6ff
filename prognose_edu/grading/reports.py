"""Make the grades, a feedback page for each student, and the pages for class and lecturer."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from prognose_edu.grading.id_numbers import ID_NUMBER
from prognose_edu.grading.likeness import alike_answers, identical
from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.grading.output import GRADES
from prognose_edu.grading.submissions import Item
from prognose_edu.grading.tables import as_safe_csv
from prognose_edu.problems.pages import marked_html
from prognose_edu.sheets.checks.personal import graded
from prognose_edu.sheets.checks.result import LOOK, CheckResult, as_html
from prognose_edu.sheets.editions import Edition, edition_of
from prognose_edu.sheets.personal import draw_for, marks_for
from prognose_edu.sheets.tasks import Choice, Personal, Task, Written
from prognose_edu.text import printable

COLUMNS = ["student", "sheet", "score", "max_score", "status", "file", "feedback"]
FURTHER = [ID_NUMBER, "variant_of"]  # last, and only if used: no other column moves
RESERVED = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d|")  # Windows has no files of these names


def reports(results: list[Graded], items: list[Item], run: Mapping[str, Any]) -> dict[str, bytes]:
    """Every report by its path. `run` says how the results came about."""
    results = sorted(results, key=lambda result: (result.student, result.sheet))
    students = defaultdict(list)
    for result in results:
        students[result.student].append(result)
    stems, files = file_names(students), {}
    for student, rows in students.items():
        files[f"feedback/{stems[student]}.html"] = feedback_page(student, rows)
    for result in results:
        if result.executed:
            files[f"executed/{stems[result.student]}/{result.sheet}.ipynb"] = result.executed
    review = {"identical": identical(results), "written": _written(results), "run": run}
    review["alike"] = alike_answers(results)
    return files | {
        "summary.html": _page("summary", sheets=_class_summary(results)),
        "review.html": _page("review", results=results, older=older_editions(results), **review),
        "files.csv": _inventory(results, items),
        GRADES: _grades(results, stems),
    }


def feedback_page(student: str, results: list[Graded]) -> bytes:
    return _page("feedback", student=student, results=results)


def file_names(students: Iterable[str]) -> dict[str, str]:
    """A file name for each student that is valid, and differs from the others, on any system."""
    names, taken = {}, set()
    for student in students:
        stem = re.sub(r"[^\w ,()'-]", "_", student).encode()[:200].decode(errors="ignore").strip()
        name = stem = f"_{stem}" if RESERVED.fullmatch(stem) else stem
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem} {number}"
        taken.add(name.casefold())
        names[student] = name
    return names


def older_editions(results: list[Graded]) -> list[str]:
    """A sentence on each edition that was handed in and has other tasks than the newest."""
    notebooks = [r.submission.notebook for r in results if r.submission.notebook]
    sentences = []
    for (sheet, number), count in sorted(Counter((n.sheet, n.number) for n in notebooks).items()):
        then, now = edition_of(sheet, number).tasks, edition_of(sheet).tasks
        changes = [f"without {name}" for name in now if name not in then]
        changes += [f"with {name}" for name in then if name not in now]
        if changes:
            sentences.append(
                f"{count} of sheet {sheet} {'is' if count == 1 else 'are'} of edition {number}, "
                f"and graded on its tasks: {', '.join(changes)}."
            )
    return sentences


def _tasks_met(results: list[Graded]) -> dict[str, tuple[Edition, dict[str, Task]]]:
    """For each sheet, the newest edition among the results, and the tasks of all of them."""
    editions = {(e.sheet, e.number): e for result in results if (e := result.edition)}
    met: dict[str, tuple[Edition, dict[str, Task]]] = {}
    for (sheet, _), edition in sorted(editions.items()):
        met[sheet] = edition, (met[sheet][1] if sheet in met else {}) | edition.tasks
    return met


def _grades(results: list[Graded], stems: dict[str, str]) -> bytes:
    columns = {
        (sheet, task): f"{edition.label}.{task}"
        for sheet, (edition, tasks) in _tasks_met(results).items()
        for task in tasks
    }
    further = [name for name in FURTHER if any(getattr(result, name) for result in results)]
    table: list[list[object]] = [[*COLUMNS, *columns.values(), *further]]
    for result in results:
        marks = {(result.sheet, t): m for t, m in result.marks.items() if m.state != "pending"}
        row: list[object] = [result.student, result.sheet, result.score, result.max_score]
        row += [result.status, result.submission.file, f"feedback/{stems[result.student]}.html"]
        row += [marks[task].points if task in marks else "" for task in columns]
        table.append([*row, *(getattr(result, name) for name in further)])
    return as_safe_csv(table)


def _inventory(results: list[Graded], items: list[Item]) -> bytes:
    counted = {(r.submission.file, r.sheet): r for r in results}
    table = [["file", "student", "sheet", "outcome"]]
    for item in items:
        sheet = item.notebook.sheet if item.notebook else ""
        result = counted.get((item.file, sheet))
        outcome = ("graded" if result.marks else result.status) if result else "another copy counts"
        table.append([item.file, item.student, sheet, item.fate or outcome])
    return as_safe_csv(table)


def _written(results: list[Graded]) -> list[dict[str, Any]]:
    """Each written task, with the answers to it."""
    return [
        {"title": edition.title, "task": task, "answers": answers}
        for sheet, (edition, tasks) in _tasks_met(results).items()
        for name, task in tasks.items()
        if isinstance(task, Written)
        and (
            answers := [
                (r.student, r.written(name), r.marks[name])
                for r in results
                if r.sheet == sheet and name in r.marks and r.written(name)
            ]
        )
    ]


def _class_summary(results: list[Graded]) -> list[dict[str, Any]]:
    executed, sheets = [result for result in results if result.executed], []
    for sheet, (edition, tasks) in _tasks_met(executed).items():
        rows = [result for result in executed if result.sheet == sheet]
        marks = {task: [row.marks[task] for row in rows if task in row.marks] for task in tasks}
        mistakes = Counter(
            (number, task, mistake)
            for number, task in enumerate(marks, start=1)
            for row in rows
            if (mark := row.marks.get(task)) and mark.state == "wrong" and mark.comment is None
            for mistake in _mistakes(row.tasks[task], mark)
        )
        sheets.append(
            {
                "title": edition.title,
                "count": len(rows),
                "mean": sum(row.score for row in rows) / len(rows),
                "max_score": " or ".join(map(str, sorted({row.max_score for row in rows}))),
                "states": {task: Counter(mark.state for mark in marks[task]) for task in marks},
                "mistakes": mistakes.most_common(10),
            }
        )
    return sheets


def _mistakes(task: Task, mark: Mark) -> list[str]:
    """The reason against a choice makes sense only with its letter."""
    if isinstance(task, Personal) and mark.answers:
        parts = marks_for(task, mark.answers).items()
        return [f"{x}) {m.mistake}" for x, m in parts if m.mistake and m.value is not None]
    reasons = task.wrong.items() if isinstance(task, Choice) else []
    chosen = [f"Chose `{letter}`. {why}" for letter, why in reasons if why == mark.message]
    return chosen[:1] or list(filter(None, [mark.message]))


def _verdict(mark: Mark, task: Task) -> str:
    if isinstance(task, Personal) and (answers := mark.answers) and answers.typed:
        if not answers.student_id:
            return CheckResult(task, "blank", words="not marked, as there is no id").html()
        return replace(graded(task, answers), details=()).html()
    return CheckResult(task, mark.state, mark.message, mark.details).html()


def _worked(mark: Mark, task: Task) -> str:
    """A student's own problem with its solution, or "" for any other task."""
    if not (isinstance(task, Personal) and (answers := mark.answers) and answers.student_id):
        return ""
    return marked_html(draw_for(task, answers.student_id), answers.typed, marks_for(task, answers))


_PAGES = Environment(loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined)
_PAGES.filters.update(as_html=as_html, verdict=_verdict, worked=_worked, printable=printable)


def _page(template: str, **content: Any) -> bytes:
    page = _PAGES.get_template(f"{template}.html").render(look=LOOK, **content)
    return page.encode(errors="replace")
