"""CF chapters 7 and 8: cells, geometries, packing and gathering."""

MODULES: dict[str, list[str]] = {
    "links": ["links-resolve"],
    "bounds": [
        "boundary-declaration",
        "boundary-inherits",
        "boundary-omits",
        "boundary-formula-terms",
        "climatology-owner",
    ],
    "vertices": ["boundary-order", "boundary-encloses", "boundary-padding"],
    "measures": ["measure-pairs", "measure-dimensions", "measure-units"],
    "methods": [
        "methods-syntax",
        "methods-known",
        "methods-names",
        "methods-area-types",
        "methods-once",
        "methods-intervals",
        "methods-climatological",
        "methods-need-climatology",
        "methods-have-bounds",
        "methods-cover-axes",
    ],
    "anomalies": ["anomaly-norm", "anomaly-axes", "anomaly-selection"],
    "geometries": ["geometry-nodes", "geometry-parts", "geometry-users", "geometry-counts", "geometry-winding"],
    "reduction": ["packing-types", "packing-precision", "packed-limits", "gathering-list", "gathering-indices"],
}
