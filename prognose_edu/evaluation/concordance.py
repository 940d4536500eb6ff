"""Rank forecasters in several contests, and ask whether the contests agree."""

from dataclasses import dataclass
from itertools import permutations
from math import isnan

import numpy as np
import pandas as pd

from prognose_edu.inputs import (
    Array,
    complete,
    defined_by,
    explaining,
    one_of,
    to_series,
    undefined_if,
)
from prognose_edu.measures.arithmetic import compare, deviation, total
from prognose_edu.results import Result

_EXACT_UP_TO = {2: 200, 3: 30, 4: 15, 5: 8, 6: 4, 7: 3, 8: 2}
"""For so many forecasters, the most contests whose orders can be counted in a moment."""


@dataclass(frozen=True, eq=False)
class Ranking(Result):
    """The rank of each forecaster in each contest, the rank sums, and Kendall's W."""

    ranks: pd.DataFrame
    rank_sums: pd.Series
    kendall_w: float
    pvalue: float
    method: str = "chi2"

    def rows(self) -> dict[str, object]:
        sums = self.rank_sums.sort_values(kind="stable")
        return {f"rank sum, {name}": value for name, value in sums.items()} | {
            "Kendall's W": round(self.kendall_w, 3),
            "p-value": "below 0.001" if self.pvalue < 0.001 else round(self.pvalue, 3),
        }

    @property
    def sentence(self) -> str:
        if isnan(self.kendall_w):
            return "The forecasters tie in every contest, so there is no ranking."
        best = self.rank_sums.index[self.rank_sums == self.rank_sums.min()]
        verdict = "more" if self.pvalue < 0.05 else "no more"
        test = "exact" if self.method == "exact" else "approximate χ²"
        return (
            f"Lowest rank sum: {', '.join(map(str, best))}. The {len(self.ranks):,} rankings agree "
            f"{verdict} than chance can explain ({test} test at 5%, for independent contests)."
        )


def mean_ranks(scores: Array) -> Array:
    """1 for the lowest score. Scores that are equal up to rounding share their mean rank."""
    above_minus_below = total(compare(scores[..., :, None], scores[..., None, :]))
    return np.asarray((scores.shape[-1] + 1 + above_minus_below) / 2)


@undefined_if("the forecasters tie in every contest", lambda result: np.isnan(result))
def concordance(ranks: Array) -> Array:
    """Kendall's W of a table with a row for each contest: the spread of the rank sums, 0 to 1."""
    spread = total(deviation(ranks.sum(axis=-2)) ** 2)
    if_all_agree = ranks.shape[-2] * total(total(deviation(ranks) ** 2))
    return np.asarray(spread / if_all_agree)


def exact_pvalue(ranks: Array) -> float:
    """The chance of rank sums at least this far apart, if each row is shuffled at random."""
    rows = np.rint(2 * ranks).astype(np.int64)  # tied ranks end in .5
    shuffles = np.array(list(permutations(range(rows.shape[1]))))
    digits = (rows.max(axis=1).sum() + 1) ** np.arange(rows.shape[1])
    # Add a row at a time. The spread ignores who has which sum, so sort them and merge the equal.
    sums, chance = rows[:1], np.ones(1)
    for row in rows[1:-1]:
        grown = np.sort(sums[:, None] + row[shuffles]).reshape(-1, len(row))
        _, first, group = np.unique(grown @ digits, return_index=True, return_inverse=True)
        merged = np.bincount(group, chance.repeat(len(shuffles)))
        sums, chance = grown[first], np.asarray(merged / len(shuffles))
    squares = total(sums**2)[:, None] + 2 * sums @ rows[-1][shuffles].T + total(rows[-1] ** 2)
    as_far_apart = (squares >= total(rows.sum(axis=0) ** 2)).mean(axis=1)
    return float(np.average(as_far_apart, weights=chance))


@defined_by(concordance, mean_ranks, note="mean_ranks turns the scores into ranks.")
def rank_forecasters(
    scores: pd.DataFrame, *, best: str = "lowest", method: str = "auto"
) -> Ranking:
    """Rank sums and Kendall's coefficient of concordance.

    Formula:
        With m contests, k forecasters and rank sums R_j, W = 12 Σ(R_j − R̄)² / (m² (k³ − k)).
        Ties share the mean rank and lower the denominator: in general it is
            W = Σ(R_j − R̄)² / (m ΣΣ(rank − mean rank)²).

    Args:
        scores: A column for each forecaster and a row for each contest, such as a variable or
            a year. A contest with a missing score is left out.
        best: Whether the "lowest" or the "highest" score gets rank 1.
        method: "auto" counts all orders for a small table: up to 30 contests of 3 forecasters,
            15 of 4, 8 of 5, 4 of 6. Otherwise, and always with "chi2", m (k − 1) W is referred
            to χ² with k − 1 degrees of freedom, which is rough for few contests.

    Returns:
        `.ranks`, `.rank_sums` and `.kendall_w`, which is 1 if all contests give the same order
        and 1/m on average if the orders are random. `.pvalue` is that of Friedman's test, which
        assumes independent contests. `.method` is "exact" or "chi2".

    Reference:
        Thury (1970), tables 8 and 11. The test is an addition.

    >>> ranking = rank_forecasters(pd.DataFrame({"a": [1, 1], "b": [2, 5], "c": [3, 4]}))
    >>> ranking.rank_sums.tolist(), ranking.kendall_w
    ([2.0, 5.0, 5.0], 0.75)
    """
    from scipy.stats import chi2

    one_of(best, "best", ("lowest", "highest"))
    one_of(method, "method", ("auto", "chi2"))
    if not isinstance(scores, pd.DataFrame) or scores.shape[1] < 2:
        raise ValueError(
            "scores must be a DataFrame with a column each for two or more forecasters."
        )
    names = [str(name) for name in scores.columns]
    if len(set(names)) < len(names):
        raise ValueError(f"Each forecaster needs a name of their own, but scores has {names}.")
    columns = {name: to_series(scores.iloc[:, j], name) for j, name in enumerate(names)}
    sample = complete(pd.DataFrame(columns))
    if len(sample) < 2:
        raise ValueError("Agreement needs two or more contests with a score for every forecaster.")
    values = np.column_stack(list(sample.arrays.values()))
    ranks = mean_ranks(values if best == "lowest" else -values)
    with explaining("Kendall's W"):
        w = float(concordance(ranks))
    m, k = ranks.shape
    table = pd.DataFrame(ranks, index=sample.periods, columns=scores.columns)
    if method == "auto" and m <= _EXACT_UP_TO.get(k, 0) and not isnan(w):
        return Ranking(table, table.sum(), w, exact_pvalue(ranks), "exact")
    return Ranking(table, table.sum(), w, float(chi2.sf(m * (k - 1) * w, k - 1)))
