"""Where sqlglot's translation of BigQuery needs help: text, aggregates and clauses here, the rest by subject."""

import re

from sqlglot import exp

from . import bigquery_arrays, bigquery_dates, bigquery_numbers, shared, snowflake_bigquery
from .rules import Node, Rules, duck, refuse, text_of
from .snowflake_bigquery import TEXT, T, reusing

# Unicode's.
SPACES = (*range(9, 14), 0x20, 0x85, 0xA0, 0x1680, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000)
WHITESPACE = " || ".join(f"chr({each})" for each in SPACES)

rules = Rules(
    bigquery_dates.rules,
    bigquery_numbers.rules,
    bigquery_arrays.rules,
    snowflake_bigquery.rules,
    shared.rules,
    same="error",
)


@rules.on(exp.SafeFunc)
def safe(node: exp.SafeFunc) -> Node:
    return duck("try({0})", node.this)


@rules.on(exp.Substring, exp.Left, exp.Right, exp.Pad, exp.Repeat)
def substring(node: Node) -> None:
    """A start before the first character is the first character, and a negative length is an error."""
    key = "length" if isinstance(node, exp.Substring) else "times" if isinstance(node, exp.Repeat) else "expression"
    if (length := node.args.get(key)) and not isinstance(length, exp.Literal):
        fail = bigquery_numbers.failure(node, "A length must not be negative")
        node.set(key, reusing(f"cast(case when {{0}} < 0 then {fail} else {{0}} end as integer)", length))
    if (start := node.args.get("start")) and not (start.is_int and start.to_py() > 0):
        node.set("start", reusing("case when {1} = 0 or {1} < -length({0}) then 1 else {1} end", node.this, start))


@rules.on(exp.Trim)
def trim(node: exp.Trim) -> None:
    if not node.expression:
        node.set("expression", duck(WHITESPACE))


@rules.on(exp.RegexpExtract, exp.RegexpExtractAll)
def one_group(node: Node) -> None:
    pattern = re.sub(r"\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]", "", text_of(node.expression) or "")
    if len(re.findall(r"\((?!\?)|\(\?P?<", pattern)) > 1:
        refuse(node, "BigQuery extracts with at most one capturing group. Write the others as (?:...).")


@rules.before(exp.Like)
def like(node: exp.Like) -> Node | None:
    pattern = text_of(node.expression)
    if pattern is not None and "\\" not in pattern:
        return None
    return exp.Escape(this=node.copy(), expression=exp.Literal.string("\\"))


@rules.on(exp.Format)
def printf(node: exp.Format) -> None:
    pattern = text_of(node.this)
    if pattern is None or "%" in re.sub(r"%[-+ 0]*\d*(\.\d+)?[dfesxXo%]", "", pattern):
        refuse(node, "format() is translated with a literal pattern of %d, %f, %e, %s, %x and %o. Use casts and ||.")


@rules.on(exp.CountIf)
def countif(node: exp.CountIf) -> Node:
    """DuckDB's is null for no rows."""
    return exp.Count(this=duck("nullif({0}, false)", node.this))


@rules.before(exp.Select)
def grouped_by_alias(node: exp.Select) -> None:
    """An alias hides a column of its name. In DuckDB the column wins."""
    aliases = {each.alias.lower(): each.this for each in node.expressions if isinstance(each, exp.Alias)}
    for key in list(node.args["group"].expressions) if node.args.get("group") else []:
        value = aliases.get(key.name.lower()) if isinstance(key, exp.Column) and not key.table else None
        if value and value.find(exp.Column) and not value.find(exp.AggFunc):
            key.replace(value.copy())


@rules.on(exp.Cast)
def cast_of_text(node: exp.Cast) -> Node | None:
    if node.to.is_type(T.BOOLEAN) and node.this.is_type(*TEXT):
        return bigquery_numbers.parsed(node, "(?i)true|false")
    if node.to.is_type(T.BINARY, T.VARBINARY) and node.this.is_type(*TEXT):
        return duck("encode({0})", node.this)
    if node.to.is_type(*TEXT) and node.this.is_type(T.BINARY, T.VARBINARY):
        return duck("try(decode({0}))" if isinstance(node, exp.TryCast) else "decode({0})", node.this)
    return None


@rules.on(exp.Unnest)
def fields_as_columns(node: exp.Unnest) -> Node | None:
    """With no alias, the fields of an array's structs are the columns."""
    array, place = node.expressions[0], node.parent
    items = array.type.expressions if array.type and array.type.is_type("array") else []
    is_bare = not node.args.get("alias") and not node.args.get("offset") and isinstance(place, exp.From | exp.Join)
    if not (is_bare and items and items[0].is_type("struct")):
        return None
    if isinstance(place, exp.Join) and place.side and not place.args.get("on"):
        place.set("on", exp.true())
    return duck("(select unnest({0}, max_depth => 2))", array)
