"""Checks of a table against its EML description, and of the document itself."""

MODULES = {
    "values": ["described-codes"],
}
