"""Take a file through the steps: claim, copy, check, note the intent, carry it out, log, clear up."""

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
from checker.ingest.validate import Case, Judge
from checker.run import TIMEOUT
from checker.safety.writers import has_writer
from checker.support.errors import StationlintError, UsageError

#: A missing file that was logged this many seconds ago went to a rival, and is no slip in typing.
_RACE = 60
_NEWLY_SERVED = ("published", "replaced")


class Door:
    """Raises ``StationlintError`` for a bad request. After that, one file's trouble is only ever its receipt."""

    def __init__(self, request: Request, timeout: float = TIMEOUT) -> None:
        self.request, self.folders = request, request.folders
        self.folders.validate()
        layout.validate(request.layout)
        if request.trigger is not None:
            from checker.ingest import trigger

            trigger.validate(request.trigger)
        self._judge = Judge(request, timeout)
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
        done = []
        for folder in () if self.request.dry_run else jobs.folders_in(self.folders.staging):
            source, kept = str(folder), folder
            try:
                with jobs.adopt(folder) as job:
                    if job and (job.kept or job.intent()):
                        source, kept = job.arrival.source, job.kept or folder
                        door = self if job.request == self.request else Door(job.request, self._judge.workers.timeout)
                        done.append(door._work(job, recovered=True))
                    elif job:
                        job.close()
            except Exception as error:  # one job that cannot be read must not bar the door
                done.append(Receipt(source, "waiting", str(kept), _cause(error), recovered=True))
        return done

    def admit(self, path: str | os.PathLike[str], name: str | None = None) -> Receipt:
        """``name`` is the name to check and publish it under, if not its own."""
        source = self.locate(path)
        name = source.name if name is None else name
        shown = os.path.join(os.path.dirname(os.path.join(os.getcwd(), path)), name)
        arrival = Arrival(str(source), name, os.path.normpath(shown), time.time())
        try:
            self._inspect(source, name)
            if self.request.dry_run:
                with disk.open_regular(source) as file:
                    return self._rehearse(arrival, file)
            with jobs.begin(arrival, self.request) as job:
                try:
                    job.copy(source) if self.request.copy else job.claim()
                except (OSError, Refusal):
                    if not job.kept:
                        job.close()
                        raise
                return self._work(job)
        except Exception as error:
            if isinstance(error, FileNotFoundError) and not os.path.lexists(source):
                return self._missing(str(source))
            return self._logged(Receipt(str(source), "refused", reason=f"{_cause(error)}; it is left where it is"))

    def receive(self, stream: IO[bytes], name: str) -> Receipt:
        """Admit what a pipe delivers. It exists nowhere else, so it is kept even if its name is refused."""
        arrival = Arrival(STDIN, name, name, time.time())
        try:
            if self.request.dry_run:
                return self._rehearse(arrival, stream)
            with jobs.begin(arrival, self.request) as job:
                job.receive(stream)
                return self._work(job)
        except Exception as error:
            return self._logged(Receipt(name, "refused", reason=f"{_cause(error)}; send it again"))

    @staticmethod
    def locate(path: str | os.PathLike[str]) -> Path:
        """A file's ``Receipt.source``: its own name in its real folder."""
        folder, name = os.path.split(path)
        return Path(os.path.realpath(folder or "."), name)

    def _inspect(self, source: Path, name: str) -> None:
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
            recent = entry and (receipts.now() - datetime.fromisoformat(entry["time"])).total_seconds() < _RACE
            if entry and recent and entry["destination"]:
                outcome: Outcome = entry["outcome"] if entry["exit_code"] else "taken"
                return Receipt(source, outcome, entry["destination"], entry["reason"])
        return self._logged(Receipt(source, "refused", reason="there is no such file"))

    def _rehearse(self, arrival: Arrival, stream: IO[bytes]) -> Receipt:
        with tempfile.TemporaryDirectory(prefix="stationlint-") as folder:
            file = Path(arrival.source)
            if arrival.source == STDIN or file.name != arrival.name:
                disk.write(stream, file := Path(folder, arrival.file_name))
            case = self._judge.in_place(self._judge.alone(file, arrival, _misnamed(arrival)))
            kept = str(self.folders.quarantine / quarantine.REPLACED) if case.keeps else None
            return replace(self._judge.receipt(case), dry_run=True, replaced_kept=kept)

    def _work(self, job: Job, recovered: bool = False) -> Receipt:
        """Bring a locked job from wherever it stands to its end."""
        try:
            receipt = _carried_out(job) or self._settle(job, recovered)
        except Exception as error:
            if not (settled := _carried_out(job)):
                waiting = Receipt(job.arrival.source, "waiting", str(job.kept), _cause(error), recovered=recovered)
                return waiting if recovered else self._logged(waiting)
            receipt = settled
        return self._finish(job, replace(receipt, recovered=recovered))

    def _settle(self, job: Job, recovered: bool) -> Receipt:
        quarantine.discard_draft(job)
        (job.folder / "intent.json").unlink(missing_ok=True)
        if original := job.original:
            job.copy(original)
        elif not job.staged.exists():
            job.note("cut-off", {})
            os.rename(job.part, job.staged)
        cut_off = "standard input was cut off; send it again" if (job.folder / "cut-off").exists() else None
        case = self._judge.alone(job.staged, job.arrival, cut_off or _misnamed(job.arrival))
        if job.differs_from(case.sha256):
            raise Refusal("it changed while it was checked")
        with self._alone_at(case):
            case = self._judge.in_place(case, recovered)
            receipt = self._judge.receipt(case)
            if case.target and not receipt.exit_code:
                if case.keeps:
                    receipt = replace(receipt, replaced_kept=str(quarantine.keep(job, case.target, receipt)))
                job.intend(receipt)
                if receipt.outcome in _NEWLY_SERVED:
                    os.utime(job.staged, (job.arrival.time,) * 2)  # which tells a waiting job whether it came later
                    parts = case.target.relative_to(self.folders.to).parts
                    disk.publish(job.staged, self.folders.to, parts, receipt.outcome == "replaced")
                return receipt
        destination = quarantine.place(job, receipt)
        receipt = replace(receipt, destination=str(destination))
        job.intend(receipt)
        quarantine.put(job, self._judge.report(case), destination)
        return receipt

    @contextmanager
    def _alone_at(self, case: Case) -> Iterator[None]:
        """Lock the destination with its neighbours. Folders share locks, so that these stay few."""
        if case.target is None:
            yield
            return
        locks = self.folders.staging / "locks"
        locks.mkdir(exist_ok=True)
        with disk.locked(locks / f"{zlib.crc32(os.fsencode(case.target.parent)) % 256:02x}"):
            yield

    def _finish(self, job: Job, receipt: Receipt) -> Receipt:
        """The file is in its place. If what follows fails, the job stays, and the next run tries the rest again."""
        try:
            folder = Path(receipt.destination or job.folder).parent
            for each in filter(Path.exists, (folder, folder.parent) if receipt.exit_code else (folder,)):
                disk.sync(each)
            if not (receipt.recovered and receipts.last_entry(self.folders.log, "id", receipt.id)):
                receipt = self._announced(receipt)
                receipts.append(receipt, self.request, self._config_sha256)
            if job.differs_from(receipt.sha256):
                job.start_over()
                return _troubled(receipt, f"it has been written to since, and waits as {job.kept} for the next run")
            job.close()
        except OSError as error:
            return _troubled(receipt, f"logging and clearing up are left to the next run: {_cause(error)}")
        return receipt

    def _announced(self, receipt: Receipt) -> Receipt:
        if not self.request.trigger or receipt.outcome not in _NEWLY_SERVED:
            return receipt
        from checker.ingest import trigger

        if failure := trigger.fire(self.request.trigger):
            return _troubled(replace(receipt, trigger="failed"), f"the trigger failed: {failure}")
        return replace(receipt, trigger="fired")

    def _logged(self, receipt: Receipt) -> Receipt:
        if self.request.dry_run:
            return replace(receipt, dry_run=True)
        try:
            receipts.append(receipt, self.request, self._config_sha256)
        except OSError as error:
            return _troubled(receipt, f"this could not be logged: {_cause(error)}")
        return receipt


def _carried_out(job: Job) -> Receipt | None:
    """The job's intent, if the one step that fulfils it was taken."""
    intent = job.intent()
    if intent is None or intent.outcome == "unchanged" or not job.staged.exists():
        return intent
    if intent.outcome in _NEWLY_SERVED:
        return intent if job.staged.stat().st_nlink > 1 and os.path.exists(intent.destination or "") else None
    return intent if os.path.exists(intent.destination or "") else None


def _misnamed(arrival: Arrival) -> str | None:
    return None if layout.is_name(arrival.name) else layout.NAMES


def _troubled(receipt: Receipt, trouble: str) -> Receipt:
    return replace(receipt, trouble="; ".join(filter(None, (receipt.trouble, trouble))))


def _cause(error: Exception) -> str:
    if isinstance(error, OSError):
        return error.strerror.lower() if error.strerror else str(error)
    if isinstance(error, Refusal | StationlintError):
        return str(error)
    return f"stationlint failed on it ({type(error).__name__}: {error})"
