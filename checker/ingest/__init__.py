"""The door to a served folder: nothing bad is served, and nothing is lost. docs/ingest.md has the protocol."""

from checker.ingest.pipeline import Door
from checker.ingest.receipts import Receipt
from checker.ingest.request import Folders, Request

__all__ = ["Door", "Folders", "Receipt", "Request"]
