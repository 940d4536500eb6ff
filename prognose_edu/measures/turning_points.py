"""Turning points and direction: measures that look at the sign of a change."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from prognose_edu.inputs import (
    Array,
    Values,
    after,
    align,
    complete,
    defined_by,
    explaining,
    lag,
    one_of,
    undefined_if,
)
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.inputs.decorators import BASE, TIMES
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.arithmetic import compare, last_non_zero, total
from prognose_edu.measures.lags import earlier
from prognose_edu.results import Result
from prognose_edu.text import plural

_NO_TURN = "the outcomes have no turning point"
_FLAGS = f"turning_points supplies turned and predicted. {BASE} {TIMES}"


def reverses(level: Array, base: Array, last_direction: Array) -> Array:
    """Whether the change from `base` to `level` runs against the last direction."""
    return compare(level, base) * last_direction < 0


def direction_before(level: Array, base: Array, times: Array, horizon: int) -> Array:
    """The direction `horizon` periods earlier. A standstill keeps it, except after a gap."""
    sign = compare(level, base)
    after_gap = np.diff(times, prepend=np.nan) != 1
    return earlier(last_non_zero(np.where(after_gap & (sign == 0), np.nan, sign)), horizon, times)


def turning_points(
    actual: Array, forecast: Array, base: Array, times: Array, horizon: int = 1
) -> tuple[Array, Array, Array]:
    """Did the outcome turn, and was a turn predicted? The third result says which periods count."""
    last = direction_before(actual, base, times, horizon)
    judged = ~np.isnan(actual + forecast + base + last)
    turned, predicted = reverses(actual, base, last), reverses(forecast, base, last)
    return turned[judged], predicted[judged], judged


def find_turns(actual: Values, forecast: Values, horizon: int, base: Values | None) -> pd.DataFrame:
    """For each period that can be judged: did the `actual` turn, and did the `forecast`?"""
    table = align_with_base(horizon, base, actual=actual, forecast=forecast)
    times = times_for_lags(table.index)
    complete(table)  # for its warning about missing values
    A, P, B = table.to_numpy().T
    turned, predicted, judged = turning_points(A, P, B, times, int(horizon))
    return pd.DataFrame({"actual": turned, "forecast": predicted}, index=table.index[judged])


def thury_turns(actual: Values, forecast: Values, horizon: int) -> pd.DataFrame:
    """`find_turns` by Thury's rule, in which each series moves from its own earlier value."""
    table = align_with_base(horizon, None, actual=actual, forecast=forecast)
    (A, P, B), times, h = table.to_numpy().T, times_for_lags(table.index), int(horizon)
    realised, last_realised = compare(A, B), direction_before(A, B, times, h)
    start = earlier(P, h, times)
    predicted, last_predicted = compare(P, start), direction_before(P, start, times, h)
    turned, wrong = realised * last_realised < 0, realised * predicted < 0
    caught = turned & ~wrong & (predicted * last_predicted < 0)
    missed, false = turned & wrong, ~turned & wrong
    both_move = abs(realised * predicted) == 1
    has_two_before = ~np.isnan(B + earlier(B, h, times))
    judged = table.index.isin(complete(table).periods) & both_move & has_two_before
    turns = {"actual": caught | missed, "forecast": caught | false}
    return pd.DataFrame(turns, index=table.index)[judged]


def turn_counts(turned: Array, predicted: Array) -> tuple[Array, ...]:
    """The actual, predicted, false and missed turning points."""
    false, missed = predicted & ~turned, turned & ~predicted
    return total(turned), total(predicted), total(false), total(missed)


@dataclass(frozen=True)
class TurnCounts(Result):
    """Turning points that happened, were predicted, were predicted in vain, or were missed."""

    actual: int
    predicted: int
    false: int
    missed: int
    n: int

    @classmethod
    def of(cls, turned: Array, predicted: Array) -> "TurnCounts":
        """Count from a flag for each period."""
        actual, forecast, false, missed = map(int, turn_counts(turned, predicted))
        return cls(actual, forecast, false, missed, len(turned))

    def rows(self) -> dict[str, object]:
        return {
            "turning points": self.actual,
            "of these missed": self.missed,
            "predicted turning points": self.predicted,
            "of these false": self.false,
            "periods judged": self.n,
        }

    @property
    def sentence(self) -> str:
        return (
            f"The forecast caught {self.actual - self.missed} of {self.actual} turning "
            f"{plural('point', self.actual)} and raised {self.false} false "
            f"{plural('alarm', self.false)}."
        )


