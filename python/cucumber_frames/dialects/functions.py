"""A script's own SQL functions. A call is replaced by the body, which is then translated with its true types."""

from dataclasses import dataclass

import sqlglot
from sqlglot import exp

from .rules import Node, refuse


@dataclass
class Function:
    parameters: list[exp.ColumnDef]
    body: Node
    returns: exp.DataType | None
    #: Whether it gives null for any null argument.
    is_strict: bool


class Functions:
    def __init__(self, dialect: str) -> None:
        self._dialect = dialect
        self._known: dict[str, Function] = {}

    def define(self, statement: Node) -> bool:
        """Whether the statement makes a function."""
        if not isinstance(statement, exp.Create) or statement.kind != "FUNCTION":
            return False
        name, parameters = statement.this.this.name.lower(), statement.this.expressions
        language, returns = statement.find(exp.LanguageProperty), statement.find(exp.ReturnsProperty)
        is_plain = all(isinstance(each, exp.ColumnDef) and not each.constraints for each in parameters)
        if (language and language.name.lower() != "sql") or not is_plain or (returns and returns.args.get("is_table")):
            refuse(
                statement,
                f"The function {name}() must be written in SQL, with a name for each parameter and no default.",
            )
        body = self._body_of(statement)
        if body is None:
            refuse(statement, f"The function {name}() must be one expression, which reads no table.")
        self.inline(holder := exp.Paren(this=body))
        says_strict = any(each.args.get("null") for each in statement.find_all(exp.ReturnsProperty))
        function = Function(
            parameters,
            holder,
            returns.this if returns else None,
            says_strict or bool(statement.find(exp.StrictProperty)),
        )
        if self._known.get(name, function).parameters != parameters:
            refuse(statement, f"There are two functions {name}(), with other parameters. Rename one.")
        self._known[name] = function
        return True

    def inline(self, statement: Node) -> None:
        for call in reversed(list(statement.find_all(exp.Anonymous, bfs=False))):
            if function := self._known.get(call.name.lower()):
                whole = call.parent if isinstance(call.parent, exp.Dot) and call.parent.expression is call else call
                whole.replace(_called(function, call))

    def _body_of(self, statement: Node) -> Node | None:
        body = statement.expression
        if isinstance(body, exp.Heredoc | exp.RawString) or (body and body.is_string):
            trees = [tree for tree in sqlglot.parse(body.name, read=self._dialect) if tree]
            body = trees[0] if len(trees) == 1 else None
        body = body.this if isinstance(body, exp.Return) else body
        if isinstance(body, exp.Select):
            is_bare = len(body.selects) == 1 and not any(
                part for key, part in body.args.items() if key != "expressions"
            )
            body = body.selects[0].unalias() if is_bare else None
        return None if body is None or body.find(exp.Query, exp.AggFunc) else body


def _called(function: Function, call: exp.Anonymous) -> Node:
    if len(call.expressions) != len(function.parameters):
        refuse(call, f"The function {call.name}() takes {len(function.parameters)} arguments.")
    # BigQuery's `any type` is parsed as a variant.
    values = [
        exp.paren(value) if parameter.kind.is_type("variant") else exp.cast(value, parameter.kind)
        for parameter, value in zip(function.parameters, call.expressions, strict=True)
        if parameter.kind
    ]
    named = {parameter.name.lower(): value for parameter, value in zip(function.parameters, values, strict=True)}
    named |= {str(i + 1): value for i, value in enumerate(values)}
    body = function.body.copy()
    for use in list(body.find_all(exp.Column, exp.Parameter)):
        first, *fields = use.parts if isinstance(use, exp.Column) else [use]
        if first.name.lower() not in named:
            refuse(call, f"The function {call.name}() has no parameter {first.name}.")
        value = named[first.name.lower()].copy()
        use.replace(exp.Dot.build([value, *fields]) if fields else value)
    result: Node = exp.cast(body, function.returns) if function.returns else body
    if function.is_strict and values:
        return exp.case().when(exp.and_(*(value.is_(exp.null()).not_() for value in values)), result)
    return result
