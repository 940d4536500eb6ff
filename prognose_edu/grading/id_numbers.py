"""Students' id numbers, as an examination office knows them."""

import re
from collections.abc import Collection

from prognose_edu.grading.tables import Table

ID_NUMBER = "id_number"  # the column in `grades.csv` and the totals
# A column for the matriculation number goes before the platform's own field.
TITLES = [r"matr\w*\W*(nummer|nr\.?|number)", r"id.?(number|nummer)", "sis user id"]
UNKNOWN, SEPARATOR = "?", ", "


def id_column(table: Table) -> int | None:
    """Where a class list has them, if it does."""
    header, *rows = table
    columns = (
        index
        for pattern in TITLES
        for index, title in enumerate(header)
        if re.fullmatch(pattern, title.strip().casefold()) and any(row[index] for row in rows)
    )
    return next(columns, None)


def joined(numbers: Collection[str]) -> str:
    """The cell of a student, or of a group with these members.

    >>> joined({"007"}), joined({""}), joined({"9", "8", ""})
    ('007', '', '8, 9, ?')
    """
    return SEPARATOR.join(sorted(each or UNKNOWN for each in numbers)) if any(numbers) else ""


def separated(cell: str) -> list[str]:
    return ["" if each == UNKNOWN else each for each in cell.split(SEPARATOR)]


def comparable(number: str) -> str:
    """A spreadsheet drops a number's leading zeros."""
    return number.lstrip("0")
