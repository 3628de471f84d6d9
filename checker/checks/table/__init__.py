"""Checks on the form of a table."""

MODULES: dict[str, list[str]] = {
    "faults": ["table-fault"],
}
