"""The type that a query's use of a column asks for, where nothing else tells."""

from sqlglot import exp

ARITHMETIC = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Sum, exp.Avg, exp.Round, exp.Abs, exp.Neg)
DATED = (exp.Extract, exp.DateTrunc, exp.TimestampTrunc, exp.DateAdd, exp.DateDiff, exp.Year, exp.Month, exp.TimeToStr)
PAIRING = (exp.Coalesce, exp.Predicate, exp.Nullif, exp.Greatest, exp.Least)

#: By name, the fields that are read of a value, and theirs in turn. Those of an array's items are under `[]`.
Fields = dict[str, "Fields"]


def shapes_in(query: exp.Expr) -> dict[str, str]:
    """By name in lower case, the types of the columns that are read as structs or as arrays."""
    tables = {each.alias_or_name.lower() for each in query.find_all(exp.Table, exp.Subquery)}
    tables |= {each.alias.lower() for each in query.find_all(exp.Lateral, exp.Values, exp.Unnest)}
    read: Fields = {}
    paths = [_path_of(column, tables) for column in query.find_all(exp.Column)]
    for path in paths:
        _fields_at(read, path)
    for unnest in query.find_all(exp.Unnest):
        array = unnest.expressions[0]
        alias = (unnest.alias_column_names or [unnest.alias])[0].lower()
        if isinstance(array, exp.Column) and isinstance(unnest.parent, exp.From | exp.Join):
            items = _fields_at(read, [*_path_of(array, tables), "[]"])
            for path in [path[1:] for path in paths if path[:1] == [alias]] if alias else _bare_paths(unnest):
                _fields_at(items, path)
    return {name: _type_of_fields(name, fields, query) for name, fields in read.items() if fields}


def _bare_paths(unnest: exp.Unnest) -> list[list[str]]:
    """With no alias, as in `(select value from unnest(params) where key = 'page')`, the names around it are fields."""
    select = unnest.parent_select
    if not select or select.args.get("joins"):
        return []
    return [_path_of(column, set()) for column in select.find_all(exp.Column) if column.parent is not unnest]


def _path_of(column: exp.Column, tables: set[str]) -> list[str]:
    whole: exp.Expr = column
    names = [part.name.lower() for part in column.parts]
    while isinstance(whole.parent, exp.Dot) and isinstance(whole.parent.expression, exp.Identifier):
        whole = whole.parent
        names.append(whole.name.lower())
    at = next((i + 1 for i, name in enumerate(names[:-1]) if name in tables), 0)
    return [name for name in names[at:] if name != "*"]


def _fields_at(fields: Fields, path: list[str]) -> Fields:
    for name in path:
        fields = fields.setdefault(name, {})
    return fields


def _type_of_fields(name: str, fields: Fields, query: exp.Expr) -> str:
    if not fields:
        return type_by_use(name, query, {})
    if "[]" in fields:
        return f"array<{_type_of_fields(name, fields['[]'], query)}>"
    parts = [f"`{key}`:{_type_of_fields(key, each, query)}" for key, each in fields.items()]
    return f"struct<{','.join(parts)}>"


def type_by_use(name: str, tree: exp.Expr, known: dict[str, str]) -> str:
    """For a column with no type and no values. `known` has the types of other columns."""
    for column in tree.find_all(exp.Column):
        parent = column.parent
        if column.name.lower() != name.lower() or parent is None:
            continue
        if isinstance(parent, DATED) or any(isinstance(each, exp.Interval) for each in parent.iter_expressions()):
            return "timestamp"
        if isinstance(parent, exp.Connector | exp.Not | exp.Where):
            return "boolean"
        others = parent.iter_expressions() if isinstance(parent, PAIRING) else ()
        if found := next(filter(None, (_type_of(each, known) for each in others)), None):
            return found
        if isinstance(parent, ARITHMETIC):
            return "int"
    return "text"


def _type_of(node: exp.Expr, known: dict[str, str]) -> str | None:
    if isinstance(node, exp.Cast):
        return node.to.sql("duckdb")
    if isinstance(node, exp.Column):
        return known.get(node.name.lower())
    if node.is_number:
        return "int"
    kinds: dict[type, str] = {exp.Boolean: "boolean", exp.CurrentDate: "date", exp.CurrentTimestamp: "timestamptz"}
    return kinds.get(type(node))
