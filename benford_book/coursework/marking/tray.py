"""The *tray* is a student's folder in `submitted/`, where `nbgrader autograde` looks.

We leave the repaired hand-in there, and remember a digest of what we left. If the folder is later
different, the instructor has repaired it by hand: that is what is marked, and we never write to the
folder again.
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
        """Its files, without those that appear when someone merely looks at it."""
        files = [file for file in list_files(self.folder) if ".ipynb_checkpoints" not in file.path]
        return [Upload(file, "/".join(file.path)) for file in files]

    def _digest(self) -> str:
        return digest(*(part for u in self.uploads() for part in (u.name, u.file.opener())))

    @property
    def is_ours(self) -> bool:
        """Whether it is as we left it. A record of version 1 has a digest of the notebook alone."""
        if not self.notebook.is_file():
            return False
        return self.student.submitted in (self._digest(), digest(self.notebook.read_bytes()))

    @property
    def is_repaired(self) -> bool:
        has_notebook = any(self.folder.glob("*.ipynb"))
        return bool(self.student.submitted) and has_notebook and not self.is_ours

    def leave(self, notebook: str, side_files: dict[str, bytes]) -> None:
        """Put the hand-in there, but over nobody's file."""
        if self.folder.exists():
            if not self.is_ours:
                return
            if self.student.submitted == self._digest():
                shutil.rmtree(self.folder)  # an earlier attempt's files must not linger
        for name, content in side_files.items():
            write(self.folder / name, content)
        write(self.notebook, notebook)
        self.student.submitted = self._digest()
