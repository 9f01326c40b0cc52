"""A profile that dbt accepts, and that could reach nothing."""

import json
from pathlib import Path

from ..channel import Message

NOWHERE = "nowhere.invalid"
CREDENTIALS: dict[str, Message] = {
    "duckdb": {"path": ":memory:"},
    "postgres": {"host": NOWHERE, "port": 5432, "user": "none", "password": "none"},
    "snowflake": {"account": "none", "user": "none", "password": "none", "warehouse": "none"},
    "bigquery": {"method": "oauth"},
    "databricks": {"host": NOWHERE, "http_path": "/none", "token": "none"},
}
#: What each adapter calls its database. That of DuckDB follows from the path.
DATABASE = {"postgres": "dbname", "snowflake": "database", "bigquery": "project", "databricks": "catalog"}
#: Where sqlglot has another name than the adapter.
DIALECTS = {"sqlserver": "tsql", "synapse": "tsql", "glue": "spark", "greenplum": "postgres", "timescaledb": "postgres"}


def dialect_of(adapter: str) -> str:
    return DIALECTS.get(adapter, adapter)


def database_of(project: Message) -> str:
    """The target's own, if that is known. Node puts the engine's in its place before SQL runs."""
    return str(project.get("database") or project["home"]["database"])


def profiles_for(project: Message, scratch: Path) -> Path:
    """The folder of the profile. What another adapter needs is not known here, so it gets the user's own."""
    if project["adapter"] not in CREDENTIALS:
        return Path(project["file"]).parent
    (scratch / "profiles.yml").write_text(json.dumps(_profile_for(project)))
    return scratch


def _profile_for(project: Message) -> Message:
    output = {"type": project["adapter"], "schema": project["schema"], **CREDENTIALS[project["adapter"]]}
    if key := DATABASE.get(project["adapter"]):
        output[key] = database_of(project) or "warehouse"
    elif project.get("database"):
        output["path"] = f"{NOWHERE}/{project['database']}.duckdb"
    return {project["profile"]: {"target": project["target"], "outputs": {project["target"]: output}}}
