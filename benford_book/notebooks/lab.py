"""`benford-book lab`: write the reader's notebooks, and open them in JupyterLab."""

import json
import os
import sys
import tempfile
from argparse import REMAINDER, Namespace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .sources import copy_and_report

FOLDER = "my-notebooks"
# The authors' extension numbers equations a second time, and leaves raw TeX inside <details>.
_PAGE_CONFIG = {"disabledExtensions": {"jupyterlab-myst": True}}


def add_command(commands: Any) -> None:
    lab = commands.add_parser("lab", help="open the reader's notebooks, writing those you lack")
    lab.add_argument("directory", type=Path, nargs="?", default=FOLDER, help=f"default: {FOLDER}")
    lab.add_argument("options", nargs=REMAINDER, help="for JupyterLab, after the directory")
    lab.set_defaults(run=_open)


def _open(options: Namespace) -> None:
    if find_spec("jupyterlab") is None:
        sys.exit("benford-book: JupyterLab is not installed; it comes with the extra [notebook]")
    from jupyterlab.labapp import LabApp

    copy_and_report(options.directory, notebooks_only=True)
    with tempfile.TemporaryDirectory() as config:
        Path(config, "labconfig").mkdir()
        Path(config, "labconfig", "page_config.json").write_text(json.dumps(_PAGE_CONFIG))
        others = os.environ.get("JUPYTER_CONFIG_PATH")
        os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, [config, others]))
        LabApp.launch_instance([str(options.directory.resolve()), *options.options])
