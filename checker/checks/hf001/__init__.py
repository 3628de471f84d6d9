"""Special checks for Harvard Forest's HF001 package."""

MODULES: dict[str, list[str]] = {
    "humidity": ["dew-point-agrees"],
    "rows": ["flag-marks-missing", "columns-ordered", "day-of-year", "layout-step"],
    "summaries": ["summarises", "counts-left-out"],
    "twins": ["same-as-twin"],
}
