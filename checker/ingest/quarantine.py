"""Quarantine a file with its reports, in a folder of its own. It keeps its name, which rules read."""

import io
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from checker import reports
from checker.ingest import disk
from checker.ingest.jobs import Job
from checker.ingest.receipts import Receipt, Refusal
from checker.model.findings import Report

#: The folder in quarantine for published files that were replaced.
REPLACED = "replaced"


def place(job: Job, receipt: Receipt) -> Path:
    folder = job.request.folders.quarantine / ("unchecked" if receipt.outcome == "held" else "")
    return folder / f"{job.folder.name.partition('-')[0]}-{receipt.id[:8]}" / job.staged.name


def put(job: Job, report: Report, destination: Path) -> None:
    with _folder_for(job, job.staged, destination) as draft:
        stem = destination.name if len(os.fsencode(destination.name)) < 240 else "file"
        for format, suffix in (("json", "json"), ("text", "txt")):
            text = io.StringIO()
            reports.writer(format)(report, text, reports.Style(verbose=True))
            disk.write(io.BytesIO(text.getvalue().encode(errors="backslashreplace")), draft / f"{stem}.report.{suffix}")


def keep(job: Job, published: Path, receipt: Receipt) -> Path:
    """Keep the file that the job is about to replace. A job that is run again finds what it kept before."""
    name = f"{job.folder.name}-{(receipt.replaced_sha256 or '')[:8]}"
    destination = job.request.folders.quarantine / REPLACED / name / published.name
    if not destination.exists():
        with _folder_for(job, published, destination):
            pass
    for folder in destination.parents[1:3]:
        disk.sync(folder)
    if disk.checksum(destination) != receipt.replaced_sha256:
        raise Refusal(f"{published} changed while it was compared")
    return destination


@contextmanager
def _folder_for(job: Job, file: Path, destination: Path) -> Iterator[Path]:
    """The folder appears whole, in one rename, which cannot overwrite another that holds anything."""
    draft = _draft(job)
    disk.make_folder(destination.parent.parent)
    draft.mkdir()
    try:
        try:
            os.link(file, draft / destination.name)
        except OSError:  # another file system, or one without links
            with file.open("rb") as stream:
                disk.write(stream, draft / destination.name)
        yield draft
        disk.sync(draft)
        os.rename(draft, destination.parent)
    finally:
        discard_draft(job)


def discard_draft(job: Job) -> None:
    shutil.rmtree(_draft(job), ignore_errors=True)


def _draft(job: Job) -> Path:
    return job.request.folders.quarantine / f".{job.folder.name}"
