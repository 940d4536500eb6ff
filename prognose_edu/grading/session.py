"""One run of `grade`: what is settled before any code runs, and what is written afterwards."""

import json
import platform
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from pathlib import Path

import prognose_edu
from prognose_edu.grading import output
from prognose_edu.grading.class_lists import read_class_list
from prognose_edu.grading.corrections import corrected, held_for
from prognose_edu.grading.environment import graders_packages
from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.foreign_numbers import held_for_numbers
from prognose_edu.grading.likeness import alike_answers, identical
from prognose_edu.grading.marks import Graded
from prognose_edu.grading.matching import UNLISTED, MatchedList, match_class_list, with_the_lists
from prognose_edu.grading.reports import older_editions, reports
from prognose_edu.grading.student_ids import held_for_ids, unverified
from prognose_edu.grading.submissions import Collected, collect
from prognose_edu.grading.totals import read_grades
from prognose_edu.grading.tutor import TUTOR_FILE, WHOLE, TutorFile, sheet_called
from prognose_edu.grading.uploads import grade_column, upload_for
from prognose_edu.grading.variants import as_variants, held_if_variants
from prognose_edu.reading.messages import listed
from prognose_edu.text import printable

INSTRUCTIONS = "upload/README.txt"


@dataclass(frozen=True)
class Plan:
    """Who handed in what, and how the marks go back. `column` is Canvas's assignment.

    Of the sheets in `only`, each student works one if `variants` is true, and all if it is false.
    """

    found: Collected
    matches: list[MatchedList]
    column: str | None
    only: frozenset[str]
    variants: bool | None

    def rows_for(self, results: list[Graded]) -> list[Graded]:
        """The results with a row for everyone who is expected, before a tutor's points."""
        rows = with_the_lists(results, self.matches)
        if self.variants is None:
            assignments = [each.sheets for each in self.matches if each.class_list.platform]
            for sheets in assignments or [sorted(self.only)]:
                rows = held_if_variants(rows, sheets)
        return sorted(rows, key=lambda row: (row.student, row.sheet))

    @cached_property
    def ungraded(self) -> list[Graded]:
        """The rows of the grades, as far as they are known before any code has run."""
        return self.rows_for([Graded(each, {}, []) for each in self.found.submissions])

    def progress(self, result: Graded, tutor: TutorFile) -> str:
        """A line on a result that has just come in, as it will stand in the grades."""
        for row in self.ungraded:
            if row.student == result.student and result.sheet in ("", row.sheet):
                result = result.with_notes(*row.notes) if result.sheet else row
        with suppress(ValueError):  # `finish` reports it
            (result,), _ = corrected([result], tutor, self.ungraded)
        score = f"{result.sheet} {result.score}/{result.max_score}" if result.has_score else ""
        return "  ".join(filter(None, [result.student, score, result.status]))

    def describe(self) -> Iterator[str]:
        """A line for each row of the grades, and one for each file that is passed over."""
        rows = as_variants(self.ungraded, self.only) if self.variants else self.ungraded
        for row in rows:
            files = [row.submission.file, *(file for file, _ in row.submission.others)]
            cells = [row.student, row.sheet, " or ".join(files), "; ".join(row.remarks)]
            yield "  ".join(filter(None, cells))
        for item in self.found.items:
            if item.fate:
                yield f"Passed over {item.file}: {item.fate}"
        yield from older_editions(rows)
        students, sheets = {row.student for row in rows}, [r for r in rows if r.submission.notebook]
        yield f"Students: {len(students)}. Sheets to grade: {len(sheets)}. Nothing was run."


def plan(
    submissions: Path,
    *,
    level: int | None,
    only: Sequence[str],
    class_lists: Sequence[Path],
    merge: bool | None,
    column: str | None,
    variants: bool | None = None,
) -> Plan:
    """A ValueError names the option that would settle a doubt."""
    sheets, lists = set(map(sheet_called, only)), list(map(read_class_list, class_lists))
    if len({path.stem.casefold() for path in class_lists}) < len(class_lists):
        raise ValueError("Two class lists have the same name. Rename one.")
    if column and not any(each.platform == "Canvas" for each in lists):
        raise ValueError("--column needs Canvas's grade book as the --class-list.")
    if variants and len(sheets) < 2:
        raise ValueError("--variants needs at least two sheets, each named with --only.")
    for each in lists:
        grade_column(each, column)
    found = collect(submissions, level=level, only=sheets, lists=lists, merge=merge)
    matches = [match_class_list(each, found, sheets) for each in lists]
    return Plan(found, matches, column, frozenset(sheets), variants)


