"""Write marks and feedback in the form in which a learning platform takes them back."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from prognose_edu.grading.class_lists import ClassList, Member
from prognose_edu.grading.final import final_score, may_replace, objections
from prognose_edu.grading.marks import Graded
from prognose_edu.grading.matching import MatchedList
from prognose_edu.grading.reports import feedback_page
from prognose_edu.grading.tables import Table, as_csv, as_safe_csv, number, tidy
from prognose_edu.reading.messages import listed
from prognose_edu.sheets.editions import edition_of
from prognose_edu.text import spreadsheet_safe

CANVAS_ASSIGNMENT = re.compile(r"(.+) \((\d+)\)")
POINTS_POSSIBLE = "Points Possible"
MOODLE_ORDER = (
    'Upload "{name}.csv" first, then "{name} feedback.zip". Moodle skips a row of the worksheet if '
    "its record of that grade is newer, and either upload makes it newer. So for any later upload, "
    'tick "Allow updating records that have been modified more recently".'
)

Rows = Mapping[Member, list[Graded]]


@dataclass
class Upload:
    """Files by their name, and what the lecturer should know before uploading them."""

    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def grade_column(class_list: ClassList, column: str | None) -> int | None:
    """Where the grades go; None for a new column. A ValueError says why that is not clear."""
    header, *rows = class_list.table
    if class_list.platform == "Moodle":
        # "Maximum Grade" follows "Grade", in every language, and is the same in each row.
        for index in range(len(header) - 1, 2, -1):
            values = {row[index] for row in rows}
            if len(values) == 1 and re.fullmatch(r"\d+([.,]\d+)?", min(values)):
                return index - 1
        raise ValueError(
            f"{class_list.path} has no maximum grade. Set the assignment's grade type to points, "
            "and download the worksheet again."
        )
    if class_list.platform != "Canvas":
        return None
    found = {i: m for i, name in enumerate(header) if (m := CANVAS_ASSIGNMENT.fullmatch(name))}
    chosen = [i for i, match in found.items() if column in (None, *match.group(0, 1, 2))]
    if not (found or column):
        return None
    # The only assignment may be last week's.
    if len(chosen) == 1 and (
        column or not any(rows[m.row - 1][chosen[0]] for m in class_list.members)
    ):
        return chosen[0]
    names = listed(header[index] for index in found)
    raise ValueError(f"Name the assignment in {class_list.path} with --column. It has: {names}.")


def upload_for(matched: MatchedList, results: list[Graded], column: str | None) -> Upload:
    class_list, upload = matched.class_list, Upload()
    if not class_list.platform:
        return upload
    by_student = defaultdict(list)
    for result in results:
        if result.sheet in ("", *matched.sheets):
            by_student[result.student].append(result)
    rows = {member: by_student[student] for member, student in matched.students.items()}
    pages = {
        m: feedback_page(matched.students[m], own) for m, own in rows.items() if _has_page(own)
    }
    name = class_list.path.stem
    if class_list.platform == "ILIAS":
        folders = {member: "/".join(class_list.table[member.row]) for member in pages}
        upload.files[f"{name}.zip"] = _zipped({folders[m]: pages[m] for m in pages})
        upload.files[f"{name} points.csv"] = _points(rows)
    if class_list.platform == "Moodle":
        # Moodle reads the number. The closing "_" suits its versions before and after 4.1.
        # In an assignment for groups, it takes every number for a group's.
        owners = {
            m: matched.teams.get(m, m) for m in pages if m in matched.teams or not matched.teams
        }
        folders = {m: f"{o.name}_{o.account[1]}_assignsubmission_file_" for m, o in owners.items()}
        upload.files[f"{name} feedback.zip"] = _zipped({folders[m]: pages[m] for m in folders})
        upload.notes.append(MOODLE_ORDER.format(name=name))
    if class_list.platform in ("Moodle", "Canvas"):
        write = _moodle if class_list.platform == "Moodle" else _canvas
        table = write(matched, rows, grade_column(class_list, column), upload.notes)
        for row in table[1:]:
            for index in [1] if class_list.platform == "Moodle" else range(_place("id", table)):
                row[index] = str(spreadsheet_safe(row[index]))
        upload.files[f"{name}.csv"] = as_csv(table, class_list.separator, mark=False)
    upload.notes += _why_not(matched, rows)
    return upload


def _final(own: list[Graded]) -> tuple[float, int] | None:
    """The score and its maximum. There is no maximum if nobody's sheet could be read."""
    score, most = final_score(own), _most(own)
    return (score, most) if score is not None and most else None


