"""The SQL that dbt runs around a model, which is not run here."""

import re
from typing import Any

from ..channel import Message

COMMENT = re.compile(r"--.*|/\*[\s\S]*?\*/|\{#[\s\S]*?#\}|\{%-?\s*(?:if|elif|else|endif)\b.*?%\}")
KEEPS_ROWS = re.compile(
    r"""$|grant|revoke|analy[sz]e|vacuum|optimize|comment|begin|commit|checkpoint|cluster|declare|install|load\s+\w+$
    |(?:create|drop)\s+(?:unique\s+)?(?:index|statistics)|create\s+schema|create\s+table\s+if\s+not\s+exists[^(]*\(
    |alter\s+\w+\s+[\s\S]*\b(?:owner|cluster|constraint|key|tblproperties|options|comment|tag)\b
    |\{\{-?\s*[\w.]*(?:grant|log\b|log_|index|comment|vacuum|analy|optimi|_key|_tag)""",
    re.VERBOSE | re.IGNORECASE,
)


def hooks_of(config: Any, *names: str) -> list[Message]:
    written = {name: getattr(config, name, None) or getattr(config, "get", lambda _: None)(name) for name in names}
    return [{"name": name, "mayChangeRows": _may_change_rows(hooks)} for name, hooks in written.items() if hooks]


def _may_change_rows(hooks: Any) -> bool:
    texts = [hooks] if isinstance(hooks, str) else [str(getattr(hook, "sql", hook)) for hook in hooks]
    return not all(
        KEEPS_ROWS.match(statement.strip()) for text in texts for statement in COMMENT.sub("", text).split(";")
    )
