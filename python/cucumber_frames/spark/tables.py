"""The tables that Node holds handles to. Each is a temporary view of this worker's session."""

import itertools

import pyarrow as pa
from pyspark import StorageLevel
from pyspark.sql import DataFrame, SparkSession, functions
from pyspark.sql import types as spark_types

from .. import arrow_tables
from ..arrow_types import ddl, remake, usual
from ..channel import Message
from ..errors import Refusal

SCALARS = {
    **dict.fromkeys(["string", "char", "varchar"], pa.string()),
    **dict.fromkeys(["timestamp", "timestamp_ntz"], pa.timestamp("us")),
    "byte": pa.int8(),
    "short": pa.int16(),
    "integer": pa.int32(),
    "long": pa.int64(),
    "float": pa.float32(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
    "binary": pa.binary(),
    "date": pa.date32(),
    "time": pa.time64("ns"),
    "daytimeinterval": pa.duration("us"),
    "void": pa.null(),
}


class Tables:
    def __init__(self, session: SparkSession) -> None:
        self._session = session
        # Taken now, since a running job finds others in their place.
        self._create_view = type(session.range(0)).createOrReplaceTempView
        self._sql = session.sql
        self._drop_view = session.catalog.dropTempView
        self._numbers = itertools.count()
        self._kept: list[str] = []

    def open(self, table: Message) -> DataFrame:
        if "view" in table:
            return self._sql(f"SELECT * FROM {table['view']}")
        arrow = arrow_tables.recast(arrow_tables.read(table), lambda field: remake(field.type, _for_spark))
        return self._session.createDataFrame(arrow)

    def collect(self, table: Message) -> pa.Table:
        frame, limit, rows = self.open(table), table["limit"], table.get("rows")
        if (frame.limit(limit + 1).count() if rows is None else rows) > limit:
            raise Refusal(
                f"This can only be done locally, but the table is in Spark and has more than {limit:,} rows. "
                "Make it smaller in a SQL step first, or raise the collectLimit setting or FRAMES_COLLECT_LIMIT."
            )
        return arrow_tables.recast(frame.toArrow(), lambda field: remake(field.type, usual))

    def keep(self, frame: DataFrame) -> Message:
        """A handle to a frame that is computed each time it is read."""
        columns = [{"name": field.name, "type": _type_of(field)} for field in frame.schema]
        view = f"_frames_{next(self._numbers)}"
        self._create_view(frame, view)
        self._kept.append(view)
        return {"view": view, "columns": columns}

    def store(self, frame: DataFrame) -> Message:
        stored, sizes = compute(frame)
        return {**self.keep(stored), "sizes": sizes}

    def forget(self) -> None:
        while self._kept:
            self._drop_view(self._kept.pop())


def compute(frame: DataFrame) -> tuple[DataFrame, list[int]]:
    """Runs a plan once and holds its rows in Spark, so that it fails now if it ever would, and never changes."""
    stored = frame.localCheckpoint(eager=False, storageLevel=StorageLevel.MEMORY_AND_DISK)
    return stored, partition_sizes(stored)


def partition_sizes(frame: DataFrame) -> list[int]:
    counted = frame.select(functions.spark_partition_id().alias("part")).groupBy("part").count()
    sizes = {row[0]: row[1] for row in counted.collect()}
    return [sizes.get(part, 0) for part in range(max(sizes, default=-1) + 1)]


def _for_spark(kind: pa.DataType) -> pa.DataType:
    if pa.types.is_unsigned_integer(kind):
        raise TypeError(f"Spark has no {ddl(kind)}. Make it bigint or decimal(20,0).")
    if pa.types.is_timestamp(kind) and kind.tz:
        raise TypeError(f"Spark has no {ddl(kind)}: its timestamps keep no zone. Make it timestamp.")
    if pa.types.is_timestamp(kind):
        return pa.timestamp("us", "UTC")
    if pa.types.is_time(kind):
        return pa.time64("us")
    return pa.duration("us") if pa.types.is_duration(kind) else kind


def _type_of(field: spark_types.StructField) -> str:
    return ddl(remake(_arrow_type(field.dataType, field.name), usual))


def _arrow_type(kind: spark_types.DataType, column: str) -> pa.DataType:
    if isinstance(kind, spark_types.ArrayType):
        return pa.list_(_arrow_type(kind.elementType, column))
    if isinstance(kind, spark_types.MapType):
        return pa.map_(_arrow_type(kind.keyType, column), _arrow_type(kind.valueType, column))
    if isinstance(kind, spark_types.StructType):
        return pa.struct([(field.name, _arrow_type(field.dataType, column)) for field in kind])
    if isinstance(kind, spark_types.DecimalType):
        return pa.decimal128(kind.precision, kind.scale)
    if kind.typeName() not in SCALARS:
        raise Refusal(f'The column "{column}" holds {kind.simpleString()}, which tables have no type for. Cast it.')
    return SCALARS[kind.typeName()]
