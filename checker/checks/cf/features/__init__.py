"""CF chapter 9: discrete sampling geometries."""

MODULES: dict[str, list[str]] = {}
