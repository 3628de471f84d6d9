"""stationlint: checks weather-station data files against their conventions.

The names in ``__all__`` are the public API. Every other module may change between releases.
"""

from checker.api import check
from checker.errors import ConventionError, StationlintError, UsageError
from checker.findings import FileResult, Finding, Report
from checker.version import VERSION as __version__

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
