"""Download a package only when it is first imported, and adapt a few modules to the page."""

import importlib.machinery
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

_OURS = ("__main__", "benford_lib", "benford_book")  # a cell runs as __main__


class NotLoadedYet(BaseException):
    """Python cannot wait for a download, so the work is given up, and run again afterwards."""


class NotDownloaded(BaseException):
    """Not an Exception, so that `check` does not take it for a fault in an answer."""


class Imports:
    """A finder for `sys.meta_path`. It calls an adapter on its module, once that is imported."""

    def __init__(self, packages: dict[str, Any], adapters: dict[str, Callable[[Any], Any]]) -> None:
        self.wanted: set[str] = set()
        self._failures: dict[str, str] = {}
        self._adapters = adapters
        self._packages = {
            module: name for name, facts in packages.items() for module in facts["imports"]
        }

    def begin(self, failed_download: str | None) -> None:
        """Start on a request. If it is a repeat after a failed download, do without that."""
        if failed_download is None:
            self._failures.clear()
        else:
            self._failures |= dict.fromkeys(self.wanted, failed_download)
        self.wanted.clear()

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if name not in self._packages and name not in self._adapters:
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        # Other libraries try optional imports, which are not worth a download.
        if spec is None and name in self._packages and _importer() in _OURS:
            package = self._packages[name]
            if package in self._failures:
                raise NotDownloaded(
                    f"It needs {package}, and the download failed ({self._failures[package]}). "
                    "Check your connection, and try again."
                )
            self.wanted.add(package)
            raise NotLoadedYet
        if spec and spec.loader and (adapter := self._adapters.get(name)):
            execute = spec.loader.exec_module

            def execute_and_adapt(module: ModuleType) -> None:
                execute(module)
                adapter(module)

            spec.loader.exec_module = execute_and_adapt  # type: ignore[method-assign]
        return spec


def _importer() -> str:
    frame = sys._getframe(2)
    while frame.f_back and "importlib" in frame.f_globals.get("__name__", ""):
        frame = frame.f_back
    return frame.f_globals.get("__name__", "").split(".")[0]
