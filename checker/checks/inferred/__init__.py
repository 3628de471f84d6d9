"""Checks that inferred conventions use."""

MODULES: dict[str, list[str]] = {
    "pinned": ["pinned-variables", "pinned-attributes"],
}
