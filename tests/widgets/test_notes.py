"""Explorers speak of controls. The same messages keep their keywords for programmers."""

import re
from pathlib import Path

import pytest
from support.files import read
from support.wording import code_in

import prognose_edu as pe
from prognose_edu.reading.messages import BLANK, option, quoted
from prognose_edu.reading.options import OPTIONS
from prognose_edu.widgets import notes
from prognose_edu.widgets.file_menus import MENUS, naming_menus


def test_advice_on_relative_changes_is_given_once_and_in_words():
    (note,) = pe.widgets.QualityExplorer().set(change="relative").notes
    assert "base near zero" in note and note.count("Absolute changes") == 1
    assert code_in(note) == []


def test_a_programmer_is_still_told_the_keyword():
    with pytest.warns(pe.ReliabilityWarning, match='theil_u2 may .* change="absolute"') as caught:
        pe.theil_u2([2, -0.01, 3, 2, 3], [1, 1, 2, 3, 2])
    assert notes.from_warnings([*caught, *caught]) == [
        "Theil's U2 may mislead: the base changes sign and is negative at position 2; most of the "
        "denominator comes from a base near zero at position 2. Absolute changes avoid this."
    ]


def test_every_function_that_warns_has_a_name_in_words():
    source = "".join(path.read_text("utf-8") for path in Path(pe.__file__).parent.rglob("*.py"))
    names = set(re.findall(r'explaining\("([a-z_0-9]+)"', source))
    assert len(names) > 20
    assert names - set(notes._SUBJECTS) - set(pe.catalogue()["function"]) == set()
    assert notes.in_words("mape is undefined: x.").startswith("Mean absolute percentage error is")


def test_two_doubts_share_their_opening():
    doubts = "gova may mislead: GOVA > 1 shows little, as this; GOVA > 1 shows little, as that."
    assert notes.in_words(doubts).endswith(": GOVA > 1 shows little, as this; besides, that.")


def test_an_error_loses_its_class():
    assert notes.from_error(ValueError("Too few.")) == "Too few."
    assert notes.from_error(MemoryError()) == "Something went wrong: no cause was given"


@pytest.mark.parametrize("name", OPTIONS)
def test_every_option_is_named_by_its_label(name):
    for value in "NAME", BLANK, *(OPTIONS[name].choices or ()):
        if not isinstance(value, bool):
            said = naming_menus(f"Give {option(name, value)}.")
            assert code_in(said) == [] and said.count("“Horizon”") + said.count(MENUS[name].label)


@pytest.mark.parametrize("name", ["a) b", "it's", '5" disk', "x=1 (--y)", "ä\\n", "True ...", "]}"])
def test_odd_names_survive_in_advice(name):
    said = naming_menus(f"Give {option('cutoff', name)} or {option('where', {name: BLANK})}.")
    assert said == (
        f"Choose “{name}” in the menu “Cutoff column” or “{name}=…” in the field “Only rows where”."
    )


@pytest.mark.parametrize("name", ["horizon > 1", "at horizon=2", "where= (--where)", "period(s)"])
def test_users_text_is_not_reworded(name):
    message = f"Ignored columns: {quoted(name)}."
    assert naming_menus(message) == message


@pytest.mark.parametrize(
    ("text", "options", "advice"),
    [
        ('year,actual,f\n2020,"1,080",2', {}, "“point, 1.5” or “comma, 1,5” in the menu “Dec"),
        ("period,actual,f\n01/04/2020,1,2", {}, "Choose “April” or “March” in the menu"),
        ("year,h,actual,f\n2020,0,1,2", {}, "choose “0” in the menu “Horizons start at”"),
        ("year,h,actual,f\n2020,2,1,2", {"horizon": 1}, "Undo your choice in the menu “Horizon”"),
        ("year,actual,f\n2020,1,2", {"without": {"year": 2020}}, "field “Without rows where”"),
        ("year,c,actual,f\n2020,2019,1,2", {"horizon": 1, "cutoff": "c"}, "“Cutoff column” both"),
        ("year,actual,f\n2020,1,2", {"offsets": {"f": ["x"]}}, "whole number, not “x”."),
    ],
)
def test_the_readers_refusals_name_menus(text, options, advice):
    with pytest.raises(ValueError) as caught:
        read(text, **options)
    said = naming_menus(str(caught.value))
    assert advice in said and code_in(said) == []
