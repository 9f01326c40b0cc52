"""What Node can ask of Spark."""

import contextlib
import sys
from collections.abc import Iterator
from typing import Any

from pyspark import cloudpickle

from .. import arrow_tables
from ..arrow_types import backquote
from ..channel import Channel, Message
from ..modules import users_modules
from .catalog import Catalog
from .intercept import intercepting, replacing
from .saving import save
from .script import run_script
from .session import UTC, open_session
from .tables import Tables, partition_sizes


class Engine:
    def __init__(self, settings: Message) -> None:
        self._is_remote = settings["url"].startswith("sc://")
        self.session = open_session(settings["url"], settings["settings"])
        self.tables = Tables(self.session)
        # Taken now, since a running job finds others in their place.
        self._sql, self._stop = self.session.sql, self.session.stop

    def answer(self, request: Message, channel: Channel) -> Message:
        match request["do"]:
            case "script":
                with self.catalog_of(request["tables"], channel) as catalog, self.leaving_no_trace():
                    return run_script(request, catalog, self.tables, channel)
            case "upload":
                return self.tables.keep(self.tables.open(request["table"]))
            case "keep":
                return self.tables.keep(self._sql(request["sql"]))
            case "store":
                return self.tables.store(self._sql(request["sql"]))
            case "fetch":
                return arrow_tables.write(self._sql(request["sql"]).toArrow())
            case "measure":
                return {"sizes": partition_sizes(self.tables.open(request["table"]))}
            case "collect":
                return arrow_tables.write(self.tables.collect(request["table"]))
            case "save":
                with self.leaving_no_trace():
                    return save(self.session, request)
        raise ValueError(f"There is no request {request['do']}.")

    @contextlib.contextmanager
    def catalog_of(self, names: list[str], channel: Channel) -> Iterator[Catalog]:
        catalog = Catalog(self.session, names, lambda name: self.tables.open(channel.ask(name)))
        with contextlib.closing(catalog):
            yield catalog

    @contextlib.contextmanager
    def running_job(self, names: list[str], channel: Channel) -> Iterator[Catalog]:
        with self.catalog_of(names, channel) as catalog, intercepting(catalog):
            yield catalog

    def ship_users_code(self) -> None:
        """Makes a UDF carry the project's functions that it calls, which executors could not import."""
        for module in users_modules():
            if sys.modules.get(module.__name__) is module:
                cloudpickle.register_pickle_by_value(module)

    @contextlib.contextmanager
    def leaving_no_trace(self) -> Iterator[None]:
        """Undoes the settings and the functions that a step makes, so that no later scenario meets them."""
        conf, functions = self.session.conf, set()
        for key, value in UTC.items():
            conf.set(key, value)
        before = dict(conf.getAll)

        def register(original: Any, registry: object, name: str, *args: Any, **named: Any) -> Any:
            functions.add(name)
            return original(registry, name, *args, **named)

        try:
            with replacing(type(self.session.udf), "register", register):
                yield
        finally:
            after = conf.getAll
            for key in after.keys() - before.keys():
                conf.unset(key)
            for key, value in before.items() - after.items():
                conf.set(key, value)
            for name in functions:
                self._sql(f"DROP TEMPORARY FUNCTION IF EXISTS {backquote(name)}")

    def is_alive(self) -> bool:
        try:
            if self._is_remote:
                return bool(self.session.version and self.session.conf.get("spark.sql.session.timeZone"))
            return not self.session.sparkContext._jsc.sc().isStopped()
        except Exception:
            return False

    def release(self) -> None:
        """Ends a remote session, with any query that it is running. A local one ends with its process."""
        if self._is_remote:
            with contextlib.suppress(Exception):
                self._stop()
