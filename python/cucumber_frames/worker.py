"""Answers Node's requests, one at a time, until Node goes."""

import importlib
import os
import sys
import tempfile
import traceback
from pathlib import Path

from .bytecode import keep_bytecode_in
from .channel import Channel, Message
from .errors import Refusal, describe, require
from .isolation import Isolation
from .lazy_spark import LazySpark
from .warehouse.service import Service
from .watching import Watching

# What needs no table, and so neither Arrow nor Spark. Each is imported when it is first asked for.
SERVICES = {
    "columns": ".columns:trace_columns",
    "dbt": ".dbt.service:answer",
    "sites": ".sites:find_sites",
    "translate": ".dialects.service:translate",
}
JOBS = ("call", "main", "script")


class Worker:
    def __init__(self) -> None:
        self._busy = False
        self._isolation = Isolation()
        self._spark = LazySpark({}, self._isolation)
        self._warehouse = Service()
        self._watching: Watching | None = None
        self._channel = Channel(self._end)

    def serve(self) -> None:
        home = Path.cwd()
        while (request := self._channel.receive()) is not None:
            self._busy = True
            reply: Message
            try:
                reply = {"value": self._answer(request)}
            except (Exception, Refusal, SystemExit) as error:
                traceback.print_exc()
                engine = self._spark.started
                reply = {"failure": {**describe(error), "fatal": engine is not None and not engine.is_alive()}}
            if self._watching and request["do"] in JOBS:
                reply["uses"] = self._watching.take_uses()
            os.chdir(home)
            self._busy = False
            self._channel.send(reply)

    def _answer(self, request: Message) -> Message:
        if request["do"] == "start":
            if request["bytecode"]:
                keep_bytecode_in(request["bytecode"])
            self._spark = LazySpark(request["spark"], self._isolation)
            self._watching = Watching() if request["isWatched"] else None
            return {"folder": tempfile.gettempdir(), "packages": [path for path in sys.path if "-packages" in path]}
        if request["newScenario"]:
            self._start_scenario()
        if request["do"] == "warehouse":
            return self._warehouse.answer(request)
        if request["do"] in SERVICES:
            module, function = SERVICES[request["do"]].split(":")
            # dbt's service names all that it lacks in one command.
            if request["do"] != "dbt":
                require("sqlglot")
            answer: Message = getattr(importlib.import_module(module, __package__), function)(request)
            return answer
        require("pyarrow")
        if "given" in request:
            self._isolation.start_job(request["environment"], request["given"])
        if request["do"] == "call":
            from .call import call

            return call(request, self._channel, self._spark)
        if request["do"] == "main":
            from .script import run_script

            return run_script(request, self._channel, self._spark)
        return self._spark.engine.answer(request, self._channel)

    def _start_scenario(self) -> None:
        self._isolation.end_scenario()
        if self._watching:
            self._watching.start_scenario()
        if self._spark.started:
            self._spark.started.forget_scenario()

    def _end(self) -> None:
        if self._spark.started:
            self._spark.started.release()
        self._warehouse.release(is_busy=self._busy)
        if self._busy:
            os._exit(1)


def serve() -> None:
    Worker().serve()