@defined_by(
    turn_counts,
    turning_points,
    note=f"{_FLAGS} Thury's rule is in prognose_edu/measures/turning_points.py.",
)
def count_turns(
    actual: Values,
    forecast: Values,
    horizon: int = 1,
    base: Values | None = None,
    *,
    rule: str = "survey",
) -> TurnCounts:
    """Count actual, predicted, false and missed turning points.

    Formula:
        The outcome turns in t if A_t − A_{t−1} has the opposite sign to the last non-zero change
            before it. The forecast predicts this if P_t − A_{t−1} has.

    Args:
        actual, forecast: Outcomes and their forecasts, as levels. A period can be judged only
            if the direction before it is known, so the first two cannot.
        horizon: With h above 1, changes span h periods, and the one into t is compared with the
            one into t − h. The source defines only h = 1.
        base: The last outcome as it was known at the time, in place of A_{t−h}.
        rule: "thury" takes P_t − P_{t−1} as the predicted change, and skips periods in which
            either series stands still. Opposite signs are a missed turn if the outcomes turned,
            and else a false one. A turn is caught only if the forecasts turn with it; if they
            were moving that way already, it is not counted at all.

    Returns:
        The counts `.actual`, `.predicted`, `.false` and `.missed` among the `.n` periods judged.

    Reference:
        Survey after Andres and Spiwoks (1999), section 8. Thury (1970) gives counts but only
        part of his rule; the rest is rebuilt so that all his counts come out.

    >>> count_turns([1, 2, 3, 2, 1, 2, 3], [1, 2, 1, 2, 3, 0, 1])
    TurnCounts(actual=2, predicted=4, false=3, missed=1, n=5)
    """
    one_of(rule, "rule", ("survey", "thury"))
    if rule == "survey":
        return TurnCounts.of(*find_turns(actual, forecast, horizon, base).to_numpy().T)
    if base is not None:
        raise ValueError("Thury's rule takes no base: each series moves from its own last value.")
    return TurnCounts.of(*thury_turns(actual, forecast, horizon).to_numpy().T)


@undefined_if("no turning point is predicted", lambda predicted: not predicted.any())
def share_false(turned: Array, predicted: Array) -> Array:
    """False over predicted turning points."""
    return total(predicted & ~turned) / total(predicted)


