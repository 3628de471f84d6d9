"""Checks on flags, and on the tables of one package against each other."""

MODULES: dict[str, list[str]] = {}
