"""The reference page, and the typesetting of the docstrings' formulas."""

import doctest
import inspect
import re
from html import unescape

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from support.course import ROOT

import prognose_edu as pe
from prognose_edu.course.folder import course_files
from prognose_edu.course.web.reference import public
from prognose_edu.course.web.site import Site
from prognose_edu.course.web.typeset import statements, typeset


@pytest.fixture(scope="module")
def entries():
    page = BeautifulSoup(Site(course_files()).render("reference.html"), "html.parser")
    return {entry["id"]: entry for entry in page.find_all("article")}


def latex(plain):
    """Formulas between dollars, without the spaces and braces that change nothing."""
    text = re.sub(r'<span class="math">\\displaystyle (.*?)</span>', r"$\1$", typeset(plain))
    text = re.sub(r"\$.*?\$", lambda found: found[0].replace(" ", ""), unescape(text))
    return re.sub(r"(?<![}c])\{([(|][^{}]*[)|])\}", r"\1", text)


@pytest.mark.parametrize(
    ("plain", "expected"),
    [
        ("√(Σe² / Σ(A − Ā)²)", r"$\sqrt{\frac{\sume^{2}}{\sum{(A-\bar{A})}^{2}}}$"),
        ("1 − MSE / s_A²", r"$1-\frac{\mathrm{MSE}}{s_{A}^{2}}$"),
        ("(P_t − A_{t−1}) / n", r"$\frac{P_{t}-A_{t-1}}{n}$"),
        ("σ √Σk², or e′X⁻¹", r"$σ\sqrt{\sumk^{2}}$, or $e^{\prime}X^{-1}$"),
        ("0 if |e| ≤ tolerance", "$0$ if $|e|$ ≤ tolerance"),
        ("hit_rate^n of `holden_peel`", r"$\mathrm{hit\_rate}^{n}$ of <code>holden_peel</code>"),
        # These could be read in two ways, so they keep their slash.
        ("Σ e_t / A_t", r"$\sume_{t}/A_{t}$"),
        ("a / b c", "$a/bc$"),
        ("a / b / c", "$a/b/c$"),
        ("Σ|e| / number of runs", r"$\sum|e|$ / number of runs"),
    ],
)
def test_a_formula_is_typeset_as_it_reads(plain, expected):
    assert latex(plain) == expected


def test_an_indented_line_continues_the_statement():
    section = "the rate is a / n\nh > 1: twice the\n    rate (a +\n    b) of it\nbias = 0"
    assert statements(section) == [
        "the rate is a / n",
        "h > 1: twice the rate (a + b) of it",
        "bias = 0",
    ]


def test_the_formulas_keep_the_rules_of_the_typesetter():
    """An article would be set as a variable, and a product such as bP as a word."""
    formulas = [re.search(r"(?s)Formula:(.*?)\n\n", thing.__doc__ or "") for _, thing in public()]
    text = ". ".join(found[1] for found in formulas if found)
    assert "Σ(A − Ā)²" in text
    assert re.findall(r"\ba\s+[a-z]{2,}", text) == []
    assert re.findall(r"\b[a-z][A-Z]\b", text) == []


def test_every_public_function_has_what_its_docstring_has(entries):
    for module, prefix in (pe, ""), (pe.plots, "plots."), (pe.datasets, "datasets."):
        for name in module.__all__:
            if inspect.isfunction(function := getattr(module, name)):
                entry, text = entries[prefix + name], function.__doc__
                titles = [title.text for title in entry.select("dt")]
                assert bool(entry.select(".formula")) == ("Formula:" in text), name
                assert ("Source" in titles) == bool(re.search("(Reference|Source):", text)), name
                assert ("Example" in titles) == (">>>" in text), name
                assert entry.select_one(".source pre").text.strip() == pe.show_source(function), (
                    name
                )


def test_every_example_runs_as_it_is_shown(entries):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    parser = doctest.DocTestParser()
    for name, entry in entries.items():
        for example in entry.select(".example pre"):
            runner.run(
                parser.get_doctest(example.text, {"pe": pe, "np": np, "pd": pd}, name, "", 0)
            )
    assert runner.tries > 100
    assert runner.failures == 0


def test_every_measure_leads_to_a_lesson(entries):
    assert [name for name in pe.catalogue().function if not entries[name].select(".lessons")] == []
    taught = {"rmse": "01", "theil_w": "03", "gova": "07", "optimal_forecast": "13"}
    assert {name: entries[name].select_one(".lessons a").text[:2] for name in taught} == taught


def test_the_page_and_the_readme_start_with_the_same_dozen_functions(entries):
    page = entries["gova"].find_parent("main")
    linked = [link["href"].removeprefix("#") for link in page.select("table.core a")]
    table = re.search(r"(?s)\| Core concept .*?\n\n", (ROOT / "README.md").read_text("utf-8"))[0]
    assert linked == re.findall(r"`([\w.]+)`", table)
    assert len(linked) == 12 and set(linked) <= set(entries)
