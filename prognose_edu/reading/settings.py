"""Check the options, and bring them into the one form that the reader works with."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from prognose_edu.inputs import one_of, whole_number
from prognose_edu.reading.cells import as_text
from prognose_edu.reading.messages import quoted
from prognose_edu.reading.options import COLUMN_OPTIONS, OPTIONS, Options


@dataclass(frozen=True)
class Settings:
    """The options, checked.

    Attributes:
        columns: The names that were given for each role, as a list.
        horizon: The one horizon of all rows, counted from 1.
        shift: What to add to the file's horizons so that they count from 1.
    """

    given: Options
    columns: dict[str, list[Any]]
    horizon: int | None
    shift: int
    offsets: dict[Any, int]
    where: dict[Any, list[Any]]
    without: dict[Any, list[Any]]

    @classmethod
    def of(cls, given: Options) -> "Settings":
        for name, about in OPTIONS.items():
            if about.choices:
                one_of(getattr(given, name), name, [*about.choices, None])
        names = {key: getattr(given, key) for key in COLUMN_OPTIONS}
        shift, horizon = int(given.first_horizon == 0), None
        if not isinstance(given.horizon, str | None) or _is_whole(given.horizon):
            number = names.pop("horizon")
            number = int(number) if isinstance(number, str) else number
            horizon = whole_number(number, "horizon", 1 - shift) + shift
        columns = {key: _column_names(key, value) for key, value in names.items()}
        offsets = {name: _offset(name, value) for name, value in _pairs(given, "offsets").items()}
        where, without = (
            {name: _to_list(value) for name, value in _pairs(given, key).items()}
            for key in ("where", "without")
        )
        sources = ["horizon", "forecast_date", "cutoff"]
        chosen = [key for key in sources if getattr(given, key) is not None]
        if offsets and horizon is None and given.forecast_date is None:
            chosen.append("offsets")
        if len(chosen) > 1:
            raise ValueError(f"{chosen[0]} and {chosen[1]} both give the horizons. Leave one out.")
        return cls(given, columns, horizon, shift, offsets, where, without)

    @property
    def wanted(self) -> list[str]:
        """All names of columns in the options, which help to find the table."""
        names = [*sum(self.columns.values(), []), *self.offsets, *self.where]  # noqa: RUF017
        return [as_text(name).casefold() for name in names]


def _is_whole(text: Any) -> bool:
    return re.fullmatch(r"[-+]?[0-9]{1,6}", str(text)) is not None


def _to_list(value: Any) -> list[Any]:
    return list(value) if pd.api.types.is_list_like(value) else [value]


def _column_names(key: str, names: Any) -> list[Any]:
    if pd.api.types.is_list_like(names) and OPTIONS[key].kind != "columns":
        raise ValueError(f"{key} must be the name of one column.")
    return [] if names is None else _to_list(names)


def _pairs(given: Options, key: str) -> Mapping[Any, Any]:
    pairs = getattr(given, key)
    if not isinstance(pairs, Mapping | None):
        raise ValueError(f'{key} must be a dict such as {{"column": 1}}, not {pairs!r}.')
    return pairs or {}


def _offset(name: Any, value: Any) -> int:
    values = _to_list(value)
    if len(values) != 1 or not _is_whole(as_text(values[0])):
        raise ValueError(f"The offset of {quoted(name)} must be one whole number, not {value!r}.")
    return int(values[0])
