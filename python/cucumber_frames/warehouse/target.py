"""A live connection through a dbt target's own adapter and profile."""

import contextlib
import json
import os
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..channel import Message
from ..dbt.internals import live_adapter
from ..dbt.secrets import without_secrets
from ..errors import Refusal, message_of


class RefusedError(Exception):
    """The warehouse's own error about a statement."""


class Target:
    def __init__(self, profile: Message) -> None:
        self.sent: list[str] = []
        self._name = profile["target"]
        self._profile = profile
        # A project of our own has none of the user's hooks and macros.
        project = Path(tempfile.mkdtemp())
        (project / "dbt_project.yml").write_text(json.dumps({"name": "cucumber_frames", "profile": profile["profile"]}))
        # A profile may name files from there, as of a DuckDB database or a key.
        os.chdir(profile["folder"])
        with self._explaining("Cannot reach the warehouse of"):
            self.adapter = live_adapter(project, Path(profile["file"]).parent, self._name)
            handle = self.adapter.acquire_connection("cucumber_frames").handle
        # PostgreSQL's drivers would keep a transaction open.
        if getattr(handle, "autocommit", None) is False:
            handle.commit()
            handle.autocommit = True
        self.database: str | None = self.adapter.config.credentials.database

    def run(self, sql: str) -> tuple[list[tuple[str, str]], list[Any]] | None:
        """The name and type of each column, and the rows, if the statement gives any."""
        self.sent.append(sql)
        connections = self.adapter.connections
        try:
            if hasattr(connections, "raw_execute"):
                _, found = connections.raw_execute(sql)
                columns = [(field.name, field.field_type) for field in found.schema]
                return (columns, [row.values() for row in found]) if columns else None
            _, cursor = connections.add_query(sql, auto_begin=False)
            if not cursor.description:
                return None
            return [(each[0], self._type_name(each[1])) for each in cursor.description], list(cursor.fetchall())
        except Exception as error:
            reason = re.sub(r"\A(?:\w+ Error\n\s*)+", "", message_of(error))
            raise RefusedError(without_secrets(reason.strip(), self._profile)) from None

    def make_schema(self, name: str) -> None:
        with self._explaining("Its role may lack the right to create schemas. Cannot make a scratch schema for"):
            self.sent.append(f"create schema {name}")
            self.adapter.create_schema(self._relation(name))

    def drop_schema(self, name: str) -> None:
        with self._explaining(f"Drop the schema {name} by hand. It could not be dropped for"):
            self.sent.append(f"drop schema {name}")
            self.adapter.drop_schema(self._relation(name))

    def schemas_of(self, prefixes: list[str]) -> list[str]:
        with self._explaining(
            f"Drop the schemas that start with {' or '.join(prefixes)} by hand. None were listed for"
        ):
            quoted = self.database and self._relation("any").without_identifier().include(schema=False).render()
            return [name for name in self.adapter.list_schemas(quoted) if name.lower().startswith(tuple(prefixes))]

    def cancel(self) -> None:
        """Ends the running statement, from another thread."""
        with contextlib.suppress(Exception), self.adapter.connection_named("cancel"):
            self.adapter.cancel_open_connections()

    def _relation(self, schema: str) -> Any:
        relation = self.adapter.Relation.create(database=self.database, schema=schema)
        return relation.quote(database=self.adapter.config.quoting["database"], schema=False)

    def _type_name(self, code: Any) -> str:
        with contextlib.suppress(Exception):
            return str(self.adapter.connections.data_type_code_to_name(code))
        return str(code)

    @contextlib.contextmanager
    def _explaining(self, opening: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            raise Refusal(
                without_secrets(f'{opening} the dbt target "{self._name}": {message_of(error)}', self._profile)
            ) from None
