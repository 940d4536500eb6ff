"""``prognose-edu exam``. tests/browser/test_printed_exam.py has the printed pages."""

import errno
import math
import re
import tomllib
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from typer.testing import CliRunner

from prognose_edu.cli.app import app
from prognose_edu.problems.exam import posed
from prognose_edu.problems.exam_rules import written_rules
from prognose_edu.problems.files import find
from prognose_edu.problems.parts import Number, Pick, Problem
from prognose_edu.problems.words import ENGLISH

RIVALS = "03_three_rivals"
WORDS = tomllib.loads(ENGLISH.read_text("utf-8"))
HALVES = """
from prognose_edu.authoring import Number, Pick, Picture, Problem

def draw(dice):
    x = {x}
    return Problem(
        {title!r},
        f"x = {{x}}. " + {text!r},
        formulas={formulas!r},
        picture={picture},
        parts=[
            Number("half", "x / 2?", answer={answer}, solution={solution!r}, {more}),
            Pick("size", "Big?", options={{"big": "<b>+", "small": "−"}}, right={right!r},
                 solution={solution!r}),
        ],
    )
"""
USUAL = {
    "x": "dice.integer(10, 99)",
    "title": "Halves",
    "text": "",
    "formulas": [],
    "picture": None,
    "answer": "x / 2",
    "solution": "x / 2 = …",
    "right": "big",
    "more": "",
}
LINE = "Picture(lambda figure: figure.subplots().plot([0, {}]), alt='<b>', size=(2, 1))"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def own(name="halves", **changes):
    Path(f"{name}.py").write_text(HALVES.format_map(USUAL | changes), "utf-8")
    return f"{name}.py"


def run(problems=RIVALS, *options, seed="1", code=0):
    arguments = ["exam", "--problems", problems, "--seed", seed, "--out", "out", *options]
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result.output


def written():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


def page(name="paper_A"):
    return BeautifulSoup(Path(f"out/{name}.html").read_bytes(), "html.parser")


def texts(element, selector):
    return [" ".join(each.text.split()) for each in element.select(selector)]


def numbers(text):
    return [float(x.replace("−", "-")) for x in re.findall(r"−?\d+(?:\.\d+)?", text)]


def pairs(name):
    return [numbers(" ".join(texts(row, "td"))) for row in page(name).select(".data tbody tr")]


def test_a_seed_gives_these_numbers_whatever_else_is_chosen():
    sample = {
        "paper_A": [[2, -1, -1, 5, 5], [5, -5, 3, 9, 1]],
        "paper_B": [[6, 5, -1, 5, 0], [3, 4, 1, 4, -4]],
    }
    for problems, groups in (RIVALS, "2"), (f"{own()},{RIVALS}", "3"):
        run(problems, "--groups", groups)
        assert {name: pairs(name) for name in sample} == sample
    run(seed="2")
    assert pairs("paper_A") != sample["paper_A"]


@pytest.mark.parametrize("group", "AB")
def test_the_key_solves_the_paper_of_its_group(group):
    run()
    a, p = pairs(f"paper_{group}")
    squares = [(y - x) ** 2 for x, y in zip(a, p, strict=True)]
    below_w = sum((a[t] - a[t - 1]) ** 2 for t in range(1, 5))
    u = math.sqrt(sum(squares) / sum(x**2 for x in a))
    v = math.sqrt(sum(squares) / sum((x - sum(a) / 5) ** 2 for x in a))
    w = math.sqrt(sum(squares[1:]) / below_w)
    paper, markers = page(f"paper_{group}"), page(f"markers_{group}")
    *results, letter = texts(markers, ".key div b")
    assert list(map(float, results)) == pytest.approx([sum(squares), u, v, w], abs=5e-4)
    verdict = {(True, True, True): "All three.", (False, False, False): "None of them."}
    assert f"{letter} {verdict[u < 1, v < 1, w < 1]}" in texts(paper, ".options li")

    part_d = markers.select(".part")[3]
    assert texts(part_d, ".rule") == [f"√(([a] − {squares[0]:g}) / {below_w:g})"]
    assert f"W = √({sum(squares[1:]):g} / {below_w:g}) = {results[3]}" in texts(part_d, "p")
    assert float(texts(part_d, "td")[0]) == pytest.approx(w**2, abs=5e-4)
    assert "The root is missing" in texts(part_d, "td")[1]
    rows = [texts(row, "td") for row in markers.select(".part")[4].select("tr")[1:]]
    assert sorted([letter, *(row[0] for row in rows)]) == list("ABCDEF")
    (only_w,) = (row for row in rows if row[1].startswith("Only the last change."))
    assert only_w[2] == "[b] > 1 and [c] > 1 and [d] < 1"
    assert texts(paper, ".points tr > :nth-last-child(2)") == ["Points", "6", "6"]
    assert (len(paper.select(".result")), len(paper.select(".tick"))) == (4, 6)


