"""More data lower the risk, but they cost money too."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.decision.losses import Loss
from prognose_edu.decision.risk import Problem
from prognose_edu.inputs import Array, defined_by, real_number, whole_number
from prognose_edu.results import Result, format_number


@dataclass(frozen=True, eq=False)
class ValueOfData(Result):
    """The `best` sample size, and a `table` of risk, cost and total for every size."""

    best: int
    table: pd.DataFrame = field(repr=False)

    def rows(self) -> dict[str, object]:
        return {"best sample size": self.best, **self.table.loc[self.best]}

    @property
    def sentence(self) -> str:
        if self.best == self.table.index[-1]:
            return "The largest size tried is the best of them, so still more data may pay."
        return (
            f"Risk and cost add up to the least, {format_number(self.table['total'].min())}, at "
            f"a sample size of {self.best}. More data cost at least as much as they save."
        )


def total_cost(sizes: Array, risks: Array, cost: float, decisions: int) -> dict[str, Array]:
    """The risk of all the decisions, the cost of the data and their total, for each size."""
    risk, price = decisions * risks, cost * sizes
    return {"risk": risk, "cost": price, "total": risk + price}


def risk_with_estimated_mean(risk_if_known: float, sizes: Array) -> Array:
    """The lowest lin-lin risk for a normal outcome of known σ, its mean taken from n values.

    That risk is proportional to the predictive standard deviation, σ √(1 + 1/n).
    """
    return risk_if_known * np.sqrt(1 + 1 / sizes)


@defined_by(
    total_cost,
    note="risks holds the pe.risk of the pe.optimal_forecast for each size. The best size has "
    "the lowest total.",
)
def value_of_data(
    predictive: Callable[[int], Any],
    loss: Loss,
    *,
    cost: float,
    sizes: Iterable[int],
    decisions: int = 1,
) -> ValueOfData:
    """Weigh the risk that more observations save against what they cost.

    Formula:
        the n that minimises decisions · (lowest risk with n observations) + cost · n

    Args:
        predictive: A function that gives the outcome's distribution after n observations.
        loss: As for `optimal_forecast`.
        cost: The price of one observation, in the unit of the loss.
        sizes: The n to compare.
        decisions: How many decisions the same data will serve.

    Returns:
        `.best`, the smallest of the cheapest sizes, and `.table`.

    Reference:
        Menges (1974) counts the cost of data as part of the loss. The formula is ours.

    >>> from scipy import stats
    >>> after = lambda n: stats.norm(0, 10 * (1 + 1 / n) ** 0.5)
    >>> value_of_data(after, "squared", cost=4, sizes=[1, 5, 25]).best
    5
    """
    if not callable(predictive) or hasattr(predictive, "cdf"):
        raise ValueError("predictive must be a function that takes n and returns a distribution.")
    cost, decisions = real_number(cost, "cost", low=0), whole_number(decisions, "decisions")
    given = sizes if isinstance(sizes, Iterable) else []
    ns = sorted({whole_number(n, "Each size", minimum=0) for n in given})
    if not ns:
        raise ValueError("sizes must list the sample sizes to compare, as range(1, 21) does.")
    # The lowest risk for each n is the risk of the best forecast.
    risks = [problem(problem.best()) for problem in (Problem(predictive(n), loss) for n in ns)]
    table = pd.DataFrame(
        total_cost(np.array(ns), np.array(risks), cost, decisions), pd.Index(ns, name="n")
    )
    return ValueOfData(int(table["total"].idxmin()), table)
