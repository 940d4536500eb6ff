"""Give plain nbgrader an edition's files. By itself it takes whatever is in the sheet's folder."""

from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader.converters import Autograde, GenerateAssignment
from nbgrader.preprocessors import NbGraderPreprocessor
from traitlets.config import Config

from prognose_edu.sheets.cells import grade_id
from prognose_edu.sheets.data_files import lay_out, linked, located, remove
from prognose_edu.sheets.editions import records_in
from prognose_edu.sheets.handed_in import OPENS


class EditionFiles(NbGraderPreprocessor):  # type: ignore[misc]
    """A step of `generate_assignment` and of `autograde`, after nbgrader has copied its files.

    It leaves a sheet alone whose edition does not list files, and so any other assignment.
    """

    def preprocess(self, nb: NotebookNode, resources: Any) -> Any:
        converter, ids = self.parent.parent, resources["nbgrader"]
        course, sheet = converter.coursedir, ids["assignment"]
        folder = Path(course.format_path(course.source_directory, ".", sheet))
        opened = OPENS.search("\n".join(c.source for c in nb.cells if grade_id(c) == "setup"))
        records = dict(enumerate(records_in(folder), start=1)) if opened else {}
        record = records.get(int(opened[2] or 1), {}) if opened else {}
        if "files" not in record:
            return nb, resources
        files = located(folder, record["files"])
        if isinstance(converter, GenerateAssignment):
            target = Path(course.format_path(course.release_directory, ".", sheet))
            files = linked(folder, nb.cells) | files
            copied = [f for f in target.rglob("*") if f.is_file() and f.suffix != ".ipynb"]
            remove(target, copied)
            self.log.info("With the notebook go only these files: %s", sorted(files))
        else:
            target = Path(course.format_path(course.autograded_directory, ids["student"], sheet))
        lay_out(files, target)
        return nb, resources


def with_edition_files(config: Config) -> Config:
    """Add the step to nbgrader's settings."""
    for converter, option in (
        (GenerateAssignment, "preprocessors"),
        (Autograde, "autograde_preprocessors"),
    ):
        section = config[converter.__name__]
        steps = section.get(option, converter.class_traits()[option].default())
        section[option] = steps if EditionFiles in steps else [EditionFiles, *steps]
    return config
