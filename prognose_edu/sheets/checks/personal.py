"""The check of a problem with personal numbers. Until grading it sees only the answers' form."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from prognose_edu.problems.marking import earned, option_letter
from prognose_edu.problems.numerals import read_number
from prognose_edu.sheets.checks.observe import BLANK, Observation, outcome
from prognose_edu.sheets.checks.result import CheckResult, TaskInfo
from prognose_edu.sheets.personal import ID_NAME, Answers, Question, draw_for, marks_for
from prognose_edu.sheets.tasks import Personal

NO_ID = f"Put your id between the quotes of `{ID_NAME}` at the top, and run that cell."
NO_DICT = 'Keep the braces, and put each answer between the quotes of its part: `"a": "0.35",`.'
FORM_ONLY = "Only the form is checked here. The verdict comes with the grading."


@dataclass(frozen=True)
class PersonalKey:
    """`question_for` takes an id. Without it this is the grader's key, whose `task` is whole."""

    task: Personal | TaskInfo
    question_for: Callable[[str], Question] | None = None


def id_in(namespace: Mapping[str, Any]) -> str:
    """The student's id as text, or "" if there is none."""
    given = namespace.get(ID_NAME)
    return str(given).strip()[:100] if isinstance(given, str | int) else ""


def observe(key: PersonalKey, namespace: Mapping[str, Any]) -> Observation:
    answers = namespace.get(key.task.name, ...)
    return Observation([outcome(lambda: answers, ()), {"value": id_in(namespace)}])


def judge_personal(key: PersonalKey, seen: Observation) -> CheckResult:
    task, (given, student_id) = key.task, (each.get("value") for each in seen.outcomes)
    if not isinstance(given, dict) and given != BLANK:
        return CheckResult(task, "wrong", NO_DICT, words="cannot be read")
    answers = Answers(str(student_id), _typed({} if given == BLANK else given))
    if not (answers.student_id and answers.typed):
        message, words = ("", "") if answers.student_id else (NO_ID, "no id")
        return CheckResult(task, "blank", message, words=words, answers=answers)
    if key.question_for:
        return _judge_form(task, key.question_for(answers.student_id)["parts"], answers)
    assert isinstance(task, Personal)
    return graded(task, answers)


def graded(task: Personal, answers: Answers) -> CheckResult:
    marks = marks_for(task, answers)
    points = earned(draw_for(task, answers.student_id).problem, marks)
    return CheckResult(
        task,
        "right" if points == task.points else "wrong",
        details=[(letter, f"{m.state}. {m.mistake}".strip()) for letter, m in marks.items()],
        words="partly correct" if 0 < points < task.points else "",
        earned=points,
        answers=answers,
    )


def _typed(given: Mapping[str, Any]) -> dict[str, str]:
    """A number needs no quotes, and may be the result of a calculation."""
    texts = {letter.strip().lower(): str(value).strip() for letter, value in given.items()}
    return {letter: text[:100] for letter, text in texts.items() if text not in ("", BLANK, "None")}


def _judge_form(
    task: Personal | TaskInfo, parts: Mapping[str, Any], answers: Answers
) -> CheckResult:
    """Say how each answer will be read, so that none is lost to its spelling."""
    typed, details, unread = answers.typed, [], []
    for letter, form in parts.items():
        if letter not in typed:
            said = "no answer"
        elif "options" in form:
            options, picked = list(form["options"]), option_letter(typed[letter])
            said = (
                f"option {picked}" if picked in options else f"✗ give one of {', '.join(options)}"
            )
        elif (value := read_number(typed[letter], **form)) is not None:
            said = f"{value:.6g} {form['unit']}".strip()
        else:
            said = "✗ give one number, such as 0.35 or 0,35, with no mark for thousands"
        details.append((letter, said))
        unread += [letter] if said.startswith("✗") else []
    details += [(letter, "✗ there is no such part") for letter in typed if letter not in parts]
    words = f"{len(typed.keys() & parts)} of {len(parts)} parts answered"
    words += f", but {', '.join(unread)} cannot be read" if unread else ""
    return CheckResult(task, "pending", FORM_ONLY, details, words, answers=answers)
