"""Checks on what a data logger's columns say of each other."""

MODULES: dict[str, list[str]] = {
    "labels": ["stated-units", "name-station", "name-layout", "name-span"],
    "clock": ["on-step"],
    "pressure": ["constant-offset", "offset-elevation"],
    "agreement": ["running-sum", "gust-vector", "sensors-agree"],
}