@defined_by(share_false, turning_points, note=_FLAGS)
def false_turn_rate(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> float:
    """Share of predicted turning points that did not happen.

    Formula:
        false turning points / predicted turning points

    Args:
        actual, forecast, horizon, base: As for `count_turns`.

    Returns:
        0 if there is no false alarm, 1 if there are only false alarms. Undefined if the forecast
        never predicts a turn.

    Reference:
        Survey after Andres and Spiwoks (1999), section 8.1.

    >>> false_turn_rate([1, 2, 3, 2, 1, 2, 3], [1, 2, 1, 2, 3, 0, 1])
    0.75
    """
    with explaining("false_turn_rate"):
        return float(share_false(*find_turns(actual, forecast, horizon, base).to_numpy().T))


@undefined_if(_NO_TURN, lambda turned: not turned.any())
def share_missed(turned: Array, predicted: Array) -> Array:
    """Missed over actual turning points."""
    return total(turned & ~predicted) / total(turned)


@defined_by(share_missed, turning_points, note=_FLAGS)
def missed_turn_rate(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> float:
    """Share of turning points that were not predicted.

    Formula:
        missed turning points / actual turning points

    Args:
        actual, forecast, horizon, base: As for `count_turns`.

    Returns:
        0 if every turn was predicted, 1 if none was. Predicting a turn every time scores 0.

    Reference:
        Survey after Andres and Spiwoks (1999), section 8.2, whose text calls it the share
        predicted; its formula is the share missed.

    >>> missed_turn_rate([1, 2, 3, 2, 1, 2, 3], [1, 2, 1, 2, 3, 0, 1])
    0.5
    """
    with explaining("missed_turn_rate"):
        return float(share_missed(*find_turns(actual, forecast, horizon, base).to_numpy().T))


@undefined_if(_NO_TURN, lambda turned: not turned.any())
def errors_per_turn(turned: Array, predicted: Array) -> Array:
    """False and missed over actual turning points."""
    return total(turned != predicted) / total(turned)


@defined_by(errors_per_turn, turning_points, note=_FLAGS)
def turn_error_rate(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> float:
    """False and missed turning points for each actual one.

    Formula:
        (false + missed turning points) / actual turning points

    Args:
        actual, forecast, horizon, base: As for `count_turns`.

    Returns:
        0 for no error, 1 for a forecast that never predicts a turn, more for a worse one.

    Reference:
        Survey after Andres and Spiwoks (1999), section 8.3.

    >>> turn_error_rate([1, 2, 3, 2, 1, 2, 3], [1, 2, 1, 2, 3, 0, 1])
    2.0
    """
    with explaining("turn_error_rate"):
        return float(errors_per_turn(*find_turns(actual, forecast, horizon, base).to_numpy().T))


@undefined_if("no period follows a known rise or fall", lambda turned: len(turned) == 0)
def share_right(turned: Array, predicted: Array) -> Array:
    """The share of periods with neither a false nor a missed turning point."""
    return total(turned == predicted) / len(turned)


@defined_by(share_right, turning_points, note=_FLAGS)
def turn_hit_rate(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> float:
    """Share of periods without a turning-point error.

    Formula:
        1 − (false + missed turning points) / periods that can be judged

    Args:
        actual, forecast, horizon, base: As for `count_turns`.

    Returns:
        Between 0 and 1, and 1 is best. Where turns are rare, never predicting one scores high.

    Reference:
        Survey after Andres and Spiwoks (1999), section 8.4.

    >>> turn_hit_rate([1, 2, 3, 2, 1, 2, 3], [1, 2, 1, 2, 3, 0, 1])
    0.2
    """
    with explaining("turn_hit_rate"):
        return float(share_right(*find_turns(actual, forecast, horizon, base).to_numpy().T))


@undefined_if("no two periods in a row are complete", lambda rose: len(rose) == 0)
def hits_above_chance(rose: Array, said_up: Array) -> Array:
    """The hit rate less that of a guesser."""
    hits, up, down, m = total(rose == said_up), total(rose), total(~rose), len(rose)
    return (hits - (up**2 + down**2) / m) / m


@defined_by(
    hits_above_chance,
    note="rose is True where the actual did not fall from the period before, and said_up where "
    "the forecast did not.",
)
def above_chance_hit_rate(actual: Values, forecast: Values) -> float:
    """Hit rate above chance: how much more often than by chance both series move the same way.

    Formula:
        (hits − (up² + down²) / m) / m over the m changes A_t − A_{t−1} and P_t − P_{t−1}, where no
            change counts as up, and up and down count the actual rises and falls

    Args:
        actual, forecast: Outcomes and their forecasts, as levels.

    Returns:
        0 for as many hits as a guesser expects who says "up" as often as the outcomes rise. At
        most 0.5, and that only if they rise half of the time.

    Reference:
        Weber (1998), as in his program. His table 1 counts turning points instead of directions.

    >>> above_chance_hit_rate([1, 2, 3, 2, 1], [1, 3, 4, 5, 2])
    0.25
    """
    table = align(actual=actual, forecast=forecast)
    now, before = table.to_numpy(), lag(table).to_numpy()
    pairs = table.index.isin(complete(table).periods) & ~np.isnan(before).any(axis=1)
    rose, said_up = (compare(now, before) >= 0)[pairs].T
    with explaining("above_chance_hit_rate"):
        return float(hits_above_chance(rose, said_up))


@undefined_if("actual did not move", lambda actual, base: compare(actual, base) == 0)
@after(lambda result, forecast, base: np.where(compare(forecast, base) == 0, 0.0, result))
def ratio_of_changes(actual: Array, forecast: Array, base: Array) -> Array:
    """The predicted change over the realised one."""
    return (forecast - base) / (actual - base)


@defined_by(ratio_of_changes, note=BASE)
def lamberts_schuessler(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> pd.Series:
    """Lamberts and Schüssler's ratio of predicted to realised change, for each period.

    Formula:
        (P_t − A_{t−1}) / (A_t − A_{t−1})

    Args:
        actual, forecast: Outcomes and their forecasts. The source's A and P are relative
            changes: pass those to judge whether growth was said to speed up or slow down. On
            levels the ratio places each point in the prediction-realisation diagram.
        horizon: The changes start from the actual this many periods earlier.
        base: That actual as it was known at the time, for data that get revised.

    Returns:
        A Series in time order: 1 for an exact hit, above 1 for an overestimated change, between
        0 and 1 for an underestimated one, below 0 for the wrong direction. Undefined where the
        actual did not move.

    Reference:
        Survey after Andres and Spiwoks (1999), section 7.2, where A and P are relative changes.

    >>> lamberts_schuessler([10, 12, 11, 15], [None, 11, 13, 17]).tolist()
    [0.5, -1.0, 1.5]
    """
    sample = complete(align_with_base(horizon, base, actual=actual, forecast=forecast))
    with explaining("lamberts_schuessler", sample.periods):
        ratio = ratio_of_changes(**sample.arrays)
    return pd.Series(ratio, index=sample.periods, name="lamberts_schuessler")
