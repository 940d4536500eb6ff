"""Apply the points in the tutor's file to the results."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from difflib import SequenceMatcher

from prognose_edu.grading.final import NOT_FINAL, settled
from prognose_edu.grading.folders import name_letters
from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.grading.resaved import is_same_answer
from prognose_edu.grading.tutor import EXTRA, TUTOR_FILE, WHOLE, TutorFile, TutorLine, answer_of

LIKENESS = 0.75  # of a misspelt name to the right one, by difflib's ratio


def corrected(
    results: list[Graded], tutor: TutorFile, others: Collection[Graded] = ()
) -> tuple[list[Graded], list[TutorLine]]:
    """The results with the tutor's points, and the lines with points that fit no result.

    `others` are rows of the same run that the lines may mean instead.
    """
    results, unused = list(results), []
    places = {(result.student, result.sheet): index for index, result in enumerate(results)}
    used: dict[tuple[int, str], TutorLine] = {}
    # A line for the whole sheet comes last, so that its note has the score that it replaces.
    for line in sorted(tutor.lines, key=lambda line: line.task == WHOLE):
        if line.points is None:
            continue
        students = tutor.students_for(line, results)
        if students and others:
            students = tutor.students_for(line, [*results, *others])
        student = min(students) if len(students) == 1 else None
        if student is None:
            unused.append(line)
            continue
        # A file that could not be read belongs to no sheet until the tutor names one.
        if (student, line.sheet) not in places and (student, "") in places:
            index = places[student, line.sheet] = places.pop((student, ""))
            results[index] = replace(results[index], due=(line.sheet, None))
        index = places.get((student, line.sheet), -1)
        if index < 0 or line.task not in (EXTRA, WHOLE, *results[index].tasks):
            unused.append(line)
            continue
        if (other := used.setdefault((index, line.task), line)) is not line and line.task != EXTRA:
            raise tutor.error(line.row, f"row {other.row} has points for this task too")
        results[index] = _with_line(results[index], line, line.points, tutor)
    return [_without_objections(result) for result in results], sorted(unused, key=lambda x: x.row)


def held_for(
    unused: list[TutorLine], results: list[Graded], tutor: TutorFile, members: Mapping[str, str]
) -> list[Graded]:
    """A line that fits no result may be a misspelt one. Whom it may mean has no final score.

    `members` maps the names in the class lists to those in the results, which may be a group's.
    """
    names = [*members.items(), *((result.student, result.student) for result in results)]
    for line in unused:
        students = tutor.students_for(line, results)
        students = students or {student for name, student in names if _is_like(name, line.student)}
        own = [result for result in results if result.student in students]
        sheets = {line.sheet} if line.sheet in {r.sheet for r in own} else {r.sheet for r in own}
        note = f"{NOT_FINAL}: row {line.row} of {TUTOR_FILE} may be meant for this sheet"
        results = [
            result.with_notes(note)
            if result.student in students and result.sheet in sheets and not result.whole
            else result
            for result in results
        ]
    return results


def _is_like(name: str, typed: str) -> bool:
    likeness = SequenceMatcher(None, name.casefold(), typed.casefold()).ratio()
    return likeness >= LIKENESS or name_letters(name) == name_letters(typed)


def _with_line(result: Graded, line: TutorLine, points: float, tutor: TutorFile) -> Graded:
    if line.task == EXTRA:
        result = result.with_notes(f"extra points from a tutor: {points:+}", again=True)
        return replace(result, extra=[*result.extra, (points, line.comment)])
    if line.task == WHOLE:
        tutor.check_range(line.row, points, result.max_score, "sheet")
        note = f"a tutor gave {points} for the whole sheet, in place of {result.score}"
        return replace(result.with_notes(note), whole=(points, line.comment), extra=[])
    most = result.tasks[line.task].points
    tutor.check_range(line.row, points, most)
    before = result.marks.get(line.task, Mark(0, "blank"))
    answer = answer_of(result, line.task)
    if line.answer and not result.submission.notebook:
        result = result.with_notes(f"{NOT_FINAL}: the marked answer to {line.task} is missing")
    elif line.answer and line.task in result.essays and not is_same_answer(answer, line.answer):
        result = result.with_notes(f"the answer to {line.task} has changed since it was marked")
    elif before.state != "pending" and not answer:
        note = f"a tutor gave {points} for {line.task}, grading {before.points}"
        result = result.with_notes(note)
    mark = replace(
        before,
        points=points,
        state="right" if points == most else "wrong",
        comment=line.comment,
    )
    return replace(result, marks=result.marks | {line.task: mark})


def _without_objections(result: Graded) -> Graded:
    if not result.is_settled:
        return result
    submission = replace(result.submission, notes=settled(result.submission.notes))
    return replace(result, submission=submission, notes=settled(result.notes))
