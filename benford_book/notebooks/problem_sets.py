"""The `{problem-sets}` directive, which lists the hand-outs, and a zip file of each."""

import json
import shutil
import zipfile
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from . import lite
from .hand_outs import SETTING, hand_outs

FOLDER = "problem-sets"
_NONE = (
    "This copy of the book does not offer the problem sets. If you are taking a course, your "
    "instructor will give them to you."
)


class ProblemSets(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        self.env.note_reread()  # Sphinx does not watch the course
        listed: list[nodes.Node] = []
        for path, content in hand_outs(self.env.app).items():
            if path.endswith(".ipynb"):
                listed += self._entry(path, content)
        return listed or [nodes.paragraph(text=_NONE)]

    def _entry(self, path: str, notebook: bytes) -> list[nodes.Node]:
        """The title and the paragraph that the notebook opens with, and the links."""
        opening = "".join(json.loads(notebook)["cells"][0]["source"])
        title, _, rest = opening.partition("\n")
        root = "../" * self.env.docname.count("/")
        archive = quote(f"{root}{FOLDER}/{_archive_of(path)}")
        download = f'<a href="{archive}" download>the set as a zip file</a>'
        return [
            nodes.rubric(text=title.lstrip("# ")),
            nodes.paragraph(text=rest.strip().partition("\n\n")[0]),
            nodes.raw("", lite.box(root, path, "The whole set", download), format="html"),
        ]


def setup(app: Sphinx) -> None:
    app.add_config_value(SETTING, True, "env", types=[bool, list])
    app.add_directive("problem-sets", ProblemSets)


def _archive_of(path: str) -> str:
    return path.partition("/")[0] + ".zip"


def write_archives(app: Sphinx) -> None:
    folder = Path(app.outdir, FOLDER)
    if folder.exists():  # it may hold a set that has since been withdrawn
        shutil.rmtree(folder)
    for path, content in hand_outs(app).items():
        folder.mkdir(exist_ok=True)
        with zipfile.ZipFile(folder / _archive_of(path), "a", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(path, content)
