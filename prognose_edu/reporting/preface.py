"""What the reader must know before any figure."""

from collections.abc import Iterator

from prognose_edu.reporting.kinds import PROBABILITIES
from prognose_edu.reporting.prepared import Prepared

MOST_DOUBTS = 3


def preface(judged: str, prepared: Prepared, details: int) -> list[str]:
    """What is judged, what its numbers were taken to be, and which series get a verdict."""
    sentences = [judged] if judged else []
    sentences += _taken_as(prepared)
    if not prepared.ordered:
        sentences.append(
            "The rows were taken to have no order in time, so no rival, measure or test that needs "
            "one is used. If they do follow one another in time, give ordered=True (--ordered)."
        )
    if details < len(prepared.panel):
        sentences.append(
            f"Verdicts are given for the first {details:,} of {len(prepared.panel):,} series. "
            'Raise details= (--details), or choose as in only={"horizon": 1} (--only horizon=1).'
        )
    return sentences


def _taken_as(prepared: Prepared) -> Iterator[str]:
    if prepared.kind == PROBABILITIES:
        yield (
            "The outcomes are 0 or 1, so the forecasts were taken as probabilities of a 1. If they "
            "are not, give probabilities=False (--no-probabilities)."
        )
        return
    if prepared.kind == "changes":
        yield (
            "The numbers were taken as changes, so “no change” is a forecast of 0. If they are "
            'levels, give numbers="levels" (--levels).'
        )
        return
    judged = f", and judged by their {prepared.change} changes from the last known outcome"
    yield (
        f"The numbers were taken as levels{judged if prepared.has_base else ''}. If they are "
        'changes already, such as growth rates, give numbers="changes" (--changes).'
    )
    if events := prepared.kinds.probabilities.sum():
        yield (
            f"In {events:,} of the series the outcomes are 0 or 1, and there the forecasts were "
            "taken as probabilities of a 1."
        )


def doubts_in_brief(prepared: Prepared) -> list[str]:
    """Notes on the first few series that have odd values, whether or not they get a verdict."""
    doubts = sorted(prepared.kinds.doubts.items())
    notes = [
        f"{prepared.series(i).title}: {' '.join(sentences)}"
        for i, sentences in doubts[:MOST_DOUBTS]
    ]
    if more := len(doubts[MOST_DOUBTS:]):
        notes.append(f"There are such values in {more:,} more series.")
    return notes
