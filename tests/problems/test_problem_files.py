"""A lecturer's own problems: finding them, drawing from them, and what their faults are called."""

import pytest
from support.arithmetic import false_equations
from support.grading import invoke
from support.own_problem import SOURCE, written_to

from prognose_edu.problems import files, trial
from prognose_edu.problems.files import find
from prognose_edu.problems.markup import as_html, as_line, table


def test_problems_are_found_by_lesson_name_file_and_folder(tmp_path):
    own = written_to(tmp_path, name="Übung.py")
    written_to(tmp_path, "raise SystemExit", "another_script.py")
    names = [file.name for file in find(["03_three_rivals", tmp_path, 3, str(own)])]
    assert names[:2] == ["03_three_rivals", "Übung"] and len(names) == len(find([3])) + 1
    assert not (tmp_path / "__pycache__").exists()


@pytest.mark.parametrize(
    ("wanted", "message"),
    [
        (14, "Lesson 14 has no problems"),
        ("three_rivals", "Did you mean 03_three_rivals"),
        ("", "no"),
    ],
)
def test_an_unknown_problem_is_refused(wanted, message):
    with pytest.raises(ValueError, match=message):
        find([wanted])


def test_the_numbers_do_not_depend_on_how_a_system_stores_an_umlaut(tmp_path):
    paths = (
        written_to(tmp_path / "a", name="\u00dc.py"),
        written_to(tmp_path / "b", name="U\u0308.py"),
    )
    assert len({find([path])[0].draw(1).problem.question for path in paths}) == 1


def test_no_draw_has_a_known_mistake_near_the_answer(tmp_path):
    source = SOURCE.replace("2 * mse}", "x**2}")
    (file,) = find([written_to(tmp_path, source)])
    for seed in range(200):
        mse = file.draw(seed).problem.parts[1]
        assert abs(mse.wrong["Das ist die Summe."] / mse.answer - 1) > 0.02


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("x**2 +", "z**2 +", "fehler.py, line 9: NameError"),
        ("def draw(dice):", "def draw(dice)", "SyntaxError"),
        ("    return Problem(", "    Problem(", "`draw` must return a Problem"),
        ("answer=mse,", "answer=str(mse),", "'mse': `answer` and the values of `wrong` must be"),
        ("points=2", "unit=None", "its options or `unit`"),
        ("parts=[", "picture=print, parts=[", "`picture` must be a Picture"),
        ("points=2", "points=1.5", "`points` must be a whole number"),
        ("points=2", "points=1 + x % 2", "every draw needs the same title, parts and points"),
        ('"rmse", "RMSE?"', '"mse", "RMSE?"', "Two parts are called 'mse'"),
        ('"sqrt(mse)"', '"sqrt(winner)"', "`follows` names winner, which is no earlier Number"),
        ('"sqrt(mse)"', '"mse"', "'rmse': `follows` gives"),
        ("rmse > {rival}", "rmse > 0", "'winner': `follows` leads to"),
        ('else "er"', 'else "Er"', "'Er' is no key of `options`"),
        ("by=3)", "by=300)", "would do. Often the condition in line 10 fails"),
        ("2 * mse}", "mse}", "'the answer' and 'Das ist die Summe.' give nearly the same"),
        ("dice.integer(20, 50)", "dice.choice({20, 50})", "A set has another order in every run"),
        ("dice.integer(20, 50)", "__import__('random').randint(20, 50)", "from `dice` alone"),
        ("MAE?", r"$\\frac{{$", "is no LaTeX"),
    ],
)
def test_a_fault_is_named_with_its_file(tmp_path, monkeypatch, old, new, message):
    for module in files, trial:
        monkeypatch.setattr(module, "MOST_ATTEMPTS", 400)
    assert old in SOURCE
    done = invoke("problems", written_to(tmp_path, SOURCE.replace(old, new)))
    assert done.exit_code == 1 and message in done.output and "fehler.py" in done.output


def test_the_command_lists_problems_and_warns_of_an_answer_that_can_be_guessed(tmp_path):
    assert "Which rivals does she beat? (6 points)" in invoke("problems").output
    assert "Warning" not in invoke("problems", written_to(tmp_path)).output
    done = invoke("problems", written_to(tmp_path, SOURCE.replace("(20, 50)", "(70, 90)")))
    assert "Warning: the answer to 'winner' is sie in 100 of 100 draws" in done.output


@pytest.mark.parametrize(
    ("content", "message"),
    [(b'pionts = "P"', "pionts must be"), (b"points = ", "cannot be read"), (b"#\xe4", "UTF-8")],
)
def test_faulty_words_are_refused(tmp_path, content, message):
    (tmp_path / "words.toml").write_bytes(content)
    assert message in invoke("problems", written_to(tmp_path)).output


def test_text_stays_text():
    assert as_line("<b>&</b> $5 and $6 in the_fault") == (
        "&lt;b&gt;&amp;&lt;/b&gt; $5 and $6 in the_fault"
    )
    assert as_line("s_P² and A_{t−1}") == "s<sub>P</sub>² and A<sub>t−1</sub>"
    assert as_line("0.5^9, q^m, x^0.5") == "0.5<sup>9</sup>, q<sup>m</sup>, x^0.5"
    formula = as_line(r"$\sqrt{x} < \text{<script><meta><mi/onclick=1>}$")
    assert "<msqrt>" in formula and formula.count("&lt;") == 3
    assert as_html(table({"a|b": ["<i>"], "c": [1]})).count("<th ") == 2


@pytest.mark.parametrize(
    "text",
    [
        "U = √(54 / 98) = 0.551",
        "So Ā = 20 / 5 = 5, and V is large.",
        "Σe² = 4² + (−3)² = 7",
        "| 2 | \\|1 − 4\\| = −3 |",
        "The share is 7 / 20 = 53 %.",
        "max(1, 2) · ln(2) ≈ 1.4",
    ],
)
def test_the_check_of_worked_solutions_finds_a_false_equation(text):
    assert false_equations(text)
