"""Where things are: the schemas, and the user's project."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
#: A wheel carries schemas/ inside the package; in a checkout it lies beside it.
SCHEMAS = _PACKAGE / "_schemas" if (_PACKAGE / "_schemas").is_dir() else _PACKAGE.parent / "schemas"


def project_root() -> Path:
    """The top of the git repository that the working folder is in or, outside one, the working folder."""
    here = Path.cwd()
    return next((folder for folder in (here, *here.parents) if (folder / ".git").exists()), here)
