"""Find the config that a command uses when none is named."""

import os
import re
from pathlib import Path


def find_config() -> str | None:
    """The nearest config, from the working folder upward. Another tool's pyproject.toml is not even parsed."""
    mention = rb"""(?ms)^[^#\n]*\btool["']?\s*\.\s*["']?stationlint\b|^\[tool\].*stationlint"""
    for folder in (Path.cwd(), *Path.cwd().parents):
        own, shared = folder / "stationlint.toml", folder / "pyproject.toml"
        if os.path.lexists(own):
            return os.path.relpath(own)
        if os.path.isfile(shared) and os.access(shared, os.R_OK) and re.search(mention, shared.read_bytes()):
            from checker.config.toml import table_in

            if table_in(os.path.relpath(shared))[0] is not None:
                return os.path.relpath(shared)
    return None
