"""Every test on simulated records, where the null hypothesis holds and where it does not."""

from dataclasses import dataclass
from math import inf

import numpy as np
from scipy.signal import lfilter
from scipy.special import chdtrc, stdtr

from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.diebold_mariano import dm_test
from prognose_edu.inference.direction import chi_squared, direction_counts
from prognose_edu.inference.encompassing import encompassing_t
from prognose_edu.inference.overlap import Times, overlap_factor
from prognose_edu.inference.significance import two_sided
from prognose_edu.inference.wilcoxon import EXACT_UP_TO, exact_pvalue
from prognose_edu.inputs import Array
from prognose_edu.measures.arithmetic import total
from prognose_edu.simulation.experiments import rationality_pvalues
from prognose_edu.simulation.faultless import FaultlessForecaster, Records

RATIONALITY = "Holden-Peel", "Mincer-Zarnowitz", "efficiency"


@dataclass(frozen=True)
class RoughWorld(FaultlessForecaster):
    """A faultless forecaster whose shocks break one of the usual assumptions.

    Attributes:
        kind: "skewed" for exponential shocks; "clustered" for a size that drifts, by a factor of
            e^swing in a typical period; "storm" for four shocks near the end that are five times as
            large. Records with other seeds share the sizes, as rival forecasters would.
            "own clusters" is "clustered" with sizes that are not shared, so that of two equally
            good rivals each leads for a while. "growing" shocks gain 2 % a period.
            "seasons" has normal shocks, around a seasonal pattern that the forecaster knows.
        swing: How far the size of clustered shocks drifts.
    """

    kind: str = "skewed"
    swing: float = 0.5

    def records(self, n: int, horizon: int = 1, *, count: int = 2000, seed: int = 0) -> Records:
        plain = super().records(n, horizon, count=count, seed=seed)
        if self.kind != "seasons":
            return plain
        pattern = np.resize([4, 1, -2, -3], self._run_up() + horizon + n)
        now, then = pattern[-n:], pattern[-n - horizon : -horizon]
        return Records(plain.actual + now, plain.forecast + now, plain.base + then)

    def _shocks(self, rng: np.random.Generator, size: tuple[int, int]) -> Array:
        if self.kind == "skewed":
            return rng.exponential(size=size) - 1
        shocks = rng.normal(size=size)
        if self.kind == "seasons":
            return shocks
        if self.kind == "storm":
            shocks[:, -16:-12] *= 5
            return shocks
        if self.kind == "growing":
            return np.asarray(shocks * 1.02 ** np.arange(-size[1], 0))
        source = rng if self.kind == "own clusters" else np.random.default_rng(99)
        drift = lfilter([np.sqrt(1 - 0.9**2)], [1, -0.9], source.normal(size=size))
        return np.asarray(shocks * np.exp(self.swing * drift))


def pvalues(
    world: FaultlessForecaster,
    periods: int | Array,
    horizon: int,
    *,
    flawed: bool = False,
    count: int = 2000,
    seed: int = 0,
) -> dict[tuple[str, str], Array]:
    """A p-value for each record, by test and by method: "auto" or "textbook".

    The textbook forms are Newey and West's for the regressions, Harvey, Leybourne and Newbold's
    for Diebold-Mariano and encompassing, and the plain ones for Wilcoxon and the direction.

    Args:
        periods: How many, or their places in the calendar if there are gaps.
        flawed: Give each test something to find: a bias of half the RMSE; noise in the forecast,
            0.7 times as large as its error; half of each error coming back h periods later; a
            rival whose RMSE is 30 % lower; the faultless forecaster's own predicted directions;
            an equally good rival, in place of one who adds only noise to the forecast.
    """
    h, times = horizon, None if isinstance(periods, int) else periods
    at = np.arange(periods) if isinstance(periods, int) else periods
    own, second, third = (
        world.records(int(at[-1]) + 1, h, count=count, seed=3 * seed + k) for k in range(3)
    )
    error, noise, other = (r.forecast - r.actual for r in (own, second, third))
    flaws = [
        error + 0.5 * error.std(),
        error + 0.7 * noise,
        lfilter([1], np.r_[1, np.zeros(h - 1), -0.5], error),
    ]
    found = {}
    for method, name in ("auto", "auto"), ("newey-west" if h > 1 else "plain", "textbook"):
        for i, errors in enumerate(flaws if flawed else [error]):
            series = own.actual[:, at], (own.actual + errors)[:, at]
            for j, p in enumerate(rationality_pvalues(*series, h, method, times)):
                if i == j or not flawed:
                    found[RATIONALITY[j], name] = p
    # Two rivals share half of their surprises.
    d = ((0.7 if flawed else 1) * (error + noise)) ** 2 - (error + other) ** 2
    error_a, gap = (error + noise, noise - other) if flawed else (error, -noise)
    found |= _encompassing(error_a[:, at], gap[:, at], h, times)
    guess = own if flawed else second
    rose, said_up = own.actual >= own.base, guess.forecast >= guess.base
    return found | _accuracy(d[:, at], h, times) | _direction(rose[:, at], said_up[:, at], h, times)


def _accuracy(d: Array, horizon: int, times: Times) -> dict[tuple[str, str], Array]:
    n, ranks = d.shape[-1], np.sign(d) * (abs(d).argsort().argsort() + 1)
    normal = two_sided(total(ranks) / np.sqrt(total(ranks**2)), inf)
    if horizon > 1:
        wilcoxon = t_test(ranks, horizon)[1]
    else:
        wilcoxon = exact_pvalue(total(ranks), np.arange(1, n + 1)) if n <= EXACT_UP_TO else normal
    return {
        ("Diebold-Mariano", "auto"): t_test(d, horizon)[1],
        ("Diebold-Mariano", "textbook"): dm_test(d, horizon, times=times)[1],
        ("Wilcoxon", "auto"): wilcoxon,
        ("Wilcoxon", "textbook"): normal,
    }


def _encompassing(
    error_a: Array, gap: Array, horizon: int, times: Times
) -> dict[tuple[str, str], Array]:
    t = dm_test(error_a * gap, horizon, times=times)[0]
    return {
        ("encompassing", "auto"): encompassing_t(error_a, gap, horizon)[1],
        ("encompassing", "textbook"): stdtr(gap.shape[-1] - 1, -t),
    }


def _direction(
    rose: Array, said_up: Array, horizon: int, times: Times
) -> dict[tuple[str, str], Array]:
    plain = chi_squared(*direction_counts(rose, said_up))
    return {
        ("direction", "auto"): chdtrc(1, plain / overlap_factor(rose, said_up, horizon, times)),
        ("direction", "textbook"): chdtrc(1, plain),
    }
