"""Find the row that names the columns."""

import re
from collections import Counter
from typing import Any

from prognose_edu.reading.cells import Rows, as_text, column_letter, is_missing, is_number
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.names import exact_role, role

MOST_TITLE_ROWS = 100
_NEARBY = 12


def has_actual(names: list[str], wanted: list[str]) -> bool:
    return any(role(name) == "actual" or name.casefold() in wanted for name in names)


def find_header(rows: Rows, wanted: list[str]) -> tuple[int, list[str]]:
    """The position and names of the row above the data that looks most like a header."""
    best, best_fit, widest = None, (0, 0, 0), 0
    for position, row in enumerate(rows[:MOST_TITLE_ROWS]):
        filled = [cell for cell in row if cell != ""]
        under_names = best is not None and _lies_under(row, rows[best])
        if (
            len(filled) > widest
            and not (under_names and best_fit[0])
            and periods_across(names := unique_names(row))
            and not any(map(_heads_outcomes, rows[position + 1 : position + _NEARBY]))
        ):
            return position, names
        widest = max(widest, len(filled))
        texts, numbers = _texts(filled), sum(map(is_number, filled))
        if best is not None and numbers >= 2:
            named_in_full = best_fit[0] and best_fit[2] >= len(filled)
            if named_in_full or has_actual(unique_names(rows[best]), wanted):
                break  # the data have begun
        named = sum(text.casefold() in wanted for text in texts)
        exact, suggested = ({find(text) for text in texts} - {None} for find in (exact_role, role))
        if under_names and len(exact) < 2 and (numbers or any(map(is_period, filled))):
            continue  # data, even if a cell such as "HI-1" or "Ist" looks like a name
        fit = (named + len(exact), len(suggested), len(texts))
        if len(filled) >= 2 and fit > best_fit and (fit[0] or fit[1] or not numbers):
            best, best_fit = position, fit
    return (0, []) if best is None else (best, unique_names(rows[best]))


def _lies_under(row: list[Any], header: list[Any]) -> bool:
    """Whether `header` names most of the row's cells, and the last one."""
    named = [i < len(header) and header[i] != "" for i, cell in enumerate(row) if cell != ""]
    return bool(named) and named[-1] and 2 * sum(named) > len(named)


def _texts(row: list[Any]) -> list[str]:
    return [c for c in row if isinstance(c, str) and not (is_number(c) or is_missing(c))]


def _heads_outcomes(row: list[Any]) -> bool:
    """Whether this is a header itself, so that "Sample, 2019, 2021" above it is only a title."""
    texts = _texts(row)
    return len(texts) > 1 and not any(map(is_number, row)) and "actual" in map(role, texts)


def periods_across(names: list[str]) -> list[str]:
    """The names that are periods, if most are and a column is left for the labels."""
    named = [name for name in names if not is_unnamed(name)]
    periods = [name for name in named if is_period(name)]
    labelled = any(name not in periods and not is_number(name) for name in names[:1] + named)
    if len(periods) < 2 or 2 * len(periods) < len(named) or not labelled:
        return []
    return [] if any(role(name) == "actual" for name in named) else periods


def is_unnamed(name: str) -> bool:
    """Whether `unique_names` made this name up for a column that has none."""
    return re.fullmatch(r"\[[A-Z]+\]", name) is not None


def unique_names(header: list[Any]) -> list[str]:
    """A column without a name is called "[C]", and one with a repeated name "Forecast [C]"."""
    names = [as_text(cell) for cell in header]
    counts = Counter(names)
    return [
        name if name and counts[name] == 1 else f"{name} [{column_letter(position)}]".lstrip()
        for position, name in enumerate(names)
    ]
