from math import copysign, sqrt

from scipy import stats
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem


def test_two_tests():
    n = 17
    exact = [round(stats.t.ppf(0.975, n - 1), 2), round(stats.f.ppf(0.95, 2, n - 2), 2)]

    def by_hand(problem, r):
        _, [mean], [spread], [errors], _, [slope], [residuals] = rows_in(problem.question).values()
        critical_t, critical_f = critical = numbers_in(problem.question)[-2:]
        assert f"n = {n} weeks" in problem.question and critical == exact
        assert errors == n * (mean**2 + spread**2) and 0 < slope != 1
        se = r(spread / sqrt(n - 1))
        t = r(mean / se)
        end = r(mean + copysign(r(critical_t * se), mean))
        f = r(r(r(errors - residuals) / 2) / r(residuals / (n - 2)))
        assert abs(abs(t) - critical_t) > 0.25 and abs(f - critical_f) > 0.4
        start = {
            (False, False): "It passes both tests. They find no fault",
            (True, False): "It fails only Holden-Peel.",
            (False, True): "It fails only Mincer-Zarnowitz.",
            (True, True): "It fails both tests.",
        }[abs(t) > critical_t, f > critical_f]
        if "Mincer" in start:  # that option blames the slope, so the slope's own test must reject
            assert (n * spread**2 - residuals) / (residuals / (n - 2)) > 4.55  # F with 1 and 15
        [verdict] = [key for key, x in problem.parts[-1].options.items() if x.startswith(start)]
        return {"se": se, "t": t, "end": end, "f": f, "verdict": verdict}

    check_problem("11_two_tests", by_hand)
