"""Special checks for what a THREDDS server can serve."""

MODULES: dict[str, list[str]] = {
    "serving": [
        "refused-types",
        "fits-signed",
        "unsigned-fill-declared",
        "no-groups",
        "attributes-survive",
        "no-text-lists",
    ],
}
