"""Whose a file is, in the exports of learning platforms.

Each function takes the files that no other has claimed, and returns the owners of those in its
layout. docs/platforms.md shows the layouts, and where they are known from.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from prognose_edu.grading.files import FILE_LIST, File, Parts
from prognose_edu.grading.tables import Table, read_table

MOODLE = re.compile(r"(.+?)(?:_(\d+))?_assignsubmission_")
ILIAS_FOLDERS = {"abgaben", "submissions"}
ILIAS = re.compile(r".*_.*_.+_(\d+)")  # last name, first name, login, id
ILIAS_TEAM = re.compile(r"Team (\d+)")
STUDIP = ("Stud.IP", "")  # it gives no number
CANVAS = re.compile(
    r"(?:(?P<name>[\w\x80-\U0010ffff]*?)_)??(?P<late>LATE_)?(?P<id>[1-9]\d*|anon_[a-zA-Z0-9]{5})_"
    r"(?:(?P<upload>[1-9]\d*)_(?P<file>.+)|(?:text|link)\.html)"
)
BLACKBOARD = re.compile(r"(.+_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_.*|(\.txt))")
OLAT = re.compile(r"\d+_(task|submissions|corrections|revisions|assessment)(?:_(\d+))?")
OF_THE_EXPORT = "comes from the platform or the teachers"


@dataclass(frozen=True)
class Owner:
    """Who handed a file in.

    Attributes:
        account: The platform and its number for them, where it has one.
        export: The folder or zip that they were found in.
        attempt: Sorts a student's attempts, where the platform keeps several.
        members: The accounts in a team, where the export shows them.
        upload: The platform's number for the file, where it has one.
        aside: Why the file is not the student's work, if it is not.
    """

    name: str
    account: tuple[str, str] = ("", "")
    export: Parts = ()
    attempt: str = ""
    late: bool = False
    members: frozenset[tuple[str, str]] = frozenset()
    aside: str = ""
    upload: str = ""


NOBODY = Owner("", aside=OF_THE_EXPORT)
Owners = dict[Parts, Owner]
Files = Mapping[Parts, File]


def moodle(files: Files) -> Owners:
    owners = {}
    for path in files:
        for depth, part in enumerate(path):
            if match := MOODLE.match(part):
                owners[path] = Owner(match[1], ("Moodle", match[2] or ""), path[:depth])
                break
    return owners


def ilias(files: Files) -> Owners:
    owners = {}
    for path in files:
        for depth, part in enumerate(path[:-2]):
            if part.casefold() not in ILIAS_FOLDERS:
                continue
            folder = path[depth + 1]
            if team := ILIAS_TEAM.fullmatch(folder):
                member = ILIAS.fullmatch(path[depth + 2])
                members = frozenset([("ILIAS", member[1])] if member else [])
                owners[path] = Owner(
                    folder, ("ILIAS", f"t{team[1]}"), path[:depth], members=members
                )
                break
            # A student's own `Abgaben/Blatt_2_final_1` has a number where a name would be.
            if (match := ILIAS.fullmatch(folder)) and re.match(r"[^_\d]*_[^_\d]*_", folder):
                owners[path] = Owner(folder, ("ILIAS", match[1]), path[:depth])
                break
    exports = {owner.export for owner in owners.values()}
    tables = [path for path in files if path[:-1] in exports and path[-1].endswith(".xlsx")]
    return owners | dict.fromkeys(tables, NOBODY)


def openolat(files: Files) -> Owners:
    steps = {}
    for path in files:
        for depth, part in enumerate(path[1:-1], start=1):
            if (match := OLAT.fullmatch(part)) and "_" in path[depth - 1]:
                steps[path] = path[: depth - 1], path[depth - 1], match[1], match[2] or ""
                break
    exports = {export for export, _, step, _ in steps.values() if step == "submissions"}
    owners = {}
    for path, (export, name, step, loop) in steps.items():
        if export in exports:
            aside = "" if step in ("submissions", "revisions") else OF_THE_EXPORT
            owners[path] = Owner(name, export=export, attempt=loop.zfill(3), aside=aside)
    for export in exports:
        for path in files.keys() - owners.keys():
            below = path[len(export) :] if path[: len(export)] == export else ("",)
            if below[0] == "solutions" or below[0].endswith(".xlsx"):
                owners[path] = NOBODY
    return owners


def blackboard(files: Files) -> Owners:
    owners = {}
    for export, found in _matches(files, BLACKBOARD).items():
        # A name starts with the assignment's title. Both it and the user name may hold "_".
        heads = [head.split("_") for head in {match[1] for match in found.values()}]
        shared = 1
        while all(head[shared + 1 :] and head[shared] == heads[0][shared] for head in heads):
            shared += 1
        for path, match in found.items():
            name, aside = match[1].split("_", shared)[-1], OF_THE_EXPORT if match[3] else ""
            owners[path] = Owner(name, export=export, attempt=match[2], aside=aside)
    return owners


def canvas(files: Files) -> Owners:
    """A student may call a file `sheet_2_2024_anna.ipynb`, so the whole folder has to fit."""
    owners = {}
    for export, found in _matches(files, CANVAS).items():
        uploads = {match[0]: match for match in found.values()}.values()
        entries = {path[len(export)] for path in files if path[: len(export)] == export}
        people = {(match["name"] or "", match["id"]) for match in uploads}
        names = {name or number for name, number in people}
        # One name alone is more likely a course or a year than a student.
        starts = {re.split(r"[\W_]", match["file"])[0] for match in uploads if match["file"]}
        is_class = len(names) > 1 or (not export and len(starts) == 1)
        accounts = {number for _, number in people}
        is_consistent = _numbers_name_files(found, files) and len(accounts) == len(people)
        is_lower = all(name == name.lower() for name, _ in people)
        if is_class and is_consistent and is_lower and 2 * len(uploads) > len(entries):
            for path, match in found.items():
                name = canvas_name(match["name"] or "", match["id"])
                owners[path] = Owner(
                    name,
                    ("Canvas", match["id"]),
                    export,
                    late=bool(match["late"]),
                    upload=match["upload"] or "",
                )
    return owners


def _numbers_name_files(found: Mapping[Parts, re.Match[str]], files: Files) -> bool:
    """A number stands for one file. Each member of a group that is graded singly has a copy."""
    copies: dict[str, dict[str, set[object]]] = defaultdict(lambda: defaultdict(set))
    for path, match in found.items():
        if match["upload"]:
            inside = path[path.index(match[0]) + 1 :]
            copies[match["upload"]][match[0]].add((match["file"], inside, files[path].content))
    return all(len(set(map(frozenset, each.values()))) == 1 for each in copies.values())


def canvas_name(name: str, number: str) -> str:
    """Canvas shortens a name in this way. Its number is the same in every assignment.

    >>> canvas_name("Ott, Anna", "124")
    'ottanna (124)'
    """
    # Ruby's `downcase` knows no final sigma, and its `[[:word:]]` includes combining marks.
    lower = "".join(map(str.lower, re.sub(r"_(\d+)_", r"\1", name)))
    kept = (c for c in lower if unicodedata.category(c).startswith(("L", "M", "Nd", "Pc")))
    letters = unicodedata.normalize("NFC", "".join(kept))
    return f"{letters} ({number})" if letters else number


def studip(files: Files) -> Owners:
    owners = {}
    for list_path in (path for path in files if path[-1] == FILE_LIST and files[path].content):
        export = list_path[:-1]
        rows, _ = read_table(files[list_path].content, "/".join(list_path))
        # The header is translated. Its columns: name, size, first name, last name, …, path.
        entries, uploaders = rows[1:] if len(rows[0]) >= 7 else [], defaultdict(set)
        if _is_a_download(entries, files, export):
            continue
        for row in entries:
            for listed in row[-1], _unnumbered(row[-1]):
                uploaders[listed].add(f"{row[2]} {row[3]}".strip())
        owners[list_path] = NOBODY
        below = [path for path in files if path[: len(export)] == export and path != list_path]
        for path in below:
            # The file that was uploaded may be a zip around this one.
            for end in range(len(export) + 1, len(path) + 1):
                uploaded = "/".join(path[len(export) : end])
                names = uploaders.get(uploaded) or uploaders.get(_unnumbered(uploaded), set())
                if len(names) == 1 and all(names):
                    owners[path] = Owner(min(names), STUDIP, export)
                    break
    return owners


def _is_a_download(entries: Table, files: Files, export: Parts) -> bool:
    """A student may hand in the folder that the sheet came in. Its list names the lecturer."""
    listed = ((files.get((*export, *row[-1].split("/"))), row[1]) for row in entries)
    fits = [
        len(f.content) == int(size) for f, size in listed if f and f.content and size.isdecimal()
    ]
    return bool(fits) and not any(fits)


def _unnumbered(path: str) -> str:
    return re.sub(r"(^|/)\[\d+\]_", r"\1", path)


def _matches(files: Files, pattern: re.Pattern[str]) -> dict[Parts, dict[Parts, re.Match[str]]]:
    """By folder, the files whose own name fits, or that of a zip around them."""
    found: dict[Parts, dict[Parts, re.Match[str]]] = defaultdict(dict)
    for path in files:
        for depth, part in enumerate(path):
            is_file = depth == len(path) - 1 or part.lower().endswith(".zip")
            if is_file and (match := pattern.fullmatch(part)):
                found[path[:depth]][path] = match
                break
    return found


PLATFORMS: list[Callable[[Files], Owners]] = [moodle, ilias, openolat, blackboard, canvas, studip]
