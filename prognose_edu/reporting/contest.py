"""One series against its naive rivals at one horizon, and the headline that follows."""

from dataclasses import dataclass
from functools import cached_property
from math import inf, isnan

import numpy as np
import pandas as pd

from prognose_edu.inference.diebold_mariano import DieboldMariano, dm_on_sample
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array, Sample
from prognose_edu.measures.arithmetic import compare, deviation, difference
from prognose_edu.reporting.rivals import (
    NO_CHANGE,
    SAME_SEASON,
    WithRivals,
    fewest_periods,
    toughest,
)

TOO_SHORT = "Too short to tell"


@dataclass(frozen=True)
class Benchmark:
    """The forecast's RMSE over a rival's, on the n periods that both cover.

    The ratio is infinite if only the rival made no error. A rival with hindsight gets no test.
    """

    name: str
    ratio: float
    n: int
    test: DieboldMariano | None = None

    @property
    def beaten(self) -> bool:
        return bool(self.ratio < 1 and compare(self.ratio, 1) < 0)

    @property
    def significant(self) -> bool:
        return self.test is not None and self.test.pvalue < LEVEL


@dataclass(frozen=True)
class Contest:
    """`fair` rivals knew only what the forecaster knew. Those with `hindsight` are constants.

    Attributes:
        n: How many periods there are to judge.
        constant: Whether the forecast is itself one of those constants, or any other.
    """

    horizon: int
    n: int
    fair: list[Benchmark]
    hindsight: list[Benchmark]
    constant: bool = False

    @property
    def short(self) -> bool:
        """Whether the sample is too short to tell skill from luck."""
        return bool(self.n < fewest_periods(self.horizon))

    @cached_property
    def toughest(self) -> Benchmark | None:
        """Of the fair rivals that cover enough periods, the one with the highest ratio."""
        ratios = {rival.name: np.array([rival.ratio]) for rival in self.fair}
        counts = {rival.name: np.array([rival.n]) for rival in self.fair}
        (name,) = toughest(ratios, counts, np.array([self.n]), np.array([self.horizon]))
        return self.named(name)

    def named(self, name: str) -> Benchmark | None:
        """The fair rival of this name."""
        return next((rival for rival in self.fair if rival.name == name), None)

    @property
    def deciding(self) -> list[Benchmark]:
        """The toughest rival, and then "no change" if that is another."""
        first = self.toughest
        usual = [each for each in self.fair if each.name == NO_CHANGE and each is not first]
        return [first, *usual] if first else []

    @property
    def matched_by(self) -> Benchmark | None:
        """The constant that does as well as a forecast which seems to have skill.

        An average so far is a noisy estimate, so whoever names the true average beats it. That
        is no skill in telling one period from another.
        """
        rival = self.toughest
        if rival and rival.beaten and (rival.significant or self.constant):
            return next((each for each in self.hindsight if not each.beaten), None)
        return None

    @property
    def outcome(self) -> tuple[bool, bool]:
        """Whether the forecast is ahead, and whether the gap is significant."""
        rival = self.toughest
        if rival is None or self.matched_by:
            return rival is not None, False
        return rival.beaten, rival.significant

    @property
    def headline(self) -> str:
        if self.short:
            return TOO_SHORT
        if (rival := self.toughest) is None:
            return f"No comparison with “{NO_CHANGE}” is possible"
        assert rival.test is not None
        name, side = f"“{rival.name}”", "Better" if rival.beaten else "Worse"
        if rival.ratio == inf:
            return f"Worse than {name}, which made no error"
        if rival.test.mean_difference == 0:
            return f"Exactly as accurate as {name}"
        if self.matched_by:
            return f"No better than a {self.matched_by.name}"
        if isnan(rival.test.pvalue):
            return f"{side} than {name} in this sample, but there is no test"
        if not rival.significant:
            return f"{side} than {name} in this sample, but that could be chance"
        if rival.beaten and (late := self._unbeaten_season):
            return f"Significantly better than {name}, but not ahead of “{late.name}”"
        return f"Significantly {side.lower()} than {name}, the toughest naive rival"

    @property
    def _unbeaten_season(self) -> Benchmark | None:
        """In a record of little over a year, the same season covers too little to be toughest."""
        seasons = (each for each in self.fair if each.name.startswith(SAME_SEASON))
        return next((each for each in seasons if each.n >= 3 and not each.beaten), None)


def contest(compared: WithRivals, horizon: int, constant: bool) -> Contest:
    """Test one series' forecast against each rival."""
    usable = ~np.isnan(compared.actual + compared.forecast)
    fair, hindsight = [], []
    for name, rival in (compared.rivals | compared.constants).items():
        if not (shared := usable & ~np.isnan(rival)).any():
            continue
        actual, own, other = (
            values[shared] for values in (compared.actual, compared.forecast, rival)
        )
        own_size, other_size = (float(np.linalg.norm(difference(x, actual))) for x in (own, other))
        ratio = own_size / other_size if other_size else inf if own_size else 1.0
        if name in compared.constants:
            hindsight.append(Benchmark(name, ratio, len(actual)))
            continue
        arrays = {"actual": actual, "forecast_a": own, "forecast_b": other}
        sample = Sample(pd.RangeIndex(len(actual)), arrays)
        test = dm_on_sample(sample, None, horizon, "squared", method="auto")
        fair.append(Benchmark(name, ratio, len(actual), test))
    return Contest(horizon, int(usable.sum()), fair, hindsight, constant)


def is_constant(values: Array) -> bool:
    """Whether the values that are present are all the same."""
    present = values[~np.isnan(values)]
    return bool(len(present) and not deviation(present).any())
