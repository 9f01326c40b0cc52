"""Under `watch`: tells Node which files jobs use, and has each scenario import the project's code afresh."""

# pathlib would follow links, and could raise inside the hook.
# ruff: noqa: PTH100, PTH112, PTH117

import contextlib
import importlib
import importlib.util
import os
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from .modules import file_of, forget_users_modules, users_modules

_NOT_USERS = (sysconfig.get_path("stdlib"), str(Path(__file__).parent.parent), tempfile.gettempdir() + os.sep)


class Watching:
    def __init__(self) -> None:
        self._uses: set[tuple[str, str]] = set()
        sys.addaudithook(self._hear)

    def start_scenario(self) -> None:
        forget_users_modules()
        importlib.invalidate_caches()
        self._uses.clear()

    def take_uses(self) -> list[tuple[str, str]]:
        """Each is a `Use` of src/file-uses.ts, and a path."""
        uses, self._uses = self._uses, set()
        forgettable = {file for file in map(file_of, users_modules()) if file.endswith(".py")}
        loaded = {file for file in map(file_of, list(sys.modules.values())) if _may_be_users(file)}
        # A module that stays, such as one on PYTHONPATH, holds on to all that it has imported and read.
        if loaded - forgettable:
            uses |= {("kept", path) for use, path in uses if use == "file"} | {("kept", file) for file in loaded}
        return list(uses)

    def _hear(self, event: str, args: tuple[Any, ...]) -> None:
        if event != "open" or not isinstance(args[0], str | bytes | os.PathLike):
            return
        path = os.path.abspath(os.fsdecode(args[0]))
        with contextlib.suppress(ValueError):
            path = importlib.util.source_from_cache(path)
        if _may_be_users(path) and not os.path.isdir(path):
            self._uses.add(("written" if args[2] & (os.O_WRONLY | os.O_RDWR) else "file", path))


def _may_be_users(path: str) -> bool:
    return os.path.isabs(path) and "-packages" not in path and not path.startswith(_NOT_USERS)
