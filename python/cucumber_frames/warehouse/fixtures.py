"""One statement that makes a table with its rows, in any dialect."""

from typing import Any

from sqlglot import exp, parse_one
from sqlglot.dialects.dialect import Dialect

from ..channel import Message

BYTES = {"Postgres": "decode({}, 'hex')", "Snowflake": "to_binary({}, 'hex')", "Redshift": "from_hex({})"}


def name_in(name: str, dialect: Dialect) -> exp.Identifier:
    """A name in small letters is as the dialect reads it with no quotes. Any other stays as it is."""
    is_plain = name.isidentifier() and name == name.lower()
    return exp.to_identifier(
        dialect.normalize_identifier(exp.to_identifier(name, quoted=not is_plain)).name, quoted=True
    )


def rows_query(columns: list[Message], dialect: Dialect) -> str:
    """Each column has a `name`, a `type` as DuckDB spells it, and `values`: texts, and lists or mappings of those."""
    types = [exp.DataType.build(column["type"], dialect="duckdb") for column in columns]
    rows = list(zip(*(column["values"] or [None] for column in columns), strict=True))
    cells = [exp.Tuple(expressions=[_value(*pair, dialect) for pair in zip(row, types, strict=True)]) for row in rows]
    places = [f"c{i}" for i in range(len(columns))]
    named = [
        exp.alias_(exp.column(place), name_in(each["name"], dialect))
        for place, each in zip(places, columns, strict=True)
    ]
    query = exp.select(*named).from_(exp.values(cells, alias="given", columns=places))
    return (query if columns[0]["values"] else query.where("1 = 0")).sql(dialect)


def _value(value: Any, kind: exp.DataType, dialect: Dialect) -> exp.Expr:
    if value is None:
        return exp.cast(exp.null(), kind)
    if kind.is_type("array"):
        return exp.cast(exp.Array(expressions=[_value(item, kind.expressions[0], dialect) for item in value]), kind)
    if kind.is_type("struct"):
        parts = zip(kind.expressions, value, strict=True)
        fields = [exp.PropertyEQ(this=each.this, expression=_value(part, each.kind, dialect)) for each, part in parts]
        return exp.cast(exp.Struct(expressions=fields), kind)
    if kind.is_type("map"):
        keys, values = ([_value(pair[i], kind.expressions[i], dialect) for pair in value] for i in (0, 1))
        return exp.cast(exp.Map(keys=exp.Array(expressions=keys), values=exp.Array(expressions=values)), kind)
    text = exp.Literal.string(value)
    if kind.is_type("varbinary", "blob"):
        spelling = BYTES.get(type(dialect).__name__)
        return parse_one(spelling.format(text.sql()), dialect=dialect) if spelling else exp.Unhex(this=text)
    return exp.ParseJSON(this=text) if kind.is_type("json") else exp.cast(text, kind)
