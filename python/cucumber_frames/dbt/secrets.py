"""Keeps the secrets of a profile out of messages."""

import os
import re
from pathlib import Path
from typing import Any

import yaml

from ..channel import Message

SECRET = re.compile(r"pass|token|secret|key|credential", re.IGNORECASE)
SHORTEST_SECRET = 4


def without_secrets(text: str, profile: Message) -> str:
    """A profile has a `file` only if its credentials are in use."""
    written = yaml.safe_load(Path(profile["file"]).read_text())[profile["profile"]] if profile.get("file") else {}
    for secret in _secrets_in(written):
        text = text.replace(secret, "***")
    return text


def _secrets_in(value: Any, is_secret: bool = False) -> list[str]:
    """Each text under a key such as `password`, and the variables that it names, longest first."""
    if isinstance(value, dict):
        found = [
            each
            for key, part in value.items()
            for each in _secrets_in(part, is_secret or bool(SECRET.search(str(key))))
        ]
    elif isinstance(value, list):
        found = [each for part in value for each in _secrets_in(part, is_secret)]
    else:
        quoted = re.findall(r"""['"]([^'"]+)['"]""", str(value)) if "env_var" in str(value) else []
        found = [str(value), *(os.environ.get(word, word) for word in quoted)] if is_secret else []
    return sorted({each for each in found if len(each) >= SHORTEST_SECRET}, key=len, reverse=True)
