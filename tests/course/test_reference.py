"""The reference page, and the typesetting of the docstrings' formulas."""

import doctest
import inspect
import re
from html import unescape

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup

import prognose_edu as pe
from prognose_edu.course.folder import course_files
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


def test_lines_are_joined_only_where_a_statement_goes_on():
    section = "the rate is a / n\nh > 1: twice the\nrate (a +\nb) of it\nand more\nbias = 0"
    joined = "h > 1: twice the rate (a + b) of it and more"
    assert statements(section) == ["the rate is a / n", joined, "bias = 0"]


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
