"""The steps of an ingest: claim, copy, check, record the intent, carry it out, log, clean up."""

import os
import tempfile
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import IO

from checker.ingest import disk, jobs, layout, quarantine, receipts
from checker.ingest.jobs import STDIN, Arrival, Job
from checker.ingest.receipts import Outcome, Receipt, Refusal
from checker.ingest.request import Request, inside
from checker.ingest.validate import Candidate, Validator
from checker.run import TIMEOUT
from checker.safety.writers import has_writer
from checker.support.errors import StationlintError, UsageError

#: A missing file that was logged this many seconds ago was taken by another process, and is not a typo.
_RACE_SECONDS = 60
_NEWLY_SERVED = ("published", "replaced")


class Pipeline:
    """Raises ``StationlintError`` for a bad request. A problem with one file is reported in its receipt."""

    def __init__(self, request: Request, timeout: float = TIMEOUT) -> None:
        self.request, self.folders = request, request.folders
        self.folders.validate()
        layout.validate(request.layout)
        if request.trigger is not None:
            from checker.ingest import trigger

            trigger.validate(request.trigger)
        self._validator = Validator(request, timeout)
        self._config_sha256 = disk.checksum(Path(request.config).resolve()) if request.config else None
        if request.dry_run:
            return
        try:
            for folder in (self.folders.to, self.folders.quarantine, self.folders.staging, self.folders.log.parent):
                disk.make_folder(folder)
            self.folders.log.open("ab").close()
        except OSError as error:
            raise UsageError(f"cannot create {error.filename or 'the folders'}: {_cause(error)}") from None

    def recover(self) -> list[Receipt]:
        """Finish the jobs that no process holds, each under the options that it was claimed with."""
        if self.request.dry_run:
            return []
        done = []
        for folder in jobs.folders_in(self.folders.staging):
            source, kept = str(folder), folder
            try:
                with jobs.adopt(folder) as job:
                    if job and (job.kept or job.intent()):
                        source, kept = job.arrival.source, job.kept or folder
                        done.append(self._for_request(job.request)._run_job(job, recovered=True))
                    elif job:
                        job.close()
            except Exception as error:  # one job that cannot be read must not block the others
                done.append(Receipt(source, "waiting", str(kept), _cause(error), recovered=True))
        return done

    def ingest_file(self, path: str | os.PathLike[str], name: str | None = None) -> Receipt:
        """``name`` is the name to check and publish it under, if not its own."""
        source = self.locate(path)
        name = source.name if name is None else name
        shown = os.path.join(os.path.dirname(os.path.join(os.getcwd(), path)), name)
        arrival = Arrival(str(source), name, os.path.normpath(shown), time.time())
        try:
            self._require_acceptable(source, name)
            if self.request.dry_run:
                with disk.open_regular(source) as file:
                    return self._dry_run(arrival, file)
            with jobs.begin(arrival, self.request) as job:
                self._take(job, source)
                return self._run_job(job)
        except Exception as error:
            if isinstance(error, FileNotFoundError) and not os.path.lexists(source):
                return self._missing(str(source))
            return self._logged(Receipt(str(source), "refused", reason=f"{_cause(error)}; it is left where it is"))

    def ingest_stream(self, stream: IO[bytes], name: str) -> Receipt:
        """Ingest what a pipe delivers. It exists nowhere else, so it is kept even if its name is refused."""
        arrival = Arrival(STDIN, name, name, time.time())
        try:
            if self.request.dry_run:
                return self._dry_run(arrival, stream)
            with jobs.begin(arrival, self.request) as job:
                job.receive(stream)
                return self._run_job(job)
        except Exception as error:
            return self._logged(Receipt(name, "refused", reason=f"{_cause(error)}; send it again"))

    @staticmethod
    def locate(path: str | os.PathLike[str]) -> Path:
        """A file's ``Receipt.source``: its own name in its real folder."""
        folder, name = os.path.split(path)
        return Path(os.path.realpath(folder or "."), name)

    def _for_request(self, request: Request) -> "Pipeline":
        return self if request == self.request else Pipeline(request, self._validator.workers.timeout)

    def _take(self, job: Job, source: Path) -> None:
        """Copy or claim the source. If that fails before the job has anything, the job is removed."""
        try:
            if self.request.copy:
                job.copy(source)
            else:
                job.claim()
        except (OSError, Refusal):
            if not job.kept:
                job.close()
                raise

    def _require_acceptable(self, source: Path, name: str) -> None:
        with disk.open_regular(source) as file:
            if has_writer(file):
                raise Refusal("it is still being written")
        if inside(source, self.folders.to):
            raise Refusal("it is already inside --to")
        if source == self.folders.log or inside(source, self.folders.staging):
            raise Refusal("it is the log, or inside --staging")
        if not layout.is_name(name):
            raise Refusal(layout.NAMES)

    def _missing(self, source: str) -> Receipt:
        with suppress(OSError):
            if jobs.is_claimed(self.folders.staging, source):
                return Receipt(source, "taken")
            entry = receipts.last_entry(self.folders.log, "source", source, tail=1 << 20)
            recent = entry and (receipts.now() - datetime.fromisoformat(entry["time"])).total_seconds() < _RACE_SECONDS
            if entry and recent and entry["destination"]:
                outcome: Outcome = entry["outcome"] if entry["exit_code"] else "taken"
                return Receipt(source, outcome, entry["destination"], entry["reason"])
        return self._logged(Receipt(source, "refused", reason="there is no such file"))

    def _dry_run(self, arrival: Arrival, stream: IO[bytes]) -> Receipt:
        with tempfile.TemporaryDirectory(prefix="stationlint-") as folder:
            file = Path(arrival.source)
            if arrival.source == STDIN or file.name != arrival.name:
                file = Path(folder, arrival.file_name)
                disk.write(stream, file)
            candidate = self._validator.check_against_published(
                self._validator.check_alone(file, arrival, _name_problem(arrival))
            )
            kept = str(self.folders.quarantine / quarantine.REPLACED) if candidate.keep_replaced else None
            return replace(self._validator.receipt(candidate), dry_run=True, replaced_kept=kept)

    def _run_job(self, job: Job, recovered: bool = False) -> Receipt:
        """Finish a locked job, from whichever step it has reached."""
        try:
            receipt = _carried_out(job) or self._process(job, recovered)
        except Exception as error:
            if not (done := _carried_out(job)):
                waiting = Receipt(job.arrival.source, "waiting", str(job.kept), _cause(error), recovered=recovered)
                return waiting if recovered else self._logged(waiting)
            receipt = done
        return self._finish(job, replace(receipt, recovered=recovered))

    def _process(self, job: Job, recovered: bool) -> Receipt:
        """Check the job's file, then publish or quarantine it."""
        _stage(job)
        cut_off = "standard input was cut off; send it again" if (job.folder / "cut-off").exists() else None
        candidate = self._validator.check_alone(job.staged, job.arrival, cut_off or _name_problem(job.arrival))
        if job.differs_from(candidate.sha256):
            raise Refusal("it changed while it was checked")
        with self._lock_destination(candidate):
            candidate = self._validator.check_against_published(candidate, recovered)
            receipt = self._validator.receipt(candidate)
            if candidate.target and not receipt.exit_code:
                return self._publish(job, candidate.target, receipt, candidate.keep_replaced)
        return self._quarantine(job, candidate, receipt)

    def _publish(self, job: Job, target: Path, receipt: Receipt, keep_replaced: bool) -> Receipt:
        if keep_replaced:
            receipt = replace(receipt, replaced_kept=str(quarantine.keep(job, target, receipt)))
        job.record_intent(receipt)
        if receipt.outcome in _NEWLY_SERVED:
            # A job that is recovered later compares its own arrival with this time.
            os.utime(job.staged, (job.arrival.time, job.arrival.time))
            parts = target.relative_to(self.folders.to).parts
            disk.publish(job.staged, self.folders.to, parts, replace=receipt.outcome == "replaced")
        return receipt

    def _quarantine(self, job: Job, candidate: Candidate, receipt: Receipt) -> Receipt:
        destination = quarantine.place(job, receipt)
        receipt = replace(receipt, destination=str(destination))
        job.record_intent(receipt)
        quarantine.put(job, self._validator.report(candidate), destination)
        return receipt

    @contextmanager
    def _lock_destination(self, candidate: Candidate) -> Iterator[None]:
        """Lock the destination with its neighbours. Folders share locks, so that these stay few."""
        if candidate.target is None:
            yield
            return
        locks = self.folders.staging / "locks"
        locks.mkdir(exist_ok=True)
        with disk.locked(locks / f"{zlib.crc32(os.fsencode(candidate.target.parent)) % 256:02x}"):
            yield

    def _finish(self, job: Job, receipt: Receipt) -> Receipt:
        """The file is in its place. If what follows fails, the job stays, and the next run tries the rest again."""
        try:
            folder = Path(receipt.destination or job.folder).parent
            changed = (folder, folder.parent) if receipt.exit_code else (folder,)  # quarantine adds a folder
            for each in changed:
                if each.exists():
                    disk.sync(each)
            if not (receipt.recovered and receipts.last_entry(self.folders.log, "id", receipt.id)):
                receipt = self._with_trigger(receipt)
                receipts.append(receipt, self.request, self._config_sha256)
            if job.differs_from(receipt.sha256):
                job.start_over()
                return _with_trouble(receipt, f"it has been written to since, and waits as {job.kept} for the next run")
            job.close()
        except OSError as error:
            return _with_trouble(receipt, f"logging and clearing up are left to the next run: {_cause(error)}")
        return receipt

    def _with_trigger(self, receipt: Receipt) -> Receipt:
        if not self.request.trigger or receipt.outcome not in _NEWLY_SERVED:
            return receipt
        from checker.ingest import trigger

        if failure := trigger.fire(self.request.trigger):
            return _with_trouble(replace(receipt, trigger="failed"), f"the trigger failed: {failure}")
        return replace(receipt, trigger="fired")

    def _logged(self, receipt: Receipt) -> Receipt:
        if self.request.dry_run:
            return replace(receipt, dry_run=True)
        try:
            receipts.append(receipt, self.request, self._config_sha256)
        except OSError as error:
            return _with_trouble(receipt, f"this could not be logged: {_cause(error)}")
        return receipt


