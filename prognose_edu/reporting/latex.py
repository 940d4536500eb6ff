"""The report's table, rounded and set for LaTeX."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from prognose_edu.inputs import one_of
from prognose_edu.reporting import plain
from prognose_edu.text import printable

USUAL = [
    *("variable", "forecaster", "horizon", "n", "mean_error", "rmse", "theil_u2", "theil_u"),
    *("bias_share", "regression_share", "disturbance_share", "rival_ratio", "rival_pvalue"),
    *("bias_pvalue", "carried_by_jumps"),
]
FOR_PROBABILITIES = [
    *("variable", "forecaster", "horizon", "n", "mean_error", "brier_score", "miscalibration"),
    *("discrimination", "uncertainty", "rival_ratio", "rival_pvalue", "bias_pvalue"),
]
HEADINGS = plain.HEADINGS | {
    "horizon": "h",
    "bias_share": "UM",
    "variance_share": "US",
    "covariance_share": "UC",
    "regression_share": "UR",
    "disturbance_share": "UD",
    "miscalibration": "MCB",
    "discrimination": "DSC",
    "uncertainty": "UNC",
    "rival_ratio": "ratio",
    "rival_pvalue": "p (ratio)",
    "bias_pvalue": "p (bias)",
}
IN_THE_DATAS_UNIT = "mean_error", "mae", "rmse"
_SIGNS = {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': "''"}
"""pandas leaves these alone, and LaTeX's default font prints other signs for them."""


def as_latex(table: pd.DataFrame, columns: Sequence[str] | None, digits: int) -> str:
    """A tabular with the rules of the package booktabs."""
    if columns is None:
        all_events = (
            "brier_score" in table and table["brier_score"].count() == table["rmse"].count()
        )
        usual = table.filter(FOR_PROBABILITIES if all_events else USUAL).dropna(axis=1, how="all")
        columns = [name for name in usual if name != "variable" or usual[name].nunique() > 1]
    columns = [columns] if isinstance(columns, str) else list(columns)
    if not columns:
        raise ValueError("columns is empty. Name some of the table's columns, or leave it out.")
    for name in columns:
        one_of(name, "A column", list(table))
    cells = pd.DataFrame([_cells(table, name, digits) for name in columns]).T
    sides = "".join("r" if table[name].dtype.kind in "if" else "l" for name in columns)
    headings = [HEADINGS.get(name, name.replace("_", " ")) for name in columns]
    text = cells.set_axis(headings, axis=1).to_latex(index=False, escape=True, column_format=sides)
    text = re.sub(r"(?m)^[\[*]", r"{\g<0>}", text)  # after \\ they would be its options
    text = re.sub(r"(?m)(^|& )-(?=\d[\d.]* [&\\])", r"\1$-$", text)
    return str(text.translate(str.maketrans(_SIGNS)))


def _cells(table: pd.DataFrame, name: str, digits: int) -> list[str]:
    column = table[name]
    if column.dtype.kind != "f":
        return ["--" if pd.isna(value) else printable(value) for value in column]
    decimals = [0 if name == "jumps" else digits] * len(table)
    if name in IN_THE_DATAS_UNIT:
        largest = table["rmse"].groupby(table["variable"], observed=True).transform("max")
        exponents = np.floor(np.log10(largest.where(largest > 0, 1)))
        decimals = [max(digits - 1 - int(exponent), 0) for exponent in exponents]
    is_pvalue = name.endswith("pvalue")
    return [_number(value, k, is_pvalue) for value, k in zip(column, decimals, strict=True)]


def _number(value: float, decimals: int, is_pvalue: bool) -> str:
    if not np.isfinite(value):
        return "--"
    if is_pvalue and value < 10.0**-decimals:
        return f"< {10.0**-decimals:.{decimals}f}"
    return f"{value:z.{decimals}f}"
