"""Arrow to pandas and back."""

from typing import Any

import pandas as pd
import pyarrow as pa
from pyarrow import types

from .arrow_tables import converting
from .arrow_types import is_list
from .channel import doubt
from .errors import Refusal


def from_arrow(table: pa.Table, dtypes: str | None) -> pd.DataFrame:
    if dtypes == "pyarrow":
        return table.to_pandas(types_mapper=pd.ArrowDtype)
    if dtypes == "numpy":
        for name in table.column_names:
            _refuse_lost_digits(name, table[name].combine_chunks())
        return table.to_pandas().copy()
    if dtypes is None:
        _doubt_nulls(table)
    return pd.DataFrame({name: to_column(table[name]) for name in table.column_names})


def _refuse_lost_digits(name: str, values: pa.Array) -> None:
    """NumPy has no null for an integer, so one null makes floats of them all."""
    kind = values.type
    if types.is_map(kind):
        _refuse_lost_digits(name, values.items)
    elif is_list(kind):
        _refuse_lost_digits(name, values.flatten())
    elif types.is_struct(kind):
        for field in values.flatten():
            _refuse_lost_digits(name, field)
    elif types.is_integer(kind) and values.null_count:
        lost = next((each for each in values.drop_null().to_pylist() if int(float(each)) != each), None)
        if lost is not None:
            raise Refusal(
                f'The column "{name}" has a null, so with the dtypes "numpy" it is of floats, and {lost} would become '
                f'{int(float(lost))}. Production may lose that digit too. To keep it, choose "nullable" or "pyarrow".'
            )


def _doubt_nulls(table: pa.Table) -> None:
    masked = (types.is_integer, types.is_floating, types.is_boolean, types.is_large_string)
    for name, column in zip(table.column_names, table.columns, strict=True):
        if column.null_count and any(is_masked(column.type) for is_masked in masked):
            doubt(
                f'The column "{name}" has nulls, which the job gets as pd.NA. If production reads them as NaN or None, '
                'it may keep other rows: != drops pd.NA and keeps NaN. Set dtypes to "numpy", which is what '
                'read_parquet gives, or to "nullable" or "pyarrow".',
                level=1,
            )
            return


def to_column(column: pa.ChunkedArray) -> Any:
    """In a dtype that can hold a null beside every value."""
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
    _doubt_lost_labels(frame)
    arrays, names = [], []
    for name, column in (frame.reset_index(levels) if levels else frame).items():
        with converting(str(name)):
            arrays.append(pa.array(column, from_pandas=True))
        names.append(str(name))
    return pa.Table.from_arrays(arrays, names)


def _doubt_lost_labels(frame: pd.DataFrame) -> None:
    for place, name in enumerate(frame.index.names):
        labels = frame.index.get_level_values(place)
        if name is not None or labels.empty or pd.api.types.is_integer_dtype(labels):
            continue
        if not any(labels.equals(pd.Index(column)) for _, column in frame.items() if column.dtype == labels.dtype):
            doubt(
                f'The index of the frame has labels, such as "{labels[0]}", but no name, so they are dropped. '
                'To keep them as a column, name the index: df.rename_axis("label")',
                level=2,
            )
