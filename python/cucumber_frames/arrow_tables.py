"""Tables cross as Arrow files in the worker's temporary folder. Whoever reads one removes it."""

import contextlib
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from .arrow_types import ddl, entry_of, is_list, pair_list, remake, usual, with_maps
from .channel import Message
from .errors import Refusal


def read(message: Message) -> pa.Table:
    path = Path(message["file"])
    stored = pa.ipc.open_stream(path.read_bytes()).read_all()
    path.unlink()
    declared = {field["name"]: field["type"] for field in message["schema"]}
    return recast(stored.rename_columns(list(declared)), lambda field: with_maps(field.type, declared[field.name]))


def write(table: pa.Table) -> Message:
    table = recast(table, lambda field: remake(field.type, usual))
    stored = without_maps(table).rename_columns([f"c{i}" for i in range(table.num_columns)])
    with tempfile.NamedTemporaryFile(delete=False) as file, pa.ipc.new_stream(file, stored.schema) as stream:
        stream.write_table(stored)
    return {"file": file.name, "columns": [{"name": field.name, "type": ddl(field.type)} for field in table.schema]}


def without_maps(table: pa.Table) -> pa.Table:
    return recast(table, lambda field: remake(field.type, lambda scalar: scalar, pair_list))


def recast(table: pa.Table, type_for: Callable[[pa.Field], pa.DataType]) -> pa.Table:
    """Changes how the columns are stored. It refuses to change a value."""
    columns = []
    for field, column in zip(table.schema, table.columns, strict=True):
        with converting(field.name):
            kind = type_for(field)
            chunks = [convert(chunk, kind) for chunk in column.chunks if len(chunk)]
            columns.append(pa.chunked_array(chunks or [pa.array([], kind)]))
    return pa.Table.from_arrays(columns, table.column_names)


@contextlib.contextmanager
def converting(column: str) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, TypeError, ValueError, OverflowError) as error:
        raise Refusal(f'The column "{column}" cannot cross unchanged. {error.args[0]}') from None


def convert(array: pa.Array, kind: pa.DataType) -> pa.Array:
    """Arrow's own cast makes no map of a list."""
    if pa.types.is_dictionary(array.type):
        return convert(array.dictionary, kind).take(array.indices)
    if pa.types.is_struct(kind):
        fields = [convert(child, field.type) for child, field in zip(array.flatten(), kind, strict=True)]
        return pa.StructArray.from_arrays(fields, fields=list(kind), mask=array.is_null())
    if not is_list(kind) and not pa.types.is_map(kind):
        return _cast(array, kind)

    if pa.types.is_map(array.type):
        array = array.cast(pair_list(array.type.key_type, array.type.item_type))
    lengths = pc.list_value_length(array).fill_null(0).cast(pa.int32())
    offsets = pa.concat_arrays([pa.array([0], pa.int32()), pc.cumulative_sum_checked(lengths)])
    if not pa.types.is_map(kind):
        return pa.ListArray.from_arrays(offsets, convert(array.flatten(), kind.value_type), kind, mask=array.is_null())
    keys, values = convert(array.flatten(), entry_of(kind.key_type, kind.item_type)).flatten()
    if keys.null_count:
        raise ValueError("A map cannot have a null key.")
    return pa.MapArray.from_arrays(offsets, keys, values, kind, mask=array.is_null())


def _cast(array: pa.Array, kind: pa.DataType) -> pa.Array:
    try:
        return array.cast(kind)
    except pa.ArrowInvalid:
        if getattr(array.type, "unit", None) == "ns":
            raise ValueError("It has nanoseconds, and Spark's times end at microseconds.") from None
        raise
