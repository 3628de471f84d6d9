"""Checks on a table against its EML document, and on the document."""

MODULES = {
    "files": ["described-records", "described-size", "described-checksum", "described-as-table"],
    "values": [
        "described-codes",
        "described-number-type",
        "described-bounds",
        "described-missing",
        "described-precision",
        "described-coverage",
    ],
    "document": [
        "document-readable",
        "document-references",
        "document-tables",
        "document-duplicates",
        "document-orphans",
        "document-custom-units",
        "document-unit-names",
        "document-sibling-units",
        "document-code-ranges",
        "document-date-formats",
    ],
}