@pytest.mark.parametrize(
    ("answer", "more", "accepted"),
    [
        ("2 / 3", "", "0.660 to 0.673"),
        ("-1 / 7", "", "−0.148 to −0.137"),
        ("2.5", "tolerance=0", "exactly 2.5"),
        ("1 / 300", "tolerance=1e-4", "0.00324 to 0.00343"),
        ("1.23456", "tolerance=0", "exactly 1.23456"),
    ],
)
def test_both_ends_of_the_accepted_range_count(answer, more, accepted):
    run(own(answer=answer, more=more), "--groups", "1")
    assert texts(page("markers_A"), ".key div small")[0] == accepted


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("x - (y - 2) * -3", "[a] − ([b] − 2) · (−3)"),
        ("x - (y + 1) + x / (2 * y)", "[a] − ([b] + 1) + [a] / (2 · [b])"),
        ("-x ** 2 + (-y) ** 2 - -(x + y)", "−[a]² + (−[b])² − (−([a] + [b]))"),
        ("(x ** 2) ** (1 / 3) * log(abs(y))", "([a]²)^(1 / 3) · ln(|[b]|)"),
        ("max(x, 0.3333333333, 1e-7, 1234567.0)", "max([a], 0.333333, 0.0000001, 1234567)"),
        ("0 < x <= 1 or y >= 2", "0 < [a] ≤ 1 or [b] ≥ 2"),
        ("4 <= x <= 4", "[a] = 4"),
        ("(x < 1 or y < 1) and x > y", "([a] < 1 or [b] < 1) and [a] > [b]"),
        ("(x > 1) + (y > 1)", "([a] > 1) + ([b] > 1)"),
    ],
)
def test_a_rule_is_written_with_the_letters_of_the_parts(rule, expected):
    parts = [Number(name, "", answer=1, solution="", follows=rule) for name in "xyz"]
    assert written_rules(parts[2], Problem("", "", parts=parts), WORDS) == {"z": expected}


def test_a_marker_is_spared_the_comparisons_that_the_data_decide():
    follows = {
        "p": "x > 1 and 2 > 1",
        "q": "x < 1 and 2 < 1",
        "r": "x < 0 or (x > 5 and 2 < 1)",
        "s": "x < 3 and (x > 2 or 2 > 1)",
    }
    pick = Pick("", "", options=follows, right="p", solution="", follows=follows)
    problem = Problem("", "", parts=[Number("x", "", answer=4, solution=""), pick])
    assert written_rules(pick, problem, WORDS) == {"p": "[a] > 1", "r": "[a] < 0", "s": "[a] < 3"}


def test_groups_share_no_result_even_if_there_are_few():
    files = find([own(x="dice.integer(1, 4)")])
    for seed in range(10):
        papers = posed(files, str(seed), 3).values()
        assert len({paper[0].drawn.problem.parts[0].answer for paper in papers}) == 3


def test_groups_get_other_data_even_if_the_result_is_always_the_same():
    files = find([own(x="dice.integer(1, 2)", answer=1)])
    for seed in range(10):
        papers = posed(files, str(seed), 2).values()
        assert len({paper[0].drawn.problem.question for paper in papers}) == 2


def test_a_problem_that_cannot_differ_is_named():
    assert "halves has too few different draws" in run(own(x=4))
    only_in_the_picture = LINE.format("y").replace("figure:", "figure, y=dice.integer(1, 9):")
    assert "too few" not in run(own(x=4, picture=only_in_the_picture))


def test_a_students_paper_does_not_depend_on_the_answers_and_lacks_the_seed():
    seed = "a long secret"
    assert "guesses" not in run(own(), "--groups", "1", seed=seed)
    before = written()
    changes = {"answer": "x / 3", "solution": "y = 7", "right": "small", "more": "wrong={'z': 0}"}
    run(own(**changes), "--groups", "1", seed=seed)
    assert written()["paper_A.html"] == before["paper_A.html"]
    assert written()["markers_A.html"] != before["markers_A.html"]
    assert seed.encode() not in before["paper_A.html"]
    assert texts(page("markers_A"), "code") == [seed]


def test_the_seed_has_no_default_and_a_short_one_gets_a_note():
    result = CliRunner().invoke(app, ["exam", "--lessons", "3", "--out", "out"])
    assert result.exit_code == 2 and not Path("out").exists()
    assert "guesses the seed" in run()


