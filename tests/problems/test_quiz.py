"""The Moodle quiz, as support/moodle_quiz.py reads and grades it."""

import io
import math
import os
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from support.moodle_quiz import read_quiz, seen
from typer.testing import CliRunner

from prognose_edu.cli.app import app
from prognose_edu.problems import moodle
from prognose_edu.problems.files import bundled, find
from prognose_edu.problems.marking import mark
from prognose_edu.problems.markup import as_line
from prognose_edu.problems.moodle import variant
from prognose_edu.problems.parts import Pick, mistakes
from prognose_edu.problems.pictures import picture_file

RIVALS = "03_three_rivals"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(app, ["quiz", *map(str, arguments)])


def quiz_of(problems, variants=1, seed=1):
    result = run("--problems", problems, "--variants", variants, "--seed", seed)
    assert result.exit_code == 0, result.output
    return read_quiz("quiz.xml")


def own(parts, title="Title", question="Question", picture=None):
    """Write a problem's file. The parts and the picture are given as code."""
    Path("own.py").write_text(
        "import os\nfrom prognose_edu.authoring import Number, Pick, Picture, Problem\n"
        "def draw(dice):\n"
        f"    return Problem({title!r}, {question!r}, parts=[{parts}], picture={picture})\n",
        "utf-8",
    )
    return "own.py"


def number(answer, **more):
    return f"Number('x', 'Find x.', answer={answer!r}, solution='So.', **{more!r})"


def letters(text):
    """Without bars, which a pop-up has as marks and other text as a style."""
    return text.replace("\u0304", "")


def check_marks(question, problem):
    for gap, part in zip(question.gaps, problem.parts, strict=True):
        if isinstance(part, Pick):
            known = {i: part.wrong[key] for i, key in enumerate(part.options) if key != part.right}
            right = [list(part.options).index(part.right)]
            assert len(gap.answers) == len(part.options)
        else:
            digits = 12 if part.tolerance == 0 else 3
            known = {f"{x:.{digits}g}": why for why, x in mistakes(part).items()}
            right = [repr(float(part.answer)), f"{part.answer:.{digits}g}"]
            assert gap.graded("987654") == (0, "")
        assert [gap.graded(typed) for typed in right] == [(part.points, "")] * len(right)
        for typed, why in known.items():
            marks, feedback = gap.graded(typed)
            assert (marks, letters(feedback)) == (0, letters(seen(as_line(why))))


@pytest.mark.parametrize("name", bundled())
def test_every_problem_makes_the_round_trip(name):
    (question,) = quiz_of(name)
    problem = variant(find([name])[0], 1, 1).problem
    assert question.category[-1] == f"{name}: {problem.title}"
    assert bool(question.files) == bool(problem.picture)
    check_marks(question, problem)


def test_each_variant_is_graded_by_its_own_numbers():
    questions = quiz_of(RIVALS, variants=12, seed=7)
    assert [each.name for each in questions[8:10]] == [
        "03_three_rivals, Variant 09",
        "03_three_rivals, Variant 10",
    ]
    assert len({each.text for each in questions}) == 12
    for place, question in enumerate(questions, 1):
        check_marks(question, variant(find([RIVALS])[0], 7, place).problem)


def test_a_student_with_a_calculator_gets_all_points():
    (question,) = quiz_of(RIVALS)
    assert "Outcome A −1 3 −1 6 3 Forecast P −5 0 −5 10 −1" in seen(question.text)
    # The errors are −4, −3, −4, 4, −4. The outcomes have the mean 2, and steps of 4, −4, 7, −3.
    by_hand = [73, math.sqrt(73 / 56), math.sqrt(73 / 36), math.sqrt(57 / 90)]
    typed = [*(f"{x:.2f}" for x in by_hand), 5]
    marks = [gap.graded(each)[0] for gap, each in zip(question.gaps, typed, strict=True)]
    assert marks == [1, 1, 1, 2, 1]
    assert question.gaps[4].answers[5].text == "(F) Only the last change."
    assert question.gaps[1].graded("1.30")[1].endswith("The root is missing.")
    for step in "b) Answer: 1.142", "U = √(73 / 56) = 1.142", "(F) Only the last change.":
        assert step in seen(question.solution)
        assert step not in seen(question.text)


