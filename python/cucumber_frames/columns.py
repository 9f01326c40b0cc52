"""Finds which columns a query gives, and which it reads from tables whose columns are not all known."""

from dataclasses import dataclass, field

import sqlglot
from sqlglot import exp
from sqlglot.errors import SqlglotError
from sqlglot.optimizer.scope import Scope, traverse_scope

from .channel import Message
from .shapes import shapes_in


@dataclass
class Columns:
    """What a table or a subquery has. Any other name could only come from the tables in `rest`."""

    names: list[str] = field(default_factory=list)
    #: Each is the tables that must all have it, as those under a union must.
    rest: list[list[str]] = field(default_factory=list)
    #: Set where SQL makes names that cannot be told from its text, as a pivot does.
    is_opaque: bool = False
    #: Those of its columns that hold a whole row of another table, by lower-case name.
    rows: dict[str, "Columns"] = field(default_factory=dict)
    #: The types that are sure, from a cast or from the table that a column is read from, by lower-case name.
    types: dict[str, str] = field(default_factory=dict)

    def has(self, name: str) -> bool:
        return name.lower() in (each.lower() for each in self.names)


def trace_columns(request: Message) -> Message:
    """`tables` gives the known `columns` and `types` of each table, and says whether it `isComplete`."""
    tracer = _Tracer(request["tables"], request["home"], request["dialect"])
    shapes: dict[str, str] = {}
    try:
        query = sqlglot.parse(request["sql"], read=request["dialect"])[0]
        scopes = traverse_scope(query) if query else []
        shapes = shapes_in(query) if query else {}
        for scope in scopes:
            tracer.trace(scope)
        given = tracer.outputs(scopes[-1]) if scopes else Columns(is_opaque=True)
    except SqlglotError:
        # Running the query says what is wrong with it, if anything is.
        given = Columns(is_opaque=True)
    is_complete = not given.rest and not given.is_opaque
    united = [each for each in tracer.united if not any(set(each) < set(other) for other in tracer.united)]
    return {
        "columns": given.names,
        "types": given.types,
        "isComplete": is_complete,
        "lacking": tracer.lacking,
        "united": united,
        "shapes": shapes,
    }


