"""CF chapter 9: discrete sampling geometries."""

MODULES: dict[str, list[str]] = {
    "declared": ["feature-type-known", "feature-type-stated"],
    "identifiers": [
        "feature-role-known",
        "feature-identified",
        "feature-role-fits",
        "feature-ids-unique",
        "vacant-features",
    ],
    "located": ["feature-coordinates-listed", "feature-coordinates-attached", "feature-position-fixed"],
    "ragged": ["ragged-declaration", "ragged-counts", "ragged-indices", "ragged-unused"],
    "draft": ["draft-ragged-links"],
    "elements": ["feature-times-rise", "feature-values-located"],
}