def test_a_sample_that_no_release_may_change():
    name = own("Number('x', 'Find x.', answer=dice.integer(0, 999), solution='So.')")
    answers = [each.gaps[0].answers[0].text for each in quiz_of(name, variants=3)]
    # Each is the SHA-256 hash of ["own/quiz/1/NUMBER", 0, 0], modulo 1000.
    assert answers == ["725:0", "639:0", "976:0"]


def test_a_variant_depends_on_its_name_seed_and_number_alone():
    first, second = (each.text for each in quiz_of(RIVALS, variants=2))
    among_others = quiz_of(f"{own(number(1))},{RIVALS}", variants=3)
    assert [each.text for each in among_others[3:5]] == [first, second]
    assert [each.category[1][:3] for each in among_others] == ["own"] * 3 + ["03_"] * 3
    assert not {each.text for each in quiz_of(RIVALS, variants=2, seed=2)} & {first, second}


def test_without_a_seed_one_is_drawn_and_told():
    def told(*more):
        result = run("--problems", RIVALS, "--variants", 1, *more)
        assert "03_three_rivals (6 points)" in result.stdout and "guesses" not in result.stdout
        return re.search(r"seed (\w+)", result.stdout)[1]

    seed = told("--out", "first.xml")
    assert told() != seed
    (question,) = read_quiz("first.xml")
    assert question.category[0] == f"prognose-edu, seed {seed}"
    assert seed not in question.text + question.solution
    told("--seed", seed)
    assert Path("quiz.xml").read_bytes() == Path("first.xml").read_bytes()
    assert "Whoever guesses" in run("--problems", RIVALS, "--variants", 1, "--seed", 1).stdout


@pytest.mark.parametrize(
    ("typed", "in_english", "in_german"),
    [("0.354", 1, 1), ("0,354", 0, 1), ("35.4 %", 1, 1), ("35,4", 0, 1), ("3.54", 0, 0)],
)
def test_a_share_may_be_in_per_cent_and_a_comma_depends_on_the_language(
    typed, in_english, in_german
):
    (gap,) = quiz_of(own(number(0.354, share=True)))[0].gaps
    assert (gap.graded(typed, ",")[0], gap.graded(typed, ".")[0]) == (in_english, in_german)


@pytest.mark.parametrize("share", [True, False])
@pytest.mark.parametrize("answer", [0, 0.005, 0.008, 0.35, -0.35, 1, 1.2])
def test_numbers_get_the_marks_and_the_feedback_of_our_own_marking(answer, share):
    name = own(number(answer, share=share, wrong={"Small.": 0.65, "Large.": 4}, points=3))
    (gap,) = quiz_of(name)[0].gaps
    problem = find([name])[0].example
    near = {round(x + k / 1000, 3) for x in (answer, 0.65, 1, -1, 4) for k in range(-50, 51)}
    for typed in (f"{x * scale:g}" for x in near for scale in (1, 100)):
        ours = mark(problem, {"a": typed})["a"]
        assert gap.graded(typed) == (3 * ours.counts, ours.mistake), typed


@pytest.mark.parametrize(
    ("answer", "tolerance", "shown", "too_far"),
    [
        (2 / 3, None, "0.667", "0.674"),
        (-1e-17, None, "0", "0.007"),
        (0.1875, 0, "0.1875", "0.188"),
        (-1234567, 0, "-1234567", "-1234568"),
        (2.5e-7, 1e-8, "2.5e-07", "0"),
    ],
)
def test_the_answer_that_moodle_shows_is_short_and_right(answer, tolerance, shown, too_far):
    (gap,) = quiz_of(own(number(answer, tolerance=tolerance)))[0].gaps
    assert gap.answers[0].text.split(":")[0] == shown
    assert (gap.graded(shown)[0], gap.graded(too_far)[0]) == (1, 0)


