"""Spark's clock cannot be set. So a job's SQL goes by Node, where engines/spark/clock.ts writes the time into it."""

# The replacements keep PySpark's names for their arguments.
# ruff: noqa: N803

import contextlib
import contextvars
import sys
from collections.abc import Iterator
from typing import Any

from pyspark.sql import DataFrame, SparkSession, functions

from ..channel import Channel
from .patching import Replacement, replacing

#: In a select list, a call keeps the heading that Spark would give it.
SELECT = "SELECT "

#: PySpark's methods call one another, and only the first knows the columns.
_is_timed = contextvars.ContextVar("is_timed", default=False)


@contextlib.contextmanager
def holding_clock(session: SparkSession, channel: Channel) -> Iterator[None]:
    clock, frame = Clock(channel), type(session.range(0))
    # Every function goes through `_invoke_function`, however early it was imported.
    replacements: list[tuple[Any, str, Replacement]] = [
        (type(session), "sql", clock.sql),
        (frame, "selectExpr", clock.select),
        (frame, "filter", clock.filter),
        (frame, "where", clock.filter),
    ]
    if ".connect." in frame.__module__:
        from pyspark.sql.connect.expressions import SQLExpression
        from pyspark.sql.connect.functions import builtin

        replacements += [(builtin, "_invoke_function", clock.function), (SQLExpression, "__init__", clock.expression)]
    else:
        replacements.append((sys.modules[functions.expr.__module__], "_invoke_function", clock.function))
    with contextlib.ExitStack() as stack:
        for each in replacements:
            stack.enter_context(replacing(*each))
        yield


class Clock:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    def sql(self, original: Replacement, session: SparkSession, sqlQuery: str, *args: Any, **named: Any) -> Any:
        return _as_timed(original, session, self._timed(sqlQuery), *args, **named)

    def select(self, original: Replacement, frame: DataFrame, *expr: Any) -> Any:
        items = expr[0] if len(expr) == 1 and isinstance(expr[0], list) else expr
        return _as_timed(original, frame, *(self._timed(item, SELECT, frame) for item in items))

    def filter(self, original: Replacement, frame: DataFrame, condition: Any) -> Any:
        return _as_timed(original, frame, self._timed(condition, "", frame))

    def expression(self, original: Replacement, expression: object, expr: str) -> None:
        original(expression, self._timed(expr, SELECT))

    def function(self, original: Replacement, name: str, *args: Any) -> Any:
        if name == "expr":
            return original(name, self._timed(args[0], SELECT))
        call = f"{name}()"
        # current_time takes a precision, and is only doubted.
        timed = self._timed(call, SELECT) if not args or name == "current_time" else call
        return original(name, *args) if timed == call else _as_timed(functions.expr, timed)

    def _timed(self, sql: Any, prefix: str = "", frame: DataFrame | None = None) -> Any:
        if not isinstance(sql, str) or _is_timed.get():
            return sql
        question = {"sql": prefix + sql, "columns": [] if frame is None else frame.columns}
        return self._channel.inquire({"setClockIn": question})["sql"].removeprefix(prefix)


def _as_timed(method: Replacement, /, *args: Any, **named: Any) -> Any:
    token = _is_timed.set(True)
    try:
        return method(*args, **named)
    finally:
        _is_timed.reset(token)
