"""The working folder: a student's own copy of the course."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

from prognose_edu.material import material
from prognose_edu.writing import write_whole

RECORD = ".prognose_edu.json"
FORMAT = 1


@dataclass
class Copied:
    """What happened to each file, by its path inside the working folder."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def course_files() -> dict[str, bytes]:
    """The content of every file that a student gets, by its path inside the working folder."""
    root = material()
    paths = sorted(root.glob("notebooks/*")) + sorted(root.glob("exercises/*.ipynb"))
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file() and not path.name.startswith(".")
    }


def solution_files() -> dict[str, bytes]:
    """Every sheet with its worked solutions, and without nbgrader's marks and hidden tests."""
    marks = re.compile(r"(?m)^ *### (BEGIN|END) SOLUTION\n?|^### BEGIN HIDDEN TESTS(?s:.*)")
    files = {}
    for path in sorted(material().glob("exercises/source/*/*.ipynb")):
        notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = marks.sub("", "".join(cell["source"])).rstrip()
            if cell["metadata"].pop("nbgrader", {}).get("grade_id") == "instructions":
                cell["source"] = "**These are the worked solutions.** Other ways are right too."
        files[f"solutions/{path.name}"] = json.dumps(notebook, indent=1).encode()
    return files


def copy_course(folder: Path, files: dict[str, bytes]) -> Copied:
    """Put `files` into `folder` without overwriting any that the student has changed.

    The folder's record holds a checksum of each file as it was handed out. A file that still
    matches it may be replaced by a newer version. Any other file is the student's.
    """
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder.")
    if folder.resolve() == material():
        raise ValueError(f"{folder} holds the course's own files. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    record, copied = read_record(folder), Copied()
    for name, content in files.items():
        target = folder / name
        present = checksum(target.read_bytes()) if target.is_file() else None
        if present != checksum(content):
            if target.is_symlink() or (target.exists() and present != record.get(name, "")):
                copied.kept.append(name)
                continue
            write_whole(target, content)
            (copied.updated if present else copied.added).append(name)
        record[name] = checksum(content)
    write_whole(folder / RECORD, json.dumps({"format": FORMAT, "files": record}, indent=1).encode())
    return copied


def read_record(folder: Path) -> dict[str, str]:
    """Without a readable record every differing file counts as changed, which loses nothing."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        version, files = int(record["format"]), dict(record["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    if version > FORMAT:
        raise ValueError(f"{folder} was made by a newer prognose_edu. Upgrade to open it.")
    return files


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
