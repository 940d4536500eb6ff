"""Where the lessons and sheets are: the bundled ones, and a lecturer's own."""

import os
from functools import cache
from pathlib import Path

TASKS_FILE = "tasks.py"  # in a sheet's folder, beside its notebook
EDITIONS_FILE = "editions.json"
KEPT_FOLDER = "edition_files"  # a copy of each file that a build has given to students
STUDENT_FOLDER = "for_students"
FOLDERS_VARIABLE = "PROGNOSE_EDU_SHEETS"  # a lecturer's folders, joined as in PATH


def material() -> Path:
    """The folder that holds `notebooks` and `exercises`: in the wheel, or else the checkout."""
    here = Path(__file__).resolve().parent
    return bundled if (bundled := here / "course" / "material").is_dir() else here.parent


def sheets_in(folder: Path) -> list[Path]:
    """The folder itself if it is a sheet's, or else the sheets' folders inside it."""
    if (folder / TASKS_FILE).is_file():
        return [folder]
    return sorted(path.parent for path in folder.glob(f"*/{TASKS_FILE}"))


def bundled_sheets() -> dict[str, Path]:
    return {folder.name: folder for folder in _bundled()}


@cache
def _bundled() -> list[Path]:
    return sheets_in(material() / "exercises" / "source")


def sheet_folders() -> dict[str, Path]:
    """Each sheet's folder by its name. A lecturer's sheet hides a bundled one of the same name."""
    own = filter(None, os.environ.get(FOLDERS_VARIABLE, "").split(os.pathsep))
    return bundled_sheets() | {found.name: found for path in own for found in sheets_in(Path(path))}


def folder_of(sheet: str) -> Path:
    folders = sheet_folders()
    if sheet not in folders:
        raise ValueError(f"There is no sheet {sheet!r}. The sheets: {', '.join(sorted(folders))}.")
    return folders[sheet]


def source_in(folder: Path) -> Path:
    """A sheet's nbgrader source, which holds the solutions."""
    return folder / f"{folder.name}.ipynb"


def source_of(sheet: str) -> Path:
    return source_in(folder_of(sheet))
