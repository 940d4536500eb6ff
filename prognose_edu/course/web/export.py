"""Write the site to a folder, and run only the lessons whose code has changed since last time."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from prognose_edu.course.folder import Copied, checksum, copy_course, course_files
from prognose_edu.course.web.notebook import Cell, code_cells
from prognose_edu.course.web.site import Site
from prognose_edu.course.web.sources import gather, is_sheet, lessons_in, pictures_address
from prognose_edu.material import material
from prognose_edu.processes import GuardedContext
from prognose_edu.sheets.cells import grade_id
from prognose_edu.writing import write_whole

if TYPE_CHECKING:
    from prognose_edu.course.web.states import Rendered

CACHE = ".prognose_edu_export.json"
"""What the lessons showed, and which pages were written. Without it, all is made again."""

FORMAT = 1
MOST_WORKERS = 4
_DRAWING = {"running.py", "states.py", "pictures.py", "explorers.py", "draws.py"}


@dataclass
class Exported:
    """The pages and other files, how many notebooks were run, and what went wrong in any.

    `notes` name what was left out on purpose, such as the target of a link to the solutions.
    """

    copied: Copied
    ran: int
    problems: list[str]
    notes: list[str] = field(default_factory=list)


def export(target: Path, folder: Path | None, progress: Callable[[str], object]) -> Exported:
    """Export the lessons of a working folder, or else the installed ones, to `target`."""
    with _working_folder(folder) as root:
        site = Site(gather(root, lessons_in(root)))
        copy_course(target, {})  # refuses a target that will not do, before minutes are spent
        memory = _read_cache(target)
        runs: dict[str, Any] = memory["runs"]
        code = {name: _to_run(name, cells) for name, cells in site.cells.items()}
        due = [
            name
            for name, sources in code.items()
            if sources and not _fresh(runs.get(name), sources, root, target, name)
        ]
        if due:
            progress(f"Running {len(due)} of {len(code)} notebooks, to draw their pictures.")
        for done, (name, rendered) in enumerate(_rendered(due, code, root), start=1):
            _store_pictures(target / pictures_address(name), rendered.pictures, runs.get(name))
            runs[name] = {
                "key": _key(code[name], root / name, rendered.folders),
                "folders": rendered.folders,
                "outputs": rendered.outputs,
                "pictures": list(rendered.pictures),
                "problems": [] if is_sheet(name) else rendered.problems,
            }
            write_whole(target / CACHE, json.dumps(memory).encode())
            progress(f"[{done}/{len(due)}] {name}: {len(rendered.pictures)} files")
        for name in [name for name in runs if not code.get(name)]:
            _store_pictures(target / pictures_address(name), {}, runs.pop(name))
        outputs = {name: run["outputs"] for name, run in runs.items()}
        site = Site(gather(root, lessons_in(root), outputs))  # with what the lessons have written
    site.runs = outputs
    copied = _store_pages(target, {a: site.render(a) for a in site.addresses()}, memory)
    problems = [f"{name}: {text}" for name, run in runs.items() for text in run["problems"]]
    problems += dict.fromkeys(site.faults)
    return Exported(copied, len(due), problems, list(dict.fromkeys(site.notes)))


def _to_run(name: str, cells: list[Cell]) -> list[str]:
    """A lesson's code. Of a sheet, what is given: a choice may ask about its output."""
    if not is_sheet(name):
        return [cell["source"] for cell in code_cells(cells)]
    roles = map(grade_id, code_cells(cells))
    return [
        cell["source"] if role == "setup" or role.startswith("given") else ""
        for cell, role in zip(code_cells(cells), roles, strict=True)
    ]


@contextmanager
def _working_folder(folder: Path | None) -> Iterator[Path]:
    """A lesson may write files, so the installed ones run in a copy."""
    if folder:
        yield folder.resolve()
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as copy:
        copy_course(Path(copy), course_files())
        yield Path(copy)


