"""Checks on a NetCDF file as a container."""

MODULES: dict[str, list[str]] = {
    "reading": ["reader-fault", "records-counted", "storage"],
}
