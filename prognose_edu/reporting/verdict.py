"""Put the findings in plain sentences, and claim no more than the tests support."""

from collections.abc import Iterator
from math import inf, isnan
from typing import NamedTuple

import numpy as np

from prognose_edu.inference.significance import format_pvalue
from prognose_edu.inputs import period_label
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.measures.arithmetic import difference
from prognose_edu.reporting.contest import TOO_SHORT, Benchmark, Contest
from prognose_edu.reporting.controls import ControlRanges, control
from prognose_edu.reporting.faults import faults, gap_without_jumps, jumps
from prognose_edu.reporting.findings import FAULT_LEVEL, Findings
from prognose_edu.reporting.kinds import FEWEST_EVENTS
from prognose_edu.reporting.rivals import fewest_periods
from prognose_edu.results import format_number
from prognose_edu.text import counted

FEW = 30
"""With fewer non-overlapping periods than this, the verdict adds that tests are weak."""

ASK = "The verdict depends on the horizon: give horizon=N (--horizon N)"
ASK_ORDER = "The verdict depends on whether the rows are in time order"
NOTHING, PERFECT = "Nothing to judge", "No errors at all"


class Verdict(NamedTuple):
    """A headline, and one point for each thing that there is to say."""

    title: str
    headline: str
    points: list[str]


def verdict(found: Findings, faultless: ControlRanges | None = None) -> Verdict:
    """The verdict on one series. The faultless forecaster is simulated unless it is given."""
    if found.complete.empty:
        return Verdict(found.title, NOTHING, ["No period has a forecast and an actual."])
    if _is_perfect(found):
        periods = counted(len(found.complete), "period")
        point = (
            f"The forecast equals the actual throughout ({periods}). "
            "Check that one column is not a copy of the other."
        )
        return Verdict(found.title, PERFECT, [point])
    points = [*found.doubts, *_placeholders(found), _size(found)]
    if found.open_horizon:
        points += _by_horizon(found)
    elif found.open_order:
        points += _by_order(found)
    elif found.short:
        points += _ratios(found)
        points.append(
            f"At horizon {found.horizon} this report wants {fewest_periods(found.horizon)} periods "
            "to compare before it relies on a test. The figures describe this sample, and could "
            "be luck."
        )
    elif found.untestable:
        points += [*_ratios(found), *_skill(found), *faults(found)]
    else:
        for part in _ratios, _skill, faults, jumps, _outliers, _direction:
            points += part(found)
        points += _descriptions(found, control(found) if faultless is None else faultless)
    return Verdict(found.title, headline(found), points)


def headline(found: Findings) -> str:
    """The verdict in one line."""
    if found.complete.empty:
        return NOTHING
    if _is_perfect(found):
        return PERFECT
    if found.open_horizon:
        said = ASK
    elif found.open_order:
        said = ASK_ORDER
    elif found.short:
        said = TOO_SHORT
    elif found.few_events:
        said = "Too few events to compare with a naive rival"
        if found.brier and found.bias and found.bias.pvalue < FAULT_LEVEL:
            side = "high" if found.bias.mean_error > 0 else "low"
            said += f", but the probabilities are significantly too {side}"
    else:
        contest = found.contest or Contest(found.horizon, len(found.complete), [], [])
        said = contest.headline
        if said.startswith("Significantly") and gap_without_jumps(found, contest.toughest):
            said += "; a few jumps carry the gap"
    if found.placeholders:
        return f"Check the zeros, which may stand for missing values. {said}"
    return said


def _is_perfect(found: Findings) -> bool:
    rows = found.complete
    return not difference(rows["forecast"].to_numpy(), rows["actual"].to_numpy()).any()


def _placeholders(found: Findings) -> Iterator[str]:
    for name, where in found.placeholders.items():
        yield (
            f"The {name} is exactly 0 {name_periods(where, 3)}. If these zeros are placeholders, "
            "empty their cells: every figure here takes them for real."
        )


def _size(found: Findings) -> str:
    index = found.complete.index
    first, last = period_label(index[0]), period_label(index[-1])
    dates = first if len(index) == 1 else f"{first} to {last}"
    over = f"Over {counted(len(index), 'period')} ({dates})"
    if found.brier:
        return (
            f"The forecasts were taken as probabilities. {over} their Brier score is "
            f"{found.brier.score:.3f}. {found.brier.sentence}"
        )
    mae, rmse = (format_number(found.accuracy[name]) for name in ("mae", "rmse"))
    return f"{over} the forecasts missed by {mae} on average (MAE). The RMSE is {rmse}."


def _conditional(condition: str, contest: Contest) -> str:
    rival, said = contest.toughest, contest.headline
    figures = f" (RMSE ratio {rival.ratio:.2f})" if rival and rival.ratio < inf else ""
    return f"If {condition}: {said[0].lower()}{said[1:]}{figures}."


def _by_order(found: Findings) -> Iterator[str]:
    assert found.contest is not None and found.if_ordered is not None
    yield _conditional("they are not", found.contest)
    yield _conditional("they are", found.if_ordered)
    yield (
        "The outcomes of neighbouring rows resemble each other, as in a time series or a sorted "
        "list. For a time series, give ordered=True (--ordered)."
    )


def _by_horizon(found: Findings) -> Iterator[str]:
    assert found.contest is not None
    for each in found.contest, *found.alternatives:
        yield _conditional(f"the horizon is {each.horizon}", each)
    yield "Count the periods from the last outcome that the forecaster knew to the target."
    if found.runs:
        assert found.autocorrelation is not None
        yield (
            f"The errors come in runs (slope {found.autocorrelation.slope:.2f} on the error "
            "before), as they do when the horizon is longer than 1."
        )


