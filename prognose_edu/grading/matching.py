"""Match the submissions with a class list: who is who, and who handed nothing in."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from prognose_edu.grading.class_lists import ClassList, Member
from prognose_edu.grading.doubts import list_notes
from prognose_edu.grading.files import IS_EMPTY
from prognose_edu.grading.final import (
    NOT_FINAL,
    NOT_GRADED,
    NOTHING,
    PERHAPS_IGNORED,
    has_ignored_file,
)
from prognose_edu.grading.id_numbers import joined
from prognose_edu.grading.marks import Graded
from prognose_edu.grading.platforms import Owner
from prognose_edu.grading.students import another_list
from prognose_edu.grading.submissions import Collected, Submission

UNLISTED = "not on the class list"
NAMESAKES = f"{NOT_FINAL}: the class list has this name with several id numbers"
GROUPS_ALIKE = f"{NOT_GRADED}: the export's folders do not tell this group from another"


@dataclass(frozen=True)
class MatchedList:
    """A class list, the sheets that its assignment consists of, and each member's `student`.

    `notes` has what the list adds to a student's rows of these sheets.
    """

    class_list: ClassList
    sheets: list[str]
    students: dict[Member, str]
    teams: dict[Member, Owner]
    notes: dict[str, list[str]]

    @property
    def id_numbers(self) -> dict[str, str]:
        """By student or group."""
        numbers = defaultdict(set)
        for member, name in self.students.items():
            numbers[name].add(member.id_number)
        return {name: joined(own) for name, own in numbers.items()}


def match_class_list(class_list: ClassList, found: Collected, only: Collection[str]) -> MatchedList:
    students = {member: found.students.of_member(member) for member in class_list.members}
    teams = {member: team for member in students if (team := found.students.team_of(member))}
    accounts = {each.account for each in students} | {each.account for each in teams.values()}
    listed = [item for item in found.items if item.student in students.values()]
    # With several of Moodle's exports at once, the numbers tell which a worksheet belongs to.
    own = [item for item in listed if item.owner.account in accounts or not item.owner.account[1]]
    if not own and class_list.platform:
        raise ValueError(another_list(class_list))
    graded = {(i.student, i.notebook.sheet) for i in own or listed if i.notebook and not i.fate}
    counts = Counter(sheet for _, sheet in graded)
    if len(counts) > 1 and not only and class_list.platform in ("Moodle", "Canvas"):
        sheets = ", ".join(f"{sheet} ({count})" for sheet, count in counts.most_common())
        raise ValueError(
            f"{class_list.path} takes one grade a student, and there are several sheets: {sheets}. "
            "Name those that count, each with --only. If that is more than one, give --add-up, "
            "or --variants if each student works one of them."
        )
    others = [
        item for item in listed if item.owner.account[1] and item.owner.account not in accounts
    ]
    is_shared = class_list.platform == "Moodle" and bool(others)
    due = sorted(counts if is_shared or not only else only)
    for item in others if is_shared else []:
        if item.notebook and item.notebook.work and item.notebook.sheet in due:
            raise ValueError(
                f"Sheet {item.notebook.sheet} is in the export for {class_list.path}, and in "
                f"another: {item.file}. Grade each export in a run of its own, with --only."
            )

    owners = {item.student: item.owner for item in own if item.fate != IS_EMPTY}
    present = {member: owners[name] for member, name in students.items() if name in owners}
    # Whom the platform has numbered, its own list would name in the same way.
    unlisted = {i.student for i in found.items if not (i.owner.account[1] and class_list.platform)}
    notes: dict[str, list[str]] = defaultdict(list)
    for member, said in list_notes(class_list, present, unlisted - {*students.values()}).items():
        notes[students[member]] += [GROUPS_ALIKE] if member in found.students.unsure else said
    single = {(name, m.id_number) for m, name in students.items() if m not in teams}
    for name, count in Counter(name for name, _ in single).items():
        notes[name] += [NAMESAKES] if count > 1 else []
    return MatchedList(class_list, due, students, teams, dict(notes))


def with_the_lists(results: list[Graded], matches: list[MatchedList]) -> list[Graded]:
    """Give each listed student a row for each sheet, with the lists' notes and id numbers."""
    if not matches:
        return results
    due: dict[tuple[str, str], list[str]] = defaultdict(list)
    numbers: dict[tuple[str, str], str] = {}
    for matched in matches:
        for name, number in matched.id_numbers.items():
            for sheet in matched.sheets:
                due[name, sheet] += matched.notes.get(name, [])
                numbers[name, sheet] = numbers.get((name, sheet)) or number
    listed = {name for matched in matches for name in matched.students.values()}
    expected = {name for name, _ in due}
    rows = [row for row in results if row.sheet or row.student not in expected]
    missing = sorted(due.keys() - {(row.student, row.sheet) for row in rows})
    editions = _usual_editions(results)
    for name, sheet in missing:
        submission = _without_sheet(name, results, due[name, sheet])
        rows.append(Graded(submission, {}, [], due=(sheet, editions.get(sheet))))
    return [
        replace(
            row.with_notes(*due.get((row.student, row.sheet), [])),
            id_number=numbers.get((row.student, row.sheet), ""),
        )
        if row.student in listed
        else row.with_notes(UNLISTED)
        for row in rows
    ]


def _without_sheet(student: str, results: list[Graded], notes: list[str]) -> Submission:
    """What stands for a sheet that was not found. A file that cannot be read may be that sheet."""
    for own in (row for row in results if row.student == student):
        if own.submission.notebook is None and not own.is_absent:
            return own.submission
        if has_ignored_file(own.status):
            return Submission(student, "", None, [PERHAPS_IGNORED])
    may_exist = any(note.startswith(NOT_GRADED) for note in notes)
    return Submission(student, "", None, [] if may_exist else [NOTHING])


def _usual_editions(results: list[Graded]) -> dict[str, int]:
    notebooks = [row.submission.notebook for row in results if row.submission.notebook]
    usual = Counter((notebook.sheet, notebook.number) for notebook in notebooks)
    return dict(reversed([edition for edition, _ in usual.most_common()]))
