from functools import cache
from math import sqrt

from scipy import stats
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem


@cache
def t_factor(df):
    return round(stats.t.ppf(0.975, df), 2)


def test_two_offers():
    def by_hand(problem, r):
        hits, m, *_ = numbers_in(problem.question)
        _, n, x_mean, S, squares, x_p = (value for (value,) in rows_in(problem.question).values())
        _, df, t = numbers_in(problem.parts[3].question)
        assert (df, t) == (n - 2, t_factor(n - 2))
        luck = r(1 - r(r(1 - r(0.5**hits)) ** m))
        sigma = r(sqrt(r(squares / (n - 2))))
        error = r(sigma * r(sqrt(r(1 + r(1 / n) + r((x_p - x_mean) ** 2 / S)))))
        reach = r(t * error)
        _, percent, limit = numbers_in(problem.parts[4].question)
        passes = [["Neither.", "Only the line."], ["Only the adviser.", "Both."]]
        verdict = passes[luck < percent / 100][reach <= limit]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "luck": luck,
            "sigma": sigma,
            "error": error,
            "reach": reach,
            "passes": keys[verdict],
        }

    check_problem("12_two_offers", by_hand)
