"""Released check names that are special cases of a general check."""

MODULES: dict[str, list[str]] = {
    "header_units": ["units-parse", "units-expected", "epoch-equals"],
    "header_variables": [
        "at-most-one",
        "dimension-order",
        "known-dimensions",
        "only-dimensions",
        "has-records",
        "names-variable",
        "same-dimensions",
        "coordinates-exist",
        "ancillaries-exist",
    ],
    "header_attributes": [
        "attribute-type",
        "attribute-text",
        "attribute-cases",
        "attribute-parts",
        "attributes-if-present",
        "attributes-by-kind",
        "retired-attributes",
    ],
    "values_range": ["declared-range", "whole-numbers", "valid-position"],
    "values": ["stated-step", "no-infinity", "no-nan", "flag-lists", "declared-bits", "time-coverage"],
}


#: The presets that pass their options to a general check, so that a rule may name either.
SAME_AS = {
    "ancillaries-exist": "references",
    "coordinates-exist": "references",
    "declared-bits": "flags",
    "flag-lists": "flags",
    "no-nan": "missing-values",
    "attribute-type": "attributes",
    "attribute-text": "attributes",
    "dimension-order": "declaration",
    "known-dimensions": "dimensions",
    "time-coverage": "attribute-matches-data",
    "units-parse": "units",
    "units-expected": "units",
}

#: The options that some of those add.
ADDED_OPTIONS: dict[str, dict[str, object]] = {
    "ancillaries-exist": {"attribute": "ancillary_variables", "many": True},
    "coordinates-exist": {"attribute": "coordinates", "many": True},
    "declared-bits": {"only": ["bits"]},
    "flag-lists": {"only": ["meanings"]},
    "no-nan": {"nan": True},
}

#: The general check that the manual names for each preset.
GENERAL_CHECK = {
    **SAME_AS,
    "at-most-one": "required-variables",
    "attribute-cases": "attributes",
    "attribute-parts": "attribute-template",
    "attributes-by-kind": "attributes",
    "attributes-if-present": "attributes",
    "declared-range": "range",
    "epoch-equals": "time-units",
    "has-records": "dimensions",
    "names-variable": "references",
    "no-infinity": "missing-values",
    "only-dimensions": "dimensions",
    "retired-attributes": "attributes",
    "same-dimensions": "references",
    "stated-step": "time-step",
    "valid-position": "range",
    "whole-numbers": "range",
}
