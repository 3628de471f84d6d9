"""The table of checks. A convention can name these and nothing else; each is imported when first used."""

from functools import cache
from importlib import import_module

from checker.checks.base import Check

_MODULES = {
    "reading": ["reader-fault", "records-counted", "storage"],
    "structure": ["required-variables", "at-most-one", "has-records", "declaration", "only-dimensions"],
    "dimensions": ["dimension-order", "known-dimensions", "dimension-size-in-name"],
    "attributes": ["attributes", "attribute-cases", "attribute-type", "attribute-text", "attribute-parts"],
    "references": ["names-variable", "same-dimensions", "attribute-equals-label"],
    "hints": ["name-hints"],
    "pinned": ["pinned-variables", "pinned-attributes"],
    "missing": ["sentinels", "no-infinity", "no-nan", "has-measurements", "wholly-missing", "completeness"],
    "limits": ["range", "declared-range", "plausible-values", "whole-numbers"],
    "peers": ["outliers", "count-ceiling", "covariance-bound"],
    "flags": ["flag-lists", "declared-bits", "fill-where-flagged"],
    "names": ["short-name-form", "short-name-unique", "mangled-name", "listed-site", "name-implies"],
    "units": ["units-parse", "units-spelling", "units-expected", "moment-units"],
    "epochs": ["time-units", "epoch-equals", "epoch-in-variable", "unsigned-zone"],
    "steps": ["time-step", "stated-step", "duration-lacks-t", "time-phase"],
    "coverage": ["time-coverage", "file-name-date", "file-period"],
    "position": ["position-attributes", "valid-position"],
    "sun": ["dark-at-night"],
    "serving": [
        "refused-types",
        "fits-signed",
        "unsigned-fill-declared",
        "no-groups",
        "attributes-survive",
        "no-text-lists",
    ],
    "tabular": ["table-fault", "codes"],
    "notices": ["not-checked", "version-claimed"],
    **{
        f"{package}.{module}": names
        for package in (
            "cf.files",
            "cf.description",
            "cf.coordinates",
            "cf.cells",
            "cf.features",
            "acdd",
            "eml",
            "logger",
            "package",
            "series",
        )
        for module, names in import_module(f"{__name__}.{package}").MODULES.items()
    },
}
#: Each check's module. Its function has its name, with underscores for hyphens.
CHECKS = {name: module for module, names in _MODULES.items() for name in names}
#: The checks that hold files against each other.
ACROSS_FILES = frozenset(name for name, module in CHECKS.items() if module.startswith("series."))


@cache
def find(name: str) -> Check:
    module = import_module(f"{__name__}.{CHECKS[name]}")
    function = name.replace("-", "_")
    check: Check = getattr(module, function, None) or getattr(module, function + "_")
    return check
