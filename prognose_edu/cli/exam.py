"""``exam``."""

import re
from pathlib import Path
from typing import Annotated

import typer

from prognose_edu.cli import one_line_errors, say
from prognose_edu.cli.choosing import HARD_TO_GUESS, Lessons, Problems, chosen
from prognose_edu.course.folder import checksum, copy_course, read_record

PAPER = re.compile(r"(paper|markers)_[A-Z]\.(html|pdf)")


def exam(
    *,
    lessons: Lessons = None,
    problems: Problems = None,
    seed: Annotated[
        str, typer.Option(help="A number or words that fix all numbers. Keep an exam's secret.")
    ],
    out: Annotated[Path, typer.Option(help="The folder for the papers.")],
    groups: Annotated[
        int | None, typer.Option(help="How many different papers: 2, or 1 for a tutorial.")
    ] = None,
    title: Annotated[str, typer.Option(help="The heading.")] = "",
    formulas: Annotated[bool, typer.Option("--formulas", help="Add a page of formulas.")] = False,
    tutorial: Annotated[
        bool, typer.Option("--tutorial", help="A compact sheet, with no room to write.")
    ] = False,
) -> None:
    """Write an exam or a tutorial's sheet to print on A4, with worked solutions for the markers."""
    from prognose_edu.problems.exam import pages, posed, repeated

    if groups is None:
        groups = 1 if tutorial else 2
    with one_line_errors():
        papers = posed(chosen(lessons, problems), seed, groups)
        files = pages(papers, seed, title=title, formulas=formulas, tutorial=tutorial)
        removed = _store(out, files)
    for kind, readers in ("paper", "students"), ("markers", "markers"):
        names = ", ".join(name for name in files if name.startswith(kind))
        say(f"For the {readers}, in {out}: {names}")
    if removed:
        say(f"Removed from an earlier run: {', '.join(removed)}")
    for name in repeated(papers):
        say(f"Warning: {name} has too few different draws, so some groups share one.", err=True)
    if len(seed) < HARD_TO_GUESS and not tutorial:
        say("Whoever guesses the seed can work out the answers. For a real exam, take a long one.")


def _store(folder: Path, files: dict[str, bytes]) -> list[str]:
    """Replace all papers of an earlier run or none. Returns those that have no successor."""
    record = read_record(folder)
    present = [path for path in sorted(folder.glob("*")) if PAPER.fullmatch(path.name)]
    is_same = all(record.get(name) == checksum(content) for name, content in files.items())
    for path in present:
        if path.suffix == ".pdf" and is_same and f"{path.stem}.html" in files:
            continue
        is_ours = path.is_file() and checksum(path.read_bytes()) == record.get(path.name)
        if not is_ours or path.is_symlink():
            raise ValueError(
                f"{path} was made or edited by you, and may not fit the new papers. "
                "Move it away, or choose another --out. Nothing was written."
            )
    copy_course(folder, {})  # refuses a folder that will not do
    partials = {name: folder / f".{name}.partial" for name in files}
    try:
        for name, content in files.items():
            partials[name].write_bytes(content)
        for name, partial in partials.items():
            partial.replace(folder / name)
    finally:
        for partial in partials.values():
            partial.unlink(missing_ok=True)
    stale = [path for path in present if path.suffix == ".html" and path.name not in files]
    for path in stale:
        path.unlink()
    copy_course(folder, files)  # records their checksums
    return [path.name for path in stale]
