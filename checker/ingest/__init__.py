"""Validate incoming files, then publish or quarantine them. No file is lost. docs/ingest.md has the protocol."""

from checker.ingest.pipeline import Pipeline
from checker.ingest.receipts import Receipt
from checker.ingest.request import Folders, Request

__all__ = ["Folders", "Pipeline", "Receipt", "Request"]
