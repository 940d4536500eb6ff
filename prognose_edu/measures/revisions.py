"""Did a revision bring the forecast closer to the outcome?"""

from dataclasses import dataclass

from prognose_edu.inputs import Array, Values, defined_by, prepare
from prognose_edu.measures.arithmetic import compare, divide
from prognose_edu.results import Result
from prognose_edu.text import counted

ZONES = {
    "a": "A: too small",
    "b": "B: overshoots",
    "c": "C: far too large",
    "d": "D: wrong way",
}


@dataclass(frozen=True)
class RevisionCounts(Result):
    """How many revisions fell in each zone. `a`, `b`, `c` and `d` add up to `n`."""

    a: float
    b: float
    c: float
    d: float
    n: int
    unchanged: int

    def rows(self) -> dict[str, object]:
        zones = {label: getattr(self, zone) for zone, label in ZONES.items()}
        return zones | {"revisions": self.n, "forecasts left unchanged": self.unchanged}

    @property
    def sentence(self) -> str:
        return worse_sentence(round(self.c + self.d), self.n)


def worse_sentence(worse: int, n: int) -> str:
    """Say how many of n revisions did harm."""
    if n == 0:
        return "No forecast was revised."
    return f"Of {counted(n, 'revision')}, {worse:,} made the forecast worse ({worse / n:.0%})."


def mirror_image(actual: Array, old: Array) -> Array:
    """The forecast that misses by as much as the old one, on the other side: q = 2."""
    return 2 * actual - old


def revision_ratio(actual: Array, old: Array, new: Array) -> Array:
    """q, the revision made as a share of the revision needed."""
    needed = abs(compare(actual, old)) * (actual - old)
    return divide(new - old, needed, "the old forecast was exact")


def zone_weights(actual: Array, old: Array, new: Array) -> dict[str, Array]:
    """Each revision's weight in each zone. Comparing needs no q, so it never divides by 0."""
    step, needed = compare(new, old), compare(actual, old)
    right_way = step * needed > 0
    past_actual = needed * compare(new, actual)  # 0 for an exact hit
    past_mirror = needed * compare(new, mirror_image(actual, old)) > 0
    return {
        "a": right_way * (1 - past_actual) / 2,
        "b": right_way * (1 + past_actual) / 2 * ~past_mirror,
        "c": right_way * past_mirror * 1.0,
        "d": ~right_way * abs(step),
    }


@defined_by(zone_weights, note="It adds up each zone's weights.")
def classify_revisions(actual: Values, old: Values, new: Values) -> RevisionCounts:
    """Count the revisions in Thury's four zones.

    Formula:
        q = (new − old) / (actual − old). A: 0 < q < 1, the right way but too small.
        B: 1 < q ≤ 2, overshoots but is no worse. C: q > 2, overshoots and is worse.
        D: q < 0, or the old forecast was exact. An exact hit, q = 1, counts half A and half B.

    Args:
        actual: The outcomes.
        old, new: An earlier and a later forecast of the same outcomes.

    Returns:
        The totals in `.a`, `.b`, `.c` and `.d`, and their sum `.n`. A forecast that stayed as it
        was is no revision, and is counted in `.unchanged`.

    Reference:
        Thury (1970).

    >>> counts = classify_revisions([4, 4, 4, 4, 4], old=[2, 2, 2, 2, 2], new=[3, 4, 7, 1, 2])
    >>> counts.a, counts.b, counts.c, counts.d, counts.unchanged
    (1.5, 0.5, 1.0, 1.0, 1)
    """
    sample = prepare(actual=actual, old=old, new=new)
    totals = {zone: float(w.sum()) for zone, w in zone_weights(**sample.arrays).items()}
    n = round(sum(totals.values()))
    return RevisionCounts(**totals, n=n, unchanged=len(sample) - n)
