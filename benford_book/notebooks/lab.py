"""`benford-book lab`: write the reader's notebooks, and open them in JupyterLab."""

import os
import sys
from argparse import REMAINDER, Namespace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .sources import copy_and_report

FOLDER = "my-notebooks"
# Switches off the authors' extension, which numbers equations a second time and leaves raw TeX
# inside <details>. JupyterLab takes that setting only from a file.
_CONFIG = str(Path(__file__).with_name("lab-config"))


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
    others = os.environ.get("JUPYTER_CONFIG_PATH")
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, [_CONFIG, others]))
    LabApp.launch_instance([str(options.directory.resolve()), *options.options])
