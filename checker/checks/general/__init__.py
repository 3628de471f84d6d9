"""The checks that any convention can use, on NetCDF variables and table columns alike."""

MODULES: dict[str, list[str]] = {
    "attribute_patterns": ["attribute-template", "numbered-attributes", "unique-attribute"],
    "attributes": ["attributes"],
    "codes": ["codes"],
    "comparisons": ["outliers"],
    "coverage": ["time-coverage"],
    "dimensions": ["dimensions"],
    "file_names": ["file-name"],
    "flags": ["flag-lists", "declared-bits", "fill-where-flagged"],
    "limits": ["range", "declared-range", "plausible-values", "whole-numbers"],
    "missing": ["sentinels", "no-infinity", "no-nan", "has-measurements", "wholly-missing", "completeness"],
    "references": ["references", "partner"],
    "time_steps": ["time-step"],
    "time_units": ["time-units"],
    "units": ["units"],
    "variables": ["required-variables", "variable-names", "declaration"],
}
