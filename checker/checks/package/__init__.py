"""Checks on flags, and on the tables of one package against each other."""

MODULES = {
    "rows": ["flag-marks-missing", "columns-ordered", "day-of-year", "layout-step"],
    "summaries": ["summarises", "counts-left-out"],
    "twins": ["same-as-twin"],
}
