"""Arrow's types, as the types of cucumber-frames and back."""

from collections.abc import Callable
from typing import Any

import pyarrow as pa
from pyarrow import types

INTEGERS = {"int8": "tinyint", "int16": "smallint", "int32": "int", "int64": "bigint"}
NAMES = {**INTEGERS, "bool": "boolean", "null": "void", "large_string": "string", "large_binary": "binary"}


def is_list(kind: pa.DataType) -> bool:
    return bool(types.is_list(kind) or types.is_large_list(kind) or types.is_fixed_size_list(kind))


def entry_of(key: pa.DataType, value: pa.DataType) -> pa.DataType:
    return pa.struct([("key", key), ("value", value)])


def pair_list(key: pa.DataType, value: pa.DataType) -> pa.DataType:
    """How Polars holds a map."""
    return pa.list_(entry_of(key, value))


def remake(
    kind: pa.DataType,
    scalar: Callable[[pa.DataType], pa.DataType],
    make_map: Callable[[pa.DataType, pa.DataType], pa.DataType] = pa.map_,
) -> pa.DataType:
    """The same shape, with each scalar type in it replaced."""
    if types.is_map(kind):
        return make_map(remake(kind.key_type, scalar, make_map), remake(kind.item_type, scalar, make_map))
    if is_list(kind):
        return pa.list_(remake(kind.value_type, scalar, make_map))
    if types.is_struct(kind):
        return pa.struct([(field.name, remake(field.type, scalar, make_map)) for field in kind])
    return remake(kind.value_type, scalar, make_map) if types.is_dictionary(kind) else scalar(kind)


def with_maps(stored: pa.DataType, declared: dict[str, Any]) -> pa.DataType:
    """Makes maps of the lists of pairs that Node's schema says are maps."""
    if declared["kind"] == "map":
        key, value = stored.value_type
        return pa.map_(with_maps(key.type, declared["key"]), with_maps(value.type, declared["value"]))
    if declared["kind"] == "array":
        return pa.list_(with_maps(stored.value_type, declared["item"]))
    if declared["kind"] == "struct":
        fields = zip(stored, declared["fields"], strict=True)
        return pa.struct([(field.name, with_maps(field.type, each["type"])) for field, each in fields])
    return remake(stored, usual)


def usual(kind: pa.DataType) -> pa.DataType:
    """Of the Arrow types that hold the same values, the one that every library reads."""
    if str(kind) in ("string", "large_string", "string_view"):
        return pa.large_string()
    if str(kind) in ("binary", "large_binary", "binary_view") or types.is_fixed_size_binary(kind):
        return pa.large_binary()
    if types.is_timestamp(kind):
        is_named = kind.tz and kind.tz != "UTC" and kind.tz[0] not in "+-"
        return pa.timestamp("ns" if kind.unit == "ns" else "us", kind.tz if is_named else None)
    if types.is_duration(kind):
        return pa.duration("ns" if kind.unit == "ns" else "us")
    if types.is_time(kind):
        return pa.time64("ns")
    if types.is_date(kind):
        return pa.date32()
    if types.is_decimal(kind) and 0 <= kind.scale <= kind.precision <= 38:
        return pa.decimal128(kind.precision, kind.scale)
    if types.is_float16(kind):
        return pa.float32()
    if types.is_integer(kind) or types.is_floating(kind) or types.is_boolean(kind) or types.is_null(kind):
        return kind
    raise TypeError(f"Tables have no type like {kind}. Cast it to another, such as string.")


def ddl(kind: pa.DataType) -> str:
    """The name that a feature would give a type made of `usual` ones."""
    if types.is_map(kind):
        return f"map<{ddl(kind.key_type)},{ddl(kind.item_type)}>"
    if is_list(kind):
        return f"array<{ddl(kind.value_type)}>"
    if types.is_struct(kind):
        return f"struct<{','.join(f'{backquote(field.name)}:{ddl(field.type)}' for field in kind)}>"
    if types.is_decimal(kind):
        return f"decimal({kind.precision},{kind.scale})"
    if types.is_timestamp(kind) and kind.tz:
        return f"timestamp({kind.tz})"
    if types.is_temporal(kind):
        return str(kind).partition("[")[0].rstrip("2346")
    return NAMES.get(str(kind), str(kind).replace("uint", "UInt"))


def backquote(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"
