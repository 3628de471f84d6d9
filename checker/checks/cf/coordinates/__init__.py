"""CF chapters 4 to 6: coordinates, coordinate systems and labels."""

MODULES: dict[str, list[str]] = {}
