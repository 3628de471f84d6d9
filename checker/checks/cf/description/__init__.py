"""CF chapters 2 and 3: files, attributes, units, standard names and flags."""

MODULES: dict[str, list[str]] = {}
