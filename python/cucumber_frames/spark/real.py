"""The session's own methods, taken before any job runs, since intercept.py puts others in their place."""

from pyspark.sql import DataFrame, SparkSession

from ..arrow_types import backquote


class Real:
    def __init__(self, session: SparkSession) -> None:
        self.session = session
        self.sql = session.sql
        self.stop = session.stop
        self.has_table = session.catalog.tableExists
        self.has_database = session.catalog.databaseExists
        self.current_database = session.catalog.currentDatabase
        self.use = session.catalog.setCurrentDatabase
        self.drop_view = session.catalog.dropTempView
        self._create_view = type(session.range(0)).createOrReplaceTempView

    def create_view(self, name: str, frame: DataFrame) -> None:
        """A temporary view, which only this session sees."""
        self._create_view(frame, backquote(name))
