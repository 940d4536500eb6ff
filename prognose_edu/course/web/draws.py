"""Draws of problems, stored so that a page can offer practice without Python."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from prognose_edu.course.folder import checksum
from prognose_edu.problems.files import Draw
from prognose_edu.problems.pictures import picture_file
from prognose_edu.widgets.practice import Practice

STORED_DRAWS = 20


def stored_draws(
    practice: Practice, keep: Callable[[bytes, str], str], shared: Path
) -> tuple[dict[str, Any], list[str]]:
    """What assets/page.js needs to find the draws, and why any problem could not be drawn.

    Each problem's draws go into a script, since a page on a disk may fetch no other data.

    Args:
        keep: Stores a file's content with an ending, and returns its name.
        shared: A folder through which lessons with the same problems share their pictures.
    """
    scripts, faults = [], []
    for problem, file in enumerate(practice.files):
        draws = []
        for count in range(STORED_DRAWS):
            draw = practice.draw(problem, count, "stored", lambda d: keep(_svg(d, shared), "svg"))
            draws.append(draw)
            if "error" in draw:
                faults.append(f"a problem cannot be drawn: {draw['error']}")
                draw["error"] = f"{file.path.name} has a fault."  # publish no path of a lecturer's
                break
        script = f"document.currentScript.draws = {json.dumps(draws, separators=(',', ':'))};"
        scripts.append(keep(script.encode(), "js"))
    return {"scripts": scripts, "seeded": practice.seed is not None}, faults


def own_folders(practice: Practice) -> list[str]:
    """Where a lecturer's problems are, as the lesson names those places."""
    paths = [Path(each) for each in practice.wanted if not isinstance(each, int)]
    return [str(path if path.is_dir() else path.parent) for path in paths if path.exists()]


def _svg(drawn: Draw, shared: Path) -> bytes:
    """Pictures take nearly all the time, so none is drawn that another process has finished."""
    finished = shared / checksum(os.fsencode(drawn.file.path / drawn.fingerprint))
    with suppress(OSError):
        return finished.read_bytes()
    svg, unfinished = picture_file(drawn, "svg"), shared / str(os.getpid())
    with suppress(OSError):
        unfinished.write_bytes(svg)
        unfinished.replace(finished)
    return svg
