"""Three stated probabilities: split the Brier score, and say what is wrong with them."""

from itertools import product

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

N = 1000
TOLERANCE = 0.001  # scores are small, and the usual tolerance would blur their parts
GROUPS = [(100, 300, 600), (100, 400, 500), (200, 200, 600), (200, 300, 500), (200, 400, 400)]

FAULTS = {"high": "all too high", "low": "all too low", "extreme": "too extreme at both ends"}
# A fault, and on which side of its frequency each of the three probabilities lies.
SIGNS = {"high": (1, 1, 1), "low": (-1, -1, -1), "extreme": (-1, 0, 1)}
EVIDENCE = {
    "high": "Each probability is above its frequency, so they are all too high.",
    "low": "Each probability is below its frequency, so they are all too low.",
    "extreme": "The lowest probability is below its frequency and the highest is "
    "above it, so they are too extreme at both ends.",
}


def verdict(fault: str, wins: bool) -> str:
    return f"{fault}_and_{'wins' if wins else 'loses'}"


def in_words(fault: str, wins: bool) -> str:
    return f"They are {FAULTS[fault]}, and they {'beat' if wins else 'lose to'} the base rate."


def tenths(dice: Dice, fault: str, wins: bool) -> tuple[Array, Array]:
    """Stated probabilities and their frequencies. Both rise, so that no groups are pooled."""
    steps = dice.integers(2, 4, 2) if wins else dice.integers(1, 2, 2)
    frequency = dice.integer(1, 9 - int(sum(steps))) + np.cumsum([0, *steps])
    if fault == "extreme":  # also for those who measure that from 0.5
        dice.require(frequency[0] <= 5 <= frequency[2])
    # No gap takes a probability below 0 or above 1.
    room = np.where(np.array(SIGNS[fault]) > 0, 10 - frequency, frequency)
    gaps = np.array([dice.integer(1, min(int(most), 4)) for most in room])
    stated = frequency + gaps * SIGNS[fault]
    dice.require(stated[0] < stated[1] < stated[2])
    return stated, frequency


