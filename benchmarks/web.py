"""Time the first slide, a slider's step and the export, and weigh the site.

    python benchmarks/web.py [LESSON_NUMBER]

The lesson, 07 by default, is the one that is presented and edited. The whole course is exported.
Chromium is running before any clock starts.
"""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter
from typing import Any

import nbformat

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
lab: Any = importlib.import_module("support.lab")
web: Any = importlib.import_module("support.web")

# Every task's first control goes through its positions, five a second. The clock runs from the
# input event until the new picture is decoded and the browser begins the frame that shows it.
STEPS = """async () => {
    const times = [], pause = ms => new Promise(go => setTimeout(go, ms));
    for (const explorer of document.querySelectorAll('.explorer[data-task]')) {
        const input = explorer.querySelector('input[type=range], select');
        if (!input) continue;
        Reveal.slide(Reveal.getIndices(explorer.closest('section')).h);
        do await pause(200); while (explorer.ariaBusy == 'true');
        const place = input.type == 'range' ? 'value' : 'selectedIndex';
        const count = input.length ?? +input.max + 1, by = input[place] < count / 2 ? 1 : -1;
        for (let k = 0; k < Math.min(Math.floor(count / 2), 4); k++) {
            await pause(200);
            const done = new Promise(go => new MutationObserver(
                () => explorer.ariaBusy == 'false' && go()).observe(explorer, {attributes: true}));
            const start = performance.now();
            input[place] = +input[place] + by;
            input.dispatchEvent(new Event('input'));
            await done;
            await new Promise(requestAnimationFrame);
            times.push(performance.now() - start);
        }
    }
    return times;
}"""


def command(*arguments: object) -> tuple[float, float]:
    """Seconds on the clock, and seconds of processor time."""
    start, before = perf_counter(), sum(os.times()[2:4])
    words = [sys.executable, "-m", "prognose_edu", *map(str, arguments)]
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
    return perf_counter() - start, sum(os.times()[2:4]) - before


def edit(lesson: Path, kind: str) -> None:
    """Add a comment to the first cell of a kind."""
    notebook = nbformat.read(lesson, 4)
    cell = next(cell for cell in notebook.cells if cell.cell_type == kind)
    cell.source += "\n# edited" if kind == "code" else "\n\nEdited."
    nbformat.write(notebook, lesson)


def exports(course: Path, site: Path, lesson: Path) -> None:
    print("| Export | Seconds | Processor seconds | Ratio |\n|:--|--:|--:|--:|")
    whole = 0.0
    cases = {"First": "", "Nothing changed": "", "Text edited": "markdown", "Code edited": "code"}
    for name, kind in cases.items():
        if kind:
            edit(lesson, kind)
        seconds, processor = command("export", site, "--folder", course)
        whole = whole or seconds
        print(f"| {name} | {seconds:.1f} | {processor:.1f} | {seconds / whole:.2f} |", flush=True)
    sizes = [path.stat().st_size for path in site.rglob("*") if path.is_file()]
    print(f"\nThe site has {len(sizes):,} files and {sum(sizes) / 1e6:.1f} MB.\n")


def opening(page: Any, home: Path, lesson: Path, slides: bool) -> tuple[float, float]:
    """Seconds from the command until the title shows, and until an explorer can be moved."""
    start = perf_counter()
    options = ["--slides"] if slides else []
    with web.presenting(home, lesson, *options) as address:
        page.goto(address, wait_until="commit")
        page.locator("body[data-ready] h1" if slides else "h1").first.wait_for()
        title = perf_counter() - start
        page.locator(".knobs input" if slides else ".noUi-handle").first.wait_for(state="attached")
        moving = perf_counter() - start
        page.goto("about:blank")
    return title, moving


def openings(page: Any, home: Path, lesson: Path) -> None:
    print("| `present` | Title, s | Ratio | Explorers, s |\n|:--|--:|--:|--:|")
    baseline = 0.0
    for name, slides in ("Scrolling page", False), ("Slides", True):
        runs = [opening(page, home, lesson, slides) for _ in range(3)]
        title, moving = map(median, zip(*runs, strict=True))
        baseline = baseline or title
        print(f"| {name} | {title:.1f} | {title / baseline:.2f} | {moving:.1f} |", flush=True)


def steps(page: Any, home: Path, site: Path, lesson: Path) -> None:
    def measure(address: Path | str) -> list[float]:
        web.visit(page, address)
        page.evaluate("explorers.then(() => null)")
        return list(page.evaluate(STEPS))

    with web.presenting(home, lesson, "--slides") as address:
        times = {"Live slides, this lesson": measure(address)}
    decks = {deck.name: measure(deck) for deck in sorted(site.glob("notebooks/*.slides.html"))}
    times["Exported, this lesson"] = decks[f"{lesson.stem}.slides.html"]
    times["Exported, all lessons"] = [time for deck in decks.values() for time in deck]
    live = median(times["Live slides, this lesson"])
    print("\n| A step | Steps | Median, ms | Ratio | 95 %, ms |\n|:--|--:|--:|--:|--:|")
    for name, each in times.items():
        middle, most = median(each), quantiles(each, n=20, method="inclusive")[-1]
        print(f"| {name} | {len(each)} | {middle:.0f} | {middle / live:.2f} | {most:.0f} |")


def main() -> None:
    number = int(sys.argv[1]) if sys.argv[1:] else 7
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        course, site = home / "course", home / "site"
        command("init", course)
        (lesson,) = course.glob(f"notebooks/{number:02}_*.ipynb")
        exports(course, site, lesson)
        with lab.chromium() as browser, web.offline_page(browser) as page:
            openings(page, home, lesson)
            steps(page, home, site, lesson)


if __name__ == "__main__":
    main()
