"""The benchmark's small specs, written with markdown-frames and PySpark."""

import sys

from local_spark import local_spark
from markdown_frames.spark_dataframe import spark_df

HEADER = "| id | name | amount |\n| bigint | string | double |\n| --- | --- | --- |\n"

spark = local_spark()
for spec in range(int(sys.argv[1])):
    table = HEADER + "\n".join(f"| {spec * 10 + row} | name {row} | {row}.5 |" for row in range(10))
    given, expected = spark_df(table, spark), spark_df(table, spark)
    assert given.filter(given.amount >= 0).collect() == expected.collect()
