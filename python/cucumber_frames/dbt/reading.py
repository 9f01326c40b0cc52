"""What dbt really reads, so that an answer is kept only while that stays. Node checks it in file-digests.ts."""

# ruff: noqa: PTH100, PTH112, PTH116

import contextlib
import hashlib
import json
import os
import sysconfig
import tempfile
from collections.abc import Callable, ItemsView, Iterator, Mapping
from typing import Any
from unittest import mock

READERS: dict[str, Any] = {"builtins.open": open, "io.open": open, "os.scandir": os.scandir, "os.listdir": os.listdir}
NOT_THE_PROJECTS = (sysconfig.get_path("stdlib"), tempfile.gettempdir() + os.sep, "/proc/", "/sys/", "/dev/")

_open, _listdir = open, os.listdir


class Reading:
    def __init__(self) -> None:
        #: The digest of each file and folder, or None if it was not there.
        self.files: dict[str, str | None] = {}
        self.variables: dict[str, str | None] = {}
        #: False if a file changed while it was read.
        self.is_steady = True
        self._stamps: dict[str, object] = {}

    @property
    def digest(self) -> str:
        return _digest(json.dumps([self.files, self.variables], sort_keys=True).encode())

    def still_holds(self) -> bool:
        return (
            self.is_steady
            and all(os.environ.get(name) == text for name, text in self.variables.items())
            and all(_digest_at(path) == digest for path, digest in self.files.items())
        )

    @contextlib.contextmanager
    def noting_files(self) -> Iterator[None]:
        with contextlib.ExitStack() as patches:
            for name, original in READERS.items():
                patches.enter_context(mock.patch(name, self._noting(original)))
            try:
                yield
            finally:
                self.is_steady = all(_stamp_of(path) == stamp for path, stamp in self._stamps.items())

    def _noting(self, original: Callable[..., Any]) -> Callable[..., Any]:
        def noting(*args: Any, **named: Any) -> Any:
            mode = args[1] if len(args) > 1 else named.get("mode", "r")
            if args and isinstance(args[0], str | os.PathLike) and "r" in mode:
                self._note_file(os.path.abspath(args[0]))
            return original(*args, **named)

        return noting

    def _note_file(self, path: str) -> None:
        if path not in self.files and "-packages" not in path and not (path + os.sep).startswith(NOT_THE_PROJECTS):
            self._stamps[path] = _stamp_of(path)
            self.files[path] = _digest_at(path)


class NotedVariables(Mapping[str, str]):
    def __init__(self, variables: Mapping[str, str], reading: Reading) -> None:
        self._variables, self._reading = variables, reading

    def __getitem__(self, name: str) -> str:
        self._reading.variables[name] = os.environ.get(name)
        return self._variables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._variables)

    def __len__(self) -> int:
        return len(self._variables)

    def items(self) -> ItemsView[str, str]:
        """dbt goes through them all for those that start with DBT_, which are in every key."""
        return self._variables.items()


def _stamp_of(path: str) -> object:
    try:
        found = os.stat(path)
    except OSError:
        return None
    return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns


def _digest_at(path: str) -> str | None:
    try:
        if os.path.isdir(path):
            return _digest(b"/".join(sorted(map(os.fsencode, _listdir(path)))))
        with _open(path, "rb") as file:
            return _digest(file.read())
    except OSError:
        return None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
