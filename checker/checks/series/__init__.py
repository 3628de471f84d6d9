"""Checks across files. Each is called once for a series, with its ``Group``, and sees only summaries."""

MODULES = {
    "headers": ["same-units", "same-attributes", "same-globals", "same-types", "same-variables", "same-position"],
    "shapes": ["same-record-dimensions", "same-samples"],
    "timeline": ["no-aggregate", "no-overlap", "no-gap", "name-order", "same-step", "same-time-type", "same-time-base"],
}
