"""The sheets as nbgrader assignments."""

import logging
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_notebook
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import ClearSolutions
from traitlets.config import Config

from prognose_edu.material import EDITIONS_FILE, KEPT_FOLDER, STUDENT_FOLDER, TASKS_FILE
from prognose_edu.sheets.cells import ID_CELL_NAME, UNWRITTEN, dots_for, grade_id, standard_cells
from prognose_edu.sheets.editions import edition_of, metadata
from prognose_edu.sheets.nbgrader_files import with_edition_files


class LeaveDots(ClearSolutions):  # type: ignore[misc]
    """Put `...` for a solution. nbgrader's own stub raises an error, which would stop Run All."""

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        kind, _, task = grade_id(cell).partition("_")
        usual = self.code_stub, self.text_stub  # type: ignore[has-type]
        if kind == "answer":  # other names belong to a lecturer's plain nbgrader assignment
            self.code_stub = {"python": dots_for(task, cell.source)}
        if grade_id(cell) == ID_CELL_NAME:  # students fill it in, and yet it hides nothing
            self.code_stub = {"python": cell.source}
        if kind == "written":
            self.text_stub = UNWRITTEN
        try:
            return super().preprocess_cell(cell, resources, index)
        finally:
            self.code_stub, self.text_stub = usual


def configure(config: Config) -> Config:
    """Add the course's settings to nbgrader's. A `nbgrader_config.py` can call this."""
    usual = GenerateAssignment.class_traits()["preprocessors"].default()
    config.GenerateAssignment.preprocessors = [
        LeaveDots if step is ClearSolutions else step for step in usual
    ]
    # nbgrader hands out every file beside a notebook, and these hold the solutions or repeat it.
    ignored = config.CourseDirectory.get("ignore", CourseDirectory().ignore)
    ours = TASKS_FILE, EDITIONS_FILE, KEPT_FOLDER, STUDENT_FOLDER
    config.CourseDirectory.ignore = [*ignored, *ours]
    config.OverwriteCells.add_missing_cells = True
    return with_edition_files(config)


def edition_source(sheet: str, edition: int) -> NotebookNode:
    """A source notebook with an edition's code and answer cells, and no other text."""
    record = edition_of(sheet, edition)
    cells = standard_cells(record.solved, record.tasks, sheet, edition)
    return new_notebook(cells=cells, metadata=metadata(sheet, edition))  # type: ignore[no-any-return]


def student_version(sheet: str, source: NotebookNode) -> str:
    """The text of the notebook that students get."""
    with tempfile.TemporaryDirectory() as root:
        release = nbformat.read(generate(sheet, source, Path(root), database=False), as_version=4)
    for cell in release.cells:
        cell.source = cell.source.rstrip()
    return f"{nbformat.writes(release)}\n"


def generate(sheet: str, source: NotebookNode, root: Path, *, database: bool = True) -> Path:
    """Run `nbgrader generate_assignment` in the course folder `root`; return the release."""
    file = root / "source" / sheet / f"{sheet}.ipynb"
    file.parent.mkdir(parents=True)
    nbformat.write(source, file)
    course, config = CourseDirectory(root=str(root), assignment_id=sheet), configure(Config())
    config.SaveCells.enabled = database
    log = logging.getLogger(__name__)
    GenerateAssignment(course, config=config, log=log, no_database=not database).start()
    return root / "release" / sheet / file.name