def _most(own: list[Graded]) -> int:
    """Variants of one sheet count once."""
    return sum({row.variant_of or row.sheet: row.max_score for row in own}.values())


def _has_page(own: list[Graded]) -> bool:
    """A page with points goes up only with its grade. One on an unreadable file has none."""
    if any(row.has_score for row in own):
        return _final(own) is not None
    return any(row.submission.file and not row.submission.notebook for row in own)


def _why_not(matched: MatchedList, rows: Rows) -> list[str]:
    students: dict[str, dict[str, None]] = defaultdict(dict)
    for member, own in rows.items():
        if _final(own) is None:
            reasons = [reason for row in own for reason in objections(row.status)]
            for reason in reasons or ["no sheet is known"]:
                students[reason][matched.students[member]] = None
    return [f"The upload has no grade for {listed(who)} ({why})." for why, who in students.items()]


def _points(rows: Rows) -> bytes:
    """ILIAS imports no points, so the lecturer types these in."""
    table = [[member.name, *(_final(own) or ("", ""))] for member, own in rows.items()]
    return as_safe_csv([["student", "score", "max_score"], *table])


def _moodle(matched: MatchedList, rows: Rows, column: int | None, notes: list[str]) -> Table:
    assert column is not None
    table = [list(row) for row in matched.class_list.table]
    _fill(table, column, table[1][column + 1], matched, rows, notes)
    return table


def _canvas(matched: MatchedList, rows: Rows, column: int | None, notes: list[str]) -> Table:
    """Only the one assignment, so that an old list cannot overwrite newer grades of others."""
    whole = matched.class_list.table
    width = _place("section", whole) + 1
    table = [[*row[:width], "" if column is None else row[column]] for row in whole]
    possible = next((row for row in table if POINTS_POSSIBLE in row[0]), None)
    if column is None:
        joined = " or " if any(row.variant_of for own in rows.values() for row in own) else " + "
        table[0][width] = joined.join(edition_of(sheet).title for sheet in matched.sheets)
    most = possible[width] if possible else ""
    if not number(most):
        most = str(max(map(_most, rows.values())))
    _fill(table, width, most, matched, rows, notes)
    if possible is None:
        table.insert(1, possible := [POINTS_POSSIBLE, *[""] * width])
    possible[width] = possible[width] or most
    return table


def _place(title: str, table: Table) -> int:
    return [cell.strip().casefold() for cell in table[0]].index(title)


def _fill(
    table: Table, column: int, maximum: str, matched: MatchedList, rows: Rows, notes: list[str]
) -> None:
    """Enter the final grades on the platform's scale, with its decimal mark."""
    most, scaled = number(maximum) or 0, set()
    absent, kept, replaced = list[str](), list[str](), list[str]()
    for member, own in rows.items():
        if (final := _final(own)) is None:
            continue
        cells, name, (score, out_of) = table[member.row], matched.students[member], final
        grade, before = tidy(min(score, out_of) * most / out_of), cells[column].strip()
        if before and number(before) != grade:
            if not may_replace(own, grade, number(before)):
                kept.append(name)
                continue
            replaced.append(name)
        scaled |= {out_of} - {most}
        cells[column] = str(grade).replace(".", "," if "," in maximum else ".")
        if not any(row.has_score for row in own):
            absent.append(name)
    if scaled:
        origins = " or ".join(map(str, sorted(scaled)))
        notes.append(
            f"The platform's maximum is {most}, so the points out of {origins} are scaled."
        )
    for names, what in [
        (absent, "enters 0 for those who handed nothing in"),
        (kept, "keeps the list's grade for those who handed nothing in"),
        (replaced, "replaces another grade in the list for"),
    ]:
        if names:
            notes.append(f"The upload {what}: {listed(dict.fromkeys(names))}.")


def _zipped(pages: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for folder, page in pages.items():
            archive.writestr(f"{folder}/feedback.html", page)
    return content.getvalue()
