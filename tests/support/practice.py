"""A lecturer's own problems, how a browser works through them, and what students might type."""

import math
import re

from playwright.sync_api import expect

from prognose_edu.problems.parts import Pick, margin, mistakes, option_letters, rules_of
from prognose_edu.problems.rules import value_of

OWN = """
from prognose_edu.authoring import Number, Pick, Picture, Problem

def draw(dice):
    x = dice.integer(1000, 9999)
    return Problem(
        "Das <b>Doppelte</b>",
        f"x ist {x}. <img src=x onerror=alert(1)>",
        picture=Picture(lambda figure: figure.text(0.5, 0.5, x), alt="Die Zahl x", size=(2, 1)),
        parts=[
            Number("a", "2x?", answer=2 * x, solution=f"2 · {x}", wrong={"Halbiert.": x / 2}),
            Number("b", "Negiert?", answer=-2 * x, solution="Minus.", follows="-a", points=2),
            Pick("c", "Positiv?", options={"j": "Ja", "n": "Nein"}, right="n", solution="Nein.",
                 shuffle=False),
        ],
    )
"""
BROKEN = "def draw(dice):\n    return 1 / 0\n"

# What the bundled problems may lack: units, large answers, and every operation of a rule.
ODD = """
from math import exp, log, sqrt
from prognose_edu.authoring import Number, Pick, Problem

def draw(dice):
    x, p = dice.integer(1100, 9000), dice.integer(10, 90) / 100
    def number(name, answer, follows="", **more):
        return Number(name, "?", answer=answer, solution="", follows=follows, **more)
    return Problem("Odd", "", parts=[
        number("constructor", x, unit="€ a  head", wrong={"Half.": x / 2, "None.": 0}),
        number("p", p, share=True, wrong={"Much.": 150 + p, "Same in per cent.": 1.5 + p / 100}),
        number("c", 100 * p, "100 * p", unit="%", tolerance=0),
        number("d", log(x, p) + log(x), "log(constructor, p) + log(constructor)"),
        number("e", exp(p) / p**0.5, "exp(p) / p ** 0.5", wrong={"Unled.": 50}),
        number("f", sqrt(x) - p, "max(sqrt(constructor), 1) - min(abs(-p), c)", tolerance=0.5),
        number("g", 0, "c / 100 - p"),
        number("k", 0, f"f - {sqrt(x) - p}", wrong={"Rounded up.": 0.5, "Rounded down.": -0.5}),
        Pick("h", "?", options={1: "Low", 2: "High"}, right=1 + (p > 0.5), solution="",
             follows={1: "0 <= p <= 0.5 or c < 0", 2: "p > 0.5 and c >= 1"}),
    ])
"""
BLANKS = ["", " ", "\t\u00a0", "\x1f\x85"]
ZEROS = ["0", "-0", "0,0", "0 %", "0/5"]
JUNK = ["abc", "1.2.3", "1/0", "0/0", "1/1e999", "1e999", "1e300", "3²", "٣", "-", "%", "NaN"]
JUNK += ["Infinity", "0x10", "1_0", "1 000", "1,250", "-1.250/2", "5.", ",5", "\ufeff", "--1", "1"]


def write_own(folder):
    """Two problems in German, of which the second fails."""
    folder.mkdir(parents=True)
    (folder / "a_doppelt.py").write_text(OWN, "utf-8")
    (folder / "b_kaputt.py").write_text(BROKEN)
    (folder / "words.toml").write_text('language = "de"\ncheck = "Prüfen"\nof = "von"', "utf-8")
    return folder


def solve_own(practice):
    """Work through the first problem of `write_own`. Returns its number."""
    text, verdicts = practice.locator(".practice-text").first, practice.locator(".practice-verdict")
    x = int(re.search(r"\d+", text.inner_text())[0])
    expect(text).to_contain_text("<img src=x onerror=alert(1)>")
    expect(practice.get_by_role("heading")).to_have_text("Das <b>Doppelte</b>")
    practice.get_by_alt_text("Die Zahl x").evaluate("image => image.decode()")
    first, second = practice.get_by_role("textbox").all()
    first.fill(f"{x / 2}".replace(".", ","))
    second.fill(f"−{x / 2}")
    second.press("Enter")
    follows = "✓This follows from your earlier numbers, so it counts."
    expect(verdicts).to_have_text(["✗Not right. Halbiert.", follows, "–No answer."])
    expect(practice.get_by_role("status")).to_contain_text("2 von 4 points")
    first.fill(str(2 * x))
    expect(verdicts).to_have_text(["", "", "–No answer."])
    expect(practice.get_by_role("status")).to_have_text("0 von 4 points")
    practice.get_by_role("radio", name="Nein").check()
    practice.get_by_role("button", name="Prüfen").click()
    expect(verdicts).to_have_text(["✓Right.", "✗Not right.", "✓Right."])
    expect(practice.get_by_text(f"2 · {x}")).to_be_hidden()
    practice.get_by_text("Worked solution").click()
    expect(practice.get_by_text(f"2 · {x}")).to_be_visible()
    return x


def go_round(practice, fault):
    """Solve one, meet the broken one, and come back to new numbers."""
    another = practice.get_by_role("button", name="Another one")
    x = solve_own(practice)
    another.click()
    expect(practice.get_by_role("alert")).to_contain_text(fault)
    practice.get_by_role("combobox").select_option(index=1)
    expect(practice.get_by_role("textbox").first).to_have_value("")
    expect(practice.locator("details[open]")).to_have_count(0)
    y = solve_own(practice)
    assert y != x
    another.click()
    expect(practice.get_by_role("textbox").first).to_have_value("")
    expect(practice.get_by_role("heading")).to_be_focused()
    expect(practice).not_to_contain_text(f"x ist {y}")


def answers(problem, random):
    """What one student types for each part. Some go on from their own wrong numbers."""
    own, typed = {}, []
    for part in problem.parts:
        if isinstance(part, Pick):
            typed.append(random.choice(["", *option_letters(part)]))
            continue
        rule = rules_of(part).get(part.name)
        led_to = part.answer if rule is None else value_of(rule, own)
        values = [part.answer, led_to, led_to, led_to, part.answer * random.uniform(-2, 3), 0]
        values.append(part.answer * random.choice([1 / 300, 1 / 100, 100, 300]))
        value = random.choice([*values, *mistakes(part).values()])
        own[part.name] = value = float(value if math.isfinite(value) else 1)
        others = random.choice([BLANKS, ZEROS, JUNK])
        typed.append(random.choice(others if random.random() < 0.2 else _written(part, value)))
    return typed


def _written(part, value):
    edges = [repr(value + share * margin(part, value)) for share in (-1.001, -1, 0.999, 1, 1.001)]
    return [
        *edges,
        *[repr(value)] * 4,
        *(format(value, style) for style in (".3g", ".2f", ".3f", "+.4E", ",.0f", ".3%")),
        f"{value:.4f}".replace(".", ",").replace("-", "−"),
        f" {value:+.4f}\n".replace("+", "+ ").replace("-", "– "),
        f"{100 * value:.2f}",
        f"{100 * value:.2f}\u202f%",
        f"{7 * value:.4f} / 7",
        f"{value:.4f} {part.unit}",
        f"{value:.4f}{part.unit}{part.unit}",
    ]
