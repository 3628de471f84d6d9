"""Special checks for NCAR's ISFS conventions."""

MODULES: dict[str, list[str]] = {
    "file_names": ["file-name-date", "file-period"],
    "epochs": ["epoch-in-variable", "unsigned-zone"],
    "spellings": ["units-spelling"],
    "dimensions": ["dimension-size-in-name"],
    "counts": ["count-ceiling"],
    "hints": ["name-hints"],
    "moments": ["moment-units", "covariance-bound"],
    "names": ["short-name-form", "short-name-unique", "mangled-name", "listed-site"],
    "phase": ["time-phase"],
    "screening": ["fill-where-flagged"],
}
