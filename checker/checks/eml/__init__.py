"""Checks on a table against its EML document, and on the document."""

MODULES: dict[str, list[str]] = {}
