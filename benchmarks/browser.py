"""Time key press to picture in real JupyterLab, and the wait after a burst of presses.

    python benchmarks/browser.py [LESSON_NUMBER ...]

Chromium, the server and the kernel all run on this machine. The keys go to an explorer's first
handle, or else to its first slider. The clock runs in the page, from the key event to the
load event of the new picture.
"""

import importlib
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))
lab: Any = importlib.import_module("support.lab")

WATCH = """output => {
    window.pressed = []; window.loaded = [];
    output.addEventListener('keydown', event => pressed.push(event.timeStamp), true);
    output.addEventListener('load', () => loaded.push(performance.now()), true);
}"""
NAMES = f"JSON.stringify({lab.PANEL}.model.toJSON()).match(/\\w+Explorer(?=: )/g)"


def time_explorer(page: Any, output: Any, handle: Any) -> tuple[float, float]:
    """Milliseconds: the median of 12 single presses, and from the last of 30 fast ones."""
    output.locator("img.widget-image").scroll_into_view_if_needed()
    handle.focus()
    output.evaluate(WATCH)
    keys = ["ArrowRight", "ArrowLeft"]
    if handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax"):
        keys.reverse()
    single = []
    for press in range(12):
        page.keyboard.press(keys[press % 2])
        page.wait_for_timeout(250)
        page.wait_for_function("loaded.at(-1) > pressed.at(-1)")
        single.append(page.evaluate("loaded.at(-1) - pressed.at(-1)"))
    for press in range(30):
        page.keyboard.press(keys[press // 5 % 2])
        page.wait_for_timeout(10)
    page.wait_for_timeout(1500)
    return median(single), max(page.evaluate("loaded.at(-1) - pressed.at(-1)"), 0)


def main() -> None:
    patterns = [f"{int(number):02}_*.ipynb" for number in sys.argv[1:]] or ["[01][0-9]_*.ipynb"]
    paths = sorted(path for pattern in patterns for path in (ROOT / "notebooks").glob(pattern))
    print("| Explorer | Key press to picture, ms | After 30 fast presses, ms |\n|:--|--:|--:|")
    with tempfile.TemporaryDirectory() as home, lab.jupyterlab(Path(home)) as server:
        for path in paths:
            with server.notebook(f"notebooks/{path.name}") as page:
                lab.run_all(page)
                page.wait_for_timeout(2000)
                outputs = page.locator(".jp-OutputArea-output:has(img.widget-image)").all()
                for name, output in zip(page.evaluate(NAMES) or [], outputs, strict=True):
                    handles, sliders = output.locator(".handle"), output.locator(".noUi-handle")
                    if handles.count() or sliders.count():
                        first = (handles if handles.count() else sliders).first
                        single, burst = time_explorer(page, output, first)
                        print(f"| {name} | {single:.0f} | {burst:.0f} |", flush=True)


if __name__ == "__main__":
    main()
