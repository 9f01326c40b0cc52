"""What Node needs to know of a project's models, seeds, sources and tests."""

import math
import os
import re
from pathlib import Path
from typing import Any

from dbt_common.clients import agate_helper

from ..channel import Message
from ..errors import Refusal
from .hooks import hook_of, hooks_of, operations_of
from .internals import Project

KINDS = ("model", "seed", "snapshot", "source", "test")
#: dbt's unit tests override these as they do macros, though they are not called.
VALUES = ("invocation_id", "dbt_version")
SEED_TYPES = {"Boolean": "boolean", "Date": "date", "DateTime": "timestamp"}


def nodes_of(project: Project) -> list[Any]:
    every = [*project.manifest.nodes.values(), *project.manifest.sources.values()]
    return [node for node in every if node.resource_type in KINDS]


def describe_project(project: Project) -> Message:
    disabled = [each.name for nodes in project.manifest.disabled.values() for each in nodes]
    macros = {(each.package_name, each.name) for each in project.manifest.macros.values()}
    seeds = {_place_of(node): node.unique_id for node in nodes_of(project) if node.resource_type == "seed"}
    return {
        "nodes": [_describe(project, node, seeds) for node in nodes_of(project)],
        "disabled": disabled,
        "macros": sorted({*VALUES, *(name for package, bare in macros for name in (bare, f"{package}.{bare}"))}),
        "operations": [
            _describe(project, each, seeds) for each in operations_of(project.manifest, project.config.project_name)
        ],
    }


def names_of(project: Project, node: Any) -> list[str]:
    """The names of the scenario's table that a node goes by. SQL is rendered with the first."""
    if node.resource_type == "source":
        return [f"{node.source_name}.{node.name}"]
    version = getattr(node, "version", None)
    versioned = [] if version is None else [f"{node.name}_v{version}".replace(".", "_")]
    names = versioned if versioned and not node.is_latest_version else [node.name, *versioned]
    home = project.config.project_name
    is_hidden = node.package_name != home and f"{node.resource_type}.{home}.{node.name}" in project.manifest.nodes
    return [f"{node.package_name}_{name}" for name in names] if is_hidden else names


def _place_of(node: Any) -> str:
    return f"{node.database}.{node.schema}.{node.identifier}".lower()


def _describe(project: Project, node: Any, seeds: dict[str, str]) -> Message:
    kind, config = str(node.resource_type), node.config
    described = {
        "id": node.unique_id,
        "kind": kind,
        "names": names_of(project, node),
        "file": os.path.relpath(_path_of(project, node), project.config.project_root),
        "isOwn": node.package_name == project.config.project_name,
        "columns": [name for name in node.columns if "." not in name],
        "types": {name: column.data_type for name, column in node.columns.items() if column.data_type},
        "parents": node.depends_on_nodes,
        "identifier": node.identifier,
        "eventTime": config.get("event_time"),
    }
    if kind == "test":
        return {
            **described,
            "isWarning": config.severity.lower() == "warn",
            "subject": getattr(node, "attached_node", None),
        }
    if kind == "operation":
        return {**described, "hooks": [hook_of(node)]}
    if kind == "source":
        return {**described, "seed": seeds.get(_place_of(node))}
    if kind == "seed":
        return {**described, "types": described["types"] | config.column_types}
    if kind == "snapshot":
        return {**described, "hooks": hooks_of(node), "metaColumns": _meta_columns_of(config)}
    return {
        **described,
        "language": node.language,
        "materialized": config.materialized,
        "strategy": config.incremental_strategy if config.materialized == "incremental" else None,
        "uniqueKey": [config.unique_key] if isinstance(config.unique_key, str) else config.unique_key or [],
        "fullRefresh": config.full_refresh,
        "contract": _contract_of(node) if config.contract.enforced else None,
        "constraints": _constraints_of(project, node) if config.contract.enforced else [],
        "partition": partition.get("field") if isinstance(partition := config.get("partition_by"), dict) else None,
        "onSchemaChange": config.on_schema_change,
        "hooks": hooks_of(node),
        "variables": ["_dbt_max_partition", *_declared_in(config.get("sql_header") or "")],
    }


def _declared_in(header: str) -> list[str]:
    lists = re.findall(r"\bdeclare\s+(?:or\s+replace\s+)?(?:variable\s+)?(\w+(?:\s*,\s*\w+)*)", header.lower())
    return re.findall(r"\w+", " ".join(lists))


def _contract_of(node: Any) -> list[Message]:
    return [{"name": name, "type": column.data_type} for name, column in node.columns.items() if "." not in name]


def _constraints_of(project: Project, node: Any) -> list[Message]:
    """Those that the warehouse enforces on a table. A foreign key is about rows that a scenario need not give."""
    stated = [(each, [name]) for name, column in node.columns.items() if "." not in name for each in column.constraints]
    stated += [(each, each.columns) for each in node.constraints]
    support = {kind.value: level.value for kind, level in project.adapter.CONSTRAINT_SUPPORT.items()}
    return [
        {"type": each.type.value, "columns": columns, "expression": each.expression}
        for each, columns in stated
        if support.get(each.type.value) == "enforced" and node.config.materialized in ("table", "incremental")
    ]


def _meta_columns_of(config: Any) -> dict[str, str]:
    names = ["dbt_scd_id", "dbt_updated_at", "dbt_valid_from", "dbt_valid_to"]
    names += ["dbt_is_deleted"] if config.get("hard_deletes") == "new_record" else []
    return {name: getattr(config.get("snapshot_meta_column_names"), name, None) or name for name in names}


def _path_of(project: Project, node: Any) -> Path:
    package = project.config.load_dependencies().get(node.package_name, project.config)
    return Path(package.project_root, node.original_file_path)


def read_seed(project: Project, unique_id: str) -> Message:
    """As dbt reads it: with its nulls, its guesses at types, and the types that the project declares."""
    seed = project.node(unique_id)
    declared = seed.config.column_types
    try:
        table = agate_helper.from_csv(str(_path_of(project, seed)), declared, seed.config.delimiter)
    except ValueError as error:
        raise Refusal(f"dbt cannot read the seed. {error}") from None
    return {"columns": [_seed_column(column, declared.get(column.name)) for column in table.columns]}


def _seed_column(column: Any, declared: str | None) -> Message:
    values = column.values_without_nulls()
    kind = type(column.data_type).__name__.replace("ISO", "")
    inferred = SEED_TYPES.get(kind, "string") if values else "string"
    if values and kind in ("Number", "Integer"):
        is_whole = all(math.isfinite(value) and value == int(value) and abs(value) < 2**63 for value in values)
        inferred = ("int" if max(map(abs, values)) < 2**31 else "bigint") if is_whole else "double"
    spelling = int if inferred in ("int", "bigint") else str
    texts = [None if value is None else str(spelling(value)) for value in column.values()]
    return {"name": column.name, "declared": declared, "inferred": inferred, "texts": texts}
