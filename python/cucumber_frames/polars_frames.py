"""Arrow to Polars and back."""

import polars as pl
import pyarrow as pa

from .arrow_tables import converting, without_maps

HAS_MAPS = hasattr(pl, "Map")


def from_arrow(table: pa.Table) -> pl.DataFrame:
    # A Polars with no maps of its own would make an empty list of a null map.
    table = table if HAS_MAPS else without_maps(table)
    return pl.DataFrame([pl.Series(name, table[name]) for name in table.column_names])


def to_arrow(frame: pl.DataFrame | pl.LazyFrame) -> pa.Table:
    columns = (frame.collect() if isinstance(frame, pl.LazyFrame) else frame).get_columns()
    arrays = []
    for column in columns:
        with converting(column.name):
            if column.dtype == pl.Object:
                raise TypeError("It holds Python objects. Give it a type.")
            arrays.append(column.to_arrow())
    return pa.Table.from_arrays(arrays, [column.name for column in columns])
