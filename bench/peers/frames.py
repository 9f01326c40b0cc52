"""Times one peer on the frames in the working directory, and prints the median in milliseconds."""

import statistics
import sys
import time
from collections.abc import Callable

import polars as pl

RUNS = 7
ENOUGH_SECONDS = 20

Work = Callable[[], str]


def verdict_of(assertion: Callable[[], object], failure: type[Exception]) -> Work:
    def work() -> str:
        try:
            assertion()
        except failure:
            return "different"
        return "equal"

    return work


def both_frames() -> list[pl.DataFrame]:
    return [pl.read_ipc(name) for name in ("actual.ipc", "expected.ipc")]


def both_in_spark() -> list:
    """Spark has started, and holds the frames, before the clock does."""
    from local_spark import local_spark

    spark = local_spark()
    frames = [spark.createDataFrame(frame.to_arrow()).cache() for frame in both_frames()]
    for frame in frames:
        frame.count()
    return frames


def polars_testing() -> Work:
    from polars.testing import assert_frame_equal

    frames = both_frames()
    return verdict_of(lambda: assert_frame_equal(*frames, check_row_order=False), AssertionError)


def chispa() -> Work:
    from chispa import DataFramesNotEqualError, assert_df_equality

    frames = both_in_spark()
    return verdict_of(lambda: assert_df_equality(*frames, ignore_row_order=True), DataFramesNotEqualError)


def pyspark_testing() -> Work:
    from pyspark.testing import assertDataFrameEqual

    frames = both_in_spark()
    return verdict_of(lambda: assertDataFrameEqual(*frames), AssertionError)


def pandera() -> Work:
    import pandera.polars as pa

    orders = pl.read_ipc("orders.ipc")
    schema = pa.DataFrameSchema(
        {
            "customer": pa.Column(str, nullable=False),
            "amount": pa.Column(float, pa.Check.in_range(0, 1000)),
            "id": pa.Column(int, unique=True),
        }
    )

    def work() -> str:
        try:
            schema.validate(orders, lazy=True)
        except pa.errors.SchemaErrors as errors:
            failed = pl.int_range(pl.len()).is_in(errors.failure_cases["index"].implode())
            valid, invalid = orders.filter(~failed), orders.filter(failed)
            return "split" if valid.height == 99 * invalid.height else "wrongly split"
        return "passed"

    return work


PEERS = {"polars.testing": polars_testing, "chispa": chispa, "pyspark.testing": pyspark_testing, "pandera": pandera}


def main(peer: str, wanted: str) -> None:
    work = PEERS[peer]()
    times: list[float] = []
    while len(times) < RUNS and sum(times) < ENOUGH_SECONDS:
        started = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - started)
        assert answer == wanted, answer
    print(statistics.median(times) * 1000)


main(*sys.argv[1:])
