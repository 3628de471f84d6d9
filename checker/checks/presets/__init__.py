"""Released check names that are special cases of a general check."""

MODULES: dict[str, list[str]] = {
    "values": ["stated-step"],
}
