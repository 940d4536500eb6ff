"""Simulated worlds in which one assumption of the regression forecast fails."""

from functools import cache

import numpy as np

from prognose_edu.decision.ex_ante import half_width
from prognose_edu.decision.line import fitted_line
from prognose_edu.inputs import Array

WORLDS = {
    "none": "None",
    "curved": "The line is curved",
    "break": "The line shifts after the sample",
    "spread": "Shocks grow with x",
    "persistent": "Shocks persist",
    "heavy": "Shocks have heavy tails",
}
LONGEST, RUNS = 40, 2000


@cache
def _shocks(world: str) -> Array:
    """Shocks with variance 1, a row a run. The last column belongs to the forecast period."""
    rng = np.random.default_rng(12)
    shocks = rng.normal(size=(RUNS, LONGEST + 1))
    if world == "heavy":
        shocks /= np.sqrt(rng.chisquare(3, shocks.shape))
    if world == "persistent":
        for t in range(1, LONGEST + 1):
            shocks[:, t] = 0.8 * shocks[:, t - 1] + 0.6 * shocks[:, t]
    return shocks


def simulate(world: str, n: int, spread: float, x_new: float) -> tuple[Array, Array]:
    """n rising x from −spread to spread and then x_new; and for each run their y = x/2 + shock."""
    x = np.r_[np.linspace(-spread, spread, n), x_new]
    shocks = _shocks(world)[:, -n - 1 :]
    y = x / 2 + (shocks * np.exp(x / 4) if world == "spread" else shocks)
    if world == "curved":
        y += x**2 / 4
    if world == "break":
        y[:, -1] += 3
    return x, y


def coverage(x: Array, y: Array, level: float = 0.95) -> tuple[float, float]:
    """How often the t interval and the plug-in interval catch the last y, given those before."""
    line = fitted_line(x[:-1], y[:, :-1])
    miss = abs(line.at(x[-1]) - y[:, -1])
    t, plug_in = (np.mean(miss <= half_width(line, x[-1], level, way)) for way in (False, True))
    return float(t), float(plug_in)
