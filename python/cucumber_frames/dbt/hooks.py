"""The SQL that dbt runs around a model, and before a run."""

from typing import Any

from ..channel import Message


def hooks_of(node: Any) -> list[Message]:
    """In the order in which dbt runs them."""
    header = node.config.get("sql_header")
    return [
        *({"name": "pre_hook", "text": hook.sql} for hook in node.config.pre_hook),
        *([{"name": "sql_header", "text": header}] if header else []),
        *({"name": "post_hook", "text": hook.sql} for hook in node.config.post_hook),
    ]


def hook_of(operation: Any) -> Message:
    return {"name": "on-run-start" if "on-run-start" in operation.tags else "on-run-end", "text": operation.raw_code}


def operations_of(manifest: Any, home: str) -> list[Any]:
    """The hooks of a run, in dbt's order: the packages' before the project's."""
    operations = [node for node in manifest.nodes.values() if node.resource_type == "operation"]
    return sorted(operations, key=lambda node: (node.package_name == home, node.package_name, node.index))
