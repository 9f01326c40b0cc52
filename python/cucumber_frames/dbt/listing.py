"""Puts rows in the place of the views that list a warehouse's schemas, tables and columns."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from sqlglot import exp

NAME = r'(?:"[^"]+"|`[^`]+`|[\w$-]+)'
VIEW = re.compile(
    rf'((?:{NAME}\.){{0,2}})["`]?information_schema["`]?\.["`]?(tables|schemata|columns)\b["`]?', re.IGNORECASE
)
COLUMNS = {
    "tables": ("table_catalog", "table_schema", "table_name", "table_type"),
    "schemata": ("catalog_name", "schema_name"),
    "columns": (
        "table_catalog",
        "table_schema",
        "table_name",
        "column_name",
        "ordinal_position",
        "data_type",
        "is_nullable",
    ),
}


class Listed(NamedTuple):
    database: str
    schema: str
    table: str
    kind: str
    #: As the scenario has it.
    name: str


def with_listings(
    sql: str,
    dialect: str,
    tables: Callable[[], list[Listed]],
    ask: Callable[[str, str], Any],
    describe: Callable[[str, str], Any],
) -> str:
    """`ask` puts a question about a table to Node, and `describe` gives a column as the adapter has it."""

    def rows_for(found: re.Match[str]) -> str:
        scope, view = re.findall(r"[^.\"`]+", found[1]), found[2].lower()
        # In BigQuery each dataset has its own lists.
        is_local = (
            dialect == "bigquery" and view != "schemata" and scope and not scope[-1].lower().startswith("region-")
        )
        listed = [each for each in tables() if not is_local or each.schema.lower() == scope[-1].lower()]
        names: tuple[str, ...] = COLUMNS[view]
        rows: list[tuple[Any, ...]]
        if view == "columns":
            rows = [
                (*table[:3], column.name, i + 1, _type_name(column, dialect), "YES")
                for table in _asked_about(listed, sql)
                for i, column in enumerate(describe(each["name"], each["type"]) for each in ask("columns", table.name))
            ]
        elif view == "tables" and re.search(r"\brow_count\b", sql, re.IGNORECASE):
            names += ("row_count",)
            rows = [
                (*each[:4], None if each.kind == "VIEW" else ask("count", each.name))
                for each in _asked_about(listed, sql)
            ]
        else:
            rows = sorted({each[: len(names)] for each in listed})

        def select(row: tuple[Any, ...]) -> str:
            return "select " + ", ".join(
                f"{exp.convert(value).sql(dialect)} as {name}" for value, name in zip(row, names, strict=True)
            )

        blank = tuple(0 if name in ("row_count", "ordinal_position") else "" for name in names)
        return f"({' union all '.join(map(select, rows)) or select(blank) + ' limit 0'})"

    return VIEW.sub(rows_for, sql)


def _asked_about(listed: list[Listed], sql: str) -> list[Listed]:
    """A table must be given or built to tell its columns or rows, so those that the query rules out are left out."""
    texts = {text.lower() for text in re.findall(r"'([^']*)'", sql)}
    for part, column in (("schema", "table_schema"), ("table", "table_name")):
        if re.search(rf"\b{column}\)?\s*(?:=|in\s*\()\s*(?:\w+\()?'", sql, re.IGNORECASE) and not re.search(
            r"\b(?:or|not|union)\b", sql, re.IGNORECASE
        ):
            listed = [each for each in listed if getattr(each, part).lower() in texts]
    return listed


def _type_name(column: Any, dialect: str) -> str:
    name = str.__str__(column.dtype)
    return "TEXT" if dialect == "snowflake" and name == "VARCHAR" else name
