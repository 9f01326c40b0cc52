"""Keeps the bytecode of installed packages that came with none, as uv installs them."""

import importlib.machinery
import importlib.util
import sys
from pathlib import Path
from typing import Any


def keep_bytecode_in(folder: str) -> None:
    """Python would else compile all of dbt at each start. Nothing is written beside anyone's files."""
    loader = importlib.machinery.SourceFileLoader
    original = loader.get_code

    def get_code(own: Any, name: str) -> Any:
        is_installed = "-packages" in own.path
        if not is_installed or Path(importlib.util.cache_from_source(own.path)).exists():
            return original(own, name)
        before = sys.pycache_prefix, sys.dont_write_bytecode
        sys.pycache_prefix, sys.dont_write_bytecode = folder, False
        try:
            return original(own, name)
        finally:
            sys.pycache_prefix, sys.dont_write_bytecode = before

    loader.get_code = get_code  # type: ignore[assignment]
