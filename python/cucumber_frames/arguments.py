"""Decides what each argument of a user's function gets."""

import inspect
import re
from collections.abc import Callable
from typing import Any

from .errors import Refusal

SPECIAL = ("params", "spark")


class Params(dict[str, Any]):
    """The scenario's parameters, as `params.limit` or `params["limit"]`."""

    def __getattribute__(self, name: str) -> Any:
        # A parameter called `items` or `values` wins over the method.
        return self[name] if name in self else super().__getattribute__(name)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f'There is no parameter "{name}". The scenario gives {_listed(list(self))}.')


def match_tables(function: Callable[..., Any], tables: list[str], input_is_named: bool) -> dict[str, str | None]:
    """For each argument that takes a table, the table's name, or None for the step's input."""
    arguments = [each for each in arguments_of(function) if each.name not in SPECIAL]
    found = {each.name: _table_for(each.name, tables) for each in arguments}
    matched = {each.name: found[each.name] for each in arguments if found[each.name] or each.default is each.empty}
    if input_is_named and len(matched) == 1:
        return dict.fromkeys(matched)
    unmatched = [argument for argument, table in matched.items() if table is None]
    if len(unmatched) > 1:
        raise Refusal(
            f"The arguments {_listed(unmatched)} match no table, and only one can get the input. "
            f"The scenario has the tables {_listed(tables)}. Give the missing ones, or rename the arguments."
        )
    return matched


def arguments_of(function: Callable[..., Any]) -> list[inspect.Parameter]:
    every = inspect.signature(function).parameters.values()
    return [each for each in every if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]


def call_with(function: Callable[..., Any], values: dict[str, Any]) -> Any:
    by_place = [each for each in arguments_of(function) if each.kind is each.POSITIONAL_ONLY]
    return function(*[values.pop(each.name, each.default) for each in by_place], **values)


def _table_for(argument: str, tables: list[str]) -> str | None:
    """`sales.orders` answers to `sales_orders` and to `orders`."""
    if argument in tables:
        return argument
    found = [table for table in tables if re.sub(r"\W", "_", table) == argument]
    found = found or [table for table in tables if re.sub(r"\W", "_", table.rpartition(".")[2]) == argument]
    if len(found) > 1:
        example = re.sub(r"\W", "_", found[0])
        raise Refusal(f'The argument "{argument}" could be any of {_listed(found)}. Name it in full, as in {example}.')
    return found[0] if found else None


def _listed(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names) or "none"
