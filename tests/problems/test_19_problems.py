from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem


def test_weight_for_the_loser():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        years = list(
            zip(*(rows[x] for x in ("Outcome A", "Forecast P_a", "Forecast P_b")), strict=True)
        )

        def mse(w):
            return r(r(sum(r(r((1 - w) * (a - A) + w * (b - A)) ** 2) for A, a, b in years)) / 4)

        alone, other = numbers_in(problem.question)[:2]
        assert abs(alone - mse(0)) < 0.06 and abs(other - mse(1)) < 0.06 and alone < other
        w = r(sum((a - A) * (a - b) for A, a, b in years) / sum((a - b) ** 2 for _, a, b in years))
        worth = "much" if mse(0.5) < alone else "little" if mse(0.1) < alone else "none"
        return {"plain": mse(0.5), "w": w, "best": mse(w), "worth": worth}

    check_problem("19_weight_for_the_loser", by_hand)
