"""Checks on discovery attributes: their forms, and their agreement with the data."""

MODULES: dict[str, list[str]] = {
    "forms": ["attribute-form", "attribute-choices", "iso-dates", "iso-durations", "numeric-limits"],
    "wkt": ["wkt-geometry"],
    "periods": ["coverage-limit", "coverage-duration", "coverage-resolution", "coverage-gaps"],
    "extents": ["horizontal-extent", "vertical-extent", "geometry-extent"],
}
