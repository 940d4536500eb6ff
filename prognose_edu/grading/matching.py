"""Match the submissions with a class list: who is who, and who handed nothing in."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace

from prognose_edu.grading.class_lists import ClassList, Member
from prognose_edu.grading.marks import Graded
from prognose_edu.grading.platforms import Owner
from prognose_edu.grading.students import another_list
from prognose_edu.grading.submissions import NOTHING, Collected, Submission

UNLISTED = "not on the class list"
NOT_EXPORTED = "not graded: the list shows a submission that the export lacks"
IN_A_GROUP = "not graded: perhaps in a group, of which Canvas's export names one member"


@dataclass(frozen=True)
class MatchedList:
    """A class list, the sheets that its assignment consists of, and each member's `student`.

    `doubts` has the students without a file who may yet have handed in, each with the reason.
    """

    class_list: ClassList
    sheets: list[str]
    students: dict[Member, str]
    teams: dict[Member, Owner]
    doubts: dict[str, str]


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
            "Name the one that counts with --only, or repeat --only to add them up."
        )
    is_shared = class_list.platform == "Moodle" and any(
        item.owner.account[1] and item.owner.account not in accounts for item in listed
    )
    due = sorted(counts if is_shared or not only else only)
    return MatchedList(class_list, due, students, teams, _doubts(students, [i.owner for i in own]))


def _doubts(students: dict[Member, str], owners: list[Owner]) -> dict[str, str]:
    """An export may be older than the list, or that of one tutorial. Then a 0 would be wrong."""
    names = {owner.account: owner.name for owner in owners if owner.account[1]}
    present = [member for member in students if member.account in names]
    handed_in = {member.status for member in present} - {""}
    has_groups = any(
        member.account[0] == "Canvas" and sorted(member.name) != sorted(names[member.account])
        for member in present
        if "(" in names[member.account]
    )
    return {
        student: IN_A_GROUP if has_groups else NOT_EXPORTED
        for member, student in students.items()
        if member not in present and (has_groups or member.status in handed_in)
    }


def with_the_absent(results: list[Graded], matches: list[MatchedList]) -> list[Graded]:
    """Add a row for each listed student and sheet that has none, and note who is on no list."""
    notebooks = [r.submission.notebook for r in results if r.submission.notebook]
    usual = Counter((notebook.sheet, notebook.number) for notebook in notebooks)
    editions = dict(reversed([edition for edition, _ in usual.most_common()]))
    due = {
        (name, s)
        for matched in matches
        for name in matched.students.values()
        for s in matched.sheets
    }
    listed = {name for matched in matches for name in matched.students.values()}
    expected = {name for name, _ in due}
    rows = [row for row in results if not (row.is_absent and row.student in expected)]
    # Someone whose file cannot be read has handed something in.
    unread = {row.student for row in rows if not row.sheet}
    doubts = {name: doubt for matched in matches for name, doubt in matched.doubts.items()}
    for name, sheet in sorted(due - {(row.student, row.sheet) for row in rows}):
        if name not in unread:
            nothing = Submission(name, "", None, [doubts.get(name, NOTHING)])
            rows.append(Graded(nothing, {}, [], due=(sheet, editions.get(sheet))))
    return [
        replace(row, notes=[*row.notes, UNLISTED]) if matches and row.student not in listed else row
        for row in rows
    ]