AWKWARD = [
    "{1:NUMERICAL:=3} and {#1} and {2:MC:a~=b",
    "a ~ b # c } d",
    "=50 %",
    "%100% sure",
    "ends in \\",
    "\\# \\} \\~ \\\\ x",
    '"it\'s" & &amp; &#126; <b>x</b> < ]]>',
    "Größe für Łukasz 📈",
    "@@PLUGINFILE@@/x f(y) √(n)",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_text_stays_text(text):
    source = re.sub(r"([\\&])", r"\\\1", text)  # as Markdown wants these two
    parts = f"""
        Number("x", {source!r}, answer=1, solution={source!r}, unit={source!r},
               wrong={{{source!r}: 2, "Next.": 3}}),
        Pick("y", {source!r}, options={{"a": {source!r}, "b": "", "c": {"Or " + source!r}}},
             right="c", wrong={{"a": {source!r}}}, solution={source!r}, shuffle=False)
    """
    (question,) = quiz_of(own(parts, title=source, question=source))
    numerical, choice = question.gaps
    assert [numerical.graded(x) for x in "123"] == [(1, ""), (0, text), (0, "Next.")]
    assert [choice.graded(i) for i in range(3)] == [(0, text), (0, ""), (1, "")]
    assert [seen(each.text) for each in choice.answers] == [f"(A) {text}", "(B)", f"(C) Or {text}"]
    assert (seen(question.text).count(text), seen(question.solution).count(text)) == (5, 4)
    filtered = [question.text, question.solution, *map(str, numerical.answers + choice.answers)]
    assert not re.search(r"\([hny]\)", " ".join(filtered))  # Moodle's emoticons


def test_characters_that_xml_cannot_hold_become_spaces():
    text = "a\x01b\x1bc\ufffed\ud800e"
    (question,) = quiz_of(own(number(1, wrong={text: 2}), title=text, question=text))
    assert question.category[1] == "own: a b c d e"
    assert question.gaps[0].graded("2") == (0, "a b c d e")
    assert seen(question.text).count("a b c d e") == 2


@pytest.mark.parametrize("title", ["MSE/n, a//b and more/", "P<A & <b>Größe</b> ]]>"])
def test_a_seed_and_a_title_are_one_category_each(title):
    (question,) = quiz_of(own(number(1), title), seed=title)
    assert question.category == [f"prognose-edu, seed {title}", f"own: {title}"]


def test_a_long_title_is_cut_in_the_name_alone():
    (question,) = quiz_of(own(number(1), "long " * 60 + "end"))
    assert question.category[1].startswith("own: long long") and "long end" in question.text


def test_formulas_are_left_to_mathjax_and_a_bar_survives_a_pop_up():
    wrong = {r"Not $\frac{a}{b}<1$, nor P̄ − Ā.": 2}
    (question,) = quiz_of(own(number(1, wrong=wrong), question="Take $x^{2}$.\n\n$$\\sum e$$"))
    assert r"Take \(x^{2}\). \[\sum e\]" in seen(question.text)
    assert r"\(x" in question.text  # Moodle's filter would not see an entity
    assert question.gaps[0].graded("2")[1] == "Not \\(\\frac{a}{b}<1\\), nor P\u0304 − A\u0304."


def test_every_cell_of_a_table_has_space_and_keeps_its_side():
    (question,) = quiz_of(own(number(1), question="| a | b |\n|---|--:|\n| 1 | 2 |"))
    styles = re.findall(r'<t[hd] style="padding:[^;]+;([^"]*)">', question.text)
    assert styles == ["", "text-align:right"] * 2


def test_a_picture_is_a_small_file_that_looks_the_same():
    draw = "lambda figure: figure.subplots().plot([1, dice.integer(2, 9)], 'C1-', [2], 'C2o')"
    name = own(number(1), picture=f"Picture({draw}, alt='A \"line\" {{#1}}', size=(3, 2))")
    (question,) = quiz_of(name)
    assert 'alt="A &quot;line&quot; &#123;#1&#125;" width="288"' in question.text
    pngs = question.files["/picture.png"], picture_file(variant(find([name])[0], 1, 1), "png")
    small, full = (np.array(Image.open(io.BytesIO(x)).convert("RGB"), dtype=int) for x in pngs)
    assert len(pngs[0]) < 0.5 * len(pngs[1])
    assert abs(small - full).max() < 40 and abs(small - full).mean() < 2


def test_a_lecturers_words_are_used():
    Path("words.toml").write_text(
        'language = "de"\ndecimal_mark = ","\nvariant = "Fassung"\npoints = "Punkte"\n'
        'answer = "Antwort"\nhow_to_type = "Mit Komma {#1}."\n'
    )
    (question,) = quiz_of(own(number(2.5, unit="%", points=2)))
    assert question.name == "own, Fassung 1" and 'lang="de"' in question.text
    assert "Mit Komma {#1}. a) Find x. (2 Punkte){#1} %" in seen(question.text)
    assert "Antwort: 2,5 %" in seen(question.solution)
    pick = "Pick('x', 'Which?', options={'a': 'A', 'b': 'B'}, right='a', solution='So.')"
    assert "Komma" not in quiz_of(own(pick))[0].text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("in_a_worker", "cause"),
    [("0", ""), ("1 / 0", "own.py, line 4: ZeroDivisionError"), ("os._exit(1)", "has died")],
)
def test_several_processes_write_the_same_or_nothing(in_a_worker, cause, monkeypatch):
    answer = f"dice.integer(1, 999) + (0 if os.getpid() == {os.getpid()} else {in_a_worker})"
    name = own(f"Number('x', 'Find x.', answer={answer}, solution='So.')")
    quiz_of(f"{name},{RIVALS}", variants=3)
    alone = Path("quiz.xml").rename("alone.xml").read_bytes()
    monkeypatch.setattr(moodle, "MANY_PICTURES", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    result = run("--problems", f"{name},{RIVALS}", "--variants", 3, "--seed", 1)
    assert result.exit_code == bool(cause) and cause in result.stderr
    assert [path.read_bytes() for path in Path().glob("quiz.xml")] == ([] if cause else [alone])


def test_only_a_quiz_of_ours_that_nobody_has_edited_is_replaced():
    quiz_of(RIVALS)
    edited = Path("quiz.xml").read_bytes().replace(b"economist", b"banker")
    for content in edited, b'<?xml version="1.0"?>\n<quiz></quiz>', b"\xff", b"":
        Path("quiz.xml").write_bytes(content)
        result = run("--problems", RIVALS, "--variants", 1)
        assert result.exit_code == 1 and "Choose another --out" in result.stderr
        assert Path("quiz.xml").read_bytes() == content


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "--lessons or --problems"),
        ("--lessons 14", "Lesson 14 has no problems"),
        (f"--problems {RIVALS} --variants 0", "from 1 to 1000"),
        (f"--problems {RIVALS} --variants 1001", "from 1 to 1000"),
        (f"--problems {RIVALS} --out .", "Choose another --out"),
        (f"--problems {RIVALS} --variants 1 --out own.py/quiz.xml", "own.py"),
        (f"--problems {RIVALS},own.py --variants 1", "own.py, line 4: ZeroDivisionError"),
    ],
)
def test_a_failure_is_one_line_and_writes_nothing(arguments, cause):
    quiz_of(RIVALS)
    own(number(1), picture="Picture(lambda figure: 1 / 0, alt='')")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run(*arguments.split())
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert cause in result.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
