"""CF chapters 4 to 6: coordinates, coordinate systems and labels."""

MODULES: dict[str, list[str]] = {
    "vocabulary": ["known-word", "retired-word", "out-of-place", "comes-with", "integer-attributes"],
    "axes": ["axis-fits-type", "distinct-axes", "horizontal-units", "states-direction", "direction-fits-name"],
    "formulas": ["formula-terms", "formula-term-units", "formula-standard-names"],
    "time_units": [
        "time-coordinate-units",
        "udunits-reference",
        "reference-spelling",
        "reference-form",
        "reference-zone",
        "time-unit-choice",
        "says-since",
    ],
    "calendars": ["calendar-defined", "reference-in-calendar", "times-in-calendar", "year-zero", "crosses-date"],
    "order": ["distinct-auxiliary"],
    "auxiliary": ["auxiliary-dimensions", "named-as-dimension", "scalar-named-as-dimension", "label-rank", "has-label"],
    "domains": ["domain-dimensions"],
    "mappings": ["grid-mapping-exists", "grid-mapping-coordinates", "wkt-shape"],
}
