"""Write what the students get: the notebook, and the files that go with it."""

from pathlib import Path

from prognose_edu.material import STUDENT_FOLDER
from prognose_edu.sheets.data_files import Files, digest, kept_copy, remove
from prognose_edu.writing import write_whole


def refuse_to_overwrite(folder: Path, notebook: Path, files: Files) -> None:
    """A build replaces only what a build of this sheet has written."""
    if notebook.exists() and b"BEGIN SOLUTION" in notebook.read_bytes():
        raise ValueError(f"{notebook} holds solutions. Choose another folder.")
    for name, file in files.items():
        target = notebook.parent / name
        if target.exists() and digest(target) != digest(file) and not _is_kept(folder, target):
            raise ValueError(
                f"{target} would be overwritten by {file}, and no build of this sheet wrote it. "
                "Move it away, or choose another folder with --out."
            )


def keep(folder: Path, files: Files) -> None:
    for file in files.values():
        write_whole(kept_copy(folder, digest(file)), file.read_bytes())


def write_files(folder: Path, target: Path, files: Files) -> None:
    """In the sheet's own folder for students, also remove those that are no longer needed."""
    if target == folder / STUDENT_FOLDER:
        there = [file for file in target.rglob("*") if file.is_file() and _is_kept(folder, file)]
        remove(target, there)
    for name, file in files.items():
        write_whole(target / name, file.read_bytes())


def _is_kept(folder: Path, file: Path) -> bool:
    return kept_copy(folder, digest(file)).is_file()
