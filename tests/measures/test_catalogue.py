"""The catalogue: complete, found by any name, true to the code, and current in the docs."""

import inspect
import runpy
import unicodedata

import numpy as np
import pytest
from support.course import ROOT

import prognose_edu as pe
from prognose_edu.measures.catalogue import _entries

CATALOGUE = pe.catalogue()
SURVEY = """GP KP MP MPP MNP MAP KÜF KUF KAF KÜF(A) KUF(A) KAF(A) GPKF GNKF GAKF MPKF MNKF MAKF
MRP MRSP MRGP MRPnP MRAP MRASP MRAGP MRAPnP DGQ MPQ MRPQ WMRQP MRQGP VK PG J PRD Q
WPF1 WPF2 AWPF TQ R2 Kor PHI U1 U2 MF VF ZF GOVA PQM"""
SCALAR = [
    row
    for row in CATALOGUE.itertuples()
    if inspect.signature(pe.measure(row.short)).return_annotation is float and row.short != "J"
]


def test_has_the_fifty_of_the_survey_and_the_extras():
    assert len(set(SURVEY.split())) == 50
    assert {*SURVEY.split(), "MASE", "Q²", "ÜTQ", "s_P/s_A"} <= set(CATALOGUE.short)
    assert CATALOGUE.short.is_unique
    assert all(
        isinstance(cell, str) and cell for cell in CATALOGUE.drop(columns="best").to_numpy().flat
    )
    assert set(CATALOGUE.takes) == {"levels", "changes", "either"}


def test_marks_the_rebuilt_formulas():
    rebuilt = CATALOGUE.short[CATALOGUE.source.str.contains("rebuilt")]
    assert " ".join(sorted(rebuilt)) == "DGQ J MRAGP MRASP MRPQ MRPnP MRQGP MRSP PG VK WMRQP"


def test_every_name_finds_its_own_function():
    for entry in _entries():
        names = [entry[kind] for kind in ("short", "english", "german", "function")]
        for name in names + entry.get("also", []) + entry.get("also_german", []):
            for spelling in name, name.upper(), name.lower(), unicodedata.normalize("NFD", name):
                assert pe.measure(spelling) is getattr(pe, entry["function"]), spelling


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("KUEF", "cumulative_overestimation"),
        ("kuf", "cumulative_underestimation"),
        ("uetq", "above_chance_hit_rate"),
        ("MAP", "mae"),
        ("MAPE", "mape"),
        (" Theil U ", "theil_u"),
        ("Theil’s U2", "theil_u2"),
        ("U'", "theil_u_prime"),
        ("Q", "lamberts_schuessler"),
        ("q2", "ball_q2"),
        ("R²", "squared_correlation"),
        ("RMSE / s_A", "theil_v"),
    ],
)
def test_names_that_are_easily_confused(name, function):
    assert pe.measure(name).__name__ == function


def test_unknown_names():
    with pytest.raises(ValueError, match=r"no measure 'rsme'\. Did you mean 'rmse'"):
        pe.measure("rsme")
    with pytest.raises(ValueError, match=r"no measure ''\. pe.catalogue"):
        pe.measure("")
    with pytest.raises(ValueError, match="must be text"):
        pe.measure(None)


def test_the_table_is_the_callers_own():
    table = pe.catalogue()
    table.loc[0, "short"] = "changed"
    assert pe.catalogue().short[0] == "GP"


@pytest.mark.filterwarnings("ignore::prognose_edu.ForecastWarning")
@pytest.mark.parametrize("row", SCALAR, ids=lambda row: row.function)
def test_range_and_best_value_are_true(row):
    function, rng = pe.measure(row.short), np.random.default_rng(1)
    words = row.range.replace("−", "-").replace("∞", "inf").replace("√2", "1.41422").split()
    for noise in 0.1, 3, 30:
        actual = rng.uniform(5, 15, 30)
        value = function(actual, abs(actual + rng.normal(0, noise, 30)))
        assert float(words[0]) <= value <= float(words[2])
    zigzag = np.array([5, 7, 9, 8, 6, 8, 9, 7, 4, 6, 7, 5, 3.0])
    perfect = function(zigzag, zigzag)
    if row.function.endswith(("_share", "_of_changes", "estimating_segment")):
        assert np.isnan(perfect)
    elif not np.isnan(row.best):
        assert perfect == pytest.approx(row.best)


def test_the_reference_page_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "write_measures_page.py"))
    written = script["PAGE"].read_text(encoding="utf-8")
    assert written == script["page"](), "Run python scripts/write_measures_page.py"
