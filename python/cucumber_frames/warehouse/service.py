"""Node's requests about the warehouse. Nothing that they answer is cached."""

import contextlib
from typing import TYPE_CHECKING

from ..channel import Message
from ..dbt.profile import dialect_of
from ..dbt.service import require_dbt
from ..errors import Refusal

if TYPE_CHECKING:
    from .scratch import Scratch
    from .target import Target


class Service:
    def __init__(self) -> None:
        self._target: Target | None = None
        self._scratches: dict[str, Scratch] = {}

    def answer(self, request: Message) -> Message:
        require_dbt(request["profile"]["adapter"])
        from .scratch import UnknownTableError
        from .target import RefusedError, Target

        target = self._target = self._target or Target(request["profile"])
        reply: Message
        try:
            reply = self._answer(target, request)
        except RefusedError as error:
            reply = {"error": str(error)}
        except UnknownTableError as error:
            reply = {"unknownTable": str(error)}
        sent, target.sent = target.sent, []
        return {**reply, "sent": sent}

    def _answer(self, target: "Target", request: Message) -> Message:
        if request["about"] == "drop":
            self._scratches.clear()
            for schema in target.schemas_of(request["prefixes"]):
                target.drop_schema(schema)
            return {}
        scratch = self._scratch(target, request)
        columns = None
        match request["about"]:
            case "give":
                scratch.give(request["name"], request["columns"], keeps_definition=request["keepsDefinition"])
            case "forget":
                scratch.forget(request["names"])
            case "execute":
                columns = scratch.execute(request["sql"])
            case "read":
                columns = scratch.read(request["name"])
        return {"columns": columns, "tables": scratch.listing(), "inTransaction": scratch.in_transaction}

    def _scratch(self, target: "Target", request: Message) -> "Scratch":
        from sqlglot.dialects.dialect import Dialect

        from .scratch import Scratch

        prefix, adapter = request["prefix"], request["profile"]["adapter"]
        if Dialect.get(dialect_of(adapter)) is None:
            raise Refusal(
                f'sqlglot cannot parse the SQL of the adapter "{adapter}", so it cannot be kept from real tables.'
            )
        if prefix not in self._scratches:
            self._scratches[prefix] = Scratch(target, Dialect.get_or_raise(dialect_of(adapter)), prefix)
        return self._scratches[prefix]

    def release(self, *, is_busy: bool) -> None:
        """Node has gone, or has stopped waiting. It drops the schemas too, if it can."""
        if self._target and is_busy:
            self._target.cancel()
        with contextlib.suppress(Refusal, Exception):
            for schema in [schema for scratch in self._scratches.values() for schema in scratch.schemas]:
                assert self._target
                with self._target.adapter.connection_named("drop"):
                    self._target.drop_schema(schema)
