import pytest
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn, right_answers, typed

from prognose_edu.problems.marking import mark


def test_width_and_fine():
    def by_hand(problem, r):
        rows, level = rows_in(problem.question), numbers_in(problem.question)[0] / 100
        fine, found = r(2 / (1 - level)), {}
        for name in "Ann", "Ben":
            hits = total = 0
            for A, cell in zip(rows["Outcome A"], rows[f"{name}'s interval"], strict=True):
                lower, upper = numbers_in(cell)
                assert A not in (lower, upper)  # the text has no rule for that
                hits += lower < A < upper
                total += upper - lower + r(fine * max(lower - A, 0, A - upper))
            found |= {f"coverage_{name}": r(hits / 5), f"score_{name}": r(r(total) / 5)}
        winner = min("Ann", "Ben", key=lambda name: found[f"score_{name}"])
        nearer = min("Ann", "Ben", key=lambda name: abs(found[f"coverage_{name}"] - level))
        start = f"{winner}, and" if winner == nearer else f"{winner}, although {nearer}'s"
        (better,) = [key for key, x in problem.parts[-1].options.items() if x.startswith(start)]
        return found | {"better": better}

    check_problem("17_width_and_fine", by_hand)


@pytest.mark.parametrize("seed", range(6))
def test_no_verdict_follows_from_two_coverages_that_are_equally_near(seed):
    problem = drawn("17_width_and_fine", seed).problem
    below, above = {80: (0.6, 1), 60: (0.4, 0.8)}[numbers_in(problem.question)[0]]
    own = right_answers(problem) | {"coverage_Ann": below, "coverage_Ben": above}
    for option in problem.parts[-1].options:
        assert mark(problem, typed(problem, own | {"better": option}))["e"].state != "follows"
