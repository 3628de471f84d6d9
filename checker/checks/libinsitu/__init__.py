"""Special checks for the libinsitu draft."""

MODULES: dict[str, list[str]] = {
    "durations": ["duration-lacks-t"],
    "names": ["name-implies", "attribute-equals-label"],
    "plausibility": ["plausible-values"],
    "position": ["position-attributes"],
    "sun": ["dark-at-night"],
}