class _Tracer:
    def __init__(self, tables: Message, home: str, dialect: str) -> None:
        self._home, self._dialect = home, dialect
        self._tables = {name.lower(): (name, table) for name, table in tables.items()}
        self._started: set[int] = set()
        self.lacking: dict[str, list[str]] = {}
        #: Each is tables whose columns a union of `select *` pairs by position.
        self.united: list[list[str]] = []

    def trace(self, scope: Scope) -> None:
        if not isinstance(scope.expression, exp.Select):
            return
        sources = self._sources(scope)
        for join in scope.expression.args.get("joins") or []:
            for key in join.args.get("using") or []:
                right = join.this.alias_or_name.lower()
                self._need(key.name, [each for name, each in sources.items() if name == right])
                self._need(key.name, [each for name, each in sources.items() if name != right])
        arrays = [
            each
            for node, _ in scope.selected_sources.values()
            if isinstance(node, exp.Unnest)
            for each in node.expressions
        ]
        for column in [*scope.find_all(exp.Column), *(each for each in arrays if isinstance(each, exp.Column))]:
            if column.name and not column.is_star and not _is_alias(column, scope.expression):
                self._trace_column(column, scope)

    def _trace_column(self, column: exp.Column, scope: Scope) -> None:
        visible: dict[str, Columns] = {}
        outer: Scope | None = scope
        while outer:
            visible |= {name: each for name, each in self._sources(outer).items() if name not in visible}
            outer = None if outer.is_cte or outer.is_derived_table else outer.parent
        parts = [part.name for part in column.parts]
        # What follows a table's name is a column, and what follows that is a field of it.
        at = next((i for i, part in enumerate(parts[:-1]) if part.lower() in visible), None)
        if at is not None:
            self._need(parts[at + 1], [visible[parts[at].lower()]])
        elif parts[0].lower() not in visible:
            self._need(parts[0], list(visible.values()))

    def _need(self, name: str, candidates: list[Columns]) -> None:
        if any(each.has(name) or each.is_opaque for each in candidates):
            return
        for table in next((tables for each in candidates for tables in each.rest), []):
            if not self._table(table).has(name):
                self.lacking.setdefault(table, []).append(name)

    def _sources(self, scope: Scope) -> dict[str, Columns]:
        return {name.lower(): self._columns_of(*pair) for name, pair in scope.selected_sources.items()}

    def _columns_of(self, node: exp.Expr, source: exp.Table | Scope) -> Columns:
        if node.args.get("pivots") or (node.parent and node.parent.args.get("pivots")):
            return Columns(is_opaque=True)
        if node.alias_column_names:
            return Columns(node.alias_column_names)
        if isinstance(source, Scope):
            return self.outputs(source)
        name = source.name if source.db.lower() in ("", self._home) else f"{source.db}.{source.name}"
        return self._table(name)

    def _table(self, written: str) -> Columns:
        if written.lower() not in self._tables:
            return Columns(is_opaque=True)
        name, table = self._tables[written.lower()]
        names, rest = [*table["columns"], *self.lacking.get(name, [])], [] if table["isComplete"] else [[name]]
        return Columns(names, rest, types=table.get("types", {}))

    def outputs(self, scope: Scope) -> Columns:
        if scope.outer_columns:
            return Columns(scope.outer_columns)
        if id(scope) in self._started:
            return Columns(is_opaque=True)
        self._started.add(id(scope))
        try:
            return self._outputs(scope)
        finally:
            self._started.remove(id(scope))

    def _outputs(self, scope: Scope) -> Columns:
        query = scope.expression
        if isinstance(query, exp.Lateral) and isinstance(query.this, exp.Explode):
            return Columns(["seq", "key", "path", "index", "value", "this"])
        if isinstance(query, exp.Unnest):
            return Columns([each.name for each in [query.args.get("offset")] if isinstance(each, exp.Identifier)])
        # Its name depends on the version of sqlglot.
        branches = getattr(scope, "set_operation_scopes", None) or getattr(scope, "union_scopes", None)
        if branches and not query.args.get("by_name"):
            left, right = (self.outputs(each) for each in branches)
            rest = [a + b for a, b in zip(left.rest, right.rest, strict=False)] or left.rest
            if right.rest and not any(star.args.get("except_") for star in query.root().find_all(exp.Star)):
                self.united += [each for each in rest if each not in self.united]
            pairs = zip(map(str.lower, left.names), map(str.lower, right.names), strict=False)
            agreed = {a: left.types[a] for a, b in pairs if a in left.types and left.types[a] == right.types.get(b)}
            return Columns(left.names, rest, left.is_opaque, types=agreed)
        if not isinstance(query, exp.Select):
            return Columns(is_opaque=True)
        sources, given = self._sources(scope), Columns()
        for selected in query.selects:
            if selected.is_star:
                star = selected if isinstance(selected, exp.Star) else selected.this
                table = selected.text("table").lower()
                named = {name: row for each in sources.values() for name, row in each.rows.items()} | sources
                for source in [named.get(table, Columns(is_opaque=True))] if table else sources.values():
                    _add_star(given, star, source)
            elif selected.output_name and not selected.find(exp.Columns):
                given.names.append(selected.output_name)
                if kind := self._type_of(selected.unalias().unnest(), sources):
                    given.types[selected.output_name.lower()] = kind
                if row := _row_picked(selected.unalias(), sources):
                    given.rows[selected.output_name.lower()] = row
            else:
                given.is_opaque = True
        return given

    def _type_of(self, value: exp.Expr, sources: dict[str, Columns]) -> str | None:
        if isinstance(value, exp.Cast):
            return value.to.sql(self._dialect)
        if not isinstance(value, exp.Column) or len(value.parts) > 2:
            return None
        owners = [each for name, each in sources.items() if value.table.lower() in ("", name)]
        return next((each.types.get(value.name.lower()) for each in owners if each.has(value.name)), None)


def _row_picked(value: exp.Expr, sources: dict[str, Columns]) -> Columns | None:
    """The table of which BigQuery's `array_agg(orders order by …)[offset(0)]` or `any_value(orders)` is a row."""
    while isinstance(value, exp.Bracket | exp.ArrayAgg | exp.AnyValue | exp.IgnoreNulls | exp.Limit | exp.Order):
        value = value.this
    is_bare = isinstance(value, exp.Column) and not value.table
    is_row = is_bare and not any(each.has(value.name) for each in sources.values())
    return sources.get(value.name.lower()) if is_row else None


def _add_star(given: Columns, star: exp.Expr, source: Columns) -> None:
    left_out = {each.name.lower() for each in star.args.get("except_") or []}
    renamed = {each.this.name.lower(): each.alias for each in star.args.get("rename") or []}
    kept = [renamed.get(name.lower(), name) for name in source.names if name.lower() not in left_out]
    changed = left_out | renamed.keys() | {each.alias.lower() for each in star.args.get("replace") or []}
    given.types |= {name: kind for name, kind in source.types.items() if name not in changed and not given.has(name)}
    given.names += [name for name in kept if not given.has(name)]
    given.rest += source.rest
    given.is_opaque |= source.is_opaque


def _is_alias(column: exp.Column, select: exp.Select) -> bool:
    """Whether a bare name means an expression that the same query has named earlier."""
    if column.table:
        return False
    for selected in select.selects:
        if any(each is column for each in selected.find_all(exp.Column)):
            return False
        if isinstance(selected, exp.Alias) and selected.alias.lower() == column.name.lower():
            return True
    return False
