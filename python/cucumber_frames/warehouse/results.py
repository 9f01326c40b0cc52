"""A driver's rows as columns of texts, each with a type as the header of a table spells it."""

import json
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from ..channel import Message

#: For a column whose values do not tell. Each driver has its own names.
BY_NAME = {
    r"interval": "duration",
    r"^(?:small|tiny)int|^int2": "smallint",
    r"^(?:int|integer|int4|int_type)$": "int",
    r"int|^long": "bigint",
    r"^(?:real|float4)$": "float",
    r"float|double": "double",
    r"decimal|numeric|number|fixed": "decimal(38,9)",
    r"bool": "boolean",
    r"with time zone|tz$": "timestamptz",
    r"timestamp|datetime": "timestamp",
    r"^date": "date",
    r"^time": "time",
    r"binary|blob|byte": "binary",
}
BY_VALUE = {bool: "boolean", int: "bigint", float: "double", date: "date", time: "time", timedelta: "duration"}


def columns_of(header: list[tuple[str, str]], rows: list[Any]) -> list[Message]:
    return [_column(name, kind.lower(), [row[i] for row in rows]) for i, (name, kind) in enumerate(header)]


def _column(name: str, stated: str, values: list[Any]) -> Message:
    # A driver may have parsed JSON, which stays a text here.
    if "json" in stated:
        values = [
            each if each is None or isinstance(each, str) else json.dumps(each, ensure_ascii=False) for each in values
        ]
    named = next((kind for pattern, kind in BY_NAME.items() if re.search(pattern, stated)), "string")
    found = _type_of(values)
    is_narrower = (found, named) in (("bigint", "int"), ("bigint", "smallint"), ("double", "float"))
    is_bare = found is None
    return {
        "name": name,
        "type": named if is_bare or is_narrower else found,
        "isGuess": is_bare,
        "texts": [_text(each) for each in values],
    }


def _type_of(values: list[Any]) -> str | None:
    present = [each.asDict() if hasattr(each, "asDict") else each for each in values if each is not None]
    if not present:
        return None
    first = present[0]
    if isinstance(first, list | tuple):
        return f"array<{_type_of([item for each in present for item in each]) or 'string'}>"
    if isinstance(first, dict):
        keys = dict.fromkeys(key for each in present for key in each)
        fields = [f"`{key}`:{_type_of([each.get(key) for each in present]) or 'string'}" for key in keys]
        return f"struct<{','.join(fields)}>" if fields else "map<string,string>"
    if isinstance(first, Decimal):
        return f"decimal(38,{max(0, *(-int(each.as_tuple().exponent) for each in present if each.is_finite()))})"
    if isinstance(first, datetime):
        return "timestamptz" if first.tzinfo else "timestamp"
    return "binary" if isinstance(first, bytes | bytearray | memoryview) else BY_VALUE.get(type(first), "string")


def _text(value: Any) -> str | None:
    if value is None:
        return None
    if isinstance(value, list | tuple | dict):
        return json.dumps(_nested(value), ensure_ascii=False)
    if isinstance(value, bytes | bytearray | memoryview):
        return f"0x{bytes(value).hex()}"
    if isinstance(value, timedelta):
        return f"{value // timedelta(microseconds=1)}us"
    if isinstance(value, float):
        return json.dumps(value)
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def _nested(value: Any) -> Any:
    value = value.asDict() if hasattr(value, "asDict") else value
    if isinstance(value, dict):
        return {_text(key): _nested(part) for key, part in value.items()}
    return [_nested(item) for item in value] if isinstance(value, list | tuple) else _text(value)
