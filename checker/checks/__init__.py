"""The table of checks. A convention can name these and nothing else; each is imported when first used."""

from functools import cache
from importlib import import_module

from checker.checks.base import Check

#: Each package lists its own checks in ``MODULES``.
_PACKAGES = (
    "general",
    "presets",
    "netcdf",
    "table",
    "series",
    "cf",
    "cf.files",
    "cf.description",
    "cf.coordinates",
    "cf.cells",
    "cf.features",
    "station",
    "acdd",
    "isfs",
    "libinsitu",
    "thredds",
    "eml",
    "dl4",
    "hf001",
    "inferred",
)
#: Each check's module. Its function has its name, with underscores for hyphens.
CHECKS = {
    name: f"{package}.{module}"
    for package in _PACKAGES
    for module, names in import_module(f"{__name__}.{package}").MODULES.items()
    for name in names
}
#: The checks whose scope is ``across``, known without importing them.
ACROSS_FILES = frozenset(
    name for name, module in CHECKS.items() if module.startswith(("series.", "general.counter_series"))
)


@cache
def find(name: str) -> Check:
    module = import_module(f"{__name__}.{CHECKS[name]}")
    function = name.replace("-", "_")
    check: Check = getattr(module, function, None) or getattr(module, function + "_")
    return check
