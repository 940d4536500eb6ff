"""Run notebooks in real JupyterLab and save every screen, to look at them.

python scripts/screenshots.py FOLDER notebooks/02_prediction_realisation.ipynb [--dark]
"""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
lab: Any = importlib.import_module("support.lab")

HEIGHT = 1900


def save_screens(page: Any, stem: Path) -> None:
    """Unfold the answers, then save the notebook from top to bottom."""
    page.wait_for_timeout(2500)
    page.evaluate("document.querySelectorAll('.jp-Notebook details').forEach(d => d.open = true)")
    scroller = page.locator(".jp-Notebook .jp-WindowedPanel-outer")
    last = page.locator(".jp-Notebook .jp-Cell").last
    scroller.evaluate("panel => panel.scrollTop = 0")
    end = last.bounding_box()["y"] + last.bounding_box()["height"] - scroller.bounding_box()["y"]
    step = int(scroller.bounding_box()["height"]) - 60
    for number, top in enumerate(range(0, int(end) - 60, step), start=1):
        scroller.evaluate(f"panel => panel.scrollTop = {top}")
        page.wait_for_timeout(400)
        path = stem.with_name(f"{stem.name}_{number}.png")
        page.screenshot(path=path, clip=scroller.bounding_box())
        print(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("notebooks", type=Path, nargs="+")
    parser.add_argument("--dark", action="store_true", help="use the dark theme")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    theme = "Dark" if args.dark else "Light"
    with tempfile.TemporaryDirectory() as home, lab.jupyterlab(Path(home)) as server:
        for path in args.notebooks:
            with server.notebook(f"{path.parent.name}/{path.name}", HEIGHT) as page:
                change = f"'apputils:change-theme', {{theme: 'JupyterLab {theme}'}}"
                page.evaluate(f"jupyterapp.commands.execute({change})")
                lab.run_all(page)
                save_screens(
                    page, args.folder / f"{path.parent.name}_{path.stem[:2]}_{theme.lower()}"
                )


if __name__ == "__main__":
    main()
