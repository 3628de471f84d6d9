"""Checks on what a data logger's columns say of each other."""

MODULES: dict[str, list[str]] = {}