def _stage(job: Job) -> None:
    """Discard an earlier attempt, and make the private copy that is checked."""
    quarantine.discard_draft(job)
    (job.folder / "intent.json").unlink(missing_ok=True)
    if original := job.original:
        job.copy(original)
    elif not job.staged.exists():
        job.write_json("cut-off", {})
        os.rename(job.part, job.staged)


def _carried_out(job: Job) -> Receipt | None:
    """The job's recorded intent, if the file has already been published or quarantined."""
    intent = job.intent()
    if intent is None or intent.outcome == "unchanged" or not job.staged.exists():
        return intent
    if intent.outcome in _NEWLY_SERVED:
        return intent if job.staged.stat().st_nlink > 1 and os.path.exists(intent.destination or "") else None
    return intent if os.path.exists(intent.destination or "") else None


def _name_problem(arrival: Arrival) -> str | None:
    return None if layout.is_name(arrival.name) else layout.NAMES


def _with_trouble(receipt: Receipt, trouble: str) -> Receipt:
    return replace(receipt, trouble="; ".join(filter(None, (receipt.trouble, trouble))))


def _cause(error: Exception) -> str:
    if isinstance(error, OSError):
        return error.strerror.lower() if error.strerror else str(error)
    if isinstance(error, Refusal | StationlintError):
        return str(error)
    return f"stationlint failed on it ({type(error).__name__}: {error})"
