"""Recompute the tables of Thury (1970) from his data, and compare them with what he printed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from prognose_edu.datasets.wifo import wifo1970
from prognose_edu.datasets.wifo_study import STAGES, wifo1970_printed, wifo1970_revisions
from prognose_edu.evaluation.concordance import rank_forecasters
from prognose_edu.evaluation.pooling import quality_by_period
from prognose_edu.evaluation.stages import StageComparison, compare_stages, median_ratios
from prognose_edu.inputs import Array, one_of, real_number
from prognose_edu.measures import theil
from prognose_edu.measures.arithmetic import mean, pearson, sd
from prognose_edu.measures.classification import classify_changes
from prognose_edu.measures.correction import linear_correction, serial_correlation
from prognose_edu.measures.decomposition import mse_shares
from prognose_edu.measures.errors import rmse
from prognose_edu.measures.turning_points import count_turns
from prognose_edu.results import Result


@dataclass(frozen=True, eq=False)
class Recomputation(Result):
    """Three tables of one shape. A cell that needs data the study does not print is nan.

    So is, in all but `last_digit`, a cell that the study leaves blank.

    Attributes:
        printed: The study's figures.
        recomputed: Ours.
        last_digit: One unit of each figure's last digit; 0 for a count, which must be exact.
    """

    printed: pd.DataFrame
    recomputed: pd.DataFrame
    last_digit: pd.DataFrame

    def gaps(self) -> pd.DataFrame:
        """How far each cell is off, in units of its last digit. For a wrong count that is inf."""
        gap = (self.printed - self.recomputed).abs()
        return (gap / self.last_digit).mask(gap == 0, 0).round(9)

    def misses(self, tolerance: float = 1) -> pd.DataFrame:
        """The cells whose gap exceeds `tolerance`, with the printed and the recomputed figure."""
        rows, columns = np.nonzero(self.gaps().to_numpy() > real_number(tolerance, "tolerance", 0))
        cells = [self.printed.index[rows], self.printed.columns[columns]]
        tables = {"printed": self.printed, "recomputed": self.recomputed}
        figures = {name: table.to_numpy()[rows, columns] for name, table in tables.items()}
        return pd.DataFrame(figures, index=pd.MultiIndex.from_arrays(cells))

    def rows(self) -> dict[str, object]:
        checked, missed = int(self.recomputed.count().sum()), len(self.misses())
        return {
            "reproduce": checked - missed,
            "differ": missed,
            "cannot be checked": int(self.printed.count().sum()) - checked,
        }

    @property
    def sentence(self) -> str:
        return "A count must match exactly, any other figure to one unit of its last digit."


def _record() -> pd.DataFrame:
    return wifo1970(unit="printed").set_index(["variable", "year"])


def _for_each(
    table: pd.DataFrame, level: str, row: Callable[..., dict[str, float]]
) -> pd.DataFrame:
    groups = table.groupby(level=level, sort=False)
    rows = {name: row(g["actual"].to_numpy(), g["forecast"].to_numpy()) for name, g in groups}
    return pd.DataFrame.from_dict(rows, orient="index")


def _regions(table: pd.DataFrame) -> pd.DataFrame:
    return _for_each(table, "year", lambda *pair: vars(classify_changes(*pair)))


def _statistics(actual: Array, forecast: Array) -> dict[str, float]:
    line = linear_correction(actual, forecast)
    measures: list[Callable[..., float]] = [
        rmse,
        theil.theil_u,
        theil.theil_v,
        theil.theil_w,
        theil.theil_v_modified,
        serial_correlation,
    ]
    return {
        "mean_forecast": float(mean(forecast)),
        "mean_actual": float(mean(actual)),
        "sd_forecast": float(sd(forecast)),
        "sd_actual": float(sd(actual)),
        "correlation": float(pearson(actual, forecast)),
        **{measure.__name__: measure(actual, forecast) for measure in measures},
        **{name: float(share) for name, share in mse_shares(actual, forecast).items()},
        "intercept": line.intercept,
        "slope": line.slope,
        "slope_through_origin": linear_correction(actual, forecast, through_origin=True).slope,
    }


def _years() -> pd.DataFrame:
    record = _record()
    actual = record["actual"]
    methods = {
        "institute": record["forecast"],
        "no_change": 0 * actual,
        "average_change": actual.groupby("variable").transform("mean"),
    }
    # Every X_t of "last change" needs the outcomes of 1962, through its RMSE.
    return pd.DataFrame({name: quality_by_period(actual, p) for name, p in methods.items()})


def _turns() -> pd.DataFrame:
    counts = _for_each(_record(), "variable", lambda *pair: vars(count_turns(*pair, rule="thury")))
    return counts.sum().to_frame("count")


def _netherlands() -> pd.DataFrame:
    """Only Austria's data are printed."""
    table = _for_each(_record(), "variable", _statistics)
    summaries = [table.median().add_prefix("median_"), table.mean().add_prefix("mean_")]
    return pd.concat(summaries).to_frame("Austria")


