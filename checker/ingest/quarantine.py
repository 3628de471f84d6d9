"""Put a file aside with its reports, in a folder of its own. It keeps its name, which rules read."""

import io
import os
import shutil
from pathlib import Path

from checker import reports
from checker.findings import Report
from checker.ingest import disk
from checker.ingest.jobs import Job
from checker.ingest.receipts import Receipt


def place(job: Job, receipt: Receipt) -> Path:
    folder = job.request.folders.quarantine / ("unchecked" if receipt.outcome == "held" else "")
    return folder / f"{job.folder.name.partition('-')[0]}-{receipt.id[:8]}" / job.staged.name


def put(job: Job, report: Report, destination: Path) -> None:
    """The folder appears whole, in one rename, which cannot overwrite another that holds anything."""
    draft = _draft(job)
    disk.make_folder(destination.parent.parent)
    draft.mkdir()
    try:
        try:
            os.link(job.staged, draft / destination.name)
        except OSError:  # another file system, or one without links
            with job.staged.open("rb") as file:
                disk.write(file, draft / destination.name)
        stem = destination.name if len(os.fsencode(destination.name)) < 240 else "file"
        for format, suffix in (("json", "json"), ("text", "txt")):
            text = io.StringIO()
            reports.writer(format)(report, text, reports.Style(verbose=True))
            disk.write(io.BytesIO(text.getvalue().encode(errors="backslashreplace")), draft / f"{stem}.report.{suffix}")
        disk.sync(draft)
        os.rename(draft, destination.parent)
    finally:
        discard_draft(job)


def discard_draft(job: Job) -> None:
    shutil.rmtree(_draft(job), ignore_errors=True)


def _draft(job: Job) -> Path:
    return job.request.folders.quarantine / f".{job.folder.name}"
