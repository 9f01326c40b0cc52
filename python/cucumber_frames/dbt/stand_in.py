"""Stands in for the warehouse while a node is rendered, with what Node says of the scenario's tables."""

import json
import re
from datetime import date, datetime, timezone
from decimal import Decimal
from typing import Any

from dbt.adapters.contracts.connection import AdapterResponse
from dbt_common.clients import agate_helper
from packaging.version import Version

from ..channel import Message
from ..errors import Refusal
from .column_types import column_of, type_among
from .internals import Project
from .listing import Listed, with_listings
from .nodes import names_of, nodes_of
from .profile import dialect_of

READERS: dict[str, Any] = {
    "integer": int,
    "float": Decimal,
    "decimal": Decimal,
    "boolean": "true".__eq__,
    "date": date.fromisoformat,
    "timestamp": datetime.fromisoformat,
}


class Unanswered(BaseException):
    """Stops a rendering, which Node starts again with the answer. It may need the worker to find that."""


class StandIn:
    def __init__(self, project: Project, answers: Message) -> None:
        self._project = project
        self._answers = answers
        self._kind = project.adapter.type()
        self._database, self._schema = project.home["database"], project.home["schema"]
        #: The nodes that were referred to.
        self.used: list[str] = []
        #: The database in which each table was looked for, where that is not the target's.
        self._databases: dict[str, str] = {}
        for name in ("get_relation", "get_columns_in_relation", "get_column_schema_from_query", "execute"):
            setattr(project.adapter, name, getattr(self, name))
        # Databricks' macros ask how recent the runtime is.
        project.adapter.has_dbr_capability = project.adapter.compare_dbr_version = lambda *_: True
        # dbt-duckdb asks whether its DuckDB can merge.
        project.adapter.duckdb_version = Version("1.4.0")

    def answer_in(self, context: Message) -> None:
        """Answers what macros ask without the adapter."""
        create = context["api"]["Relation"].create

        def created(*places: Any, **more: Any) -> Any:
            made = create(*places, **more)
            place = made.database, made.schema, made.identifier
            is_moved = made.schema and made.identifier and (self._is_other(made.database) or self._node_at(*place))
            return (self.get_relation(*place) if is_moved else None) or made

        context["api"]["Relation"].create = created
        for space in (context, context["dbt"]):
            if space["get_columns_in_relation"].macro.package_name == "dbt":
                space["get_columns_in_relation"] = self.get_columns_in_relation

    def relation_of(self, node: Any) -> Any:
        if node.unique_id not in self.used:
            self.used.append(node.unique_id)
        return self.relation_named(names_of(self._project, node)[0], _kind_of(node))

    def relation_named(self, name: str, kind: str = "table") -> Any:
        schema, table = self._place_of(name)
        parts = {"database": self._database or None, "schema": schema, "identifier": table}
        quoting = {part: self._kind != "snowflake" or not str(text).isidentifier() for part, text in parts.items()}
        return self._project.adapter.Relation.create(**parts, type=kind, quote_policy=quoting)

    def get_relation(self, database: str | None, schema: str, identifier: str, **_: Any) -> Any:
        node = self._node_at(database, schema, identifier)
        name = self._name_at(database, schema, identifier)
        kind = "table" if node is None else _kind_of(node)
        return self.relation_named(name, kind) if kind != "cte" and self._ask("exists", name) else None

    def get_columns_in_relation(self, relation: Any) -> list[Any]:
        if relation.is_cte:
            return []
        columns = self._ask("columns", self._name_at(relation.database, relation.schema, relation.identifier))
        # The last rendering has the answers to all its questions, even to those that it has yet to ask.
        asked = [each for key, answer in self._answers.items() if json.loads(key)[0] == "columns" for each in answer]
        return [self.column(each["name"], type_among(each, asked)) for each in columns]

    def get_column_schema_from_query(self, sql: str) -> list[Any]:
        return [column_of(self._project.adapter, name, each["type"]) for name, each in self._query(sql).items()]

    def column(self, name: str, ddl: str) -> Any:
        return column_of(self._project.adapter, self._folded(name), ddl)

    def execute(self, sql: str, *_: Any, **__: Any) -> tuple[Any, Any]:
        result = self._query(sql)
        columns = [[_read(text, each) for text in each["texts"]] for each in result.values()]
        rows = [dict(zip(result, row, strict=True)) for row in zip(*columns, strict=True)]
        return AdapterResponse("OK", rows_affected=len(rows)), agate_helper.table_from_data_flat(rows, list(result))

    def _query(self, sql: str) -> dict[str, Message]:
        """The columns of its result, by the names that the warehouse would give them."""
        self._refuse_ephemeral(sql)
        result = self._ask(
            "query", with_listings(sql, dialect_of(self._kind), lambda: self._listed(sql), self._ask, self.column)
        )
        quoted = re.findall(r'"([^"]+)"', sql)
        fold = str.lower if self._kind == "postgres" else self._folded
        return {each["name"] if each["name"] in quoted else fold(each["name"]): each for each in result}

    def _refuse_ephemeral(self, sql: str) -> None:
        for node in self._nodes():
            is_inlined = node.unique_id in self.used and _kind_of(node) == "cte"
            if is_inlined and re.search(rf"{re.escape(str(self.relation_of(node)))}(?!\w)", sql):
                raise Refusal(
                    f'A macro queries "{node.name}", which is ephemeral, so the warehouse has no such table. '
                    "Materialize it as a view or a table."
                )

    def _listed(self, sql: str) -> list[Listed]:
        """A query that has a schema from `this`, `ref` or `source` knows it by the scenario's name for it."""
        words = re.findall(r"[\w-]+", sql.lower())
        nodes = {names_of(self._project, node)[0]: node for node in self._nodes()}
        listed = []
        for name in self._ask("tables", ""):
            node, (schema, table) = nodes.get(name), self._place_of(name)
            kind = "table" if node is None else _kind_of(node)
            if node is not None:
                is_ours = schema.lower() in words and node.schema.lower() not in words
                # So does one that has a table's name from there.
                is_named = table.lower() in words and node.identifier.lower() not in words
                schema, table = schema if is_ours else node.schema, table if is_ours and is_named else node.identifier
            if kind != "cte":
                place = map(self._folded, (self._database, schema, table))
                listed.append(Listed._make([*place, "VIEW" if kind == "view" else "BASE TABLE", name]))
        return listed

    def _nodes(self) -> list[Any]:
        return [node for node in nodes_of(self._project) if node.resource_type != "test"]

    def _node_at(self, database: str | None, schema: str | None, table: str) -> Any:
        """The node at a place, which a macro may have worked out as the scenario has it or as the warehouse does."""
        wanted = (schema or self._schema).lower(), table.lower()
        named, placed = [], []
        for node in self._nodes():
            ours = self._place_of(names_of(self._project, node)[0].lower())
            if ours == wanted:
                named.append(node)
            if node.identifier.lower() == wanted[1] and wanted[0] in (node.schema.lower(), ours[0]):
                placed.append(node)
        housed = [
            node for node in placed if self._is_other(database) and str(node.database).lower() == str(database).lower()
        ]
        return next(iter(housed or named or placed), None)

    def _name_at(self, database: str | None, schema: str | None, table: str) -> str:
        """The scenario's name for a place."""
        node = self._node_at(database, schema, table)
        name = table if (schema or self._schema).lower() == self._schema else f"{schema}.{table}"
        if node is not None:
            self.relation_of(node)
            name = names_of(self._project, node)[0]
        # The target's real database is not known, so any one name may be it. Two cannot both be.
        if (
            self._is_other(database)
            and (first := self._databases.setdefault(name, str(database).lower())) != str(database).lower()
        ):
            raise Refusal(
                f'A macro looks for "{name}" in the databases "{first}" and "{database}", and a scenario has only one. '
                "Declare a source in each database, or give the model that joins them as a table."
            )
        return name

    def _place_of(self, name: str) -> tuple[str, str]:
        schema, dot, table = name.partition(".")
        return (schema, table) if dot else (self._schema, name)

    def _is_other(self, database: str | None) -> bool:
        return database is not None and database.lower() not in ("", self._database.lower())

    def _folded(self, name: str) -> str:
        return name.upper() if self._kind == "snowflake" else name

    def _ask(self, kind: str, subject: str) -> Any:
        question = json.dumps([kind, subject])
        if question not in self._answers:
            raise Unanswered(question)
        return self._answers[question]


def _kind_of(node: Any) -> str:
    return {"ephemeral": "cte", "view": "view"}.get(getattr(node.config, "materialized", ""), "table")


def _read(text: str | None, column: Message) -> Any:
    if text is None:
        return None
    value = READERS.get(column["kind"], str)(text)
    return value.replace(tzinfo=value.tzinfo or timezone.utc) if column["type"] == "timestamptz" else value
