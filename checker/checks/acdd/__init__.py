"""Checks on discovery attributes: their forms, and their agreement with the data."""

MODULES: dict[str, list[str]] = {}
