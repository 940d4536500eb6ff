"""Read your own forecasts from a file or a DataFrame.

`grid` finds the table, `layouts` turns it into a row for each forecast, and `tidy` finishes it.
"""

import inspect
import re
from typing import Any, NamedTuple

import pandas as pd

from prognose_edu.inputs import ReliabilityWarning, warn
from prognose_edu.reading.grid import Source
from prognose_edu.reading.layouts import to_long
from prognose_edu.reading.messages import Notes
from prognose_edu.reading.options import OPTIONS, Options
from prognose_edu.reading.settings import Settings
from prognose_edu.reading.tidy import tidy


class Reading(NamedTuple):
    """The tidy table, all that was assumed or ignored on the way, and what of it is doubtful.

    Attributes:
        horizon_assumed: Whether neither the file nor an option told some forecasts' horizon.
    """

    table: pd.DataFrame
    notes: list[str]
    doubts: list[str]
    horizon_assumed: bool


def read_forecasts(source: Source, **options: Any) -> pd.DataFrame:
    """Read forecasts and outcomes from a text file, a workbook or a DataFrame.

    English and German headers, numbers and dates are recognised, and the layouts in which
    forecasts are usually published. Where a file can be read in two ways, a `ValueError` names
    the place and the option that settles it.

    Args:
        source: A path, a file opened in binary mode, or a DataFrame. Files may have 50 MB.
        OPTIONS

    Returns:
        A table with the columns variable, forecaster, horizon, period, forecast and actual, and
        base if the file has one, oldest period first. An outcome without a forecast is kept, as a
        base for later ones. If nothing tells the horizon, it is 1.

    >>> import io
    >>> read_forecasts(io.BytesIO(b"Jahr;Ist;WIFO\\n2021;4,2;4,5\\n2020;-6,6;1,2"))
      variable forecaster  horizon period  forecast  actual
    0   series       WIFO        1   2020       1.2    -6.6
    1   series       WIFO        1   2021       4.5     4.2
    """
    reading = read_with_notes(source, **options)
    if reading.doubts:
        warn(" ".join(reading.doubts), ReliabilityWarning)
    return reading.table


def read_with_notes(source: Source, **options: Any) -> Reading:
    """Do the work of `read_forecasts`, and return its remarks instead of warning."""
    if unknown := [name for name in options if name not in OPTIONS]:
        raise TypeError(f"There is no option {unknown[0]!r}, only {', '.join(OPTIONS)}.")
    notes = Notes()
    table = tidy(to_long(source, Settings.of(Options(**options)), notes))
    return Reading(table, notes.sentences, notes.doubts, notes.horizon_assumed)


def _show_options() -> None:
    """Put the options into the signature and the docstring, where help() and Jupyter look."""
    own = inspect.signature(read_forecasts)
    parameters = [own.parameters["source"], *inspect.signature(Options).parameters.values()]
    vars(read_forecasts)["__signature__"] = own.replace(parameters=parameters)
    if found := re.search(r"(?m)^( *)OPTIONS$", doc := read_forecasts.__doc__ or ""):
        lines = [f"{found[1]}{name}: {about.text}" for name, about in OPTIONS.items()]
        read_forecasts.__doc__ = doc.replace(found[0], "\n".join(lines))


_show_options()
