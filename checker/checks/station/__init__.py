"""Special checks for any station's files."""

MODULES: dict[str, list[str]] = {
    "masked": ["within-valid-range"],
    "spellings": ["units-as-meant"],
    "valid_limits": ["limits-in-order", "limits-agree", "limits-fit-type", "limits-are-packed", "flags-not-masked"],
    "times": ["series-order", "series-gaps", "times-present", "time-precision", "portable-reference"],
}
