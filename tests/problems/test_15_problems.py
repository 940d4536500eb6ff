import io
import re
from math import sqrt

import pytest
from support.arithmetic import rows_in
from support.problems import check_problem, drawn, right_answers

import prognose_edu as pe

OFFSETS = {
    "the row's own quarter": 0,
    "the quarter after the row's own": 1,
    "the quarter that comes two after the row's own": 2,
}


def sheet_of(problem):
    """The rows by their quarter, and how many quarters later each forecast's target is."""
    rows = rows_in(problem.question)
    assert rows.pop("quarter") == ["known", "expected"]
    return rows, OFFSETS[re.search(r"\*\*(.+)\*\*", problem.question)[1]]


def test_lining_up():
    def by_hand(problem, r):
        rows, offset = sheet_of(problem)
        average = int(re.search(r"always says (\d+)", problem.question)[1])
        dated = {4 * int(name[:4]) + int(name[5]): row for name, row in rows.items()}
        outcomes = {date - 1: known for date, (known, _) in dated.items()}
        cases = [
            (outcomes[date + offset], expected, known)
            for date, (known, expected) in dated.items()
            if date + offset in outcomes
        ]
        squares = sum((P - A) ** 2 for A, P, _ in cases)
        u2 = r(sqrt(r(squares / sum((B - A) ** 2 for A, _, B in cases))))
        ratio = r(sqrt(r(squares / sum((average - A) ** 2 for A, _, _ in cases))))
        rival = "“no change”" if u2 > ratio else "the past average"
        result = "beats" if max(u2, ratio) < 1 else "loses to"
        verdict = f"The toughest rival is {rival}, and she {result} it."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "horizon": offset + 1,
            "squares": squares,
            "u2": u2,
            "ratio": ratio,
            "verdict": keys[verdict],
        }

    check_problem("15_lining_up", by_hand)


@pytest.mark.parametrize("horizon", [1, 2, 3])
def test_the_lessons_reader_lines_the_sheet_up_in_the_same_way(horizon):
    problems = (drawn("15_lining_up", seed).problem for seed in range(50))
    problem = next(each for each in problems if right_answers(each)["horizon"] == horizon)
    rows, offset = sheet_of(problem)
    lines = [f"{quarter},{known:g},{expected:g}" for quarter, (known, expected) in rows.items()]
    file = io.BytesIO("\n".join(["quarter,known,expected", *lines]).encode())
    table = pe.read_forecasts(file, offsets={"known": -1, "expected": offset})
    scores = pe.evaluate(table, ["mse", "theil_u2"], change="absolute").iloc[0]
    right = right_answers(problem)
    assert [scores.horizon, scores.n * scores.mse, scores.theil_u2] == pytest.approx(
        [right["horizon"], right["squares"], right["u2"]]
    )
