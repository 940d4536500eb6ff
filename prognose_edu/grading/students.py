"""Give each student one name, and no two students the same."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from prognose_edu.grading.class_lists import ClassList, Member, group_folders
from prognose_edu.grading.platforms import Owner


@dataclass(frozen=True)
class _Entry:
    """A Moodle name and number, and the export or list that it stands in."""

    name: str
    number: str
    source: object


def another_list(class_list: ClassList) -> str:
    return f"Nobody who handed in is in {class_list.path}. Is it the list of another assignment?"


def _teams(owners: list[Owner], lists: Sequence[ClassList]) -> dict[Member, list[Owner]]:
    """Each member's team. Moodle's list names a member's group, and ILIAS's export its members.

    Moodle drops characters from a folder's name, so that more than one may fit.
    """
    groups = {(o.name.strip(), o.account): o for o in owners if o.account[0] == "Moodle"}
    teams = {account: [owner] for owner in owners for account in owner.members}
    found = {}
    for member in (member for each in lists for member in each.members):
        folders = set[str]().union(*map(group_folders, [member.group, *member.cells]))
        named = [owner for (name, _), owner in groups.items() if name in folders]
        if fitting := named or teams.get(member.account):
            found[member] = fitting
    return found


def _unsure(teams: dict[Member, list[Owner]]) -> set[Member]:
    """The members whose group fits several folders, or a folder that another group fits too."""
    groups = defaultdict(set)
    for member, owners in teams.items():
        for owner in owners:
            groups[owner].add(member.group)
    return {m for m, owners in teams.items() if len(owners) > 1 or len(groups[owners[0]]) > 1}


class Students:
    """The names under which owners of files and members of class lists are reported.

    `merge` says whether a name in several of Moodle's exports is one student, if that is known.
    The members in `unsure` belong to a group whose folder cannot be told from another's.
    """

    def __init__(
        self, owners: Iterable[Owner], lists: Sequence[ClassList], merge: bool | None
    ) -> None:
        owners = set(owners)
        self._members = {m.account: m for each in lists for m in each.members if m.account[1]}
        # The export's spelling counts, so that a name is the same with and without a list.
        self._spelt = {o.account: o.name for o in owners if self._is_listed(o)}
        teams = _teams([owner for owner in owners if not self._is_listed(owner)], lists)
        self.unsure = _unsure(teams)
        self._teams = {m: fitting[0] for m, fitting in teams.items() if m not in self.unsure}
        known = self._spelt.keys() | {member.account for member in teams}
        for each in lists:
            is_export = any(owner.account[0] == each.platform != "" for owner in owners)
            if is_export and known.isdisjoint(member.account for member in each.members):
                raise ValueError(another_list(each))
        entries = {
            _Entry(owner.name, owner.account[1], owner.export)
            for owner in owners
            if owner.account[0] == "Moodle" and owner.account[1]
        } | {
            _Entry(self._spelt.get(member.account, member.name), member.account[1], each.path)
            for each in lists
            for member in each.members
            if each.platform == "Moodle" and member not in self._teams
        }
        by_name = defaultdict(list)
        for entry in sorted(entries, key=lambda entry: (entry.name, entry.number)):
            by_name[entry.name].append(entry)
        self._labels: dict[tuple[str, tuple[str, str]], str] = {}
        for group in by_name.values():
            self._tell_apart(group, merge)

    def of_owner(self, owner: Owner) -> str:
        return self._labels.get((owner.name, owner.account), owner.name)

    def team_of(self, member: Member) -> Owner | None:
        return self._teams.get(member)

    def of_member(self, member: Member) -> str:
        if team := self.team_of(member):
            return self.of_owner(team)
        return self.of_owner(Owner(self._spelt.get(member.account, member.name), member.account))

    def _is_listed(self, owner: Owner) -> bool:
        """Moodle puts a group's number where a student's would be, so the name must fit too."""
        member = self._members.get(owner.account)
        if member is None or owner.account[0] != "Moodle":
            return member is not None
        return not member.group and self._has_name(owner)

    def _has_name(self, owner: Owner) -> bool:
        """Whether the member with this owner's number has the owner's name, or a part of it."""
        if (member := self._members.get(owner.account)) is None:
            return False
        one, other = (set(re.findall(r"\w+", each.name.casefold())) for each in (owner, member))
        return one <= other or other <= one

    def _tell_apart(self, group: list[_Entry], merge: bool | None) -> None:
        """Moodle numbers a student anew in each assignment. Only the e-mail address lasts."""
        name = group[0].name
        marks = {entry.number: entry.number for entry in group}
        # A group's number may be that of some participant too.
        owners = [Owner(name, ("Moodle", number)) for number in marks]
        listed = [self._members[o.account] for o in owners if self._has_name(o)]
        emails = {m.account[1]: m.email for m in listed if m.email}
        side_by_side = max(Counter(entry.source for entry in group).values())
        if len(emails) == len(marks) and len(set(emails.values())) >= side_by_side:
            marks = emails
        elif len(marks) > 1 and side_by_side == 1:
            if merge is None:
                raise ValueError(
                    f'"{name}" is in several Moodle exports, and Moodle\'s number differs for each '
                    "assignment. Give each grading worksheet with --class-list, or --namesakes one "
                    "if nobody in the class shares a name, or --namesakes apart."
                )
            if merge:
                return
        if len(set(marks.values())) > 1:
            self._labels |= {(name, ("Moodle", n)): f"{name} ({mark})" for n, mark in marks.items()}
