from math import sqrt

from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem


def test_two_windows():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        e = rows["Error e"]
        early, late = r(sum(map(abs, e[:8])) / 8), r(sum(map(abs, e[8:])) / 4)
        end = int(numbers_in(problem.parts[3].question)[0])
        rmse = r(sqrt(r(sum(x**2 for x in e[end - 4 : end]) / 4)))

        by_size = sorted(range(12), key=lambda t: -abs(e[t]))
        assert abs(e[by_size[2]]) - abs(e[by_size[3]]) >= 3  # three errors stand out
        kinds = len({(rows["Season"][t], e[t] > 0) for t in by_size[:3]})
        seasons = {1: "suggest a correction for one season", 3: "do not point to one season"}
        verdict = (
            f"Her MAE was {'lower' if late < early else 'higher'} in the last year than over the "
            f"first two. Her largest errors {seasons[kinds]}."
        )
        total = r(r(r(8 * early) + r(4 * late)) / 12)
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "early": early,
            "late": late,
            "total": total,
            "rmse": rmse,
            "verdict": keys[verdict],
        }

    check_problem("08_two_windows", by_hand)
