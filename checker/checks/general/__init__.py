"""The checks that any convention can use, on NetCDF variables and table columns alike."""

MODULES: dict[str, list[str]] = {
    "attribute_patterns": ["attribute-template", "numbered-attributes", "unique-attribute"],
    "attributes": ["attributes"],
    "codes": ["codes"],
    "comparisons": ["compare"],
    "counters": ["counter"],
    "coverage": ["attribute-matches-data"],
    "dimensions": ["dimensions"],
    "file_names": ["file-name"],
    "flag_tests": ["flag-matches-data"],
    "flags": ["flags"],
    "limits": ["range"],
    "missing": ["missing-values", "completeness"],
    "outliers": ["outliers"],
    "possible": ["possible-values"],
    "references": ["references", "partner"],
    "sentinels": ["sentinels"],
    "time_steps": ["time-step"],
    "time_units": ["time-units"],
    "units": ["units"],
    "variables": ["required-variables", "variable-names", "declaration"],
}
