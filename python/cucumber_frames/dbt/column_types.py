"""A scenario's columns, as each adapter would describe them to a macro."""

import re
from collections.abc import Iterable
from typing import Any

from sqlglot import exp

from ..channel import Message
from .profile import dialect_of

ADAPTERS = ("duckdb", "postgres", "snowflake", "bigquery", "databricks")
#: What each warehouse calls a type. Macros compare these names, and `is_number` and its like go by them.
NAMES = {
    "tinyint": ("TINYINT", "smallint", "NUMBER(38,0)", "INT64", "tinyint"),
    "smallint": ("SMALLINT", "smallint", "NUMBER(38,0)", "INT64", "smallint"),
    "int": ("INTEGER", "integer", "NUMBER(38,0)", "INT64", "int"),
    "bigint": ("BIGINT", "bigint", "NUMBER(38,0)", "INT64", "bigint"),
    "decimal": ("DECIMAL{}", "numeric{}", "NUMBER{}", "NUMERIC", "decimal{}"),
    "float": ("FLOAT", "real", "FLOAT", "FLOAT64", "float"),
    "double": ("DOUBLE", "double precision", "FLOAT", "FLOAT64", "double"),
    "string": ("VARCHAR", "text", "VARCHAR(16777216)", "STRING", "string"),
    "boolean": ("BOOLEAN", "boolean", "BOOLEAN", "BOOLEAN", "boolean"),
    "binary": ("BLOB", "bytea", "BINARY", "BYTES", "binary"),
    "date": ("DATE", "date", "DATE", "DATE", "date"),
    "time": ("TIME", "time without time zone", "TIME", "TIME", "time"),
    "timestamp": ("TIMESTAMP", "timestamp without time zone", "TIMESTAMP_NTZ", "DATETIME", "timestamp"),
    "timestamptz": ("TIMESTAMP WITH TIME ZONE", "timestamp with time zone", "TIMESTAMP_TZ", "TIMESTAMP", "timestamp"),
}
#: In each, a type holds the values of those before it.
WIDENINGS = (("int", "bigint", "decimal", "double"), ("date", "timestamp", "timestamptz"))


class Synonym(str):
    """Compares as the warehouse's name of a type, and is rendered as one by which a cast keeps the scenario's type."""

    rendered: str

    def __new__(cls, name: str, rendered: str) -> "Synonym":
        synonym = super().__new__(cls, name)
        synonym.rendered = rendered
        return synonym

    def __str__(self) -> str:
        return self.rendered


def column_of(adapter: Any, name: str, ddl: str) -> Any:
    kind = adapter.type()
    base, size = _split(ddl)
    if base not in NAMES or kind not in ADAPTERS:
        return adapter.Column(name, exp.DataType.build(ddl, dialect="spark", udt=True).sql(dialect=dialect_of(kind)))
    written = NAMES[base][ADAPTERS.index(kind)].format(size)
    if kind not in ("postgres", "snowflake"):
        return adapter.Column(name, Synonym(written, f"NUMERIC{size}") if written == "NUMERIC" else written)
    column = adapter.Column.from_description(name, written)
    if kind == "snowflake" and base.endswith("int"):
        column.numeric_type = lambda *_: Synonym(written, "INT")
    return column


def type_among(column: Message, others: Iterable[Message]) -> str:
    """A union casts every table to the types of the first. So a type that was only guessed yields to its namesakes'."""
    namesakes: list[str] = [
        each["type"] for each in others if each["name"].lower() == column["name"].lower() and not each["isOpen"]
    ]
    ddl: str = namesakes[0] if column["isOpen"] and namesakes else column["type"]
    for order in WIDENINGS if column["isInferred"] else ():
        if _split(ddl)[0] in order:
            return max(
                (each for each in namesakes if _split(each)[0] in order), key=lambda t: order.index(_split(t)[0])
            )
    return ddl


def _split(ddl: str) -> tuple[str, str]:
    base, size = re.findall(r"^(\w*)(.*)", ddl)[0]
    return ("timestamptz", "") if base == "timestamp" and size else (base, size)
