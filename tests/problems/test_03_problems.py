from math import sqrt

from support.arithmetic import rows_in
from support.problems import check_problem


def test_three_rivals():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        A, P = rows["Outcome A"], rows["Forecast P"]
        squares = [(p - a) ** 2 for a, p in zip(A, P, strict=True)]
        mean = r(sum(A) / 5)
        u = r(sqrt(r(sum(squares) / sum(a**2 for a in A))))
        v = r(sqrt(r(sum(squares) / sum((a - mean) ** 2 for a in A))))
        w = r(sqrt(r(sum(squares[1:]) / sum((A[t] - A[t - 1]) ** 2 for t in range(1, 5)))))
        beaten = {
            "UVW": "All three.",
            "UV": "“No change” and the average change.",
            "UW": "“No change” and the last change.",
            "U": "Only “no change”.",
            "W": "Only the last change.",
            "": "None of them.",
        }["U" * (u < 1) + "V" * (v < 1) + "W" * (w < 1)]
        return {"squares": sum(squares), "u": u, "v": v, "w": w, "beaten": beaten}

    check_problem("03_three_rivals", by_hand)