def _ratios(found: Findings) -> Iterator[str]:
    if found.contest is None:
        if found.matrix is None and found.ordered:
            ago = counted(found.horizon, "period")
            yield f"No forecast has an actual {ago} before it, to serve as its base."
        else:
            yield "Some of the relative or log changes do not exist. Take absolute changes."
        return

    def listed(rivals: list[Benchmark]) -> str:
        finite = (each for each in rivals if each.ratio < inf)
        return ", ".join(f"{b.ratio:.2f} against “{b.name}”{found.symbol(b.name)}" for b in finite)

    rivals = sorted(found.contest.fair, key=lambda rival: -rival.ratio)
    if fair := listed(rivals):
        on = "" if found.changes is None else " on the changes"
        later = listed(found.contest.hindsight)
        hindsight = f" Rivals with hindsight: {later}." if later else ""
        yield f"RMSE ratios{on}, below 1 if the forecast wins: {fair}.{hindsight}"
    covering = (rival for rival in rivals if rival.n >= found.contest.n / 2)
    if perfect := [f"“{rival.name}”" for rival in covering if rival.ratio == inf]:
        yield f"No forecast can beat {' or '.join(perfect)}, which made no error on these data."


def _skill(found: Findings) -> Iterator[str]:
    if found.few_events:
        usual = round(found.complete["actual"].median())
        yield (
            f"Fewer than {FEWEST_EVENTS} outcomes differ from {usual}, which is too few to test a "
            "ratio. While a rare event stays away, even the best forecast loses to a rival who "
            f"always says {usual}."
        )
        return
    if (contest := found.contest) is None or (toughest := contest.toughest) is None:
        return
    said = []
    for rival in contest.deciding:
        test = rival.test
        if test is None or test.mean_difference == 0 or test.n < fewest_periods(found.horizon):
            continue
        gap = f"The {'lead over' if rival.beaten else 'shortfall against'} “{rival.name}”"
        if isnan(test.pvalue):
            said.append(f"{gap} cannot be tested on these data.")
        else:
            outcome = "is significant" if rival.significant else "could be chance"
            evidence = f"(Diebold-Mariano, {format_pvalue(test.pvalue)})"
            said.append(f"{gap} {outcome} {evidence}{gap_without_jumps(found, rival)}.")
    if said and not toughest.significant and contest.n < FEW * found.horizon:
        said.append("A sample of this length can confirm only a large gap.")
    if said:
        yield " ".join(said)
    if constant := contest.matched_by:
        yield (
            f"The best {constant.name}, known only afterwards, does as well (RMSE ratio "
            f"{constant.ratio:.2f}). So nothing shows that the forecast tells one period from "
            "another. If nobody can, that is no fault."
        )
    if found.alternatives:
        tried = ", ".join(str(each.horizon) for each in found.alternatives)
        side = "ahead of the rivals" if toughest.beaten else "behind a rival"
        yield f"No horizon was given. The forecast is {side} at horizons {tried} too."


def _outliers(found: Findings) -> Iterator[str]:
    """Speak up if the worst twentieth of the periods holds most of the squared error."""
    rows = found.judged
    squares = (rows["forecast"] - rows["actual"]) ** 2
    worst = np.sort(np.argsort(squares.to_numpy())[-max(len(rows) // 20, 1) :])
    if squares.iloc[worst].sum() > squares.sum() / 2:
        yield (
            f"{squares.iloc[worst].sum() / squares.sum():.0%} of the squared error arose "
            f"{name_periods(rows.index[worst])}, so the ratios and tests depend heavily on "
            f"{counted(len(worst), 'period')}."
        )


def _direction(found: Findings) -> Iterator[str]:
    test = found.direction
    if test and not isnan(test.pvalue) and test.n >= fewest_periods(found.horizon):
        said = test.sentence
        if any(note.startswith("direction_test may mislead") for note in found.notes):
            said = (
                f"The direction was right in {test.success_rate:.0%} of "
                f"{counted(test.n, 'period')}, and chance would give {test.chance_rate:.0%}. "
                "The test of this gap is not reliable here: see the notes."
            )
        if (naive := found.naive_direction) is not None and naive > test.chance_rate:
            said += f" Simply expecting a return to the average so far was right in {naive:.0%}."
        yield said


def _descriptions(found: Findings, faultless: ControlRanges) -> Iterator[str]:
    """Figures that are no tests, each beside what a faultless forecaster would show."""

    def beside(name: str, form: str = ".0%") -> str:
        span = faultless.text(name, form)
        return f" (faultless: {span})" if span else ""

    if found.brier and (span := faultless.text("miscalibration", ".3f")):
        yield f"On such a record, true probabilities show a miscalibration of {span}."
    if (shares := found.shares) and not isnan(shares.um):
        yield (
            f"On the changes, the mean error makes up {shares.um:.0%} of the MSE{beside('um')} "
            f"and the slope {shares.ur:.0%}{beside('ur')}. No linear correction can remove the "
            f"other {shares.ud:.0%}."
        )
    if (matrix := found.matrix) and not isnan(matrix.gova):
        fits = matrix.r2_future, matrix.r2_present
        sentence = f"On the {found.numbers}, GOVA is {matrix.gova:.2f}{beside('gova', '.2f')}."
        if max(fits) < 0.1 or min(fits) > 0.9:
            sentence += f" It says little here: it divides an R² of {fits[0]:.3f} by {fits[1]:.3f}."
        elif any(note.startswith("gova may mislead") for note in found.notes):
            sentence += " It says little here: see the notes."
        yield sentence
