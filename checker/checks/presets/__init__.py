"""Released check names that are special cases of a general check."""

MODULES: dict[str, list[str]] = {
    "header_attributes": [
        "attribute-type",
        "attribute-text",
        "attribute-cases",
        "attribute-parts",
        "attributes-if-present",
        "attributes-by-kind",
        "retired-attributes",
    ],
    "values": ["stated-step"],
}


#: The presets that pass their options to a general check as they are, so that a rule may name either.
SAME_AS = {"attribute-type": "attributes", "attribute-text": "attributes"}
