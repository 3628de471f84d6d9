"""CF chapter 2 and appendix A: names, types, dimensions, missing data and groups."""

MODULES: dict[str, list[str]] = {
    "attributes": ["attribute-kinds", "attributes-out-of-place", "names-absent-variables"],
    "names": ["file-suffix", "plain-names", "names-differ-beyond-case", "text-not-named-as-dimension"],
    "encoding": ["unicode-attributes", "unicode-values"],
    "dimensions": ["distinct-dimensions", "axis-order", "other-dimensions-first"],
    "ranges": ["fill-outside-valid", "fill-equals-missing", "extremes-form", "extremes-valid", "extremes-match"],
    "groups": ["namesake-dimensions", "reference-paths", "no-lateral-search"],
}
