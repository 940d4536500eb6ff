"""What a class list tells of a submission that the export does not, or of its absence.

An export may be older than the list, or that of one tutorial, and it may name one member of a
group. So a student without a file gets 0 only if nothing speaks against it.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import date

from prognose_edu.grading.class_lists import ClassList, Member
from prognose_edu.grading.final import NOT_FINAL, NOT_GRADED
from prognose_edu.grading.folders import name_letters
from prognose_edu.grading.moodle_status import Status, read_status
from prognose_edu.grading.platforms import Owner

NOT_EXPORTED = f"{NOT_GRADED}: the list shows a submission that the export lacks"
IN_A_GROUP = f"{NOT_GRADED}: perhaps in a group, of which Canvas's export names one member"
IN_A_TEAM = f"{NOT_GRADED}: perhaps in a team, of which ILIAS's export names only who uploaded"
ANOTHER_NAME = f"{NOT_GRADED}: perhaps handed in under a name that is not on the class list"
NO_STATUS = f"{NOT_FINAL}: the worksheet has no status that confirms it"
DRAFT = f"{NOT_FINAL}: a draft in Moodle"
REOPENED = f"{NOT_FINAL}: reopened in Moodle for another attempt"
EXTENSION = f"{NOT_FINAL}: an extension may still be running"
LATER_DEADLINE = f"{NOT_FINAL}: not overdue in Moodle, though the deadline of others has passed"

Present = Mapping[Member, Owner]  # the members with a file, and under which name it came


def list_notes(
    class_list: ClassList, present: Present, unlisted: Collection[str]
) -> dict[Member, list[str]]:
    """Notes for the members' rows. `unlisted` are the names with a file that are on no list."""
    notes: dict[Member, list[str]] = defaultdict(list)
    if class_list.platform == "Moodle":
        notes.update(_from_moodle(class_list.members, present))
    has_groups = any(_is_canvas_group(member, owner) for member, owner in present.items())
    has_teams = any(member.account in owner.members for member, owner in present.items())
    others = set(map(name_letters, unlisted))
    for member in class_list.members:
        if member in present:
            continue
        if has_groups or has_teams:
            notes[member].append(IN_A_GROUP if has_groups else IN_A_TEAM)
        if name_letters(member.name) in others:
            notes[member].append(ANOTHER_NAME)
    return notes


def _from_moodle(members: list[Member], present: Present) -> dict[Member, list[str]]:
    statuses = _with_states({member: read_status(member.status) for member in members}, present)
    # Once an absent student has a grade, Moodle no longer calls them overdue.
    has_deadline = any(
        each.overdue or each.late or (each.graded and each.state == "none")
        for each in statuses.values()
    )
    notes = {
        member: _with_file(status) if member in present else _without_file(status, has_deadline)
        for member, status in statuses.items()
    }
    # While one member of a group has time, the group has.
    waiting = {m.group for m in members if m.group and {EXTENSION, LATER_DEADLINE} & {*notes[m]}}
    return {
        member: own or ([EXTENSION] if member.group in waiting else [])
        for member, own in notes.items()
    }


def _with_states(statuses: dict[Member, Status], present: Present) -> dict[Member, Status]:
    """In another language, infer two states from the commonest words with and without a file."""
    with_file = Counter(status.words for m, status in statuses.items() if m in present)
    without = Counter(s.words for s in statuses.values() if s.words not in with_file)
    submitted, none = ([w for w, _ in each.most_common(1)] for each in (with_file, without))
    known = {status.state for status in statuses.values()}

    def inferred(status: Status) -> Status:
        if status.state or not status.words:
            return status
        if status.words in submitted and "submitted" not in known:
            return replace(status, state="submitted")
        if status.words in none and "none" not in known:
            return replace(status, state="none")
        return status

    return {member: inferred(status) for member, status in statuses.items()}


def _with_file(status: Status) -> list[str]:
    notes = [f"handed in late by {status.late}"] if status.late else []
    if status.state in ("draft", "reopened") or (status.words and not status.state):
        notes.append(_unfinished(status))
    elif status.may_be_extended(date.today()):
        notes.append(EXTENSION)
    return notes


def _without_file(status: Status, has_deadline: bool) -> list[str]:
    if status.state in ("submitted", "draft"):
        return [NOT_EXPORTED]
    if status.state != "none":
        return [_unfinished(status) if status.words else NO_STATUS]
    if status.overdue:
        return []
    if status.graded:
        return [EXTENSION] if status.may_be_extended(date.today()) else []
    # An extension that has ended by today was running at the download, or it would be overdue.
    if status.extension:
        return [EXTENSION]
    return [LATER_DEADLINE] if has_deadline and status.is_bare else []


def _unfinished(status: Status) -> str:
    if status.state is None:
        return f'{NOT_FINAL}: Moodle\'s status is "{status.words}"'
    return DRAFT if status.state == "draft" else REOPENED


def _is_canvas_group(member: Member, owner: Owner) -> bool:
    """Canvas gives a group's file the group's name, with the number of one member."""
    is_named = owner.account[0] == "Canvas" and "(" in owner.name
    return is_named and name_letters(member.name) != name_letters(owner.name)
