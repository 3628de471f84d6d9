"""Special checks for DL4-Met tables."""

MODULES: dict[str, list[str]] = {
    "agreement": ["running-sum", "sum-rises", "gust-vector", "sensors-agree"],
    "clock": ["on-step"],
    "labels": ["stated-units", "name-station", "name-layout", "name-span"],
    "pressure": ["constant-offset", "offset-elevation"],
}
