"""Show a lesson as live slides and save each step of its deck, to look at them.

python scripts/deck_screenshots.py FOLDER notebooks/03_theil_coefficients.ipynb

A slide with an answer is saved twice, as 07.png and 07_answer.png. Each sheet_N.png holds four.
"""

import argparse
import importlib
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
lab: Any = importlib.import_module("support.lab")
web: Any = importlib.import_module("support.web")

WIDTH, HEIGHT, GAP = 1280, 720, 16


def save_steps(page: Any, folder: Path) -> list[Path]:
    """Save every step, and print what is wrong with it."""
    paths: list[Path] = []
    for step in web.steps_of(page):
        ending = "_answer" if step["unfolded"] else ""
        paths.append(folder / f"{step['number']:02}{ending}.png")
        page.screenshot(path=paths[-1])
        for fault in web.faults_of_a_written_slide(step):
            print(f"{paths[-1].name}: {fault}")
    return paths


def save_sheets(paths: list[Path], folder: Path) -> None:
    for number, first in enumerate(range(0, len(paths), 4), start=1):
        sheet = Image.new("RGB", (2 * WIDTH + GAP, 2 * HEIGHT + GAP), "grey")
        for place, path in enumerate(paths[first : first + 4]):
            row, column = divmod(place, 2)
            sheet.paste(Image.open(path), (column * (WIDTH + GAP), row * (HEIGHT + GAP)))
        sheet.save(folder / f"sheet_{number:02}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("notebook", type=Path)
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    for pattern in "[0-9][0-9].png", "[0-9][0-9]_answer.png", "sheet_[0-9][0-9].png":
        for old in args.folder.glob(pattern):
            old.unlink()
    with tempfile.TemporaryDirectory() as home, lab.chromium() as browser:
        # A lesson may write files, so it runs in a copy of its folder.
        copy = shutil.copytree(args.notebook.parent, Path(home) / "notebooks") / args.notebook.name
        with web.lecture(browser, Path(home), copy, "--slides") as (page, address):
            web.visit(page, address)
            paths = save_steps(page, args.folder)
    save_sheets(paths, args.folder)
    print(f"{len(paths)} steps are in {args.folder}.")


if __name__ == "__main__":
    main()
