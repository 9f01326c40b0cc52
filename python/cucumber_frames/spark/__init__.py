"""Everything that needs PySpark. It is imported only when a step uses Spark."""
