"""What the marker adds to a student's Jupyter kernel. This module runs inside that kernel."""

import linecache
import sys
import traceback
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import Any
from unittest.mock import patch

from IPython.core.pylabtools import print_figure

from ..repair.running import Scopes, colab_stand_ins, make_folder_for

MAX_FILE_BYTES = 500 * 10**6
_DPI = 100  # sharp enough to read, and small enough for a page with sixty figures
# These are for the student's computer: they install, open windows, or forget the set-up cell.
_SKIPPED_MAGICS = ["pip", "conda", "mamba", "micromamba", "uv", "matplotlib", "reset"]


def prepare(shell: Any, answer_names: set[str], data_files: list[str]) -> None:
    """Set the kernel up for marking, and add the magics that the marker sends.

    `%start_cell ROLE` comes before each cell. For code that is marked by hand, `%keep_figures`
    follows it, and `%send_figures` comes after the cell.
    """
    data = {name: Path(name).read_bytes() for name in data_files}
    scopes = Scopes(shell.user_module, answer_names, data)
    for_this_cell = ExitStack()

    def start_cell(role: str) -> None:
        for_this_cell.close()
        shell.user_module = scopes.enter(role)
        shell.user_ns = vars(shell.user_module)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")

    def keep_figures(line: str) -> None:
        for_this_cell.enter_context(patch("matplotlib.pyplot.show", send_figures))

    def send_figures(*ignored: Any, **also_ignored: Any) -> None:
        pyplot = sys.modules["matplotlib.pyplot"]
        for number in pyplot.get_fignums():
            if picture := print_figure(pyplot.figure(number), "png", base64=True, dpi=_DPI):
                shell.display_pub.publish({"image/png": picture})
        pyplot.close("all")

    def locate_error(result: Any) -> None:
        """Add to the kernel's reply whether the cell failed among the hidden tests."""
        if error := result.error_in_exec:
            shell.payload_manager.write_payload({"hidden": _is_in_hidden_tests(error)})

    def skip(line: str) -> None:
        pass

    shell.events.register("post_run_cell", locate_error)
    for function in (start_cell, keep_figures, send_figures):
        shell.register_magic_function(function)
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


def _is_in_hidden_tests(error: BaseException) -> bool:
    """Whether any call that led to the error lies between nbgrader's markers for hidden tests."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        above = "".join(linecache.getlines(frame.f_code.co_filename)[:line])
        if above.rfind("BEGIN HIDDEN TESTS") > above.rfind("END HIDDEN TESTS"):
            return True
    return False
