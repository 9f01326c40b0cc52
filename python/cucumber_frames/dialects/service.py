"""Answers a request to translate a script."""

import importlib
import logging

from sqlglot import exp
from sqlglot.errors import SqlglotError

from ..channel import Message
from .aliases import expand_aliases
from .functions import Functions
from .parse import parse
from .rules import Node, Rules, UntranslatableError, refuse, take_doubts, write
from .types import Catalog

# What it would warn of is refused.
logging.getLogger("sqlglot").setLevel(logging.ERROR)


def translate(request: Message) -> Message:
    """A refusal is part of the answer, so that it is remembered too."""
    dialect = request["dialect"]
    rules: Rules = importlib.import_module(f".{dialect}", __package__).rules
    catalog = Catalog(dialect, request["tables"], rules)
    functions, made, statements, line = Functions(dialect), [], [], 0
    take_doubts()
    try:
        for text in request.get("functions", []):
            functions.define(next(parse(text, dialect, rules.taken))[1])
        for line, statement in parse(request["sql"], dialect, rules.taken):
            if functions.define(statement.copy()):
                made.append(statement.sql(dialect))
                continue
            functions.inline(statement)
            if emptying := emptying_for(statement):
                statements.append({"line": line, "text": translated(emptying, catalog, rules), "doubts": []})
            text = translated(statement, catalog, rules)
            doubts = [{"line": line if at is None else at, "message": message} for at, message in take_doubts()]
            statements.append({"line": line, "text": text, "doubts": doubts})
    except UntranslatableError as error:
        return {"refusal": {"line": line if error.line is None else error.line, "message": str(error)}}
    except SqlglotError as error:
        return {"refusal": {"line": line, "message": str(error)}}
    except (AttributeError, LookupError, TypeError, ValueError, ArithmeticError) as error:
        # sqlglot and the rules expect well-formed calls. Their crash must not count as a failure of the SQL.
        return {"refusal": {"line": line, "message": f"Check the arguments of its functions ({error!r})."}}
    return {"statements": statements, "functions": made}


def translated(statement: Node, catalog: Catalog, rules: Rules) -> str:
    prepare(statement, rules)
    if rules.reuses_aliases:
        expand_aliases(statement, catalog)
    catalog.annotate(statement)
    return write(rewrite(statement, rules), pretty=True)


def emptying_for(statement: Node) -> Node | None:
    """DuckDB has no `insert overwrite` or `replace where`, so each becomes a plain insert, after this."""
    table, where = statement.find(exp.Table), statement.args.get("where")
    if not (isinstance(statement, exp.Insert) and (where or statement.args.get("overwrite")) and table):
        return None
    source = statement.args.get("source")
    query = exp.select("*").from_(source) if source else statement.expression
    is_read = any(each.name.lower() == table.name.lower() for each in query.find_all(exp.Table))
    if is_read or statement.find(exp.Partition):
        refuse(statement, "An insert that replaces rows is translated only with no partition, and from other tables.")
    for key, part in {"overwrite": False, "where": None, "source": None, "expression": query}.items():
        statement.set(key, part)
    return exp.Delete(this=table.copy(), where=exp.Where(this=where) if where else None)


def prepare(statement: Node, rules: Rules) -> None:
    for node in reversed(list(statement.dfs())):
        parent, key, index = node.parent, node.arg_key, node.index
        for kinds, rule in rules.early:
            if isinstance(node, kinds) and (new := rule(node)) is not None and parent and key:
                parent.set(key, new, index)
                break


def rewrite(statement: Node, rules: Rules) -> Node:
    holder = exp.Paren(this=statement)
    for node in reversed(list(statement.dfs())):
        parent, key, index = node.parent, node.arg_key, node.index
        new = rewritten(node, rules)
        if new is not node and parent and key:
            new.type = new.type or node.type
            if "line" in node.meta:
                new.meta["line"] = node.meta["line"]
            # A rule may have put the node inside what replaces it.
            parent.set(key, new, index)
    result: Node = holder.this.pop()
    return result


def rewritten(node: Node, rules: Rules) -> Node:
    for rule in rules.matching(node):
        if (new := rule(node)) is not None:
            return new
    if isinstance(node, exp.Anonymous) and node.name.lower() not in rules.same:
        refuse(node, f"The function {node.name}() has no translation.")
    return node
