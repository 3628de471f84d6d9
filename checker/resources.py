"""Where schemas/ is: a wheel carries it inside the package, and in a checkout it lies beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
SCHEMAS = _PACKAGE / "_schemas" if (_PACKAGE / "_schemas").is_dir() else _PACKAGE.parent / "schemas"
