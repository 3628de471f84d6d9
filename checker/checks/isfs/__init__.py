"""Special checks for NCAR's ISFS conventions."""

MODULES: dict[str, list[str]] = {
    "dimensions": ["dimension-size-in-name"],
    "counts": ["count-ceiling"],
    "hints": ["name-hints"],
    "moments": ["moment-units", "covariance-bound"],
    "names": ["short-name-form", "short-name-unique", "mangled-name", "listed-site"],
    "phase": ["time-phase"],
}
