"""A profile that dbt accepts, and that could reach nothing."""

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


def profile_for(project: Message) -> Message:
    output = {"type": project["adapter"], "schema": project["schema"], **CREDENTIALS[project["adapter"]]}
    if key := DATABASE.get(project["adapter"]):
        output[key] = project["home"]["database"]
    return {project["profile"]: {"target": project["target"], "outputs": {project["target"]: output}}}
