"""A project's unit tests, as dbt has parsed them. The other end is src/cli/dbt/unit-test.ts."""

import csv
import json
from datetime import date
from pathlib import Path
from typing import Any

from ..channel import Message
from .internals import Project, input_of

TYPES = {bool: "boolean", int: "bigint", float: "double", str: "string"}


def describe_unit_tests(project: Project) -> Message:
    home = project.config.project_name
    tests = project.manifest.unit_tests.values()
    disabled = [each for nodes in project.manifest.disabled.values() for each in nodes]
    return {
        "tests": [_describe(project, test) for test in tests if test.package_name == home],
        "disabled": [each.name for each in disabled if each.resource_type == "unit_test" and each.package_name == home],
        "packages": sorted({test.package_name for test in tests} - {home}),
    }


def _describe(project: Project, test: Any) -> Message:
    model = project.node(test.depends_on.nodes[0])
    macros, variables, environment = (getattr(test.overrides, name, {}) for name in ("macros", "vars", "env_vars"))
    inputs = [(given, input_of(project, given.input, model)) for given in test.given]
    return {
        "name": test.name,
        "model": model.unique_id,
        "description": test.description,
        "tags": test.tags,
        "given": [
            {"input": given.input, "node": node and node.unique_id, **_fixture(given)}
            for given, node in inputs
            if not _is_whole_seed(project, given, node)
        ],
        "expect": _fixture(test.expect),
        "vars": [_column(name, [value]) for name, value in variables.items()],
        "macros": {name: _text(value) or ("None" if value is None else "") for name, value in macros.items()},
        "envVars": {name: str(value) for name, value in environment.items()},
    }


def _is_whole_seed(project: Project, given: Any, node: Any) -> bool:
    """dbt fills in the rows of a seed that is listed with none. A scenario loads them itself."""
    if not node or node.resource_type != "seed" or given.format != "dict":
        return False
    with Path(node.root_path or project.config.project_root, node.original_file_path).open(errors="replace") as file:
        return bool(given.rows == list(csv.DictReader(file)))


def _fixture(fixture: Any) -> Message:
    if fixture.format == "sql":
        return {"sql": fixture.rows}
    # dbt takes no notice of the case of names.
    names = {str(name).lower(): str(name) for row in reversed(fixture.rows) for name in row}
    rows = [{str(name).lower(): value for name, value in row.items()} for row in fixture.rows]
    columns = [
        _column(names[key], [row.get(key) for row in rows], fixture.format == "csv")
        for key in dict.fromkeys(key for row in rows for key in row)
    ]
    return {"columns": columns, "height": len(rows)}


def _column(name: str, values: list[Any], is_csv: bool = False) -> Message:
    """As texts, since JSON would round long numbers."""
    return {"name": name, "texts": [_text(value) for value in values], "written": None if is_csv else _type_of(values)}


def _text(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    return str(value) if isinstance(value, date) else json.dumps(value, default=str, ensure_ascii=False)


def _type_of(values: list[Any]) -> str | None:
    """The one type that YAML gives them all, if there is one."""
    present = [value for value in values if value is not None]
    kinds = {type(value) for value in present}
    if kinds == {list}:
        items = [item for value in present for item in value]
        inner = _type_of(items) if any(item is not None for item in items) else "string"
        return inner and f"array<{inner}>"
    if kinds == {dict}:
        keys = dict.fromkeys(key for value in present for key in value)
        fields = [f"`{key}`:{_type_of([value.get(key) for value in present]) or 'string'}" for key in keys]
        return f"struct<{','.join(fields)}>" if fields else "map<string,string>"
    if kinds == {int, float}:
        return "double"
    return TYPES.get(kinds.pop()) if len(kinds) == 1 else None
