"""What every problem is held to."""

import re
from collections import Counter
from functools import cache

import pytest

from prognose_edu.problems.files import MOST_ATTEMPTS, find
from prognose_edu.problems.marking import mark
from prognose_edu.problems.numerals import num
from prognose_edu.problems.parts import Number, Pick, lettered, mistakes, option_letters
from support.arithmetic import equations, false_equations

DRAWS = 300
ROUNDINGS = {
    "three digits": lambda x: float(f"{x:.3g}"),
    "three decimals": lambda x: round(x, 3),
}


@cache
def drawn(name, seed):
    return find([name])[0].draw(seed)


def typed(problem, answers):
    """Answers by part name, with a pick's as its key, in the form in which a student gives them."""

    def text(part):
        if isinstance(part, Pick):
            return {key: letter for letter, key in option_letters(part).items()}[answers[part.name]]
        return repr(float(answers[part.name]))

    return {x: text(part) for x, part in lettered(problem).items() if part.name in answers}


def right_answers(problem):
    return {p.name: p.right if isinstance(p, Pick) else p.answer for p in problem.parts}


def check_problem(name, by_hand):
    """`by_hand(problem, r)` solves a draw from what a student sees, without the library.

    It returns each part's answer by name, and passes the result of each step through `r`, which
    rounds it or does not.
    """
    problems = [drawn(name, seed).problem for seed in range(DRAWS)]
    # Then no student's seed is likely to use up all attempts.
    assert max(drawn(name, seed).attempt for seed in range(DRAWS)) < MOST_ATTEMPTS / 20
    for seed, problem in enumerate(problems):
        where = f"{name}, seed {seed}"
        assert by_hand(problem, lambda x: x) == {
            name: x if isinstance(x, str) else pytest.approx(x, rel=1e-6, abs=1e-9)
            for name, x in right_answers(problem).items()
        }, where
        for how, rounded in ROUNDINGS.items():
            marks = mark(problem, typed(problem, by_hand(problem, rounded)), follow=False)
            assert all(each.state == "right" for each in marks.values()), (where, how, marks)
        _check_solution(problem, where)
        _check_mistakes(problem, where)
    _check_variety(problems)


def _check_solution(problem, where):
    for part in problem.parts:
        assert false_equations(part.solution) == [], (where, part.name)
        if isinstance(part, Number):
            assert num(part.answer) in part.solution, (where, part.name)
        texts = [problem.question, part.question, part.solution, *part.wrong]
        texts += [*part.options.values(), *part.wrong.values()] if isinstance(part, Pick) else []
        shown = re.sub(r"\|:--.*", "", "\n".join(texts))
        assert not re.search(r"(?<![\w)])-\d|\d\.\d{7}|[+−·] −|\bnan\b|np\.|\*\*\d", shown), where
    if problem.picture is None and any(isinstance(part, Number) for part in problem.parts):
        assert any(any(equations(part.solution)) for part in problem.parts), where


def _check_mistakes(problem, where):
    """Each is named, also when it is rounded, and none earns the part's points."""
    right = right_answers(problem)
    for letter, part in lettered(problem).items():
        if isinstance(part, Pick):
            wrong = [(part.wrong[key], key) for key in part.options if key != part.right]
        else:
            wrong = [(why, ROUNDINGS["three digits"](x)) for why, x in mistakes(part).items()]
            wrong = list(mistakes(part).items()) if part.tolerance == 0 else wrong
        assert wrong, (where, part.name)
        for why, answer in wrong:
            marked = mark(problem, typed(problem, right | {part.name: answer}))[letter]
            assert why and (marked.state, marked.mistake) == ("wrong", why), (where, part.name)


def _check_variety(problems):
    """Nothing is right in most draws. Of two options, one must be, but not by much."""
    assert isinstance(problems[0].parts[-1], Pick)
    shown = {
        (p.question, repr(getattr(p.picture and p.picture.draw, "keywords", 0))) for p in problems
    }
    assert len(shown) > 0.8 * DRAWS
    for parts in zip(*(problem.parts for problem in problems), strict=True):
        if isinstance(parts[0], Number):
            counts, most = [Counter(num(part.answer) for part in parts)], 0.4
        else:
            places = Counter(list(part.options).index(part.right) for part in parts)
            counts = [Counter(part.right for part in parts), places]
            most = 0.5 if len(parts[0].options) > 2 else 0.6
        for count in counts:
            assert max(count.values()) <= most * DRAWS, (parts[0].name, count.most_common(3))
