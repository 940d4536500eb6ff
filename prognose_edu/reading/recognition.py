"""What a column seems to hold, going by its name and its cells."""

import re
from typing import Any

import pandas as pd

from prognose_edu.reading.cells import as_truth, is_missing, is_number
from prognose_edu.reading.dates import is_part_of_year, is_period
from prognose_edu.reading.messages import listed, option
from prognose_edu.reading.names import exact_role, role, words


def at_most_one(key: str, candidates: list[str]) -> list[str]:
    if len(candidates) > 1:
        raise ValueError(
            f"Several columns could be the {key}: {listed(candidates)}. "
            f"Choose one with {option(key)}."
        )
    return candidates


def sample_of(column: pd.Series) -> list[Any]:
    """Some of a column's cells that are not missing."""
    sample = [cell for cell in column.iloc[:200] if not is_missing(cell)]
    return sample or [cell for cell in column.dropna().unique() if not is_missing(cell)][:200]


def holds_numbers(column: pd.Series) -> bool:
    """A few words among numbers are slips, to be reported. They do not make a column of text."""
    sample = sample_of(column)
    return bool(sample) and 2 * sum(map(is_number, sample)) >= len(sample)


def is_value(column: pd.Series, key: str) -> bool:
    """Whether the name fits, and the column is not a label such as "Forecast date"."""
    if role(column.name) != key:
        return False
    dated = any(exact_role(word) == "period" for word in words(column.name))
    if dated and names_periods(column):
        return False
    sample = sample_of(column)
    return (
        exact_role(column.name) == key
        or not sample
        or any(is_number(cell) or as_truth(cell) is not None for cell in sample)
    )


def is_key(column: pd.Series, key: str) -> bool:
    """Whether a column labels the rows. One called "Model" may hold a model's forecasts."""
    if role(column.name) != key or not sample_of(column):
        return False
    if key == "horizon" or words(column.name) in ([key], [key, "id"], ["unique", "id"]):
        return True
    return not holds_numbers(column)


def names_periods(column: pd.Series) -> bool:
    sample = sample_of(column)
    return 2 * sum(map(is_period, sample)) > len(sample)


def holds_dates(column: pd.Series) -> bool:
    """Periods, or Excel's count of days from 1982 to 2036."""
    days = [re.fullmatch(r"[34]\d{4}(\.0+)?", str(cell)) for cell in sample_of(column)]
    return names_periods(column) or (bool(days) and all(days))


def holds_times(column: pd.Series) -> bool:
    times = [re.fullmatch(r"\d\d?:\d\d(:\d\d)?", str(cell)) for cell in sample_of(column)]
    return bool(times) and all(times)


def period_columns(cells: pd.DataFrame, free: list[str]) -> list[str]:
    """The column called period, year or the like, or else one whose cells are periods."""
    named = [name for name in free if exact_role(name) == "period" and sample_of(cells[name])]
    if len(named) == 2:
        for year, part in (named, named[::-1]):
            if words(year) in (["year"], ["jahr"]) and is_part_of_year(
                part, sample_of(cells[part])
            ):
                return [year, part]
    dated = [name for name in free if names_periods(cells[name])]
    suggested = [name for name in dated if role(name) == "period"]
    if named or suggested:
        return at_most_one("period", list(dict.fromkeys(named + suggested)))
    unknown = [name for name in dated if role(name) is None]
    return at_most_one(
        "period", [n for n in unknown if n == cells.columns[0] or not holds_numbers(cells[n])]
    )


def not_found(what: str, key: str, cells: pd.DataFrame, or_else: str = "") -> ValueError:
    return ValueError(
        f"No column is recognised as {what} among {listed(cells)}. "
        f"Name it with {option(key)}{or_else}."
    )