def _rendered(
    names: list[str], code: dict[str, list[str]], root: Path
) -> Iterator[tuple[str, "Rendered"]]:
    """Run lessons in other processes, and yield each as it is finished."""
    workers = min(os.cpu_count() or 1, MOST_WORKERS)
    pool = ProcessPoolExecutor(workers, GuardedContext())
    spare, shared = (tempfile.TemporaryDirectory(ignore_cleanup_errors=True) for _ in range(2))
    try:
        folders = {
            name: Path(spare.name) if is_sheet(name) else (root / name).parent for name in names
        }
        longest_first = sorted(names, key=lambda name: -"".join(code[name]).count(".task("))
        jobs = {
            pool.submit(_render, code[name], folders[name], Path(shared.name)): name
            for name in longest_first
        }
        for job in as_completed(jobs):
            try:
                yield jobs[job], job.result()
            except BrokenProcessPool:
                raise ValueError(
                    f"Python crashed while {jobs[job]} or a lesson beside it ran. "
                    "The finished lessons are kept for the next export."
                ) from None
    finally:
        pool.shutdown(cancel_futures=True)
        spare.cleanup()
        shared.cleanup()


def _render(sources: list[str], folder: Path, shared: Path) -> "Rendered":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from prognose_edu.course.web.states import render

    return render(sources, folder, shared)


def _key(sources: list[str], notebook: Path, folders: list[str]) -> str:
    """Changes with a lesson's code, the files and modules beside it that it names, and ours.

    It also changes with the bundled problems, and with those in the `folders`.
    """
    digest = hashlib.sha256(json.dumps([sources, _package()]).encode())
    text = "\n".join(sources)
    named = re.findall(r"""(?=["']([^"'\n]+\.\w+)["'])""", text)
    named += [f"{module}.py" for module in re.findall(r"(?m)^\s*(?:import|from) (\w+)", text)]
    for name in sorted(set(named)):
        if os.path.isfile(path := notebook.parent / name):  # noqa: PTH113 (any text is allowed)
            digest.update(path.read_bytes())
    for folder in material() / "exercises" / "problems", *(notebook.parent / f for f in folders):
        for path in filter(Path.is_file, sorted([*folder.glob("*.py"), folder / "words.toml"])):
            digest.update(os.fsencode(path.name) + path.read_bytes())
    return digest.hexdigest()


@cache
def _package() -> str:
    """A checksum of all that a lesson's outputs depend on in this installation."""
    package = Path(__file__).resolve().parents[2]
    digest = hashlib.sha256(
        str(list(map(version, ["numpy", "pandas", "scipy", "matplotlib"]))).encode()
    )
    for path in sorted(package.rglob("*.*")):
        part = path.relative_to(package).parts[0]
        idle = part in ("cli", "grading", "sheets", "course") and path.name not in _DRAWING
        if path.is_file() and path.suffix != ".pyc" and not idle:
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _fresh(
    run: dict[str, Any] | None, sources: list[str], root: Path, target: Path, name: str
) -> bool:
    if run is None or run["problems"]:
        return False
    if run["key"] != _key(sources, root / name, run.get("folders", [])):
        return False
    return all((target / pictures_address(name) / file).is_file() for file in run["pictures"])


def _read_cache(target: Path) -> dict[str, Any]:
    try:
        memory = json.loads((target / CACHE).read_bytes())
        if memory["format"] == FORMAT:
            return {"format": FORMAT, "runs": dict(memory["runs"]), "pages": dict(memory["pages"])}
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return {"format": FORMAT, "runs": {}, "pages": {}}


def _store_pictures(folder: Path, pictures: dict[str, bytes], last: dict[str, Any] | None) -> None:
    for name, content in pictures.items():
        if not (folder / name).is_file():
            write_whole(folder / name, content)
    for path in folder.glob("*.*"):
        if last and path.name in last["pictures"] and path.name not in pictures:
            path.unlink()


def _store_pages(target: Path, pages: dict[str, bytes], memory: dict[str, Any]) -> Copied:
    """Write the pages, and take back those of lessons that are gone. Changed files stay."""
    copied = copy_course(target, pages)
    for address, written in memory["pages"].items():
        path = target / address
        if address not in pages and path.is_file() and checksum(path.read_bytes()) == written:
            path.unlink()
    ours = [address for address in pages if address.endswith(".html")]
    memory["pages"] = {address: checksum(pages[address]) for address in ours}
    write_whole(target / CACHE, json.dumps(memory).encode())
    return copied
