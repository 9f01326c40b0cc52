"""Arrow to pandas and back, with the dtypes that can hold a null beside every value."""

from typing import Any

import pandas as pd
import pyarrow as pa
from pyarrow import types

from .arrow_tables import converting
from .errors import Refusal


def from_arrow(table: pa.Table) -> pd.DataFrame:
    return pd.DataFrame({name: to_column(table[name]) for name in table.column_names})


def to_column(column: pa.ChunkedArray) -> Any:
    kind = column.type
    if types.is_floating(kind):
        # Built by hand, since every other way makes a null of NaN.
        return pd.arrays.FloatingArray(column.fill_null(0).to_numpy().copy(), column.is_null().to_numpy().copy())
    if types.is_integer(kind):
        return pd.arrays.IntegerArray(column.fill_null(0).to_numpy().copy(), column.is_null().to_numpy().copy())
    if types.is_boolean(kind):
        return pd.BooleanDtype().__from_arrow__(column)
    if types.is_large_string(kind):
        return pd.StringDtype("pyarrow").__from_arrow__(column)
    if types.is_timestamp(kind) or types.is_duration(kind):
        return column.to_pandas().copy()
    return pd.arrays.ArrowExtensionArray(column)


def to_arrow(frame: pd.DataFrame) -> pa.Table:
    if isinstance(frame.columns, pd.MultiIndex):
        raise Refusal("The frame's columns have several levels. Give each column one name.")
    # A named index holds data, as after groupby. One with no name only numbers the rows.
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    arrays, names = [], []
    for name, column in (frame.reset_index(levels) if levels else frame).items():
        with converting(str(name)):
            arrays.append(pa.array(column, from_pandas=True))
        names.append(str(name))
    return pa.Table.from_arrays(arrays, names)
