"""Renders a model, a hook, a part of a materialization or a test to SQL."""

import argparse
import json
from datetime import timezone
from typing import Any, NoReturn

from dbt_common.exceptions import DbtBaseException

from ..channel import Message
from ..errors import Refusal
from .batches import batches_of, in_batch
from .clock import set_clock
from .internals import Project, context_of, render_text, use_own_macros
from .materializing import part_of
from .nodes import VALUES, names_of
from .stand_in import StandIn, Unanswered


def render(project: Project, request: Message) -> Message:
    node = project.node(request["node"])
    batch = request.get("batch")
    node = in_batch(node, batch) if batch else node
    is_test = node.resource_type == "test"
    stand_in = StandIn(project, request["answers"])
    reply: Message = {"used": stand_in.used}
    context = context_of(project, node, request["vars"], stand_in.relation_of, batch["filtered"] if batch else [])
    stand_in.answer_in(context)
    # A test has no table, and its name may be too long for one.
    if node.resource_type not in ("test", "operation"):
        context["this"] = stand_in.relation_named(names_of(project, node)[0])
    context["flags"] = argparse.Namespace(
        **{**vars(context["flags"]), "FULL_REFRESH": request["fullRefresh"], "WHICH": "run"}
    )
    context["function"] = _refuse_function
    set_clock(context, request.get("now"), lambda: reply.update(isVolatile=True))
    _give_variables(context, request["envVars"])
    for name, text in request["macros"].items():
        _override(context, name, text)
    part = request.get("part")
    if part == "plain strategy":
        use_own_macros(project, context, {"get_merge_update_columns": "default__get_merge_update_columns"})
    try:
        if part == "batches":
            now = context["modules"]["datetime"]["datetime"].now(timezone.utc)
            return {**reply, "sql": "", "batches": batches_of(node, request, now)}
        text = part_of(node, request, context, stand_in) if part else request.get("text", node.raw_code)
        sql = render_text(text, context, node)
    except Unanswered as question:
        return {**reply, "question": question.args[0]}
    except DbtBaseException as error:
        raise Refusal(str(error).strip()) from None
    return {**reply, "sql": sql, **(_thresholds(node.config) if is_test else {})}


def _refuse_function(*names: str, **_: Any) -> NoReturn:
    raise Refusal(
        f'It calls the project\'s function "{names[-1]}", and user-defined functions are not supported. '
        "To use the model's rows, give it as a table."
    )


def _thresholds(config: Any) -> Message:
    return {"count": config.fail_calc, "warnIf": config.warn_if, "errorIf": config.error_if, "limit": config.limit}


def _give_variables(context: Message, given: dict[str, str]) -> None:
    env_var = context["env_var"]
    context["env_var"] = lambda var, default=None: given[var] if var in given else env_var(var, default)


def _override(context: Message, name: str, text: str) -> None:
    """As in dbt's unit tests, a macro of dbt's own is replaced under both of its names."""
    if name in VALUES:
        context[name] = text
        return
    package, _, bare = name.rpartition(".")
    value = _value_of(text)
    spaces = [context[package]] if package not in ("", "dbt") else [context, context["dbt"]]
    owner = getattr(context.get(bare), "macro", None)
    if owner and package in ("", owner.package_name):
        spaces += [context, context.get(owner.package_name, {})]
    for space in spaces:
        space[bare] = lambda *_, **__: value


def _value_of(text: str) -> Any:
    """Jinja takes any text for true, so true, false, None, a number, a list and a mapping are read as such."""
    if text == "None":
        return None
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    try:
        value = json.loads(text)
    except ValueError:
        return text
    # A number such as 1.50 would be rendered otherwise than it is written.
    return value if isinstance(value, list | dict) or str(value) == text else text
