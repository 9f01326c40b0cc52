"""Points every table that a statement names at the scratch schemas, or refuses the statement."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from sqlglot import exp
from sqlglot.dialects.dialect import Dialect
from sqlglot.errors import SqlglotError

from ..errors import Refusal

QUERIES = (exp.Query, exp.Values)
WRITES = (exp.Insert, exp.Update, exp.Delete, exp.Merge)
DEFINITIONS = (exp.Create, exp.Drop, exp.Alter, exp.TruncateTable)
TRANSACTIONS = (exp.Transaction, exp.Commit, exp.Rollback)
#: These take a table, a query or a file as a text, which cannot be followed.
INDIRECT = re.compile(
    r"identifier|table|query\w*|\w*_query|\w+_to_xml\w*|dblink\w*|read_\w+|\w+_scan|open\w+|pg_read\w+|lo_\w+|crosstab\w*"
    r"|nextval|setval|to_regclass|set_config|ts_stat|system\$\w+|get_ddl|glob|\w+_execute\w*|pg_\w+_backend"
)
MAKES_ROWS = re.compile(
    r"unnest|explode\w*|flatten|generat\w+|range|json\w*|split_to_table|regexp_\w+|string_\w+|\w+_series"
)
OUTSIDE = (exp.LocationProperty, exp.ExternalProperty, exp.Directory, exp.ObjectIdentifier, exp.NextValueFor)
TEMPORARY = re.compile(r"\A(\s*create\s+(?:or\s+replace\s+)?)(?:(?:local|global)\s+)?temp(?:orary)?\b", re.IGNORECASE)

#: A table of the scenario: its database, which may be empty, and its name, both in small letters.
Name = tuple[str, str]


@dataclass
class Mapped:
    sql: str
    tree: exp.Expr
    named: list[Name] = field(default_factory=list)
    written: list[Name] = field(default_factory=list)
    #: The table or view that it makes.
    made: Name | None = None


def parse(sql: str, dialect: Dialect) -> exp.Expr:
    try:
        (tree,) = dialect.parse(sql)
    except (SqlglotError, ValueError) as error:
        raise _refusal(f"It cannot be parsed: {str(error).splitlines()[0]}") from None
    if tree is None or tree.find(exp.Command):
        raise _refusal("It cannot be parsed.")
    return tree


def map_tables(sql: str, dialect: Dialect, place_of: Callable[[Name], str], schema_of: Callable[[str], str]) -> Mapped:
    """The statement keeps its text and its lines. `place_of` gives the whole name of a table in the scratch schemas."""
    sql = TEMPORARY.sub(r"\1", sql)
    tree = parse(sql, dialect)
    _refuse_unless_contained(tree)
    mapped, edits = Mapped(sql, tree), []
    for table in tree.find_all(exp.Table):
        if not isinstance(table.this, exp.Identifier | exp.Dot):
            _refuse_unless_rows(table)
        elif _is_target(table) or not _is_cte(table, dialect):
            name = name_of(table)
            mapped.named.append(name)
            mapped.written += [name] if _is_target(table) else []
            is_renamed = isinstance(table.parent, exp.AlterRename)
            if is_renamed or (
                _is_target(table) and table.find_ancestor(exp.Create, exp.Into) and not table.find_ancestor(exp.Index)
            ):
                mapped.made = name
            if not (
                is_renamed
                and len(table.parts) == 1
                and dialect.__class__.__name__ in ("Postgres", "Redshift", "DuckDB", "BigQuery")
            ):
                edits.append((*_span_of(table.parts), place_of(name)))
    for column in tree.find_all(exp.Column):
        if column.db:
            edits.append((*_span_of(column.parts[:-2]), schema_of(column.db.lower())))
    for start, end, text in sorted(set(edits), reverse=True):
        mapped.sql = mapped.sql[:start] + text + mapped.sql[end:]
    return mapped


def name_of(table: exp.Table) -> Name:
    database = table.db.lower()
    return ("" if database in ("main", "default") else database), table.name.lower()


def _span_of(parts: list[exp.Expr] | list[exp.Identifier]) -> tuple[int, int]:
    if not all("start" in part.meta for part in parts):
        raise _refusal(f"The name {'.'.join(part.name for part in parts)} cannot be told apart in it.")
    return min(part.meta["start"] for part in parts), max(part.meta["end"] for part in parts) + 1


def _refuse_unless_contained(tree: exp.Expr) -> None:
    kind = str(tree.args.get("kind") or "TABLE").upper()
    is_definition = isinstance(tree, DEFINITIONS) and kind in ("TABLE", "VIEW") and not tree.args.get("is_database")
    if not is_definition and not isinstance(tree, QUERIES + WRITES + TRANSACTIONS):
        raise _refusal("Only queries, and statements that make or change tables and views, are run there.")
    if outside := tree.find(*OUTSIDE):
        raise _refusal(f"It reaches outside the scenario's tables, with: {outside.sql()}")
    for call in tree.find_all(exp.Func):
        name = (call.name if isinstance(call, exp.Anonymous) else call.sql_name()).lower()
        is_qualified = isinstance(call.parent, exp.Dot) and call.parent.expression is call
        owner = call.parent.this.sql().lower() if is_qualified and call.parent else ""
        if INDIRECT.fullmatch(name) or owner not in ("", "safe", "net", "hll_count", "pg_catalog"):
            raise _refusal(f"The function {owner and f'{owner}.'}{name}() could read or change a real table.")


def _refuse_unless_rows(table: exp.Table) -> None:
    call = table.this
    name = call.name if isinstance(call, exp.Anonymous) else call.sql_name() if isinstance(call, exp.Func) else ""
    if table.db or not MAKES_ROWS.fullmatch(name.lower()):
        raise _refusal(f"What {table.sql()} reads cannot be told.")


def _is_target(table: exp.Table) -> bool:
    node: exp.Expr = table.parent if isinstance(table.parent, exp.Schema) else table
    if isinstance(node.parent, exp.Drop | exp.TruncateTable | exp.Into | exp.AlterRename):
        return True
    return isinstance(node.parent, WRITES + DEFINITIONS) and node.parent.this is node


def _is_cte(table: exp.Table, dialect: Dialect) -> bool:
    """Inside `with t as (select * from t)`, the second t is a table."""

    def folded(identifier: exp.Expr) -> str:
        return str(dialect.normalize_identifier(identifier.copy()).name)

    node: exp.Expr = table
    while not table.db and node.parent:
        parent, visible = node.parent, []
        if isinstance(parent, exp.With):
            visible = parent.expressions if parent.recursive else parent.expressions[: node.index]
        elif (clause := parent.args.get("with_")) and clause is not node:
            visible = clause.expressions
        if any(folded(cte.args["alias"].this) == folded(table.this) for cte in visible):
            return True
        node = parent
    return False


def _refusal(reason: str) -> Refusal:
    return Refusal(f"This statement is not sent to the warehouse, where it must touch nothing real. {reason}")
