"""One file's working folder in staging. Its contents tell any process how far the job has got."""

import errno
import io
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import IO, Any

from checker.ingest import disk
from checker.ingest.layout import is_name
from checker.ingest.receipts import Receipt, Refusal, now
from checker.ingest.request import Request
from checker.safety.writers import has_writer

STDIN = "-"


@dataclass(frozen=True, slots=True)
class Arrival:
    """``source`` is an absolute path, or ``STDIN``. ``path`` stands for the file in reports, globs and waivers."""

    source: str
    name: str
    path: str
    time: float

    @property
    def file_name(self) -> str:
        return self.name if is_name(self.name) else "unnamed"


@dataclass(frozen=True, slots=True)
class Job:
    folder: Path
    arrival: Arrival
    request: Request

    @property
    def staged(self) -> Path:
        """The private copy, which is checked and then published. No other process has it open or linked."""
        return self.folder / "file" / self.arrival.file_name

    @property
    def part(self) -> Path:
        return self.folder / "part"

    @property
    def _claims(self) -> tuple[Path, Path]:
        """Where the original waits: here, or under a hidden name in its own folder on another file system."""
        return self.folder / "original", Path(self.arrival.source).parent / f".stationlint-{self.folder.name}"

    @property
    def original(self) -> Path | None:
        return next(filter(os.path.lexists, self._claims), None)

    @property
    def kept(self) -> Path | None:
        """The job's most complete copy of the file, which may be the only one."""
        if self.request.copy and self.arrival.source != STDIN:
            return self.staged if self.staged.exists() else None
        return self.original or next(filter(os.path.exists, (self.staged, self.part)), None)

    def claim(self) -> None:
        """Of several processes one renames the source; the others get ``FileNotFoundError``."""
        try:
            os.rename(self.arrival.source, self._claims[0])
        except OSError as error:
            if error.errno != errno.EXDEV:
                raise
            os.rename(self.arrival.source, self._claims[1])
        disk.sync(self.folder)

    def receive(self, stream: IO[bytes]) -> None:
        disk.store(stream, self.staged, self.part)

    def copy(self, original: Path) -> None:
        with disk.open_regular(original) as file:
            before = os.fstat(file.fileno())
            disk.write(file, self.part)
            after = os.fstat(file.fileno())
            if has_writer(file) or (before.st_size, before.st_mtime_ns) != (after.st_size, after.st_mtime_ns):
                raise Refusal("it is still being written")
        os.rename(self.part, self.staged)
        disk.sync(self.staged.parent)

    def differs_from(self, sha256: str | None) -> bool:
        """Whether the original has changed since it was copied."""
        return self.original is not None and disk.checksum(self.original) != sha256

    def write_json(self, name: str, content: dict[str, Any]) -> None:
        text = json.dumps(content, default=os.fspath)
        disk.store(io.BytesIO(text.encode()), self.folder / name, self.folder / "note")

    def record_intent(self, receipt: Receipt) -> None:
        self.write_json("intent.json", asdict(receipt))

    def intent(self) -> Receipt | None:
        path = self.folder / "intent.json"
        return Receipt(**json.loads(path.read_bytes())) if path.exists() else None

    def start_over(self) -> None:
        """The copy goes first: an intent without one is safe, since it counts as carried out."""
        self.staged.unlink(missing_ok=True)
        (self.folder / "intent.json").unlink()

    def close(self) -> None:
        """Remove the original, then the job's record. If killed part-way, what is left is not an unfinished job."""
        if original := self.original:
            original.unlink()
            disk.sync(original.parent)
        (self.folder / "job.json").unlink(missing_ok=True)
        shutil.rmtree(self.folder, ignore_errors=True)


@contextmanager
def begin(arrival: Arrival, request: Request) -> Iterator[Job]:
    staging = request.folders.staging
    job = Job(staging / "jobs" / f"{now():%Y%m%dT%H%M%S.%fZ}-{os.urandom(4).hex()}", arrival, request)
    with ExitStack() as stack:
        disk.make_folder(job.folder.parent)
        with disk.locked(staging / "jobs.lock"):  # or a job not yet locked would look abandoned
            job.folder.mkdir()
            stack.enter_context(disk.locked(job.folder / "lock"))
        job.staged.parent.mkdir()
        job.write_json("job.json", {"arrival": asdict(arrival), "request": asdict(request)})
        disk.sync(job.folder.parent)
        yield job


def folders_in(staging: Path) -> list[Path]:
    """Oldest first."""
    return sorted((staging / "jobs").glob("*T*Z-" + "[0-9a-f]" * 8))


def load(folder: Path) -> Job:
    stored = json.loads((folder / "job.json").read_bytes())
    return Job(folder, Arrival(**stored["arrival"]), Request.from_json(stored["request"]))


@contextmanager
def adopt(folder: Path) -> Iterator[Job | None]:
    """The job, locked, if its process is gone and there is work left in it."""
    with ExitStack() as stack:
        job = None
        with suppress(BlockingIOError, FileNotFoundError):
            with disk.locked(folder.parent.parent / "jobs.lock"):
                stack.enter_context(disk.locked(folder / "lock", wait=False))
            if (folder / "job.json").exists():
                job = load(folder)
            elif not (folder / "original").exists():
                shutil.rmtree(folder, ignore_errors=True)
        yield job


def is_claimed(staging: Path, source: str) -> bool:
    for folder in folders_in(staging):
        with suppress(OSError, ValueError):
            if load(folder).arrival.source == source:
                return True
    return False
