"""CF chapters 7 and 8: cells, geometries, packing and gathering."""

MODULES: dict[str, list[str]] = {}
