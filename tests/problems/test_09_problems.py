from math import sqrt

from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem


def test_second_thoughts():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        years = list(zip(rows["Old forecast"], rows["New forecast"], rows["Outcome"], strict=True))
        old, new, actual = years[int(numbers_in(problem.parts[0].question)[0]) - 1]
        q = r((new - old) / (actual - old))
        assert q not in (0, 1, 2)
        zone = "D" if q < 0 else "A" if q < 1 else "B" if q < 2 else "C"

        growths = [abs(new - A) - abs(old - A) for old, new, A in years if new != old]
        assert all(growths)  # so a revision that does no harm helps
        harmful = r(sum(growth > 0 for growth in growths) / len(growths))
        before = r(sqrt(r(sum((old - A) ** 2 for old, _, A in years) / 6)))
        after = r(sqrt(r(sum((new - A) ** 2 for _, new, A in years) / 6)))
        ratio = r(after / before)
        verdict = {
            (True, True): "Most of them helped, and together they lowered the RMSE.",
            (True, False): "Most of them helped, but together they raised the RMSE.",
            (False, True): "Most of them did harm, but together they lowered the RMSE.",
            (False, False): "Most of them did harm, and together they raised the RMSE.",
        }[harmful < 0.5, ratio < 1]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"q": q, "zone": zone, "harmful": harmful, "ratio": ratio, "verdict": keys[verdict]}

    check_problem("09_second_thoughts", by_hand)
