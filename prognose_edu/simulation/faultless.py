"""The faultless forecaster: the control for every reading of a real record."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from math import ceil, inf, log
from typing import Any

import numpy as np
from scipy.signal import lfilter

from prognose_edu.inputs import Array, Values, defined_by, real_number, whole_number
from prognose_edu.simulation.fitting import fit_laws


@dataclass(frozen=True, eq=False)
class Records:
    """Simulated records: a row for each record, a column for each target period.

    Attributes:
        base: The last outcome that the forecaster knew, `horizon` periods before the target.
    """

    actual: Array
    forecast: Array
    base: Array


def effect(shocks: Array, persistence: Any, overlap: int) -> Array:
    """x_t + … + x_{t−overlap+1}, where x_t = persistence · x_{t−1} + shock_t."""
    return np.asarray(lfilter(np.ones(overlap), np.r_[1, -np.ravel(persistence)], shocks))


def faultless_record(
    unforeseen: Array, foreseen: Any, persistence: Any, overlap: int, horizon: int, mean: float
) -> tuple[Array, Array]:
    """The outcomes that these shocks lead to, and their forecasts."""
    actual = mean + effect(unforeseen + foreseen, persistence, overlap)
    # The forecast misses only what the unforeseen shocks of the last h periods did.
    response = effect(np.eye(1, horizon)[0], persistence, overlap)  # to one shock of size 1
    return actual, actual - lfilter(response, [1], unforeseen)


@defined_by(
    faultless_record,
    note="Its method records draws the two kinds of shock, and drops the first periods.",
)
@dataclass(frozen=True)
class FaultlessForecaster:
    """A simulated world, and a forecaster who knows its law and names the expected outcome.

    Every error is the sum of shocks that nobody could have known. So whatever a measure shows on
    these records is no fault: it comes from chance, the horizon or the overlap.

    It assumes a linear law that never changes, independent and symmetric shocks of one size,
    outcomes that are published at once and never revised, and squared loss. A real record can
    leave its range because the world broke one of these, with no blame to the forecaster.

    Formula:
        x_t = persistence · x_{t−1} + shock_t
        A_t = mean + x_t + … + x_{t−overlap+1}
        P_t = E[A_t | what was known at t − h]

    Args:
        persistence: From −1 to 1, where 1 is a random walk. Several numbers are the weights of
            x_{t−1}, x_{t−2} and so on.
        overlap: How many periods an outcome adds up: 4 for quarterly rates on a year earlier.
        mean: The outcomes' mean.
        shock: The shocks' standard deviation.
        foresight: The share of each coming shock's variance that the forecaster sees in advance,
            as from orders or announced prices. At 0 it knows the past of x alone.
        df: The degrees of freedom of t-distributed shocks, above 2. By default they are normal.

    >>> records = FaultlessForecaster(0.5).records(40, horizon=2, count=5000)
    >>> records.actual.shape
    (5000, 40)
    >>> round(float((records.forecast - records.actual).var()), 2)  # 1 + 0.5²
    1.25
    """

    persistence: float | Sequence[float] = 0.5
    _: KW_ONLY
    overlap: int = 1
    mean: float = 0.0
    shock: float = 1.0
    foresight: float = 0.0
    df: float = inf

    def __post_init__(self) -> None:
        for weight in np.ravel(self.persistence).tolist():
            real_number(weight, "persistence")
        if self._decay() > 1 + 1e-6:
            raise ValueError(f"With persistence={self.persistence} the outcomes explode.")
        whole_number(self.overlap, "overlap")
        real_number(self.mean, "mean")
        real_number(self.shock, "shock", low=0)
        object.__setattr__(self, "foresight", real_number(self.foresight, "foresight", 0, 1))
        if self.df != inf and real_number(self.df, "df") <= 2:
            raise ValueError(
                f"df must be above 2, or the shocks have no variance. It is {self.df}."
            )

    def records(self, n: int, horizon: int = 1, *, count: int = 2000, seed: int = 0) -> Records:
        """Simulate `count` records of `n` periods. The same seed gives the same records."""
        n, h = whole_number(n, "n"), whole_number(horizon, "horizon")
        rng = np.random.default_rng(whole_number(seed, "seed", minimum=0))
        size = whole_number(count, "count"), self._run_up() + h + n
        unforeseen = np.sqrt(1 - self.foresight) * self._shocks(rng, size)
        foreseen = np.sqrt(self.foresight) * self._shocks(rng, size) if self.foresight else 0
        actual, forecast = faultless_record(
            unforeseen, foreseen, self.persistence, self.overlap, h, self.mean
        )
        return Records(actual[:, -n:], forecast[:, -n:], actual[:, -n - h : -h])

    def response(self, periods: int) -> Array:
        """What a shock of 1 adds to the outcome at once, a period later, and so on."""
        shock = np.eye(1, whole_number(periods, "periods"))[0]
        return effect(shock, self.persistence, self.overlap)

    def rmse(self, horizon: int = 1) -> float:
        """The forecaster's RMSE in the long run."""
        return float(self.shock * np.sqrt((1 - self.foresight) * sum(self.response(horizon) ** 2)))

    def _law(self) -> Array:
        return np.asarray(np.r_[1, -np.ravel(self.persistence)])

    def _decay(self) -> float:
        """The factor by which a shock's effect shrinks each period, in the long run."""
        return float(abs(np.roots(self._law())).max(initial=0))

    def _run_up(self) -> int:
        """Enough periods to forget the start. A random walk never does, and starts at the mean."""
        decay = self._decay()
        fading = min(ceil(log(0.01) / log(decay)), 1000) if 0 < decay < 1 - 1e-6 else 0
        return fading + self.overlap + len(self._law())

    def _shocks(self, rng: np.random.Generator, size: tuple[int, int]) -> Array:
        if self.df == inf:
            return rng.normal(0, self.shock, size)
        return np.asarray(self.shock * np.sqrt(1 - 2 / self.df) * rng.standard_t(self.df, size))

    @classmethod
    def fitted_to(cls, actual: Values, *, overlap: int = 1) -> "FaultlessForecaster":
        """The world whose mean, persistence and shocks are most like those of your outcomes.

        Rates that overlap get one persistence. Other outcomes get up to 13 lags if Schwarz's
        criterion asks for them. A trend is not fitted, and causes a warning.

        >>> outcomes = FaultlessForecaster(0.8).records(2000, count=1).actual[0]
        >>> round(FaultlessForecaster.fitted_to(outcomes).persistence, 1)
        0.8
        """
        mean, [(persistence, shock)] = fit_laws(actual, whole_number(overlap, "overlap"), 1)
        return cls(persistence, overlap=overlap, mean=mean, shock=shock)
