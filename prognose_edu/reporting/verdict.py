"""Put the findings in plain sentences, and claim no more than the tests support."""

from collections.abc import Iterator
from math import inf, isnan
from typing import NamedTuple

import numpy as np

from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.measures.arithmetic import difference
from prognose_edu.reporting.contest import TOO_SHORT, Benchmark, Contest, fewest_periods
from prognose_edu.reporting.controls import ControlRanges, control
from prognose_edu.reporting.findings import FAULT_LEVEL, Findings
from prognose_edu.reporting.rivals import are_events
from prognose_edu.results import format_number
from prognose_edu.text import counted

FEW = 30
"""With fewer non-overlapping periods than this, the verdict adds that tests are weak."""

ASK = "The verdict depends on the horizon: give horizon=N (--horizon N)"
_TWO_FAULTS = f"two faults are looked for, so each needs p below {FAULT_LEVEL}"


class Verdict(NamedTuple):
    """A headline, and one point for each thing that there is to say."""

    title: str
    headline: str
    points: list[str]


def verdict(found: Findings, faultless: ControlRanges | None = None) -> Verdict:
    """The verdict on one series. The faultless forecaster is simulated unless it is given."""
    if found.complete.empty:
        return Verdict(found.title, "Nothing to judge", ["No period has a forecast and an actual."])
    errors = difference(found.complete["forecast"].to_numpy(), found.complete["actual"].to_numpy())
    if not errors.any():
        point = (
            f"The forecast equals the actual throughout ({counted(len(errors), 'period')}). "
            "Check that one column is not a copy of the other."
        )
        return Verdict(found.title, "No errors at all", [point])
    points = [*_suspect_numbers(found), _size(found)]
    if found.open_horizon:
        headline = ASK
        points += _by_horizon(found)
    elif found.short:
        headline = TOO_SHORT
        points += _ratios(found)
        points.append(
            f"At horizon {found.horizon} this report wants {fewest_periods(found.horizon)} periods "
            "to compare before it relies on a test. The figures describe this sample, and could "
            "be luck."
        )
    else:
        headline = (found.contest or Contest(found.horizon, len(errors), [], [])).headline
        for part in _ratios, _skill, _faults, _outliers, _direction:
            points += part(found)
        points += _descriptions(found, control(found) if faultless is None else faultless)
    if found.placeholders:
        headline = f"Check the zeros, which may stand for missing values. {headline}"
    return Verdict(found.title, headline, points)


def _suspect_numbers(found: Findings) -> Iterator[str]:
    for name, where in found.placeholders.items():
        yield (
            f"The {name} is exactly 0 {name_periods(where, 3)}. If these zeros are placeholders, "
            "empty their cells: every figure here takes them for real."
        )
    forecast = found.complete["forecast"]
    percentages = forecast.between(0, 100).all() and forecast.median() > 1
    if percentages and are_events(found.rows["actual"].to_numpy()):
        yield "The outcomes are 0 and 1. If the forecasts are percentages, divide them by 100."


def _size(found: Findings) -> str:
    index = found.complete.index
    first, last = (str(label).removesuffix(" 00:00:00") for label in (index[0], index[-1]))
    dates = first if len(index) == 1 else f"{first} to {last}"
    over = f"Over {counted(len(index), 'period')} ({dates})"
    if found.brier:
        return (
            f"The forecasts were taken as probabilities. {over} their Brier score is "
            f"{found.brier.score:.3f}. {found.brier.sentence}"
        )
    mae, rmse = (format_number(found.accuracy[name]) for name in ("mae", "rmse"))
    return f"{over} the forecasts missed by {mae} on average (MAE). The RMSE is {rmse}."


def _by_horizon(found: Findings) -> Iterator[str]:
    assert found.contest is not None
    for each in found.contest, *found.alternatives:
        rival, headline = each.toughest, each.headline
        figures = f" (RMSE ratio {rival.ratio:.2f})" if rival and rival.ratio < inf else ""
        yield f"If the horizon is {each.horizon}: {headline[0].lower()}{headline[1:]}{figures}."
    yield "Count the periods from the last outcome that the forecaster knew to the target."
    if found.runs:
        assert found.efficiency is not None
        yield (
            f"The errors come in runs (slope {found.efficiency.slope:.2f} on the error before), "
            "as they do when the horizon is longer than 1."
        )


def _ratios(found: Findings) -> Iterator[str]:
    if found.contest is None:
        if found.matrix is None:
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
        on = "" if found.brier else " on the changes"
        later = listed(found.contest.hindsight)
        hindsight = f" Rivals with hindsight: {later}." if later else ""
        yield f"RMSE ratios{on}, below 1 if the forecast wins: {fair}.{hindsight}"
    if perfect := [f"“{rival.name}”" for rival in rivals if rival.ratio == inf]:
        yield f"No forecast can beat {' or '.join(perfect)}, which made no error on these data."


def _skill(found: Findings) -> Iterator[str]:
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
            said.append(f"{gap} {outcome} (Diebold-Mariano, {format_pvalue(test.pvalue)}).")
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


def _faults(found: Findings) -> Iterator[str]:
    """Both tests take the horizon on trust. If it is a guess and looks wrong, neither accuses."""
    test = found.efficiency
    assert found.bias is not None and test is not None
    size, pvalue = found.bias.mean_error, found.bias.pvalue
    by = f"{format_number(abs(size))} too {'high' if size > 0 else 'low'}"
    if isnan(pvalue):
        yield f"Every forecast was {by}."
    elif abs(size) < 1e-9 * found.accuracy["mae"]:
        yield "The mean error is 0: errors in the two directions cancel."
    elif found.assumed and found.runs:
        yield f"On average the forecasts were {by}. To test for a bias, give the horizon."
    else:
        outcome = "a significant bias" if pvalue < FAULT_LEVEL else "which could be chance"
        close = f"; {_TWO_FAULTS}" if FAULT_LEVEL <= pvalue < LEVEL else ""
        evidence = f"(Holden-Peel, {format_pvalue(pvalue)}{close})"
        yield f"On average the forecasts were {by}, {outcome} {evidence}."
    evidence = f"(slope {test.slope:.2f}, {format_pvalue(test.slope_pvalue)})"
    if found.assumed and found.runs:
        yield (
            f"The errors come in runs {evidence}. Either the horizon is longer than 1, or the "
            "forecaster overlooks the last error. The p-values here may be too small."
        )
    elif test.slope_pvalue < FAULT_LEVEL and test.n >= fewest_periods(found.horizon):
        advice = (
            " The other tests assume that it does not, so their p-values may be too small. "
            f"Check that the forecasts were made only {counted(found.horizon, 'period')} ahead."
        )
        finding = f"The last known error helps to predict the next one {evidence}."
        yield finding + advice if test.slope > 0 else finding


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
