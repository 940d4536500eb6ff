"""Read the platforms' own lists of a class."""

import html
import re
import unicodedata
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path

from prognose_edu.grading.files import entry_name
from prognose_edu.grading.id_numbers import id_column
from prognose_edu.grading.platforms import ILIAS, canvas_name
from prognose_edu.grading.tables import Table, read_table

# Titles of Moodle's columns. The status is the second if names are hidden, and the group follows.
STATUS = {"status", "estado", "statut", "stato"}
GROUP = {"group", "gruppe", "grupo", "groupe", "gruppo"}
ILIAS_TEAM = re.compile(r"Team_.*_(t\d+)")


@dataclass(frozen=True)
class Member:
    """`name` is spelt as in the platform's export, and `row` is the place in the list's table.

    Moodle also tells the `status` of their submission, and their `group`. If the worksheet's
    titles are not understood, any of their `cells` may name the group.
    """

    name: str
    account: tuple[str, str]
    row: int
    email: str = ""
    status: str = ""
    group: str = ""
    cells: tuple[str, ...] = ()
    id_number: str = ""


@dataclass(frozen=True)
class ClassList:
    """`platform` is "" for a plain list of names. ILIAS's table has a row for each folder."""

    path: Path
    platform: str
    table: Table
    members: list[Member]
    separator: str = ","


def read_class_list(path: Path) -> ClassList:
    if not path.is_file():
        raise ValueError(f"There is no class list {path}.")
    if zipfile.is_zipfile(path):
        return _ilias(path)
    table, separator = read_table(path.read_bytes(), path)
    header = [cell.strip().casefold() for cell in table[0]]
    if "section" in header and "id" in header and header[0] in ("student", "lastname"):
        platform, members = "Canvas", _canvas(table, header.index("id"))
    elif len(header) > 4 and all(re.fullmatch(r"\D+\d+", row[0]) for row in table[1:]):
        platform, members = "Moodle", _moodle(table)
    elif "student" in header:
        names = [row[header.index("student")].strip() for row in table]
        platform, members = "", [Member(n, ("", ""), i) for i, n in enumerate(names) if i and n]
    else:
        raise ValueError(_not_a_list(path))
    if not members:
        raise ValueError(f"There is nobody in {path}.")
    if (column := id_column(table)) is not None:
        members = [replace(each, id_number=table[each.row][column].strip()) for each in members]
    return ClassList(path, platform, table, members, separator)


def _moodle(table: Table) -> list[Member]:
    """The header is translated, so the columns are known by their place and their content."""
    titles = [title.strip().casefold() for title in table[0]]
    place = next((index for index, title in enumerate(titles) if title in STATUS), None)
    members = []
    for index, row in enumerate(table[1:], start=1):
        word, number = re.findall(r"(\D+)(\d+)", row[0])[0]
        name = word if place == 1 else row[1]
        email = next((cell for cell in row[2:6] if re.fullmatch(r"\S+@\S+", cell)), "")
        member = Member(_as_folder(name), ("Moodle", number), index, email.casefold())
        if place is None:
            members.append(replace(member, cells=tuple(row[2:])))
        else:
            group = row[place + 1] if GROUP.intersection(titles[place + 1 : place + 2]) else ""
            members.append(replace(member, status=row[place], group=group))
    return members


def group_folders(group: str) -> set[str]:
    """What Moodle may call a group's folder, given the group's name in the worksheet.

    `format_string` writes the name as HTML, though not in every version. The worksheet may have
    either form.

    >>> sorted(group_folders("R&D")), group_folders("R&amp;D") == group_folders("R&D")
    (['RD', 'Ramp;D'], True)
    """
    name = html.unescape(group)
    return {_as_folder(name), _as_folder(html.escape(name, quote=False))}


def _as_folder(name: str) -> str:
    """Moodle takes these characters out of a folder's name."""
    name = re.sub(r"""[&<>"`|':\\/]""", "", unicodedata.normalize("NFC", name))
    return name.replace("_", " ").strip()


def _canvas(table: Table, column: int) -> list[Member]:
    return [
        Member(canvas_name("".join(row[:column]), row[column]), ("Canvas", row[column]), index)
        for index, row in enumerate(table)
        if row[column].isdecimal()
    ]


def _ilias(path: Path) -> ClassList:
    try:
        with zipfile.ZipFile(path) as archive:
            paths = [entry_name(entry).split("/") for entry in archive.infolist()]
    except zipfile.BadZipFile:
        raise ValueError(_not_a_list(path)) from None
    folders = {(p[0], p[1]) for p in paths if p[2:] and p[0].startswith("multi_feedback")}
    table = [list(folder) for folder in sorted(folders)]
    members = [
        Member(folder, ("ILIAS", match[1]), index)
        for index, (_, folder) in enumerate(table)
        if (match := ILIAS.fullmatch(folder) or ILIAS_TEAM.fullmatch(folder))
    ]
    if not members:
        raise ValueError(_not_a_list(path))
    return ClassList(path, "ILIAS", table, members)


def _not_a_list(path: Path) -> str:
    return (
        f"{path} is no class list. It can be Moodle's grading worksheet, Canvas's grade book, "
        "ILIAS's multi-feedback zip, or a CSV file with the column 'student'."
    )
