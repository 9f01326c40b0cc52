"""Answers Node's requests, one at a time, until Node goes."""

import os
import tempfile
import traceback
from pathlib import Path
from typing import TYPE_CHECKING

from .channel import Channel, Message
from .errors import Refusal, describe, require

if TYPE_CHECKING:
    from .spark.engine import Engine


class Spark:
    """Starts Spark when it is first needed."""

    def __init__(self, settings: Message) -> None:
        self._settings = settings
        self.started: Engine | None = None

    @property
    def engine(self) -> "Engine":
        if self.started is None:
            require("pyspark", '"pyspark[connect]"')
            from .spark.engine import Engine

            self.started = Engine(self._settings)
        return self.started


class Worker:
    def __init__(self) -> None:
        self._busy = False
        self._spark = Spark({})
        self._channel = Channel(self._end)

    def serve(self) -> None:
        home = Path.cwd()
        while (request := self._channel.receive()) is not None:
            self._busy = True
            try:
                reply = {"value": self._answer(request)}
            except (Exception, Refusal, SystemExit) as error:
                traceback.print_exc()
                engine = self._spark.started
                reply = {"failure": {**describe(error), "fatal": engine is not None and not engine.is_alive()}}
            os.chdir(home)
            self._busy = False
            self._channel.send(reply)

    def _answer(self, request: Message) -> Message:
        if request["do"] == "start":
            require("pyarrow")
            self._spark = Spark(request["spark"])
            return {"folder": tempfile.gettempdir()}
        if request["newScenario"] and self._spark.started:
            self._spark.started.tables.forget()
        if request["do"] == "call":
            from .call import call

            return call(request, self._channel, self._spark)
        return self._spark.engine.answer(request, self._channel)

    def _end(self) -> None:
        if self._spark.started:
            self._spark.started.release()
        if self._busy:
            os._exit(1)


def serve() -> None:
    Worker().serve()