def test_a_paper_and_its_key_bear_one_edition_which_changes_with_the_numbers():
    editions = []
    for seed in "12":
        run(seed=seed)
        for name in "paper_A", "markers_A":
            editions += re.findall(r'"Edition" " (\w+)"', page(name).style.string)
    assert editions[0] == editions[1] != editions[2] == editions[3]


def test_a_users_text_stays_text_and_nothing_is_fetched():
    Path("words.toml").write_text("page = '\"</style><script>'", "utf-8")
    text = "<script>1</script> $x^2$"
    name = own(title=text, text=text, formulas=[text], picture=LINE.format(1), more="unit='<hr>'")
    run(name, "--title", "<hr>", "--formulas", "--groups", "1", seed="<hr>")
    for each in page("paper_A"), page("markers_A"):
        assert not each.select("script, hr, link, [href]")
        assert texts(each, "h1 span") == ["<hr>"] and "<script>1" in texts(each, ".data p")[0]
        assert each.select(".data p math")
        assert [image["src"][:10] for image in each.select("[src]")] == ["data:image"]


def test_every_fixed_word_can_be_translated():
    words = dict.fromkeys(WORDS, "§") | {"language": "de", "decimal_mark": ","}
    Path("words.toml").write_text("\n".join(f"{k} = '{v}'" for k, v in words.items()), "utf-8")
    name = own("07_x", x="dice.choice([1, 3])", formulas=["y"], more="wrong={'z': 9.5}")
    for options in [], ["--tutorial"]:
        run(name, "--formulas", *options)
        for each in page("paper_A"), page("markers_A"):
            assert each.html["lang"] == "de"
            found = set(re.findall(r"\b[A-Za-z_]{2,}\b", each.body.get_text(" ")))
            assert found <= {"Halves", "Big", "prognose_edu"}
    assert texts(page("markers_A"), ".mistakes td")[0] == "9,5"


def test_formulas_stand_once_under_the_earliest_lesson():
    names = [own(formulas=["b", "c"]), own("12_x", formulas=["a", "b"]), own("2_x", formulas=["a"])]
    run(",".join(names))
    assert not page().select(".formulas")
    run(",".join(names), "--formulas")
    listed = ["Lesson 2", "a", "Lesson 12", "b", "Halves", "c"]
    assert texts(page(), ".formulas h3, .formulas p") == listed


def test_a_tutorial_has_one_compact_sheet():
    run(RIVALS, "--tutorial")
    assert sorted(written()) == [".prognose_edu.json", "markers_A.html", "paper_A.html"]
    assert texts(page(), "h1") == ["Tutorial sheet"] and len(page().select(".part")) == 5
    assert not page().select(".blank, .points, .room")


def test_a_second_run_leaves_no_paper_of_the_first():
    run(RIVALS, "--groups", "3")
    first = written()
    Path("out/notes.txt").write_text("mine")
    assert "markers_C.html, paper_C.html" in run(seed="2")
    assert set(first) - set(written()) == {"markers_C.html", "paper_C.html"}
    assert not set(first.values()) & set(written().values())
    assert written()["notes.txt"] == b"mine"


@pytest.mark.parametrize("name", ["paper_A.html", "markers_C.html", "paper_D.html", "paper_A.pdf"])
def test_a_paper_that_the_lecturer_has_edited_or_printed_stops_another_run(name):
    run(RIVALS, "--groups", "3")
    Path("out", name).write_text("mine")
    before = written()
    assert f"{name} was made or edited by you" in run(seed="2", code=1)
    assert written() == before


def test_a_pdf_of_the_same_papers_is_no_obstacle():
    run()
    Path("out/paper_A.pdf").write_text("mine")
    before = written()
    run()
    assert written() == before


def test_a_full_disk_leaves_the_earlier_papers(monkeypatch):
    run()
    before, write = written(), Path.write_bytes

    def until_full(path, content):
        if "paper_B" in path.name:
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", until_full)
    assert "No space left" in run(seed="2", code=1)
    assert written() == before


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({}, ["--groups", "0"], "1 to 26 groups, and not 0"),
        ({}, ["--groups", "27"], "1 to 26 groups, and not 27"),
        ({}, ["--seed", " "], "The seed is empty"),
        ({}, ["--out", "halves.py"], "halves.py is a file"),
        ({"picture": LINE.format("1 / 0")}, [], "halves.py, line 10: ZeroDivisionError"),
        ({"solution": r"$\left($"}, [], "halves.py: The formula"),
        ({"title": r"$\left($"}, [], "halves.py: The formula"),
    ],
)
def test_a_failure_is_one_line_and_writes_nothing(changes, options, cause):
    (line,) = run(f"{RIVALS},{own(**changes)}", *options, code=1).splitlines()
    assert cause in line and not Path("out").exists()
