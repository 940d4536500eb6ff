"""A loss as a table, for an outcome with a few possible states."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, defined_by, to_series
from prognose_edu.inputs.checks import as_probabilities
from prognose_edu.measures.arithmetic import total


def matrix_risks(losses: Array, probabilities: Array) -> Array:
    """The risk of each forecast."""
    return total(losses * probabilities)


@defined_by(
    matrix_risks,
    note="losses has a row for each forecast and a column for each outcome. The best forecast is "
    "the one with the lowest risk.",
)
class LossMatrix:
    """The loss of each forecast (a row) for each outcome (a column), with a zero diagonal.

    Formula:
        R(p) = Σ_a probability(a) · loss[p, a]

    Args:
        losses: A square table. A DataFrame brings its states as the labels of rows and columns.
        states: Their names or values, in the order of the rows. By default 0, 1, ...

    Reference:
        Menges (1974).

    >>> umbrella = LossMatrix([[0, 9], [1, 0]], states=["dry", "rain"])
    >>> umbrella(actual="rain", forecast="dry")
    9.0
    >>> umbrella.best({"dry": 0.8, "rain": 0.2})
    'rain'
    """

    def __init__(self, losses: Any, *, states: Any = None) -> None:
        table = pd.DataFrame(losses)
        if table.empty or len(table) != len(table.columns):
            raise ValueError(f"A loss matrix must be square, not of shape {table.shape}.")
        if states is not None and (np.ndim(states) != 1 or len(states) != len(table)):
            raise ValueError(f"states must be a list of {len(table)} states, not {states!r}.")
        if states is not None and not isinstance(losses, pd.DataFrame | Mapping):
            table.index = table.columns = pd.Index(states)
        self.states = pd.Index(table.index if states is None else states)
        labels = {frozenset(index) for index in (self.states, table.index, table.columns)}
        if len(labels) > 1 or self.states.has_duplicates:
            raise ValueError("Rows and columns must be labelled with the same states, each once.")
        rows = table.loc[self.states, self.states].iterrows()
        self._losses = np.array([to_series(row, f"Row {state!r}") for state, row in rows])
        if not (self._losses >= 0).all():
            raise ValueError("A loss matrix must have no negative or missing entry.")
        if self._losses.diagonal().any():
            raise ValueError(
                "A correct forecast has no loss, so the diagonal must be 0. Subtract each "
                "column's diagonal entry from that column; the best forecast stays the same."
            )

    @property
    def table(self) -> pd.DataFrame:
        """The matrix with its labels."""
        rows, columns = self.states.rename("forecast"), self.states.rename("actual")
        return pd.DataFrame(self._losses, rows, columns, copy=True)

    def __call__(self, actual: Any, forecast: Any) -> Any:
        values = self._losses[self._find(forecast), self._find(actual)]
        return values if values.ndim else float(values)

    def risks(self, probabilities: Mapping[Any, float] | Values) -> pd.Series:
        """The risk of each forecast. Give the probabilities by state, or as a list in order."""
        if isinstance(probabilities, Mapping | pd.Series):
            given = dict(probabilities.items())
            self._find(list(given))
            probabilities = [given.get(state, 0.0) for state in self.states]
        chances = as_probabilities(probabilities)
        if len(chances) != len(self.states):
            raise ValueError(
                f"There are {len(chances)} probabilities for {len(self.states)} states."
            )
        risks = matrix_risks(self._losses, chances)
        return pd.Series(risks, self.states.rename("forecast"), name="risk")

    def best(self, probabilities: Mapping[Any, float] | Values) -> Any:
        """The state to forecast: the one with the lowest risk, and the first of them in a tie."""
        risks = self.risks(probabilities).to_numpy()
        # The argmin, with risks that differ only by rounding taken as tied.
        return self.states.tolist()[np.argmax(risks <= risks.min() * (1 + 1e-12))]

    def _find(self, values: Any) -> Array:
        given = np.asarray(values, dtype=object)
        place = {state: i for i, state in enumerate(self.states)}
        if unknown := [value for value in given.flat if value not in place]:
            raise ValueError(f"{unknown[0]!r} is not among the states {self.states.tolist()}.")
        return np.array([place[value] for value in given.flat], dtype=int).reshape(given.shape)

    def __repr__(self) -> str:
        return str(self.table)

    def _repr_html_(self) -> str:
        return f'<div class="tex2jax_ignore mathjax_ignore">{self.table.to_html()}</div>'


def two_state_risks(miss: float, false_alarm: float, chances: Array) -> tuple[Array, float]:
    """The risks of saying "no" and "yes" at each chance of an event, and where the two tie."""
    risks = np.array([miss * chances, false_alarm * (1 - chances)])
    # miss · p = false_alarm · (1 − p), solved for p
    return risks, false_alarm / (miss + false_alarm)
