"""Small tables for the report, and what it says about them."""

import numpy as np
import pandas as pd

import prognose_edu as pe
from prognose_edu.evaluation.table import labelled
from prognose_edu.reporting.controls import ControlRanges
from prognose_edu.reporting.findings import examine
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.verdict import verdict


def table(actual, forecast, **more):
    """Yearly rows at horizon 1, unless `more` says otherwise. None leaves a column out."""
    columns = {"period": 1800 + np.arange(len(actual)), "actual": actual, "forecast": forecast}
    columns |= {"horizon": 1} | more
    return pd.DataFrame({name: value for name, value in columns.items() if value is not None})


def section(rows, **options):
    return pe.report(rows, **options)._contents.sections[0]


def said(rows, numbers="levels", **options):
    """The verdict without the faultless forecaster's ranges, which take the most time."""
    prepared = Prepared.of(labelled(rows), "horizon" not in rows, numbers, **options)
    return verdict(examine(prepared.series(0)), ControlRanges())


def text_of(report):
    return " ".join(str(report).split())
