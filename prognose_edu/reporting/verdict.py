"""Put the findings in plain sentences, and claim no more than the tests support."""

from collections.abc import Iterator
from math import isnan
from typing import NamedTuple

import numpy as np

from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.measures.arithmetic import compare, difference
from prognose_edu.reporting.findings import Benchmark, Findings
from prognose_edu.results import format_number

FEW = 30
"""With fewer non-overlapping periods than this, the verdict adds that tests are weak."""


class Verdict(NamedTuple):
    """A headline, and one point for each thing that there is to say."""

    title: str
    headline: str
    points: list[str]


def fewest_periods(horizon: int) -> int:
    """Below this many periods no verdict rests on a test. It is this package's rule of thumb."""
    return max(10, 4 * horizon)


def periods(n: int) -> str:
    """'1 period', '7 periods'."""
    return f"{n:,} period{'s' * (n != 1)}"


def is_short(found: Findings) -> bool:
    """Whether the sample is too short to tell skill from luck."""
    return len(found.judged) < fewest_periods(found.horizon)


def verdict(found: Findings) -> Verdict:
    """The verdict on one series."""
    if found.complete.empty:
        return Verdict(found.title, "Nothing to judge", ["No period has a forecast and an actual."])
    errors = difference(found.complete["forecast"].to_numpy(), found.complete["actual"].to_numpy())
    if not errors.any():
        point = (
            f"The forecast equals the actual throughout ({periods(len(errors))}). "
            "Check that one column is not a copy of the other."
        )
        return Verdict(found.title, "No errors at all", [point])
    points = [_size(found), *_ratios(found)]
    if is_short(found):
        points.append(
            f"At horizon {found.horizon} this report wants {fewest_periods(found.horizon)} periods "
            "to compare before it relies on a test. The figures describe this sample, and could "
            "be luck."
        )
        return Verdict(found.title, "Too short to tell", points)
    for part in _skill, _bias, _persistence, _outliers, _shares, _direction, _matrix:
        points.extend(part(found))
    return Verdict(found.title, _headline(found), points)


def _beats(benchmark: Benchmark) -> bool:
    return bool(compare(benchmark.ratio, 1) < 0)


def _headline(found: Findings) -> str:
    if not found.benchmarks or isnan(found.benchmarks[0].ratio):
        return "No comparison with “no change” is possible"
    first, *others = found.benchmarks
    assert first.test is not None
    if first.test.mean_difference == 0:
        return "Exactly as accurate as “no change”"
    side = "Better" if _beats(first) else "Worse"
    if isnan(first.test.pvalue):
        return f"{side} than “no change” in this sample, but there is no test"
    if first.test.pvalue >= LEVEL:
        return f"{side} than “no change” in this sample, but that could be chance"
    unbeaten = [f"“{other.name}”" for other in others if not _beats(other)]
    rest = f", but no better than {' or '.join(unbeaten)}" if unbeaten and _beats(first) else ""
    return f"Significantly {side.lower()} than “no change”{rest}"


def _size(found: Findings) -> str:
    index = found.complete.index
    first, last = (str(label).removesuffix(" 00:00:00") for label in (index[0], index[-1]))
    mae, rmse = (format_number(found.accuracy[name]) for name in ("mae", "rmse"))
    span = first if len(index) == 1 else f"{first} to {last}"
    return (
        f"Over {periods(len(index))} ({span}) the forecasts missed by {mae} on average (MAE). "
        f"The RMSE is {rmse}."
    )


def _ratios(found: Findings) -> Iterator[str]:
    if found.matrix is None and not found.benchmarks:
        yield f"No forecast has an actual {periods(found.horizon)} before it, to serve as its base."
    elif not found.benchmarks:
        yield "Some of the relative or log changes do not exist. Take absolute changes."
    if ratios := [b for b in found.benchmarks if not isnan(b.ratio)]:
        listed = ", ".join(f"{b.ratio:.2f} against “{b.name}” ({b.symbol})" for b in ratios)
        yield f"Below 1 a forecast beats a naive rival. This one scores {listed}."
    if perfect := [f"“{b.name}”" for b in found.benchmarks if isnan(b.ratio)]:
        yield f"No forecast can beat {' or '.join(perfect)}, which made no error on these data."


