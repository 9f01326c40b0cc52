"""What Node can ask of Spark."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from unittest import mock

from pyspark import cloudpickle
from pyspark.sql import DataFrame

from .. import arrow_tables
from ..channel import Channel, Message, doubt
from ..modules import users_modules
from .catalog import Catalog
from .clock import holding_clock
from .intercept import intercepting
from .own_session import keeping_session
from .real import Real
from .saving import save
from .script import run_on_views
from .tables import Tables, partition_sizes
from .traces import leaving_no_trace
from .versions import to_arrow
from .warehouse.loading import Site
from .warehouse.script import run_on_real_tables
from .warehouse.snapshots import Snapshots
from .warehouse.start import start
from .warehouse.step import Warehouse


class Engine:
    def __init__(self, settings: Message) -> None:
        self._is_remote = settings["url"].startswith("sc://")
        self.session, self._kind, self._obstacle_to_delta = start(settings)
        self._started_with = dict(os.environ)
        self._real = Real(self.session)
        self.tables = Tables(self._real)
        self._snapshots = Snapshots()

    def forget_scenario(self) -> None:
        self.tables.forget()
        self._snapshots.forget()

    def answer(self, request: Message, channel: Channel) -> Message:
        match request["do"]:
            case "script" if self._kind != "views":
                with self._warehouse_of(request, channel) as warehouse, leaving_no_trace(self._real):
                    return run_on_real_tables(request, warehouse, self.tables, channel)
            case "script":
                with (
                    self.tables.for_sql() as open_table,
                    self._catalog_of(request, channel, open_table) as catalog,
                    leaving_no_trace(self._real),
                ):
                    return run_on_views(request, catalog, self.tables, channel)
            case "upload":
                return self.tables.keep(self.tables.open(request["table"]))
            case "keep":
                return self.tables.keep(self._real.sql(request["sql"]))
            case "store":
                return self.tables.store(self._real.sql(request["sql"]))
            case "fetch":
                return arrow_tables.write(to_arrow(self._real.sql(request["sql"])))
            case "measure":
                return {"sizes": partition_sizes(self.tables.open(request["table"]))}
            case "collect":
                return arrow_tables.write(self.tables.collect(request["table"]))
            case "save":
                with leaving_no_trace(self._real):
                    return save(self.session, request)
        raise ValueError(f"There is no request {request['do']}.")

    @contextlib.contextmanager
    def _catalog_of(
        self, request: Message, channel: Channel, load: Callable[[Message], DataFrame]
    ) -> Iterator[Catalog]:
        if obstacle := self._obstacle_to_delta or request["obstacleToDelta"]:
            doubt(
                "The lake is configured for Delta, but its tables are views here, on which a write may act otherwise. "
                f'{obstacle}\n\nIf views will do, set spark.tables to "views".',
                level=1,
            )
        catalog = Catalog(self._real, request["tables"], request["dropped"], lambda name: load(channel.ask(name)))
        with contextlib.closing(catalog):
            yield catalog

    def _warehouse_of(self, request: Message, channel: Channel) -> contextlib.AbstractContextManager[Warehouse]:
        return Warehouse(Site(self.session, self._kind, self.tables, self._snapshots), request, channel).opened()

    @contextlib.contextmanager
    def running_job(self, request: Message, channel: Channel) -> Iterator[Catalog | Warehouse]:
        opened: contextlib.AbstractContextManager[Catalog | Warehouse] = (
            self._catalog_of(request, channel, self.tables.open)
            if self._kind == "views"
            else self._warehouse_of(request, channel)
        )
        with (
            opened as catalog,
            leaving_no_trace(self._real),
            keeping_session(self.session),
            self._sharing_environment(),
            intercepting(catalog) if isinstance(catalog, Catalog) else contextlib.nullcontext(),
            holding_clock(self.session, channel) if request["now"] else contextlib.nullcontext(),
        ):
            yield catalog

    def _sharing_environment(self) -> contextlib.AbstractContextManager[object]:
        """Lets the UDFs of a local Spark see the scenario's variables."""
        changed = {name: text for name, text in os.environ.items() if self._started_with.get(name) != text}
        return mock.patch.dict({} if self._is_remote else self.session.sparkContext.environment, changed)

    def ship_users_code(self) -> None:
        """Makes a UDF carry the project's functions that it calls, which executors could not import."""
        for module in users_modules():
            if sys.modules.get(module.__name__) is module:
                cloudpickle.register_pickle_by_value(module)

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
                self._real.stop()
