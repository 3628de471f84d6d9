"""Checks for the CF conventions, a package for each group of chapters."""

MODULES: dict[str, list[str]] = {
    "notices": ["not-checked", "version-claimed"],
}