def finish(settled: Plan, results: list[Graded], out: Path, seed: int, timeout: int) -> list[str]:
    """Write everything to `out`, and return what the lecturer should be told."""
    results = held_for_numbers(held_for_ids(settled.rows_for(results)))
    files, notes = {}, []
    if settled.matches and (unknown := unverified(results)):
        notes.append(
            "These have no id number on a class list, so that theirs was only checked against the "
            f"other students': {listed(unknown)}."
        )
    try:
        tutor = TutorFile(out / TUTOR_FILE)  # read anew: it may have been edited meanwhile
        results, unused = corrected(results, tutor)
        # A line of someone whom only an earlier run had is left over, and not misspelt.
        left = _graded_in(out) - {(result.student, result.sheet) for result in results}
        doubtful = [line for line in unused if (line.student, line.sheet) not in left]
        members = {m.name: name for each in settled.matches for m, name in each.students.items()}
        results = held_for(doubtful, results, tutor, members)
        if content := tutor.with_lines_for(results):
            files[TUTOR_FILE] = content
        if unused:
            rows = ", ".join(str(line.row) for line in unused)
            notes.append(f"These rows of {TUTOR_FILE} fit no student or task of this run: {rows}.")
    except ValueError as error:
        notes.append(f"The tutor's points are left out. {error}")
        results = [r.with_notes(f"{NOT_FINAL}: {TUTOR_FILE} could not be used") for r in results]
    if settled.variants:
        results = as_variants(results, settled.only)
    for matched in settled.matches:
        upload = upload_for(matched, results, settled.column)
        files |= {f"upload/{name}": content for name, content in upload.files.items()}
        notes += upload.notes
    if strangers := sorted({r.student for r in results if UNLISTED in r.notes}):
        notes.append(f"Not on the class list, and so in no upload: {listed(strangers)}.")
    if any(name.startswith("upload/") for name in files):
        files[INSTRUCTIONS] = "".join(f"{printable(n)}\n\n" for n in notes).encode(errors="replace")
    record = {
        "format": output.RECORD_FORMAT,
        "seed": seed,
        "timeout": timeout,
        "date": datetime.now().isoformat(timespec="minutes"),
        "prognose_edu": prognose_edu.__version__,
        "python": platform.python_version(),
        "packages": graders_packages(),
        "notes": notes,
    }
    files |= reports(results, settled.found.items, record)
    files[output.RECORD] = json.dumps(record, indent=1).encode()
    earlier = output.replace_results(out, files)

    uploads = ", upload/" if any(name.startswith("upload/") for name in files) else ""
    told = [f"Wrote grades.csv, review.html, summary.html{uploads} and feedback/ to {out}"]
    told += [_changes(earlier, out)] if earlier else []
    told += notes + older_editions(results)
    if pending := sum(len(result.pending) for result in results):
        told.append(
            f"Written answers that wait for points: {pending}. "
            f"Fill in {TUTOR_FILE}, then run this command again."
        )
    if waiting := sum(not result.is_final for result in results):
        told.append(
            f"Scores that are not final, and so count in no upload and no total: {waiting}. Remove "
            f'the cause in the status, or give the points in {TUTOR_FILE} as the task "{WHOLE}".'
        )
    if groups := identical(results):
        told.append(f"Groups of identical submissions: {len(groups)}. See review.html.")
    if alike := alike_answers(results):
        told.append(f"Groups of nearly identical written answers: {len(alike)}. See review.html.")
    if noted := sum(bool(result.remarks) for result in results):
        told.append(f"Look at the column 'status': it has a note on {noted} of {len(results)}.")
    return told


def _graded_in(out: Path) -> set[tuple[str, str]]:
    """Each student and sheet that the earlier runs in a folder have."""
    found = set()
    for table in out / output.GRADES, *out.glob(f"{output.EARLIER}/*/{output.GRADES}"):
        with suppress(ValueError):
            found |= {(row.student, row.sheet) for row in read_grades(table)}
    return found


def _changes(earlier: Path, out: Path) -> str:
    where = f"The results of the run before are in {earlier}."
    try:
        then, now = (
            {(r.student, r.sheet): r.score for r in read_grades(f)} for f in (earlier, out)
        )
    except ValueError:
        return where
    changed = sum(now.get(row, score) != score for row, score in then.items())
    return f"{where} Scores changed: {changed}. Rows only there: {len(then.keys() - now.keys())}."
