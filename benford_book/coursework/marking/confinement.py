"""Keep a student's code away from the course, from classmates and from the marker's own files.

Every run has a private folder, its *root*, which holds the student's folder, their home and their
temporary files. It gets none of the marker's environment variables but those that Python needs.
That is enough against accidents, such as writing to `../cache.json`. It does not stop code that
uses a full path.

Where bubblewrap works, the run also has no network, and sees a file system of its own. In that it
can write to the root, and read Python and the system's programs and libraries. Nothing else is
there.
"""

import os
import shutil
import site
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import matplotlib.font_manager  # importing it makes the list of fonts that each run is given

from ..repair.running import MARKING

# site-packages, or else the checkout of an editable install, which holds the model answers.
_OUR_FOLDER = Path(__file__).parents[3]
_INHERITED = ["PATH", "LANG", "LC_ALL", "LD_LIBRARY_PATH", "SYSTEMROOT"]
_SETTINGS = {
    MARKING: "autograde",
    "USER": "student",
    "MPLBACKEND": "Agg",
    "PIP_NO_INDEX": "1",
    # One core for each notebook.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
}
# Of an installation, be it /usr or a virtual environment, only these parts are shown.
_INSTALLED = ["bin", "lib", "lib64", "pyvenv.cfg"]
_SYSTEM = ["/usr/share", "/etc/alternatives", "/etc/fonts", "/etc/ld.so.cache", "/etc/matplotlibrc"]
_NOT_INSTALLED = "is not installed"
_UBUNTU_REMEDY = """On Ubuntu 24.04, these are reported to allow bubblewrap:
  sudo apt-get install apparmor-profiles
  sudo cp /usr/share/apparmor/extra-profiles/bwrap-userns-restrict /etc/apparmor.d/
  sudo apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict
Otherwise, mark in a spare account or a virtual machine."""


@contextmanager
def private_root() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="marking-", ignore_cleanup_errors=True) as name:
        root = Path(name).resolve()
        for folder in ("parent/work", "home", "tmp"):
            (root / folder).mkdir(parents=True)
        for fonts in Path(matplotlib.get_cachedir()).glob("fontlist*.json"):
            with suppress(OSError):  # the copy only saves the seconds of making a new list
                shutil.copy(fonts, root / "home")
        yield root


def environment(root: Path) -> dict[str, str]:
    return {
        **{name: os.environ[name] for name in _INHERITED if name in os.environ},
        **dict.fromkeys(["HOME", "USERPROFILE", "MPLCONFIGDIR"], str(root / "home")),
        **dict.fromkeys(["TMPDIR", "TEMP", "TMP"], str(root / "tmp")),
        **_SETTINGS,
        "PYTHONPATH": os.pathsep.join(map(str, _other_packages())),
    }


def _other_packages() -> list[Path]:
    """Where the marker finds packages, and a Python with a clean environment would not."""
    folders = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    if site.ENABLE_USER_SITE:
        folders.append(site.getusersitepackages())
    return [Path(folder).resolve() for folder in folders if folder]


class Confinement:
    def __init__(self, secrets: list[Path]) -> None:
        """`secrets` are folders to hide even if they lie within something that is shown."""
        is_checkout = (_OUR_FOLDER / "pyproject.toml").exists()
        self.secrets = [*secrets, _OUR_FOLDER] if is_checkout else secrets
        self.bubblewrap = shutil.which("bwrap")
        self.obstacle = self._try_bubblewrap() if self.bubblewrap else _NOT_INSTALLED
        if self.obstacle:
            self.bubblewrap = None

    def __str__(self) -> str:
        if self.bubblewrap:
            return "Confined by bubblewrap: no network, and no sight of the course or your files."
        return (
            f"NOT confined, as bubblewrap {self.obstacle}. Each notebook had private folders, "
            "but could reach your files and the network."
        )

    @property
    def warning(self) -> str:
        """What to say before any code is run without bubblewrap."""
        if sys.platform != "linux":
            remedy = "Bubblewrap is for Linux. Mark in a spare account or a virtual machine."
        elif self.obstacle == _NOT_INSTALLED:
            remedy = "To confine it, install bubblewrap, as with: sudo apt-get install bubblewrap"
        else:
            remedy = _UBUNTU_REMEDY
        return (
            f"Students' code will NOT be confined, as bubblewrap {self.obstacle}. "
            f"It can reach your files and the network.\n{remedy}"
        )

    def _try_bubblewrap(self) -> str:
        """Why it cannot be used, if it cannot: containers and some systems forbid it."""
        with private_root() as root:
            command = self.command(root, "-c", "import benford_book, zmq")
            tried = subprocess.run(command, cwd=root, env=environment(root), capture_output=True)
        last_line = tried.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        return f"does not work here ({last_line})" if tried.returncode else ""

    def command(self, root: Path, *arguments: str) -> list[str]:
        """The command that runs Python with these arguments."""
        python = [os.path.abspath(sys.executable), *arguments]
        if not self.bubblewrap:
            return python
        command = [self.bubblewrap, "--unshare-all", "--die-with-parent", "--new-session"]
        command += ["--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev"]
        for shared in ("/tmp", "/dev/shm"):
            command += ["--bind", f"{root}/tmp", shared]
        shown = _shown()
        hidden = [s for s in self.secrets if s.is_dir() and any(map(s.is_relative_to, shown))]
        mounts: dict[Path, list[str]] = {path: ["--ro-bind", str(path)] for path in shown}
        mounts |= {path: ["--tmpfs"] for path in hidden}
        mounts[root] = ["--bind", str(root)]
        for path in sorted(mounts):  # a folder before what is inside it, so that the inner wins
            command += [*mounts[path], str(path)]
        for link in _links_to_python():
            if not any(map(link.is_relative_to, shown)):
                command += ["--symlink", str(link.resolve()), str(link)]
        for folder in ("/", "/dev", *map(str, hidden)):
            command += ["--remount-ro", folder]
        return [*command, *python]


def _links_to_python() -> set[Path]:
    """Every name on the way to the real Python, such as a link in `~/.local/bin`.

    The sandbox is given the links alone, since their folders may hold anything.
    """
    # The second is the Python in the `home` of a virtual environment's pyvenv.cfg.
    starts = sys.executable, getattr(sys, "_base_executable", sys.executable)
    names = [Path(os.path.abspath(start)) for start in starts]
    for name in names:
        if name.is_symlink():
            target = Path(os.path.normpath(name.parent / name.readlink()))
            names += [] if target in names else [target]
    return {name for name in names if name != name.resolve()}


def _shown() -> list[Path]:
    """The folders that Python needs. One that is reached by a link is listed under both names."""
    behind_links = str(Path(sys.executable).resolve().parents[1])
    installations = ["/", "/usr", "/usr/local", sys.prefix, sys.base_prefix, behind_links]
    paths = [Path(os.path.abspath(prefix), part) for prefix in installations for part in _INSTALLED]
    paths += [_OUR_FOLDER / "benford_lib", _OUR_FOLDER / "benford_book"]
    paths += [*map(Path, _SYSTEM), *_other_packages()]
    return [name for path in paths if path.exists() for name in (path, path.resolve())]
