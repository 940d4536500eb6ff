"""Ten changes: set the success rate beside the chance rate, and count missed and false turns."""

import warnings

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table

CHANGES = 10
OPTIONS = {
    "beats_and_catches": "She beats chance, and catches most turning points.",
    "beats_but_misses": "She beats chance, but misses most turning points.",
    "loses_but_catches": "She does worse than chance, although she catches most turning points.",
    "loses_and_misses": "She does worse than chance, and misses most turning points.",
}
# A verdict, and whether she beats chance and whether she catches most turning points.
VERDICTS = {
    "beats_and_catches": (True, True),
    "beats_but_misses": (True, False),
    "loses_but_catches": (False, True),
    "loses_and_misses": (False, False),
}


def directions(dice: Dice, beats: bool, catches: bool) -> tuple[Array, Array]:
    """The signs of the actual and the predicted changes, with errors that suit the verdict."""
    count = dice.integer(3, 5)  # of turning points
    missed = dice.integer(0, (count - 1) // 2) + (0 if catches else count // 2 + 1)
    false = dice.integer(0, 3 if beats else CHANGES - 1 - count)
    dice.require(missed + false <= 4 if beats else 4 <= missed + false <= 7)
    dice.require(false not in (missed, count), count - missed + false != missed)

    places = dice.shuffled(range(1, CHANGES))
    turns, others = places[:count], places[count:]
    turned, erred = np.ones((2, CHANGES))
    turned[turns], erred[turns[:missed] + others[:false]] = -1, -1
    erred[0] = dice.choice([1, 1, -1])
    went = dice.choice([1, -1]) * np.cumprod(turned)
    return went, went * erred


def arrows(changes: Array) -> list[str]:
    return ["↑" if change > 0 else "↓" for change in changes]


def listed(quarters: Array) -> str:
    """The quarters, and how many they are."""
    if not len(quarters):
        return "none (0 in all)"
    noun = "quarter" if len(quarters) == 1 else "quarters"
    return f"{noun} {', '.join(map(num, quarters))} ({len(quarters)} in all)"


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    beats, catches = VERDICTS[verdict]
    went, said = directions(dice, beats, catches)
    hits, ups, said_ups = (np.count_nonzero(x) for x in (went == said, went > 0, said > 0))
    # The success rate less the chance rate, in hundredths.
    lead = CHANGES * hits - ups * said_ups - (CHANGES - ups) * (CHANGES - said_ups)
    dice.require(lead >= 12 if beats else lead <= -8, 5 not in (ups, said_ups, hits))
    dice.require(2 <= ups <= 8, 2 <= said_ups <= 8, 3 <= hits <= 9)

    actual = dice.integer(40, 60) + np.cumsum([0, *(went * dice.integers(1, 5, CHANGES))])
    forecast = np.append(actual[0] + 1, actual[:-1] + said * dice.integers(1, 4, CHANGES))
    from_last_forecast = int(sum((np.diff(forecast) >= 0) == (went > 0)))
    dice.require(from_last_forecast != hits)

    # Ten changes are too few for the p-value, which is not asked for.
    with warnings.catch_warnings(action="ignore", category=pe.ReliabilityWarning):
        rates = pe.direction_test(actual, forecast)
    turns = pe.count_turns(actual, forecast)
    success, chance, caught = rates.success_rate, rates.chance_rate, turns.actual - turns.missed
    p, q = ups / CHANGES, said_ups / CHANGES
    quarters = np.arange(1, CHANGES + 2)
    turned, predicted, judged = went[1:] != went[:-1], said[1:] != went[:-1], quarters[2:]
    signs = table({"Quarter t": quarters[1:], "Went": arrows(went), "Said": arrows(said)})
    on_chance = (
        f"Her success rate, {num(success)}, is {'above' if beats else 'below'} the chance rate, "
        f"{num(chance)}."
    )
    on_turns = f"She catches {caught} of the {turns.actual} turning points."
    return Problem(
        "Did she see the turns coming?",
        f"""
        Each quarter a planner forecasts her firm's orders, one quarter ahead. The actual change is
        A_t − A_{{t−1}}, and the predicted change is P_t − A_{{t−1}}. A quarter is a turning point
        if its actual change has the opposite sign to the previous actual change. She predicts a
        turn if her predicted change has the opposite sign to the previous actual change. The
        numbers are made up.

        {table({"Quarter t": quarters, "Outcome A": actual, "Forecast P": forecast})}
        """,
        formulas=[
            "success rate = periods with the right direction / periods judged",
            "chance rate = p · q + (1 − p) · (1 − q), with p the share that went up and q the "
            "share that said up",
        ],
        parts=[
            Number(
                "success",
                "Find her success rate: the share of the changes whose direction she got right.",
                answer=success,
                solution=f"""
                Quarter 1 has no outcome before it. For the others, compare both the outcome and the
                forecast with the outcome before.

                {signs}

                The arrows agree in {hits} of the 10 quarters: {hits} / 10 = {num(success)}.
                """,
                wrong={
                    "This starts the predicted change at the last forecast. Start it at the last "
                    "outcome.": from_last_forecast / CHANGES,
                    "This divides by all 11 quarters. The first has no outcome before it, and is "
                    "not judged.": hits / (CHANGES + 1),
                },
                share=True,
            ),
            Number(
                "chance",
                "Find the chance rate: her average success rate if her ups and downs were "
                "shuffled.",
                answer=chance,
                solution=f"""
                Orders went up in {ups} of the 10 quarters, so p = {num(p)}. She said up in
                {said_ups}, so q = {num(q)}.

                {num(p)} · {num(q)} + {num(1 - p)} · {num(1 - q)} = {num(chance)}
                """,
                wrong={
                    "This is what a coin scores. Work the chance rate out from p and q.": 0.5,
                    "This is p · q alone. Add the chance that both are down.": p * q,
                    "This uses p twice. Use q, the share of her forecasts that say up, too.": (
                        np.nan if p == q else p**2 + (1 - p) ** 2
                    ),
                },
                share=True,
            ),
            Number(
                "missed",
                "How many turning points did she miss?",
                answer=turns.missed,
                solution=f"""
                A turn needs two changes, so quarter 3 is the first that can be one. At a turning
                point the arrow “went” differs from the one before: {listed(judged[turned])}.

                She misses one if she says the old direction. The missed turning points are:
                {listed(judged[turned & ~predicted])}.
                """,
                wrong={
                    "This is the number of all turning points. Count only those that she did not "
                    "predict.": turns.actual if caught else np.nan,
                    "This is the number of false turning points. A missed one happened, and was "
                    "not predicted.": turns.false,
                },
                tolerance=0,
            ),
            Number(
                "false",
                "How many false turning points did she predict?",
                answer=turns.false,
                solution=f"""
                She predicts a turn where her arrow differs from the arrow “went” of the quarter
                before: {listed(judged[predicted])}.

                Such a turn is false if the quarter was no turning point. The false ones are:
                {listed(judged[predicted & ~turned])}.
                """,
                wrong={
                    "This is the number of all turns that she predicted. Count only those that "
                    "did not happen.": turns.predicted if caught else np.nan,
                    "This is the number of missed turning points. A false one was predicted, and "
                    "did not happen.": turns.missed,
                },
                tolerance=0,
            ),
            Pick(
                "verdict",
                "How does she do on this record?",
                options=OPTIONS,
                right=verdict,
                solution=f"""
                {on_chance} {on_turns} Read that together with the number of her false turning
                points, which is {turns.false}. A record this short proves neither skill nor a
                fault.
                """,
                wrong={
                    key: " ".join(
                        [on_chance if above != beats else "", on_turns if most != catches else ""]
                    ).strip()
                    for key, (above, most) in VERDICTS.items()
                },
                follows={
                    key: f"success {'>' if above else '<'} chance and "
                    f"missed {'<' if most else '>'} {turns.actual / 2}"
                    for key, (above, most) in VERDICTS.items()
                },
            ),
        ],
    )
