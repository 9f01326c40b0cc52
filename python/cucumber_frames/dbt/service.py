"""Node's requests about a dbt project. The other end is src/dbt/project.ts."""

import contextlib
import functools
import gc
import importlib.metadata
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..channel import Message
from ..errors import Refusal, how_to_install
from ..isolation import environment_of

if TYPE_CHECKING:
    from .internals import Project

OLDEST_DBT = (1, 8)


def answer(request: Message) -> Message:
    require_dbt(request["project"]["adapter"])
    known = request.get("reading")
    with environment_of(request["environment"]):
        with _collecting_later():
            from .internals import noting_reads, open_project

            project, parsed = open_project(request["project"], known, may_reuse=request["mayReuse"])
        with noting_reads() as own:
            reply = _answer(project, request)
    # Once Node knows what was parsed, it keeps the answer under that.
    readings = [own] if known else [parsed, own]
    is_steady = parsed.is_steady and own.is_steady and known in (None, parsed.digest)
    return {
        **reply,
        "reading": parsed.digest,
        "files": {path: digest for each in readings for path, digest in each.files.items()},
        "variables": [name for each in readings for name in each.variables],
        "isVolatile": reply.get("isVolatile", False) or not is_steady,
    }


def _answer(project: "Project", request: Message) -> Message:
    from . import nodes, rendering, unit_tests

    if request["about"] == "nodes":
        return nodes.describe_project(project)
    if request["about"] == "unit tests":
        return unit_tests.describe_unit_tests(project)
    if request["about"] == "seed":
        return nodes.read_seed(project, request["node"])
    return rendering.render(project, request)


@contextlib.contextmanager
def _collecting_later() -> Iterator[None]:
    """Importing dbt and parsing make objects that last. Looking for garbage among them costs a quarter of the time."""
    gc.disable()
    try:
        yield
    finally:
        _freeze_once()
        gc.enable()


_freeze_once = functools.cache(gc.freeze)


@functools.cache
def require_dbt(adapter: str) -> None:
    for package in ("dbt-core", f"dbt-{adapter}", "sqlglot"):
        try:
            importlib.metadata.version(package)
        except importlib.metadata.PackageNotFoundError:
            raise Refusal(how_to_install(package, f'"dbt-core>=1.8" dbt-{adapter} sqlglot')) from None
    version = importlib.metadata.version("dbt-core")
    if tuple(int(part) for part in version.split(".")[:2]) < OLDEST_DBT:
        raise Refusal(f'This Python has dbt-core {version}. Install a later one: pip install "dbt-core>=1.8"')
