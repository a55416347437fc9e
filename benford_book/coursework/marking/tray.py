"""The *tray* is a student's folder in `submitted/`, where `nbgrader autograde` looks.

We write the repaired hand-in there, and remember a digest of the folder. If the digest later
differs, the instructor has edited the files. Their version is then marked, and we never write to
that folder again.
"""

import shutil

from .archives import list_files
from .files import digest, write
from .layouts import Upload
from .problem_set import ProblemSet
from .record import Student


class Tray:
    def __init__(self, problem_set: ProblemSet, student: Student) -> None:
        self.student = student
        self.notebook = problem_set.path("submitted", student.id)
        self.folder = self.notebook.parent

    def uploads(self) -> list[Upload]:
        """The folder's files, without the backups that Jupyter makes on opening a notebook."""
        files = [file for file in list_files(self.folder) if ".ipynb_checkpoints" not in file.path]
        return [Upload(file, "/".join(file.path)) for file in files]

    def _digest(self) -> str:
        return digest(*(part for u in self.uploads() for part in (u.name, u.file.opener())))

    @property
    def is_ours(self) -> bool:
        """Whether the folder is as we wrote it.

        A record of version 1 has a digest of the notebook alone, so that is accepted too.
        """
        if not self.notebook.is_file():
            return False
        return self.student.submitted in (self._digest(), digest(self.notebook.read_bytes()))

    @property
    def is_repaired(self) -> bool:
        has_notebook = any(self.folder.glob("*.ipynb"))
        return bool(self.student.submitted) and has_notebook and not self.is_ours

    def leave(self, notebook: str, side_files: dict[str, bytes]) -> None:
        """Write the hand-in to the folder, unless that has files which we did not write."""
        if self.folder.exists():
            if not self.is_ours:
                return
            if self.student.submitted == self._digest():
                shutil.rmtree(self.folder)  # an earlier attempt's files must not linger
        for name, content in side_files.items():
            write(self.folder / name, content)
        write(self.notebook, notebook)
        self.student.submitted = self._digest()
