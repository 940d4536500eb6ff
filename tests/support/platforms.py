"""Imitate the platforms' exports and class lists, and read what `grade` makes for upload."""

import zipfile

from prognose_edu.grading.tables import as_csv
from support.grading import first_release, hand_in, invoke, rows, zipped

FULL = first_release()  # 11 of 11
BLANK_CHOICE = FULL.replace(b'the_fault = \\"c\\"', b"the_fault = ...")  # 10 of 11
DONE, NONE = "Submitted for grading -  - ", "No submission -  - "
HEADER = "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed"
HEADER += ",Last modified (submission),Last modified (grade),Feedback comments"


def worksheet(*people, most="100.00"):
    """Each is a number, a name, a status, and perhaps a grade."""
    lines = [
        [f"Participant {number}", name, f"s{number % 10}@example.org", status, "".join(grade)]
        for number, name, status, *grade in people
    ]
    return [HEADER.split(","), *([*line, most, "Yes", "-", "-", ""] for line in lines)]


def moodle(entries):
    return {f"{who}_assignsubmission_file/x.ipynb": content for who, content in entries.items()}


def graded(tmp_path, entries, table, *options, separator=","):
    is_zip = isinstance(table, bytes)
    path = tmp_path / ("list.zip" if is_zip else "list.csv")
    hand_in(path, table if is_zip else as_csv(table, separator))
    export = hand_in(tmp_path / "export.zip", zipped(entries))
    return invoke("grade", export, "--out", tmp_path / "out", "--class-list", path, *options)


def uploaded(tmp_path, column="Grade", name="list.csv"):
    return [row[column] for row in rows(tmp_path / "out" / "upload", name)]


def pages(tmp_path, name="list feedback.zip"):
    with zipfile.ZipFile(tmp_path / "out" / "upload" / name) as archive:
        return {path: archive.read(path).decode() for path in archive.namelist()}


def statuses(tmp_path):
    return {row["student"]: row["status"] for row in rows(tmp_path / "out")}


def grade_book(*assignments):
    table = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Sheet 1 (71)", "Sheet 2 (72)"],
        ["", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "10.00", "22.00"],
        ["Ott, Anna", "124", "007", "ao", "Mon", "3.00", ""],
        ["Li, Bo", "9", "008", "bl", "Mon", "4.00", ""],
        ["Roe, Cem", "10", "009", "cr", "Tue", "5.00", "EX"],
    ]
    return [
        [*row[:5], *(row[4 + n] for n in assignments), "Final Score" if row is table[0] else ""]
        for row in table
    ]


def in_groups(table, *groups):
    for row, group in zip(table, ["Group", *groups], strict=True):
        row.insert(4, group)
    return table


def tutors_points(tmp_path, *lines):
    header = ["student", "sheet", "task", "points", "comment"]
    hand_in(tmp_path / "out" / "tutor.csv", as_csv([header, *lines]))


def totals(tmp_path, *arguments):
    """The rows of the totals by student, by default of the one run in `out`."""
    result = invoke("totals", *(arguments or [tmp_path / "out"]), "--out", tmp_path / "totals.csv")
    assert result.exit_code == 0, result.output
    return {row["student"]: row for row in rows(tmp_path, "totals.csv")}
