"""Compare the forecasters of one variable and horizon."""

from math import comb, isnan

import pandas as pd

from prognose_edu.inference.autocorrelation import autocorrelation_test
from prognose_edu.inference.diebold_mariano import diebold_mariano
from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.measures.errors import rmse
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.findings import Findings, come_in_runs, noting
from prognose_edu.reporting.kinds import too_few_events
from prognose_edu.reporting.rivals import fewest_periods
from prognose_edu.reporting.verdict import ASK, Verdict
from prognose_edu.results import format_number
from prognose_edu.text import counted


def ranking(rivals: list[Findings]) -> Verdict:
    """Rank by RMSE on the periods that all cover, and test the leader against each of the rest.

    The leader is picked from the same data, so any pair could have been the one tested. The
    significance level is therefore divided by the number of pairs (Bonferroni).
    """
    horizon = rivals[0].horizon
    title = rivals[0].titled(f"{len(rivals)} forecasters")
    each = {r.forecaster: r.rows["forecast"] - r.rows["actual"] for r in rivals}
    errors = pd.DataFrame(each)
    shared = errors.dropna()
    if shared.empty:
        return Verdict(title, "No ranking", ["No period has a forecast from all of them."])
    sizes = shared.apply(lambda error: rmse(0 * error, error)).sort_values(kind="stable")
    leader, *others = sizes.index
    listed = ", ".join(f"{name} {format_number(size)}" for name, size in sizes.items())
    points = [f"RMSE on the {counted(len(shared), 'period')} that all cover: {listed}."]
    if len(shared) < fewest_periods(horizon):
        return Verdict(title, "Too short to tell who is better", points)
    outcomes = rivals[0].rows["actual"].loc[shared.index].to_numpy()
    if too_few_events(outcomes):
        return Verdict(title, "Too few events to tell who is better", points)
    errors = errors.where(errors.notna().all(axis=1), axis=0)
    pairs, beaten, undecided = comb(len(rivals), 2), list[str](), False
    longer = _longer_horizons(errors[leader]) if rivals[0].assumed else []
    for other in others:
        three = 0 * errors[leader], errors[leader], errors[other]
        with noting([]):
            test, *tried = (diebold_mariano(*three, h, method="auto") for h in (horizon, *longer))
        against = f"{leader} against {other}"
        if test.mean_difference == 0 or isnan(test.pvalue):
            outcome = "a tie" if test.mean_difference == 0 else "no test is possible on these data"
            points.append(f"{against}: {outcome}.")
            continue
        outcome = "could be chance"
        if test.pvalue < LEVEL / pairs:
            if failed := [each.horizon for each in tried if not each.pvalue < LEVEL / pairs]:
                outcome, undecided = f"is significant at horizon 1, but not at {failed[0]}", True
            else:
                outcome, beaten = "is significant", [*beaten, other]
        points.append(
            f"{against}: the gap {outcome} (Diebold-Mariano, {format_pvalue(test.pvalue)})."
        )
    if pairs > 1:
        points.append(
            f"{len(rivals)} forecasters make {pairs} pairs, so a gap counts as significant "
            f"only if p is below {LEVEL} / {pairs} = {LEVEL / pairs:.2g}."
        )
    if not beaten:
        return Verdict(title, ASK if undecided else "No forecaster is shown to be the best", points)
    return Verdict(title, f"{leader} is significantly better than {', '.join(beaten)}", points)


def _longer_horizons(error: pd.Series) -> list[int]:
    """The other likely horizons, if the errors give reason to doubt that it is 1."""
    with noting([]):
        runs = come_in_runs(autocorrelation_test(0 * error, error))
    likely = calendar_of(error.index).horizons if runs else ()
    return [h for h in likely if error.count() >= fewest_periods(h)]
