"""The little that the marker adds to a student's Jupyter kernel. It runs inside that kernel."""

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from ..repair.running import Scopes, colab_stand_ins, make_folder_for

MAX_FILE_BYTES = 500 * 10**6
# These are for the student's computer: they install, open windows, or forget the set-up cell.
_SKIPPED_MAGICS = ["pip", "conda", "mamba", "micromamba", "uv", "matplotlib", "reset"]


def prepare(shell: Any, answer_names: set[str], data_files: list[str]) -> None:
    """Also add `%start_cell ROLE`, which the marker sends before each cell."""
    data = {name: Path(name).read_bytes() for name in data_files}
    scopes = Scopes(shell.user_module, answer_names, data)

    def start_cell(role: str) -> None:
        shell.user_module = scopes.enter(role)
        shell.user_ns = vars(shell.user_module)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")

    def skip(line: str) -> None:
        pass

    shell.register_magic_function(start_cell)
    for magic in _SKIPPED_MAGICS:
        shell.register_magic_function(skip, magic_name=magic)
    shell.system = skip  # `!` commands
    shell.push({"exit": sys.exit, "quit": sys.exit})  # Jupyter's would end the kernel
    sys.addaudithook(partial(make_folder_for, root=scopes.folder.parent))
    sys.modules.update(colab_stand_ins(data))
    with suppress(ImportError, ValueError):  # on Windows, or under a lower limit already
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))
