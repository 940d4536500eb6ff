"""The sentences that find fault with a forecast, and say when a few jumps carry the finding."""

from collections.abc import Iterator
from math import isnan

from prognose_edu.inference.event_count import EventCount
from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.inputs import lag
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.reporting.contest import Benchmark
from prognose_edu.reporting.findings import FAULT_LEVEL, Findings
from prognose_edu.reporting.rivals import fewest_periods
from prognose_edu.results import format_number
from prognose_edu.text import counted

_TWO_FAULTS = f"two faults are looked for, so each needs p below {FAULT_LEVEL}"


def faults(found: Findings) -> Iterator[str]:
    """Both tests take the horizon on trust. If it is a guess and looks wrong, neither accuses."""
    yield _bias(found)
    if (test := found.autocorrelation) is None or found.untestable:
        return
    evidence = f"(slope {test.slope:.2f}, {format_pvalue(test.pvalue)})"
    if found.assumed and found.runs:
        yield (
            f"The errors come in runs {evidence}. Either the horizon is longer than 1, or the "
            "forecaster overlooks the last error. The p-values here may be too small."
        )
    elif _errors_repeat(found):
        carried = _slope_without_jumps(found)
        finding = f"The last known error helps to predict the next one {evidence}{carried}."
        if test.slope > 0 and not carried:
            finding += (
                " The other tests assume that it does not, so their p-values may be too small. "
                f"Check that the forecasts were made only {counted(found.horizon, 'period')} ahead."
            )
        yield finding


def _errors_repeat(found: Findings) -> bool:
    test = found.autocorrelation
    return bool(test and test.pvalue < FAULT_LEVEL and test.n >= fewest_periods(found.horizon))


def _off_by(mean_error: float) -> str:
    return f"{format_number(abs(mean_error))} too {'high' if mean_error > 0 else 'low'}"


def _bias(found: Findings) -> str:
    test = found.bias
    assert test is not None
    by = _off_by(test.mean_error)
    if isnan(test.pvalue):
        return f"Every forecast was {by}."
    if abs(test.mean_error) < 1e-9 * found.accuracy["mae"]:
        return "The mean error is 0: errors in the two directions cancel."
    if found.untestable:
        return f"On average the forecasts were {by}. One large event might undo that."
    if found.assumed and found.runs:
        return f"On average the forecasts were {by}. To test for a bias, give the horizon."
    outcome = "a significant bias" if test.pvalue < FAULT_LEVEL else "which could be chance"
    close = f"; {_TWO_FAULTS}" if FAULT_LEVEL <= test.pvalue < LEVEL else ""
    evidence = f"{format_pvalue(test.pvalue)}{close}"
    said = f"On average the forecasts were {by}, {outcome}"
    if isinstance(test, EventCount):
        return f"{test.record}. {said} (event count test, {evidence})."
    return f"{said} (Holden-Peel, {evidence}){_bias_without_jumps(found)}."


def _carried(found: Findings, left: float, without: str, pvalue: float) -> str:
    """The end of a significant finding's sentence, if jumps carry it.

    They do if without them less than half of its size is `left`; or if they hold most of the
    squared error, and without them it could be chance.
    """
    if left < 1 / 2:
        role = "carry most of it" if left > 0 and pvalue < LEVEL else "carry it"
    elif pvalue >= LEVEL and _jumps_hold_most_error(found):
        role = "dominate the errors"
    else:
        return ""
    evidence = format_pvalue(pvalue)
    return f", but a few jumps in the outcome {role}: without them {without} ({evidence})"


def _jumps_hold_most_error(found: Findings) -> bool:
    assert found.jumps is not None
    squares = (found.judged["forecast"] - found.judged["actual"]) ** 2
    return bool(squares[squares.index.isin(found.jumps.affected)].sum() > squares.sum() / 2)


def _bias_without_jumps(found: Findings) -> str:
    whole = found.bias
    if not (whole and whole.pvalue < FAULT_LEVEL and found.without_jumps):
        return ""
    if (rest := found.without_jumps.bias) is None:
        return ""
    without = f"the forecasts were {_off_by(rest.mean_error)}"
    return _carried(found, rest.mean_error / whole.mean_error, without, rest.pvalue)


def _slope_without_jumps(found: Findings) -> str:
    whole = found.autocorrelation
    if not (whole and _errors_repeat(found) and found.without_jumps):
        return ""
    if (rest := found.without_jumps.autocorrelation) is None:
        return ""
    return _carried(found, rest.slope / whole.slope, f"the slope is {rest.slope:.2f}", rest.pvalue)


def gap_without_jumps(found: Findings, whole: Benchmark | None) -> str:
    """The same for a significant gap to this rival, unless it is significant without them too."""
    if not (whole and whole.significant and found.without_jumps and found.without_jumps.contest):
        return ""
    calm = found.without_jumps.contest
    rest = calm.named(whole.name) or calm.toughest  # a variant may count only with the jumps
    if not (rest and rest.test) or (rest.significant and rest.beaten == whole.beaten):
        return ""
    # A lead is judged by its share of the rival's MSE, and a shortfall by its share of one's own.
    gap, left = ((each.ratio**2 - 1) / max(each.ratio**2, 1) for each in (whole, rest))
    return _carried(found, left / gap, f"the ratio is {rest.ratio:.2f}", rest.test.pvalue)


def carried_by_jumps(found: Findings) -> list[str]:
    """Which of the three findings jumps carry."""
    endings = {
        "rival": gap_without_jumps(found, found.contest.toughest if found.contest else None),
        "bias": _bias_without_jumps(found),
        "autocorrelation": _slope_without_jumps(found),
    }
    return [finding for finding, ending in endings.items() if ending]


def jumps(found: Findings) -> Iterator[str]:
    """Name the jumps and suggest a break, if they carry a finding or most of the squared error."""
    if found.jumps is None or found.jumps.periods.empty:
        return
    rivals = found.contest.deciding if found.contest else []
    gaps = any(gap_without_jumps(found, rival) for rival in rivals)
    if not (_jumps_hold_most_error(found) or gaps or carried_by_jumps(found)):
        return
    actual, periods = found.rows["actual"], found.jumps.periods
    before, after = (format_number(each.loc[periods[0]]) for each in (lag(actual), actual))
    others = f", and also {name_periods(periods[1:].sort_values(), 4)}" if len(periods) > 1 else ""
    yield (
        f"The outcome jumps from {before} to {after} {name_periods(periods[:1])}{others}. If it "
        "was rebased or redefined there, that is a break in the series, which says nothing about "
        "the forecast. Then put all numbers on one base, or judge the stretches between the breaks "
        "with start= and end= (--start, --end)."
    )
