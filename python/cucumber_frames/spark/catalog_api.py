"""`spark.catalog`, answering for the scenario's tables."""

# The replacements keep PySpark's names for their arguments.
# ruff: noqa: N803

from pyspark.sql.catalog import Database, Table

from . import listing
from .catalog import Catalog
from .patching import Replacement
from .tokens import Name, parse_name


class CatalogApi:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog

    def table_exists(self, _: Replacement, __: object, tableName: str, dbName: str | None = None) -> bool:
        return self._catalog.exists(_name(tableName, dbName))

    def database_exists(self, _: Replacement, __: object, dbName: str) -> bool:
        return parse_name(dbName)[-1].lower() in map(str.lower, listing.databases(self._catalog))

    def current_database(self, _: Replacement, __: object) -> str:
        return self._catalog.database

    def use(self, _: Replacement, __: object, dbName: str) -> None:
        self._catalog.use(dbName)

    def list_databases(self, _: Replacement, __: object, pattern: str | None = None) -> list[Database]:
        return [Database(name, None, None, "") for name in listing.like(listing.databases(self._catalog), pattern)]

    def list_tables(
        self, _: Replacement, __: object, dbName: str | None = None, pattern: str | None = None
    ) -> list[Table]:
        database = dbName or self._catalog.database
        names = listing.like(listing.tables(self._catalog, database), pattern)
        views = listing.like([view.name for view in self._catalog.temporary.values()], pattern)
        return [
            *(Table(name, None, [database], None, "MANAGED", False) for name in names),
            *(Table(name, None, [], None, "TEMPORARY", True) for name in views),
        ]

    def about_table(self, original: Replacement, owner: object, tableName: str, dbName: str | None = None) -> object:
        return original(owner, listing.spark_name(self._catalog, _name(tableName, dbName)))

    def drop_view(self, _: Replacement, __: object, viewName: str) -> bool:
        is_known = viewName.lower() in self._catalog.temporary
        if is_known:
            self._catalog.drop((viewName,))
        return is_known


def _name(table: str, database: str | None) -> Name:
    return (database, table) if database else parse_name(table)
