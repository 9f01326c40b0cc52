"""A scenario's tables in scratch schemas. Round trips cost, so one is sent only if SQL names it and it differs."""

import re
import uuid
from dataclasses import dataclass, field

from sqlglot import exp
from sqlglot.dialects.dialect import Dialect

from ..channel import Message
from ..errors import Refusal
from ..shapes import type_by_use
from .fixtures import name_in, rows_query
from .mapping import Mapped, Name, map_tables, name_of, parse
from .results import columns_of
from .target import Target

SKIPPED = re.compile(r"\s*(?:grant|revoke|(?:create|drop)\s+(?:schema|database))\b", re.IGNORECASE)


class UnknownTableError(Exception):
    """Its text is the name."""


def _new_id() -> str:
    return uuid.uuid4().hex


@dataclass
class Table:
    #: As the scenario spells it.
    name: str
    kind: str = "table"
    sql: str = ""
    #: The rows that it was given, for as long as SQL has not written it.
    given: list[Message] | None = None
    id: str = field(default_factory=_new_id)
    version: str = field(default_factory=_new_id)


class Scratch:
    def __init__(self, target: Target, dialect: Dialect, prefix: str) -> None:
        self._target, self._dialect, self._prefix = target, dialect, prefix
        self.tables: dict[Name, Table] = {}
        self.schemas: set[str] = set()
        self.in_transaction = False
        #: The kind of all that is in the warehouse, and the query that filled it if it still has those rows.
        self._there: dict[Name, tuple[str, str | None]] = {}

    def give(self, name: str, columns: list[Message], *, keeps_definition: bool) -> None:
        key = _key_of(name)
        old = self.tables.get(key)
        if not (keeps_definition and old and old.given is None):
            self.tables[key] = Table(name, given=columns)
            return
        typed = [{**column, "type": column["type"] or "text"} for column in columns]
        self._target.run(f"delete from {self._place_of(key)} where 1 = 1")
        self._target.run(f"insert into {self._place_of(key)} {rows_query(typed, self._dialect)}")
        old.version = _new_id()

    def forget(self, names: list[str] | None) -> None:
        """With None, all of them, for another scenario."""
        if names is None and self.in_transaction:
            self.execute("rollback")
        for key in list(self.tables) if names is None else map(_key_of, names):
            self.tables.pop(key, None)

    def execute(self, sql: str) -> list[Message] | None:
        if SKIPPED.match(sql):
            return None
        mapped = map_tables(sql, self._dialect, self._place_of, self._schema_of)
        self._prepare(mapped)
        self._verify(mapped)
        found = self._target.run(mapped.sql)
        self._follow(mapped)
        gives_rows = isinstance(mapped.tree, exp.Query | exp.Values) or mapped.tree.args.get("returning")
        return columns_of(*found) if found and gives_rows else None

    def read(self, name: str) -> list[Message]:
        self._send(_key_of(name), exp.null())
        found = self._target.run(f"select * from {self._place_of(_key_of(name))}")
        return columns_of(*found) if found else []

    def listing(self) -> list[Message]:
        """A view changes with any table."""
        versions = "".join(table.version for table in self.tables.values())
        return [
            {
                "name": each.name,
                "kind": each.kind,
                "sql": each.sql,
                "id": each.id,
                "version": versions if each.kind == "view" else each.version,
            }
            for each in self.tables.values()
        ]

    def _prepare(self, mapped: Mapped) -> None:
        for key in mapped.named:
            if key in self.tables:
                self._send(key, mapped.tree)
            elif key == mapped.made or (isinstance(mapped.tree, exp.Drop) and mapped.tree.args.get("exists")):
                self._make_room(key)
            else:
                raise UnknownTableError(".".join(filter(None, key)))
        for key, table in self.tables.items():
            if (
                table.given is not None
                and any(each.kind == "view" for each in self.tables.values())
                and key in self._there
            ):
                self._send(key, mapped.tree)

    def _verify(self, mapped: Mapped) -> None:
        """What is sent is parsed once more, so that no slip in the mapping can reach a real table."""
        for table in parse(mapped.sql, self._dialect).find_all(exp.Table):
            if table.db and not table.db.lower().startswith(self._prefix):
                raise Refusal(
                    f"The table {table.sql()} could not be pointed at the scratch schemas, so nothing was sent."
                )

    def _send(self, key: Name, tree: exp.Expr) -> None:
        given = self.tables[key].given
        if given is None:
            return
        known = {each["name"].lower(): each["type"] for table in self.tables.values() for each in table.given or []}
        typed = [{**each, "type": each["type"] or type_by_use(each["name"], tree, known)} for each in given]
        query = rows_query(typed, self._dialect)
        if self._there.get(key) != ("table", query):
            self._make_room(key)
            self._target.run(f"create table {self._place_of(key)} as {query}")
            self._there[key] = "table", query

    def _make_room(self, key: Name) -> None:
        if (schema := self._schema_name(key[0])) not in self.schemas:
            self.schemas.add(schema)
            self._target.make_schema(schema)
        if key not in self._there:
            return
        # A table cannot go while a view that an earlier scenario left reads it.
        left = [other for other, (kind, _) in self._there.items() if kind == "view" and other not in self.tables]
        for each in dict.fromkeys([*reversed(left), key]):
            self._target.run(f"drop {self._there.pop(each)[0]} if exists {self._place_of(each)}")

    def _follow(self, mapped: Mapped) -> None:
        tree = mapped.tree
        if isinstance(tree, exp.Transaction | exp.Commit | exp.Rollback):
            self.in_transaction = isinstance(tree, exp.Transaction)
        for key in self.tables if isinstance(tree, exp.Rollback) else mapped.written:
            if table := self.tables.get(key):
                table.version = _new_id()
                table.given = table.given if isinstance(tree, exp.Rollback) else None
                self._there[key] = table.kind, None
        is_renamed = isinstance(tree, exp.Alter) and mapped.made
        for key in mapped.written if isinstance(tree, exp.Drop) else [name_of(tree.this)] if is_renamed else []:
            self.tables.pop(key, None)
            self._there.pop(key, None)
        if mapped.made and not (tree.args.get("exists") and mapped.made in self.tables):
            kind = str(tree.args.get("kind") or "table").lower()
            self.tables.pop(mapped.made, None)
            self.tables[mapped.made] = Table(".".join(filter(None, mapped.made)), kind, tree.sql(self._dialect))
            self._there[mapped.made] = kind, None

    def _schema_name(self, database: str) -> str:
        return "_".join(
            filter(None, [self._prefix, re.sub(r"\W", "_", "" if database == "main" else database, flags=re.ASCII)])
        )

    def _schema_of(self, database: str) -> str:
        catalog = self._target.database
        is_quoted = self._target.adapter.config.quoting["database"]
        parts = [exp.to_identifier(catalog, quoted=is_quoted).sql(self._dialect)] if catalog else []
        return ".".join([*parts, self._schema_name(database)])

    def _place_of(self, key: Name) -> str:
        return f"{self._schema_of(key[0])}.{name_in(key[1], self._dialect).sql(self._dialect)}"


def _key_of(name: str) -> Name:
    database, dot, table = name.lower().partition(".")
    return (database, table) if dot else ("", database)
