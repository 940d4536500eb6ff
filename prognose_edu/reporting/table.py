"""The report's table: the measures of every series, then their decomposition and their tests."""

from math import nan

import numpy as np
import pandas as pd

from prognose_edu.evaluation.table import KEYS, evaluate
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures import shares
from prognose_edu.reporting.contest import TOO_SHORT
from prognose_edu.reporting.faults import carried_by_jumps
from prognose_edu.reporting.findings import Findings, examine, noting
from prognose_edu.reporting.kinds import PROBABILITIES
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.progress import Progress
from prognose_edu.reporting.rivals import fewest_periods, row_changes
from prognose_edu.reporting.verdict import NOTHING, headline

MOST_TESTED = 1000
NOT_TESTED = "Not tested: too many series. Choose some with only= (--only), or raise details="

LEVELS = ["mean_error", "mae", "rmse", "mape", "theil_u2", "gova"]
CHANGES = ["mean_error", "mae", "rmse", "theil_u", "theil_v", "theil_w", "gova"]
NEED_A_BASE = ["theil_u2", "theil_w", "gova"]
SHARES = [
    shares.bias_share,
    shares.variance_share,
    shares.covariance_share,
    shares.regression_share,
    shares.disturbance_share,
]
TEXTS = "rival", "carried_by_jumps", "verdict"
BRIER_PARTS = ["miscalibration", "discrimination", "uncertainty"]
TESTS = {
    "bias_pvalue": ("bias", "pvalue"),
    "autocorrelation_slope": ("autocorrelation", "slope"),
    "autocorrelation_pvalue": ("autocorrelation", "pvalue"),
    "mincer_zarnowitz_intercept": ("line", "intercept"),
    "mincer_zarnowitz_intercept_se": ("line", "intercept_se"),
    "mincer_zarnowitz_slope": ("line", "slope"),
    "mincer_zarnowitz_slope_se": ("line", "slope_se"),
    "mincer_zarnowitz_pvalue": ("line", "pvalue"),
    "direction_success_rate": ("direction", "success_rate"),
    "direction_pvalue": ("direction", "pvalue"),
}
"""For each column, the test among the findings and the figure of its result."""


def measures(prepared: Prepared, notes: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every measure, and those that are worth showing. `notes` gets the warnings about these."""
    table, events = prepared.table(), prepared.kinds.probabilities
    names = CHANGES if prepared.numbers == "changes" else LEVELS
    possible = [name for name in names if prepared.has_base or name not in NEED_A_BASE]
    shown = ["mean_error"] if prepared.kind == PROBABILITIES else possible
    with noting(notes):
        scores = evaluate(table, shown, change=prepared.change)
    if shown != possible:
        with noting([]):
            scores = evaluate(table, possible, change=prepared.change)
    scores = scores.reindex(columns=[*KEYS, "n", *names])
    if events.any():
        scores["brier_score"] = scores["rmse"].where(events) ** 2
    return scores, scores.filter([*KEYS, "n", *shown, "brier_score"])


def with_tests(
    scores: pd.DataFrame, prepared: Prepared, details: int, progress: Progress
) -> pd.DataFrame:
    """The measures, with the decomposition, the tests and the verdict of each series.

    Series are tested one by one: those that may be long enough, up to `MOST_TESTED` or `details`.
    """
    long_enough = scores["n"] >= fewest_periods(prepared.panel.horizons)
    tested = np.flatnonzero(long_enough)[: max(MOST_TESTED, details)].tolist()
    rows = [_row(examine(prepared.series(i))) for i in progress.over(tested, "Testing series")]
    parts = BRIER_PARTS if prepared.kinds.probabilities.any() else []
    columns = [*parts, "rival", "rival_ratio", "rival_pvalue", *TESTS, "jumps"]
    columns += ["carried_by_jumps", "verdict"]
    tests = pd.DataFrame(rows, tested, columns).reindex(scores.index)
    tests = tests.astype({name: float for name in columns if name not in TEXTS})
    untested = pd.Series(
        np.select([long_enough, scores["n"] > 0], [NOT_TESTED, TOO_SHORT], NOTHING)
    )
    tests["verdict"] = untested.mask(tests["verdict"].notna(), tests["verdict"])
    return pd.concat([scores, _shares(scores, prepared), tests], axis=1)


def _shares(scores: pd.DataFrame, prepared: Prepared) -> pd.DataFrame:
    """On the numbers that the rivals are compared on: for levels with a base, the changes."""
    table, panel, columns = prepared.table(), prepared.panel, prepared.columns
    if prepared.kind == "levels" and prepared.has_base:
        base = (
            columns["base"] if "base" in columns else panel.lag(columns["actual"], panel.horizons)
        )
        with collecting():
            for name in "actual", "forecast":
                table[name] = row_changes(base, columns[name], prepared.change)
    with noting([]):
        found = evaluate(table, SHARES).drop(columns=[*KEYS, "n"])
    found.loc[prepared.kinds.probabilities] = nan
    if prepared.change != "absolute" and prepared.has_base:
        found.loc[scores["theil_u2"].isna()] = nan  # some of the changes do not exist
    return found


def _row(found: Findings) -> dict[str, object]:
    row: dict[str, object] = {"verdict": headline(found)}
    if found.untestable:
        return row
    row |= {
        name: getattr(getattr(found, test), figure, nan) for name, (test, figure) in TESTS.items()
    }
    row |= {part: getattr(found.brier, part, nan) for part in BRIER_PARTS}
    if found.contest and (rival := found.contest.toughest) and rival.test:
        pvalue = nan if found.few_events else rival.test.pvalue
        row |= {"rival": rival.name, "rival_ratio": rival.ratio, "rival_pvalue": pvalue}
    if found.jumps:
        row["jumps"] = len(found.jumps.periods)
        row["carried_by_jumps"] = ", ".join(carried_by_jumps(found)) or nan
    return row
