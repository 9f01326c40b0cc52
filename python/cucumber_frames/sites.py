"""Finds the operators and constants of a warehouse's SQL. The other end is src/mutate/sql/parsers.ts."""

from sqlglot import Dialect, Token, exp
from sqlglot.errors import SqlglotError

from .channel import Message
from .dialects.parse import PARAMETER

SYMBOLS = {
    exp.EQ: ("=", "=="),
    exp.NEQ: ("<>", "!="),
    exp.GT: (">",),
    exp.GTE: (">=",),
    exp.LT: ("<",),
    exp.LTE: ("<=",),
    exp.Add: ("+",),
    exp.Sub: ("-",),
    exp.Mul: ("*",),
    exp.Div: ("/",),
    exp.Mod: ("%",),
}
NO_VALUE_IN = (exp.Group, exp.Ordered, exp.DataTypeParam, exp.Count)


def find_sites(request: Message) -> Message:
    dialect = Dialect.get_or_raise(request["dialect"])
    sql = PARAMETER.sub("_", request["sql"])
    try:
        tokens = dialect.tokenize(sql)
        tree = dialect.parser().parse(tokens, sql)[0]
    except SqlglotError:
        tree = None
    if tree is None or isinstance(tree, exp.Command):
        return {"sites": None}
    operators = [_operator(node, tokens, sql) for node in tree.find_all(exp.Binary) if type(node) in SYMBOLS]
    constants = [node.meta.get("start") for node in tree.find_all(exp.Literal) if _is_value(node)]
    found = {"operators": operators, "constants": constants}
    return {"sites": {kind: [at for at in places if at is not None] for kind, places in found.items()}}


def _operator(node: exp.Binary, tokens: list[Token], sql: str) -> int | None:
    """Only names and literals know their places, so the operator is sought between those of its two sides."""
    left, right = _places_in(node.left), _places_in(node.right)
    between = [each for each in tokens if max(left, default=-1) < each.start < min(right, default=len(sql))]
    places = [each.start for each in between if sql[each.start : each.end + 1] in SYMBOLS[type(node)]]
    if not places or not (left or right):
        return None
    return places[0] if left else places[-1]


def _places_in(node: exp.Expr) -> list[int]:
    return [each.meta["start"] for each in node.walk() if "start" in each.meta]


def _is_value(node: exp.Literal) -> bool:
    is_unseen = isinstance(node.parent, exp.Select) and isinstance(node.parent.parent, exp.Exists)
    return not is_unseen and not isinstance(node.parent, NO_VALUE_IN)
