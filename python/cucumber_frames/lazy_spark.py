"""Spark, for a worker that may never need it."""

from typing import TYPE_CHECKING

from .channel import Message
from .errors import require
from .isolation import Isolation

if TYPE_CHECKING:
    from .spark.engine import Engine


class LazySpark:
    """Starts Spark when it is first needed."""

    def __init__(self, settings: Message, isolation: Isolation) -> None:
        self._settings, self._isolation = settings, isolation
        self.started: Engine | None = None

    @property
    def engine(self) -> "Engine":
        if self.started is None:
            require("pyspark", '"pyspark[connect]"')
            from .spark.engine import Engine

            with self._isolation.starting_server():
                self.started = Engine(self._settings)
        return self.started
