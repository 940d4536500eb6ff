from math import sqrt

from scipy import stats
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn, typed

from prognose_edu.problems.marking import mark


def loss_differences(problem):
    rows = rows_in(problem.question)
    return [a**2 - b**2 for a, b in zip(rows["Error of a"], rows["Error of b"], strict=True)]


def test_lead_or_chance():
    exact = stats.t.ppf(0.975, 9)

    def by_hand(problem, r):
        d, critical = loss_differences(problem), numbers_in(problem.question)[-1]
        assert (len(d), critical) == (10, round(exact, 2))
        mean = r(sum(d) / 10)
        spread = r(sqrt(r(sum(r((x - mean) ** 2) for x in d) / 10)))
        t = r(mean / r(spread / sqrt(9)))
        assert abs(abs(t) - critical) > 0.3
        verdict = f"{'a' if t < 0 else 'b'}, {'significant' if abs(t) > critical else 'chance'}"
        return {"mean": mean, "spread": spread, "t": t, "verdict": verdict}

    check_problem("10_lead_or_chance", by_hand)


def test_a_slip_in_the_mean_costs_only_its_own_point():
    problem = drawn("10_lead_or_chance", 0).problem
    d = loss_differences(problem)
    mean = sum(d) / 10 + 7
    spread = sqrt(sum((x - mean) ** 2 for x in d) / 10)
    marks = mark(problem, typed(problem, {"mean": mean, "spread": spread, "t": mean / spread * 3}))
    assert [marks[letter].state for letter in "abc"] == ["wrong", "follows", "follows"]
