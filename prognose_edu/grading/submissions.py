"""Find out who handed in what, and account for every file."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from prognose_edu.grading import folders
from prognose_edu.grading.class_lists import ClassList
from prognose_edu.grading.files import IS_CLUTTER, IS_EMPTY, File, Parts, Reader, suffix_of
from prognose_edu.grading.final import IGNORED, NOT_GRADED, NOTHING
from prognose_edu.grading.notebooks import Notebook, read_sheets
from prognose_edu.grading.platforms import PLATFORMS, STUDIP, Owner, Owners
from prognose_edu.grading.students import Students

MAX_COPIES = 5
SOLUTIONS, UNTOUCHED = "the published solution", "untouched"


@dataclass
class Item:
    """A file, or one of the sheets in it. `fate` says why it is not graded."""

    parts: Parts
    notebook: Notebook | None = None
    fate: str = ""
    owner: Owner = field(default_factory=lambda: Owner(""))
    student: str = ""

    @property
    def file(self) -> str:
        return "/".join(self.parts)

    @property
    def name(self) -> str:
        return self.parts[-2] if self.parts[1:] and self.parts[-1] == "*" else self.parts[-1]


@dataclass(frozen=True)
class Submission:
    """One row of the grades. Someone who handed in nothing gradable has no `notebook`.

    `others` are further files of the same sheet. All are run, and the best counts. `upload` is
    the platform's number for the file, which the members of a group share.
    """

    student: str
    file: str
    notebook: Notebook | None
    notes: list[str] = field(default_factory=list)
    others: list[tuple[str, Notebook]] = field(default_factory=list)
    upload: str = ""

    @property
    def author(self) -> str:
        """The members of a Canvas group each have a copy of the one file that it uploaded."""
        return self.upload or self.student


@dataclass(frozen=True)
class Collected:
    """One submission per student and sheet, in the order of their names, and all the files."""

    submissions: list[Submission]
    items: list[Item]
    students: Students


def collect(
    path: Path,
    *,
    level: int | None = None,
    only: Collection[str] = (),
    lists: Sequence[ClassList] = (),
    merge: bool | None = None,
) -> Collected:
    """`level` is the part of a path that names the student, and `only` the sheets to grade."""
    files = list(Reader().read(path))
    items = [item for file in files for item in _items(file)]
    if all(item.fate == IS_CLUTTER for item in items):
        raise ValueError(f"There are no files in {path}.")
    data = _data_files(items)
    owners = _owners(
        [file for file in files if file.parts not in data],
        [item for item in items if item.parts not in data],
        level,
    ) | dict.fromkeys(data, Owner("", aside="a data file of the sheet; the lecturer's copy counts"))
    if not merge:
        owners |= _uploaders_apart(items, owners, is_asked=merge is False)
    students = Students(owners.values(), lists, merge)
    by_student = defaultdict(list)
    for item in items:
        item.owner = owners.get(item.parts, item.owner)
        item.student, item.fate = students.of_owner(item.owner), item.owner.aside or item.fate
        if item.student:
            by_student[item.student].append(item)
    rows = [row for name in sorted(by_student) for row in _rows(name, by_student[name], only)]
    _note_doubtful_names(rows, {item.student for item in items if item.owner.account[1]})
    return Collected(rows, items, students)


def _items(file: File) -> list[Item]:
    if file.fault:
        return [Item(file.parts, fate=file.fault)]
    try:
        return [Item(file.parts, notebook) for notebook in read_sheets(file.content)]
    except ValueError as error:
        return [Item(file.parts, fate=str(error))]


def _data_files(items: list[Item]) -> set[Parts]:
    """Those that came with a sheet, and were handed in beside it."""
    expected = {
        (*item.parts[:-1], *path)
        for item in items
        if item.notebook
        for name in item.notebook.edition.files
        for path in (Path(name).parts, [Path(name).name])
    }
    return {item.parts for item in items if item.parts in expected and not item.notebook}


def _owners(files: list[File], items: list[Item], level: int | None) -> Owners:
    real = {file.parts: file for file in files if file.fault != IS_CLUTTER}
    owners: Owners = {}
    for platform in [] if level else PLATFORMS:
        owners |= platform({path: file for path, file in real.items() if path not in owners})
    # A folder with nothing but a checkpoint in it is still somebody's.
    filled = {path[:n] for path in real for n in range(len(path))}
    rest: dict[Parts, set[str]] = {}
    for item in items:
        is_stray = item.fate == IS_CLUTTER and item.parts[:-1] in filled
        if item.parts not in owners and not is_stray:
            sheets = rest.setdefault(item.parts, set())
            if item.notebook and not item.notebook.published:
                sheets.add(item.notebook.sheet)
    for platform in [] if level else PLATFORMS[:3]:
        owners |= platform({path: File(path) for path in rest if path not in real})
    rest = {path: sheets for path, sheets in rest.items() if path not in owners}
    return owners | (folders.by_level(rest, level) if level else folders.by_shape(rest))


def _uploaders_apart(items: list[Item], owners: Owners, *, is_asked: bool) -> Owners:
    """Stud.IP gives names alone, so two uploads of one sheet may be those of namesakes."""
    uploads = {
        item.parts: (owner, item.notebook.sheet, item.parts[: _depth_of_upload(item, owner)])
        for item in items
        if item.notebook and (owner := owners.get(item.parts)) and owner.account == STUDIP
    }
    counts = Counter((owner.name, sheet) for owner, sheet, _ in set(uploads.values()))
    twice = sorted(name for (name, _), count in counts.items() if count > 1)
    if twice and not is_asked:
        raise ValueError(
            f'"{twice[0]}" has uploaded one sheet twice, and Stud.IP gives no more than the name. '
            "Give --namesakes one if nobody in the class shares a name, or --namesakes apart."
        )
    return {
        path: replace(owner, name=f"{owner.name} ({upload[-1]})")
        for path, (owner, _, upload) in uploads.items()
        if owner.name in twice
    }


def _depth_of_upload(item: Item, owner: Owner) -> int:
    depths = range(len(owner.export) + 1, len(item.parts))
    return next((n for n in depths if suffix_of(item.parts[n - 1]) == ".zip"), len(item.parts))


def _note_doubtful_names(rows: list[Submission], numbered: set[str]) -> None:
    """Those whom a platform has `numbered` are beyond doubt."""
    alike = defaultdict(set)
    for row in rows:
        alike[folders.name_key(row.student)].add(row.student)
    for row in [row for row in rows if row.student not in numbered]:
        if others := alike[folders.name_key(row.student)] - {row.student}:
            row.notes.append(f"kept apart from {', '.join(sorted(others)[:3])}")
        if row.notebook and rows[1:] and folders.names_nobody(row.student, row.notebook.sheet):
            row.notes.append("the path names no student")


def _rows(student: str, items: list[Item], only: Collection[str]) -> Iterator[Submission]:
    problems = [item for item in items if item.fate and not item.owner.aside]
    noted = [item for item in problems if item.fate not in (IS_CLUTTER, IS_EMPTY)]
    _set_aside([item for item in items if not item.fate], only)
    copies = defaultdict(list)
    for item in items:
        if item.notebook and not item.fate:
            copies[item.notebook.sheet].append(item)
    if not copies:
        own = [item for item in items if not item.owner.aside and item.fate != IS_EMPTY]
        notes = [f"{NOT_GRADED}: {note}" for note in _listed(own)] or [NOTHING]
        yield Submission(student, own[0].file if own else "", None, notes)
    for sheet in sorted(copies):
        first, *others = _distinct(copies[sheet])
        notes = [f"{IGNORED} {note}" for note in _listed(noted)]
        if first.owner.late:
            notes.append("handed in late")
        if first.notebook and first.notebook.published:
            notes.append(f"this is {SOLUTIONS}")
        if any(item.fate == "an earlier attempt" for item in copies[sheet]):
            notes.append("graded the last of several attempts")
        rivals = [(item.file, item.notebook) for item in others if item.notebook]
        yield Submission(student, first.file, first.notebook, notes, rivals, first.owner.upload)


def _set_aside(items: list[Item], only: Collection[str]) -> None:
    """A whole working folder comes with every sheet of the course, and perhaps its solutions."""
    sheets = [(item, item.notebook) for item in items if item.notebook]
    own = [notebook for _, notebook in sheets if not notebook.published]
    worked = {notebook.sheet for notebook in own if notebook.work}
    for item, notebook in sheets:
        if only and notebook.sheet not in only:
            item.fate = f"sheet {notebook.sheet}, which was not asked for"
        elif notebook.published:
            is_beside = any(other.sheet == notebook.sheet for other in own)
            item.fate = SOLUTIONS if is_beside or "solutions" in item.parts else ""
        elif not notebook.work and (notebook.sheet in worked or (worked and not only)):
            item.fate = UNTOUCHED


def _distinct(copies: list[Item]) -> list[Item]:
    """The files of the last attempt that differ in their code, the last by name first."""
    last, kept = max(item.owner.attempt for item in copies), list[Item]()
    for item in sorted(copies, key=_version, reverse=True):
        assert item.notebook
        if item.owner.attempt != last:
            item.fate = "an earlier attempt"
        elif same := [k for k in kept if k.notebook and k.notebook.work == item.notebook.work]:
            item.fate = f"the same as {same[0].name}"
        elif len(kept) == MAX_COPIES:
            item.fate = f"more than {MAX_COPIES} copies"
        else:
            kept.append(item)
    return kept


def _version(item: Item) -> str:
    """Sorts "x" before "x (2)", and that before "x (10)"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), item.file.removesuffix(".ipynb"))


def _listed(items: list[Item]) -> list[str]:
    notes = [f"{item.name}: {item.fate}" for item in items]
    return notes if len(notes) <= 5 else [*notes[:4], f"{len(notes) - 4} more files"]
