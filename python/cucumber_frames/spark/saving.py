"""Has Spark write a table."""

import tempfile
from pathlib import Path

from pyspark.sql import SparkSession

from ..channel import Message


def save(session: SparkSession, request: Message) -> Message:
    """Writes a folder at `url`. With none it writes one temporary file, if Spark can reach this machine's files."""
    session.conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
    rows = session.sql(request["sql"])
    if request["url"]:
        rows.write.format(request["format"]).options(**request["options"]).save(request["url"])
        return {}
    folder = Path(tempfile.mkdtemp())
    if not _is_shared(session, folder):
        return {}
    rows.write.format(request["format"]).options(**request["options"]).save(_url_of(folder / "out"))
    return {"file": str(next((folder / "out").glob("part-*")))}


def _is_shared(session: SparkSession, folder: Path) -> bool:
    probe = folder / "probe"
    probe.write_text("here")
    try:
        return session.read.text(_url_of(probe)).count() == 1
    except Exception:
        return False


def _url_of(path: Path) -> str:
    # Hadoop would take the escapes of `as_uri` for part of the name.
    return f"file:///{path.as_posix().lstrip('/')}"
