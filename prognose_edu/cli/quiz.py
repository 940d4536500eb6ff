"""``quiz``."""

import secrets
from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.cli.choosing import HARD_TO_GUESS, Lessons, Problems, chosen
from prognose_edu.text import counted

MOST_VARIANTS = 1000


def quiz(
    lessons: Lessons = None,
    problems: Problems = None,
    variants: Annotated[int, typer.Option(help="How many of each problem.")] = 30,
    seed: Annotated[
        str,
        typer.Option(help="A number or words that fix all numbers. Without it, one is drawn."),
    ] = "",
    out: Annotated[Path, typer.Option(help="The XML file to write.")] = Path("quiz.xml"),
) -> None:
    """Write problems for Moodle's question bank, each with a category of variants."""
    from prognose_edu.problems.moodle import write_quiz

    seed = seed or secrets.token_hex(6)
    with one_line_errors():
        if not 1 <= variants <= MOST_VARIANTS:
            raise ValueError(f"--variants must be from 1 to {MOST_VARIANTS}, not {variants}.")
        files = chosen(lessons, problems)
        write_quiz(out, files, variants, seed)
        say(
            f"Wrote {out} ({out.stat().st_size / 1e6:.2f} MB) with seed {seed}: "
            f"{counted(len(files), 'problem')}, each in {counted(variants, 'variant')}.",
            "Import it as Moodle XML, and add one random question from each category:",
            *(f"  {file.name} ({counted(file.example.points, 'point')})" for file in files),
        )
    if len(seed) < HARD_TO_GUESS:
        say("Whoever guesses the seed can look up the answers. If marks count, leave --seed out.")
