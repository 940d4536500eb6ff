"""``totals``."""

from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say


def totals(
    runs: Annotated[list[Path], typer.Argument(help="The --out folders of `grade`, oldest first.")],
    out: Annotated[Path, typer.Option(help="The CSV file to write.")] = Path("totals.csv"),
    same: Annotated[
        list[str] | None, typer.Option(help='"OTHER=NAME": count the rows of OTHER for NAME.')
    ] = None,
) -> None:
    """Add up the grades of several runs: a row for each student, a column for each sheet."""
    from prognose_edu.grading.id_numbers import ID_NUMBER
    from prognose_edu.grading.totals import COLUMNS, semester, write_totals

    with one_line_errors():
        pairs = [pair.split("=") for pair in same or []]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError('Give --same two names, as in --same "Anna Ott (17)=Anna Ott".')
        table, warnings = semester(runs, {other.strip(): name.strip() for other, name in pairs})
        write_totals(table, out)
        sheets = [name for name in table[0][len(COLUMNS) :] if name != ID_NUMBER]
        lines = [f"Wrote {out}. Students: {len(table) - 1}. Sheets: {len(sheets)}."]
        if waiting := sum(row[1] == "" for row in table[1:]):
            lines.append(f"Students without a total, as a score of theirs is not final: {waiting}.")
        if noted := sum(row[4] != "ok" for row in table[1:]):
            lines.append(f"Look at the column 'status': it has a note on {noted} of them.")
        say(*lines, *warnings)
