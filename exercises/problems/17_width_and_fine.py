"""Two forecasters' intervals: compute coverage and interval score, and say who did better."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table

OPTIONS = {
    "ann_on_both": "Ann, and her coverage is also nearer to the level.",
    "ann_on_score": "Ann, although Ben's coverage is nearer to the level.",
    "ben_on_both": "Ben, and his coverage is also nearer to the level.",
    "ben_on_score": "Ben, although Ann's coverage is nearer to the level.",
}
# A verdict, who has the lower score, and whose coverage is nearer to the level.
VERDICTS = {
    "ann_on_both": ("Ann", "Ann"),
    "ann_on_score": ("Ann", "Ben"),
    "ben_on_both": ("Ben", "Ben"),
    "ben_on_score": ("Ben", "Ann"),
}
OTHER = {"Ann": "Ben", "Ben": "Ann"}
WEEKS = 5
# The level in per cent, the hits of the one who is nearer to it, and those of the other.
RECORDS = [(80, 4, 5), (80, 4, 3), (80, 4, 2), (60, 3, 2), (60, 3, 4), (60, 3, 5)]


def intervals(dice: Dice, actual: Array, hits: int, least_width: int) -> Array:
    """A row of lower bounds and a row of upper ones, of which `hits` pairs hold their outcome."""
    bounds = []
    for outcome, is_hit in zip(actual, dice.shuffled(np.arange(WEEKS) < hits), strict=True):
        width = least_width + dice.integer(0, 2)
        if is_hit:
            lower = outcome - dice.integer(1, width - 1)
        else:
            lower = outcome + dice.choice([1, 2, 3, -width - 1, -width - 2, -width - 3])
        bounds.append((lower, lower + width))
    return np.array(bounds).T


def width_and_distance(actual: Array, bounds: Array) -> tuple[Array, Array]:
    lower, upper = bounds
    return upper - lower, np.maximum(lower - actual, 0) + np.maximum(actual - upper, 0)


def score_mistakes(widths: Array, outside: Array, fine: int) -> dict[str, float]:
    width, fines, misses = sum(widths), fine * sum(outside), np.count_nonzero(outside)
    wrong: dict[str, float] = {
        "This is the total. Divide it by the number of weeks.": width + fines
    }
    if misses:
        wrong |= {
            "This is the mean width alone. Add the fines for the misses.": width / WEEKS,
            "This is the mean fine alone. Add the widths.": fines / WEEKS,
            "This fines 1 / (1 − level) a unit. The fine is twice that.": (
                (width + fines / 2) / WEEKS
            ),
        }
    if sum(outside) > misses:
        wrong["This fines each miss once. Multiply the fine by the distance outside."] = (
            width + fine * misses
        ) / WEEKS
    return wrong


def coverage_part(name: str, outside: Array, coverage: float) -> Number:
    held = [str(week) for week, distance in enumerate(outside, 1) if distance == 0]
    return Number(
        f"coverage_{name}",
        f"Find the coverage of {name}'s intervals.",
        answer=coverage,
        solution=f"""
        They hold the outcome in weeks {", ".join(held[:-1])} and {held[-1]}.

        {len(held)} / {WEEKS} = {num(coverage)}
        """,
        wrong={
            "This is the share of misses. Count the outcomes inside.": 1 - len(held) / WEEKS,
            "This is the number of hits. Divide it by the number of weeks.": len(held),
        },
        tolerance=0,
        share=True,
    )


def score_part(name: str, widths: Array, outside: Array, percent: int, score: float) -> Number:
    fine = 200 // (100 - percent)
    rows = {"Week": range(1, WEEKS + 1), "Width": widths, "Distance outside": outside}
    return Number(
        f"score_{name}",
        f"Find {name}'s interval score, as a mean over the weeks.",
        answer=score,
        solution=f"""
        The fine for each unit outside is 2 / (1 − {num(percent / 100)}) = {fine}.

        {table(rows)}

        The widths add up to {num(sum(widths))}, and the distances to {num(sum(outside))}.

        ({num(sum(widths))} + {fine} · {num(sum(outside))}) / {WEEKS} = {num(score)}
        """,
        wrong=score_mistakes(widths, outside, fine),
        tolerance=0,
        points=2,
    )


def condition(winner: str, nearer: str, promised: int) -> str:
    """Hits are compared, and not shares, whose last bits would decide between two equally near."""
    near, far = (f"abs({WEEKS} * coverage_{name} - {promised})" for name in (nearer, OTHER[nearer]))
    return f"score_{winner} < score_{OTHER[winner]} and {near} < {far}"


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    winner, nearer = VERDICTS[verdict]
    percent, near_hits, far_hits = dice.aim(RECORDS)
    hits = {nearer: near_hits, OTHER[nearer]: far_hits}
    level, fine = percent / 100, 200 // (100 - percent)
    actual = dice.integers(20, 45, WEEKS)
    bounds, measured, totals = {}, {}, {}
    for name in OTHER:
        is_bolder = hits[name] < hits[OTHER[name]]
        least_width = dice.integer(2, 4) if is_bolder else dice.integer(4, 11)
        bounds[name] = intervals(dice, actual, hits[name], least_width)
        measured[name] = widths, outside = width_and_distance(actual, bounds[name])
        totals[name] = sum(widths) + fine * sum(outside)
        wrong = score_mistakes(widths, outside, fine)
        dice.require(len({totals[name] / WEEKS, *wrong.values()}) == 1 + len(wrong))
    dice.require(totals[OTHER[winner]] - totals[winner] >= 5)

    coverages = {name: pe.coverage(actual, *bounds[name]) for name in OTHER}
    scores = {name: pe.interval_score(actual, *bounds[name], level=level) for name in OTHER}
    on_score = (
        f"{winner} has the lower score, {num(scores[winner])} against "
        f"{num(scores[OTHER[winner]])}, and lower is better."
    )
    on_coverage = (
        f"{nearer}'s coverage of {num(100 * coverages[nearer])} % is nearer to the level than "
        f"{OTHER[nearer]}'s {num(100 * coverages[OTHER[nearer]])} %."
    )
    rows = {
        f"{name}'s interval": [f"{num(lower)} to {num(upper)}" for lower, upper in bounds[name].T]
        for name in OTHER
    }
    return Problem(
        "A price for width, a fine for a miss",
        f"""
        Each week Ann and Ben give a central prediction interval for the number of bicycles that a
        shop will sell. Both state a level of {percent} %. The width of an interval is its upper
        bound minus its lower bound. The numbers are made up.

        {table({"Week": range(1, WEEKS + 1), "Outcome A": actual} | rows)}
        """,
        formulas=[
            "Coverage = share of the periods with lower ≤ A ≤ upper",
            "Interval score = mean of (width + 2 · distance outside / (1 − level))",
        ],
        parts=[
            *(coverage_part(name, measured[name][1], coverages[name]) for name in OTHER),
            *(score_part(name, *measured[name], percent, scores[name]) for name in OTHER),
            Pick(
                "better",
                "Judged by a proper score, who did better on this record? Does the coverage agree?",
                options=OPTIONS,
                right=verdict,
                solution=f"The interval score is proper. {on_score} {on_coverage} Coverage "
                "ignores the width. Five weeks are too few to say whether the lead will last.",
                wrong={
                    key: " ".join(
                        [on_score if won != winner else "", on_coverage if near != nearer else ""]
                    ).strip()
                    for key, (won, near) in VERDICTS.items()
                },
                follows={
                    key: condition(*names, WEEKS * percent // 100)
                    for key, names in VERDICTS.items()
                },
                shuffle=False,
            ),
        ],
    )
