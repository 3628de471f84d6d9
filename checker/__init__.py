"""stationlint: checks weather-station data files against their conventions.

The names in ``__all__`` are the public API. Every other module may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.support.errors import ConventionError, StationlintError, UsageError
from checker.support.version import VERSION as __version__

if TYPE_CHECKING:
    from checker.api import check
    from checker.model.findings import FileResult, Finding, Report

__all__ = [
    "ConventionError",
    "FileResult",
    "Finding",
    "Report",
    "StationlintError",
    "UsageError",
    "__version__",
    "check",
]

if not TYPE_CHECKING:  # a type checker would take any name to be here

    def __getattr__(name):
        """Import on first use, so that the command line can prepare the process before numpy loads."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("checker.api" if name == "check" else "checker.model.findings"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