def _countries() -> pd.DataFrame:
    """Only Austria's data are printed. The real series are the ones that give its figures."""
    names = {
        "gnp_real": "gnp",
        "private_consumption_real": "consumption",
        "investment_real": "investment",
    }
    record = _record().drop(1963, level="year").rename(names, level="variable")
    return _for_each(record, "variable", lambda *pair: {"Austria": theil.theil_u(*pair)})


def _stages() -> StageComparison:
    revisions = wifo1970_revisions(unit="printed")
    return compare_stages(revisions["actual"], revisions[STAGES])


def _figures() -> pd.DataFrame:
    actual, forecast = _record()[["actual", "forecast"]].to_numpy().T
    sums = rank_forecasters(wifo1970_printed("countries")).rank_sums
    figures = {
        **vars(classify_changes(actual, forecast)),
        "within_10_percent": classify_changes(actual, forecast, band=0.1).within_band,
        "kendall_w_methods": rank_forecasters(wifo1970_printed("years")).kendall_w,
        **sums.add_prefix("rank_sum_"),
    }
    return pd.Series(figures).to_frame("value")


TABLES: dict[str, Callable[[], pd.DataFrame]] = {
    "regions": lambda: _regions(_record()),
    "differences": lambda: _regions(_record().groupby("variable").diff().dropna()),
    "accuracy": lambda: _for_each(_record(), "variable", _statistics),
    "modified_v": lambda: _for_each(_record(), "variable", _statistics),
    "years": _years,
    "turns": _turns,
    "netherlands": _netherlands,
    "countries": _countries,
    "revisions": lambda: _stages().zones,
    "stage_ranks": lambda: _stages().ranks,
    "stage_regions": lambda: _stages().regions,
    "stage_rmse": lambda: _stages().rmse,
    "stage_ratios": lambda: median_ratios(_stages().rmse.drop("cpi_with_seasonal")),
    "figures": _figures,
}


def _last_digit(table: str, printed: pd.DataFrame) -> pd.DataFrame:
    digit = pd.DataFrame(0.0, printed.index, printed.columns)
    if table == "figures":
        digit.loc["kendall_w_methods"] = 0.001
    elif table not in ("regions", "differences", "turns"):
        for column in printed.columns.drop("n", errors="ignore"):
            digit[column] = 1.0 if printed[column].dtype.kind == "i" else 0.01
    if table == "netherlands":
        digit.loc["median_rmse"] = 1.0
    return digit


def recompute_wifo1970(table: str = "accuracy") -> Recomputation:
    """Recompute one table of Thury's study with this package's functions.

    Args:
        table: One of the names in `datasets.wifo1970_printed`. In "figures", Kendall's W and the
            rank sums come from his printed tables 7 and 10; all else comes from the raw data.

    Returns:
        `.printed` and `.recomputed`, and in `.misses()` the cells that differ.

    Reference:
        Thury (1970).

    >>> recompute_wifo1970("differences").misses()
                printed  recomputed
    year
    1967 under     13.0        14.0
         over       4.0         3.0
    """
    one_of(table, "table", TABLES)
    printed = wifo1970_printed(table)
    recomputed = TABLES[table]().reindex(index=printed.index, columns=printed.columns)
    return Recomputation(printed, recomputed.where(printed.notna()), _last_digit(table, printed))
