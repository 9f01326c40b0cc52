"""A Spark session set up as Spark's guides advise for tests."""

from pyspark.sql import SparkSession


def local_spark() -> SparkSession:
    return (
        SparkSession.builder.master("local[*]")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.execution.arrow.pyspark.enabled", "true")
        .config("spark.driver.memory", "4g")
        .config("spark.ui.enabled", "false")
        .getOrCreate()
    )