def _skill(found: Findings) -> Iterator[str]:
    said, open_question = [], False
    for benchmark in found.benchmarks:
        test = benchmark.test
        if test is None or test.mean_difference == 0 or test.n < fewest_periods(found.horizon):
            continue
        side = "lead over" if test.mean_difference < 0 else "shortfall against"
        gap = f"The {side} “{benchmark.name}”"
        if isnan(test.pvalue):
            said.append(f"{gap} cannot be tested on these data.")
        else:
            outcome = "is significant" if test.pvalue < LEVEL else "could be chance"
            said.append(f"{gap} {outcome} (Diebold-Mariano, {format_pvalue(test.pvalue)}).")
            open_question |= test.pvalue >= LEVEL
    if open_question and len(found.complete) < FEW * found.horizon:
        said.append("A sample of this length can confirm only a large gap.")
    if said:
        yield " ".join(said)


def _outliers(found: Findings) -> Iterator[str]:
    """Speak up if the worst twentieth of the periods holds most of the squared error."""
    rows = found.judged
    squares = (rows["forecast"] - rows["actual"]) ** 2
    worst = np.sort(np.argsort(squares.to_numpy())[-max(len(rows) // 20, 1) :])
    if squares.iloc[worst].sum() > squares.sum() / 2:
        yield (
            f"{squares.iloc[worst].sum() / squares.sum():.0%} of the squared error arose "
            f"{name_periods(rows.index[worst])}, so the ratios and tests depend heavily on "
            f"{periods(len(worst))}."
        )


def _bias(found: Findings) -> Iterator[str]:
    assert found.bias is not None
    size, pvalue = found.bias.mean_error, found.bias.pvalue
    by = f"{format_number(abs(size))} too {'high' if size > 0 else 'low'}"
    if isnan(pvalue):
        yield f"Every forecast was {by}."
    elif abs(size) < 1e-9 * found.accuracy["mae"]:
        yield "The mean error is 0: errors in the two directions cancel."
    else:
        outcome = "a significant bias" if pvalue < LEVEL else "which could be chance"
        doubt = " Beyond horizon 1 this test finds a bias too often."
        yield (
            f"On average the forecasts were {by}, {outcome} (Holden-Peel, {format_pvalue(pvalue)})."
            + doubt * (pvalue < LEVEL and found.horizon > 1)
        )


def _persistence(found: Findings) -> Iterator[str]:
    test = found.efficiency
    if test and test.slope_pvalue < LEVEL and test.n >= fewest_periods(found.horizon):
        evidence = f"(slope {test.slope:.2f}, {format_pvalue(test.slope_pvalue)})"
        yield f"The last known error helps to predict the next one {evidence}." + (
            " The other tests assume that it does not, so their p-values may be too small. "
            f"Check that the forecasts were made only {periods(found.horizon)} ahead."
        ) * (test.slope > 0)


def _shares(found: Findings) -> Iterator[str]:
    if (shares := found.shares) and not isnan(shares.um):
        yield (
            f"Bias makes up {shares.um:.0%} of the MSE and a wrong slope {shares.ur:.0%}. No "
            f"linear correction of the predicted changes can remove the other {shares.ud:.0%}."
        )


def _direction(found: Findings) -> Iterator[str]:
    test = found.direction
    if test and not isnan(test.pvalue) and test.n >= fewest_periods(found.horizon):
        if any(note.startswith("direction_test may mislead") for note in found.notes):
            yield (
                f"The direction was right in {test.success_rate:.0%} of {periods(test.n)}, and "
                f"chance would give {test.chance_rate:.0%}. The test of this gap is not reliable "
                "here: see the notes."
            )
        else:
            yield test.sentence


def _matrix(found: Findings) -> Iterator[str]:
    if (matrix := found.matrix) and matrix.category != "undefined":
        fits = matrix.r2_future, matrix.r2_present
        weak = max(fits) < 0.1 or min(fits) > 0.9
        doubted = any(note.startswith("gova may mislead") for note in found.notes)
        yield (
            f"In the quality matrix the forecast is “{matrix.category}”, with GOVA "
            f"{matrix.gova:.2f}. {matrix.sentence} This describes the sample and is no test."
            + f" GOVA says little here: it divides an R² of {fits[0]:.3f} by {fits[1]:.3f}." * weak
            + " GOVA says little here: see the notes." * (doubted and not weak)
        )
