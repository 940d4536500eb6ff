"""A spreadsheet by forecast date: line up forecasts and outcomes, and find the toughest rival."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

ROWS = 7
TARGETS = {  # by horizon
    1: "the row's own quarter",
    2: "the quarter after the row's own",
    3: "the quarter that comes two after the row's own",
}
OPTIONS = {
    "beats_no_change": "The toughest rival is “no change”, and she beats it.",
    "loses_to_no_change": "The toughest rival is “no change”, and she loses to it.",
    "beats_average": "The toughest rival is the past average, and she beats it.",
    "loses_to_average": "The toughest rival is the past average, and she loses to it.",
}
# A verdict, with whether "no change" is the toughest rival, and whether she beats that rival.
VERDICTS = {
    "beats_no_change": (True, True),
    "loses_to_no_change": (True, False),
    "beats_average": (False, True),
    "loses_to_average": (False, False),
}
NO_ROOT = "This is the ratio of the sums. The root is missing."
UPSIDE_DOWN = "This is upside down. The rival's errors belong in the denominator."


def squares(values: Array) -> float:
    return float(sum(values**2))


def written_out(values: Array) -> str:
    return f"{' + '.join(f'{term(x)}²' for x in values)} = {num(squares(values))}"


def condition(is_no_change: bool, wins: bool) -> str:
    toughest, other = ("u2", "ratio") if is_no_change else ("ratio", "u2")
    return f"{toughest} > {other} and {toughest} {'<' if wins else '>'} 1"


def are_apart(one: float, other: float) -> bool:
    """Whether two sums of squares differ by a quarter, and so their roots by over a tenth."""
    return 4 * max(one, other) >= 5 * min(one, other)


def columns(dice: Dice, horizon: int, is_no_change: bool, wins: bool) -> tuple[Array, Array]:
    """`known` and `expected`, as distances from the past average, likely to give the verdict."""
    known = dice.integers(-4, 4, ROWS)
    if is_no_change:  # a spell away from the average makes that a weak rival
        known += dice.choice([-4, -3, 3, 4])
    later = np.append(known[horizon:], known[-horizon:])  # the last targets have no outcome yet
    largest = 2 if wins else 6
    return known, later + dice.integers(-largest, largest, ROWS)


def draw(dice: Dice) -> Problem:
    verdict, horizon = dice.aim(VERDICTS), dice.aim(TARGETS)
    is_no_change, wins = VERDICTS[verdict]
    average, year = dice.integer(20, 60), dice.integer(2011, 2023)
    known, expected = (average + column for column in columns(dice, horizon, is_no_change, wins))
    n = ROWS - horizon
    actual, forecast, base = known[horizon:], expected[:n], known[:n]
    errors = forecast - actual
    own, of_base, of_average = squares(errors), squares(base - actual), squares(average - actual)
    toughest = min(of_base, of_average)
    dice.require(
        (of_base < of_average, own < toughest) == VERDICTS[verdict], min(own, toughest) > 5
    )
    dice.require(
        are_apart(own, of_base), are_apart(own, of_average), are_apart(of_base, of_average)
    )
    dice.require(own <= 4 * toughest)

    # What the mistakes give. At horizon 1 the quarter before the target is the right base.
    row_by_row = squares(expected - known)
    one_early = squares(expected[: n + 1] - known[horizon - 1 :]) if horizon > 1 else np.nan
    of_neighbour = squares(np.diff(known)[horizon - 1 :]) if horizon > 1 else np.nan
    of_all_rows = squares(average - known)
    dice.require(row_by_row != own, of_neighbour != 0, are_apart(of_all_rows, of_average))
    dice.require(horizon == 1 or are_apart(of_neighbour, of_base))

    u2 = pe.relative_rmse(actual, forecast, base)
    ratio = pe.relative_rmse(actual, forecast, np.full(n, average))
    quarters = [f"{year + row // 4}Q{row % 4 + 1}" for row in range(ROWS)]
    targets = quarters[horizon - 1 : -1]
    sheet = {"quarter": ("known", "expected")} | {
        quarter: (known[row], expected[row]) for row, quarter in enumerate(quarters)
    }
    lined_up = {
        "Target": targets,
        "Forecast P": forecast,
        "Outcome A": actual,
        "e = P − A": errors,
    }
    which = (
        "Her RMSE ratio is highest against "
        f"{'“no change”' if is_no_change else 'the past average'}, so that is the toughest rival."
    )
    how = f"That ratio is {'below 1, so she beats' if wins else 'above 1, so she loses to'} it."
    return Problem(
        "Line up the spreadsheet",
        f"""
        A planner forecasts how many machines her firm will sell in a quarter. Each row of her
        spreadsheet is dated by the quarter in which she wrote it. The column “known” has the last
        published outcome, which is that of the quarter before. The column “expected” has her
        forecast for **{TARGETS[horizon]}**. The numbers are made up.

        {table(sheet)}

        Judge all the forecasts whose outcomes are in the sheet. Her two rivals know only what she
        knew. One is “no change”. The other always says {average}: the past average, from the years
        before the sheet begins. An RMSE ratio divides her RMSE by a rival's.
        """,
        formulas=[
            "e = P − A",
            "Base at horizon h: B_t = A_{t−h}",
            "U2 on absolute changes = √(Σe² / Σ(B − A)²)",
            "RMSE ratio = the forecast's RMSE / the rival's RMSE, on the same periods",
        ],
        parts=[
            Number(
                "horizon",
                "Find the horizon, in quarters, from the last published outcome to the target.",
                answer=horizon,
                solution=f"""
                Follow one forecast. In {quarters[0]} the last published outcome was that of
                {year - 1}Q4, and her target was {targets[0]}. So the horizon is {horizon}.
                """,
                wrong={
                    "This counts from the row's date. Start at the quarter before it.": horizon - 1,
                    "This counts the quarters at both ends. Count the steps.": horizon + 1,
                },
                tolerance=0,
            ),
            Number(
                "squares",
                "Pair each forecast with its outcome, and find the sum of her squared errors.",
                answer=n * pe.mse(actual, forecast),
                solution=f"""
                A quarter's outcome stands in the row of the next quarter. So her forecast for
                {targets[0]}, from the row {quarters[0]}, meets its outcome in the row
                {quarters[horizon]}. The sheet has the outcomes of her first {n} forecasts.

                {table(lined_up)}

                Σe² = {written_out(errors)}
                """,
                wrong={
                    "This compares the two numbers of each row. The outcome stands further down.": (
                        row_by_row
                    ),
                    "This takes each outcome from its target's row. It stands one row lower.": (
                        one_early
                    ),
                    "This is the mean of the squared errors, not their sum.": own / n,
                },
                tolerance=0,
                points=2,
            ),
            Number(
                "u2",
                "Compute her RMSE ratio against “no change”, which is U2 on absolute changes.",
                answer=u2,
                solution=f"""
                This rival repeats the base B, the last outcome that she knew. It stands beside her
                forecast, in the same row.

                {table({"Target": targets, "Base B": base, "B − A": base - actual})}

                Σ(B − A)² = {written_out(base - actual)}

                U2 = √({num(own)} / {num(of_base)}) = {num(u2)}
                """,
                wrong={
                    NO_ROOT: u2**2,
                    UPSIDE_DOWN: 1 / u2,
                    "This rival sees the quarter just before the target, which she did not know. "
                    "Take the base from her forecast's row.": np.sqrt(own / of_neighbour),
                },
                follows=f"sqrt(squares / {of_base})",
            ),
            Number(
                "ratio",
                "Compute her RMSE ratio against the past average.",
                answer=ratio,
                solution=f"""
                This rival says {average} for the same {n} targets.

                Σ({average} − A)² = {written_out(average - actual)}

                The ratio is √({num(own)} / {num(of_average)}) = {num(ratio)}.
                """,
                wrong={
                    NO_ROOT: ratio**2,
                    UPSIDE_DOWN: 1 / ratio,
                    "This sums the rival's squares over all rows. Use only her targets.": np.sqrt(
                        own / of_all_rows
                    ),
                },
                follows=f"sqrt(squares / {of_average})",
            ),
            Pick(
                "verdict",
                "The record is too short to tell skill from chance. What holds for these quarters?",
                options=OPTIONS,
                right=verdict,
                solution=f"{which} {how} That describes {n} forecasts, and proves nothing more.",
                wrong=dict.fromkeys(VERDICTS, f"{which} {how}"),
                follows={key: condition(*claims) for key, claims in VERDICTS.items()},
            ),
        ],
    )