def draw(dice: Dice) -> Problem:
    fault, wins = dice.aim(FAULTS), dice.aim([True, False])
    p, q = (each / 10 for each in tenths(dice, fault, wins))
    trains = np.array(dice.shuffled(dice.choice(GROUPS)))
    late = np.rint(trains * q).astype(int)
    on_time, base_rate = trains - late, sum(late) / N
    costs, misses = late * (1 - p) ** 2 + on_time * p**2, trains * (p - q) ** 2
    lead = base_rate * (1 - base_rate) - sum(costs) / N
    unweighted = sum((p - q) ** 2) / 3
    dice.require(is_clear_of(lead, 0, by=0.015), lead > 0 if wins else lead < 0)
    # Otherwise a known mistake would give nearly the right answer.
    dice.require(
        is_clear_of(base_rate, 0.5, by=0.09), is_clear_of(unweighted, sum(misses) / N, by=0.007)
    )

    happened = np.repeat([1, 1, 1, 0, 0, 0], [*late, *on_time])
    parts = pe.decompose_brier(happened, np.repeat([*p, *p], [*late, *on_time]))
    score, uncertainty = parts.score, parts.uncertainty
    miscalibration, discrimination = parts.miscalibration, parts.discrimination
    cost_lines = "\n".join(
        f"- {late[i]} · {num(1 - p[i])}² + {on_time[i]} · {num(p[i])}² = {num(costs[i])}"
        for i in range(3)
    )
    miss_lines = "\n".join(
        f"- q = {late[i]} / {trains[i]} = {num(q[i])}, and "
        f"{trains[i]} · ({num(p[i])} − {num(q[i])})² = {num(misses[i])}"
        for i in range(3)
    )
    in_full = num(uncertainty, 4).rstrip("0")
    rounded = "" if in_full == num(uncertainty) else f", or {num(uncertainty, 3)} to three decimals"
    contest = (
        "The Brier score is below the uncertainty, so the probabilities beat the base rate."
        if wins
        else "The Brier score is above the uncertainty, so the probabilities lose to the base rate."
    )
    moral = (
        "Their discrimination gains more than their miscalibration loses."
        if wins
        else "They do tell late trains from others, but their miscalibration wastes that gain."
    )
    claims = {verdict(*claim): claim for claim in product(FAULTS, [True, False])}
    return Problem(
        "Will the train be late?",
        f"""
        A railway's app states the probability that a train will be late. It uses only three
        values. The table has its record for {N} trains. The numbers are made up.

        {table({"Stated probability p": p, "Trains": trains, "Late trains": late})}

        The outcome A is 1 for a late train and 0 for any other. Give at least three decimals.
        """,
        formulas=[
            "Brier score = Σ(p − A)² / n",
            "Uncertainty = Ā · (1 − Ā), with the base rate Ā",
            "Miscalibration = Σ(p − q)² / n over all n cases, where q is the event's frequency in "
            "the group with the same p (pool two groups if q falls as p rises)",
            "Brier score = uncertainty − discrimination + miscalibration",
        ],
        parts=[
            Number(
                "score",
                "Compute the app's Brier score.",
                answer=score,
                solution=f"""
                A late train costs (1 − p)², and any other costs p². Take the three groups in turn.

                {cost_lines}

                The Brier score is ({" + ".join(map(num, costs))}) / {N} = {num(score)}.
                """,
                wrong={
                    "This takes the absolute errors. Square them.": (
                        sum(late * (1 - p) + on_time * p) / N
                    ),
                    "This takes a root. The Brier score has none.": np.sqrt(score),
                    "This compares p with each group's frequency. Compare it with each train's "
                    "outcome, 0 or 1.": miscalibration,
                    "This counts only the late trains' errors. Each other train costs p².": (
                        sum(late * (1 - p) ** 2) / N
                    ),
                },
                tolerance=TOLERANCE,
                points=2,
            ),
            Number(
                "uncertainty",
                "Compute the uncertainty, which is the Brier score of always naming the base rate.",
                answer=uncertainty,
                solution=f"""
                The base rate is Ā = ({" + ".join(map(num, late))}) / {N} = {num(base_rate)}.

                The uncertainty is {num(base_rate)} · {num(1 - base_rate)} = {in_full}{rounded}.
                """,
                wrong={
                    "This is the base rate Ā. Its Brier score is Ā · (1 − Ā).": base_rate,
                    "This is the score of always saying 0.5. Score the base rate instead.": 0.25,
                },
                tolerance=TOLERANCE,
            ),
            Number(
                "miscalibration",
                "Compute the miscalibration.",
                answer=miscalibration,
                solution=f"""
                Find each group's frequency q of late trains. Each train of the group adds (p − q)².

                {miss_lines}

                The frequencies rise with p, so no groups are pooled.

                The miscalibration is ({" + ".join(map(num, misses))}) / {N} =
                {num(miscalibration)}.
                """,
                wrong={
                    "This counts the three groups alike. Weight each by its trains.": unweighted,
                    "This takes the sizes of the gaps p − q. Square them.": (
                        sum(trains * abs(p - q)) / N
                    ),
                    "This is the repaired probabilities' score. Subtract it from the app's.": (
                        score - miscalibration
                    ),
                },
                tolerance=TOLERANCE,
                points=2,
            ),
            Number(
                "discrimination",
                "Find the discrimination.",
                answer=discrimination,
                solution=f"""
                Repaired, with each group's frequency in place of its probability, the app would
                score {num(score)} − {num(miscalibration)} = {num(score - miscalibration)}.

                Its gain over the base rate would be {in_full} −
                {num(score - miscalibration)} = {num(discrimination)}. That is the discrimination.
                """,
                wrong={
                    "This is the uncertainty minus the app's score. Repair the app first.": lead,
                    "This is the score of the repaired probabilities. Subtract it from the "
                    "uncertainty.": score - miscalibration,
                    "This has the wrong sign. The discrimination is a gain, and never negative.": (
                        -discrimination
                    ),
                },
                follows="uncertainty - (score - miscalibration)",
                tolerance=TOLERANCE,
            ),
            Pick(
                "verdict",
                "What holds for the app's probabilities, as they were stated, on this record?",
                options={key: in_words(*claim) for key, claim in claims.items()},
                right=verdict(fault, wins),
                solution=f"{EVIDENCE[fault]} {contest} {moral}",
                wrong={
                    key: " ".join(
                        [EVIDENCE[fault] if named != fault else "", contest if won != wins else ""]
                    ).strip()
                    for key, (named, won) in claims.items()
                },
                follows={
                    verdict(fault, True): "score < uncertainty",
                    verdict(fault, False): "score > uncertainty",
                },
                shuffle=False,
            ),
        ],
    )
