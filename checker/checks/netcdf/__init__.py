"""Checks on a NetCDF file as a container."""

MODULES: dict[str, list[str]] = {
    "measurements": ["has-measurements", "wholly-missing"],
    "reading": ["reader-fault", "records-counted", "storage"],
}
