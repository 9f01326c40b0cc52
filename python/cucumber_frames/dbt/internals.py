"""All the calls into dbt that are not its public interface. They are those of dbt-core 1.8 to 1.12."""

import contextlib
import functools
import json
import os
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn
from unittest import mock

from dbt.adapters.factory import get_adapter, register_adapter, reset_adapters
from dbt.cli.main import dbtRunner
from dbt.clients import jinja
from dbt.config.runtime import RuntimeConfig
from dbt.context import providers
from dbt.exceptions import ParsingError
from dbt.flags import get_flags, set_flags
from dbt.mp_context import get_mp_context
from dbt.parser.unit_tests import UnitTestManifestLoader
from dbt_common.context import InvocationContext, set_invocation_context
from jinja2 import Environment

from ..channel import Message
from ..errors import Refusal
from .profile import database_of, profiles_for
from .reading import NotedVariables, Reading
from .secrets import without_secrets

QUIET = ["--log-level", "none", "--no-send-anonymous-usage-stats", "--log-level-file", "none", "--no-use-colors"]
FRESH = ["--no-write-json", "--no-partial-parse", "--no-version-check"]

KEPT_PROJECTS = 4


@dataclass(eq=False)
class Project:
    manifest: Any
    config: Any
    flags: Any
    #: The database and the schema by which rendered SQL names the scenario's tables.
    home: Message

    @property
    def adapter(self) -> Any:
        return get_adapter(self.config)

    def node(self, unique_id: str) -> Any:
        return self.manifest.nodes.get(unique_id) or self.manifest.sources[unique_id]


#: By description, oldest first. A failure is kept too, or every scenario would wait for it again.
_parsed: dict[str, tuple[Project | Refusal, Reading]] = {}


def open_project(description: Message, known: str | None, *, may_reuse: bool) -> tuple[Project, Reading]:
    """The project that Node describes, and what dbt read of it. `known` is the digest of that, once Node has it."""
    set_invocation_context(os.environ)
    key = json.dumps(description, sort_keys=True)
    project, reading = _parsed.pop(key, (None, Reading()))
    if project is None or not (reading.digest == known or (may_reuse and reading.still_holds())):
        with noting_reads() as reading:
            project = _parse(description)
    _parsed[key] = project, reading
    for old in list(_parsed)[:-KEPT_PROJECTS]:
        del _parsed[old]
    if isinstance(project, Refusal):
        raise project
    _activate(project)
    return project, reading


@contextlib.contextmanager
def noting_reads() -> Iterator[Reading]:
    reading = Reading()
    variables = property(lambda context: NotedVariables(context._env, reading))
    with reading.noting_files(), mock.patch.object(InvocationContext, "env", variables):
        yield reading


def _parse(project: Message) -> Project | Refusal:
    scratch = Path(tempfile.mkdtemp())
    paths = {"--project-dir": project["folder"], "--profiles-dir": profiles_for(project, scratch)}
    paths |= {"--target-path": scratch / "target", "--log-path": scratch / "logs"}
    choices = {"--profile": project["profile"], "--target": project["target"], "--vars": json.dumps(project["vars"])}
    arguments = [str(word) for pair in (paths | choices).items() for word in pair]
    _activate.cache_clear()
    with _parsing_once():
        outcome = dbtRunner().invoke(["parse", *arguments, *QUIET, *FRESH])
    if not outcome.success:
        return Refusal(without_secrets(f"dbt cannot read the project. {outcome.exception}", project))
    config = RuntimeConfig.from_args(get_flags())
    config.load_dependencies()
    return Project(outcome.result, config, get_flags(), {**project["home"], "database": database_of(project)})


def _parsing_once() -> Any:
    """dbt parses each macro twice, for its name and for its calls. It only reads the trees."""
    parse = Environment.parse
    trees: dict[str, Any] = {}

    def remembering(environment: Environment, source: str, *place: Any) -> Any:
        if source not in trees:
            trees[source] = parse(environment, source, *place)
        return trees[source]

    return mock.patch.object(Environment, "parse", remembering)


def live_adapter(folder: Path, profiles: Path, target: str) -> Any:
    """An adapter that may connect. The process must have no other."""
    set_invocation_context(os.environ)
    paths = ["--project-dir", str(folder), "--profiles-dir", str(profiles), "--log-path", str(folder)]
    outcome = dbtRunner().invoke(["parse", *paths, "--target", target, *QUIET, *FRESH])
    if not outcome.success:
        raise ValueError(str(outcome.exception))
    return _register(Project(outcome.result, RuntimeConfig.from_args(get_flags()), get_flags(), {}))


def _register(project: Project) -> Any:
    """dbt holds one adapter of a kind, and one set of flags."""
    set_flags(project.flags)
    reset_adapters()
    register_adapter(project.config, get_mp_context())
    project.adapter.set_macro_resolver(project.manifest)
    project.adapter.set_macro_context_generator(providers.generate_runtime_macro_context)
    return project.adapter


@functools.lru_cache(maxsize=1)
def _activate(project: Project) -> None:
    adapter = _register(project)
    for name in ("open", "get_thread_connection", "set_connection_name"):
        setattr(adapter.connections, name, _refuse_connection)


def _refuse_connection(*_: Any, **__: Any) -> NoReturn:
    raise Refusal(
        "A macro asks the warehouse for something that the scenario's tables cannot answer. "
        'Give its answer with: Given the dbt macro "name" returns "text"'
    )


def context_of(project: Project, node: Any, variables: Message, stand_in_for: Any, filtered: list[str]) -> Message:
    """What a node's Jinja sees. `stand_in_for` gives a node's relation, cut to the batch if its id is in `filtered`."""
    project.config.cli_vars = variables
    context: Message = providers.generate_runtime_model_context(node, project.config, project.manifest)
    ref, source = context["builtins"]["ref"], context["builtins"]["source"]

    def relation_of(other: Any) -> Any:
        relation = stand_in_for(other)
        is_cut = other.unique_id in filtered
        return relation.replace(event_time_filter=ref.resolve_event_time_filter(other)) if is_cut else relation

    # A variable may change which models are used, so dbt's check that it saw the same at parsing is left out.
    ref.validate = lambda *_: None
    ref.create_relation = relation_of
    check_source = source.resolve

    def resolve_source(*names: str) -> Any:
        check_source(*names)
        return relation_of(project.manifest.resolve_source(*names, project.config.project_name, node.package_name))

    source.resolve = resolve_source
    return context


def use_own_macros(project: Project, context: Message, wanted: dict[str, str]) -> None:
    """Puts macros of dbt-core in place of those that an adapter has of its own."""
    for name, own in wanted.items():
        context[name] = jinja.MacroGenerator(project.manifest.macros[f"macro.dbt.{own}"], context)


def input_of(project: Project, text: str, model: Any) -> Any:
    """The node that an input of a unit test stands for, or None."""
    try:
        return UnitTestManifestLoader(project.manifest, project.config, set())._get_original_input_node(text, model, "")
    except ParsingError:
        return None


def render_text(text: str, context: Message, node: Any) -> str:
    if getattr(node, "test_metadata", None):
        jinja.add_rendered_test_kwargs(context, node)
    return str(jinja.get_rendered(text, context, node))
