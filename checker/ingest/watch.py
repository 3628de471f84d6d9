"""Find the files of a drop folder that are ready: wholly uploaded, and not yet taken as they now are."""

import os
import re
import stat
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from checker.ingest import disk
from checker.ingest.receipts import Refusal
from checker.ingest.request import Folders, inside
from checker.safety.writers import has_writer
from checker.support.errors import UsageError

#: Names that transfer tools, browsers, editors and NCO give to what they are still writing.
_UNFINISHED = re.compile(
    r"^(\.|~\$|#.*#$)|(~|\.(part|partial|filepart|te?mp|crdownload|download|opdownload|incomplete|inprogress"
    r"|uploading|swp|lock|aria2|lftp-pget-status|!qb|!ut))$|\.(part|te?mp)[-._]?\d+$",
    re.IGNORECASE,
)
TICK = 0.2
#: The seconds between looks at the whole folder, with events and without.
RESCAN = 30.0
POLL = 1.0
Warn = Callable[[str], None]


class _State(NamedTuple):
    """``version`` leaves out the time of the last change of status, which merely linking to a file moves."""

    version: tuple[int, ...]
    changed: int


def is_unfinished(name: str) -> bool:
    return bool(_UNFINISHED.search(name))


def refuse_overlap(folder: Path, folders: Folders) -> None:
    """If they overlapped, files would be ingested again, or uploads would be served unchecked."""
    drop = folder.resolve()
    for flag, other in asdict(folders).items():
        if inside(drop, other) or inside(other, drop):
            raise UsageError(f"the drop folder {folder} overlaps --{flag} {other}; keep them apart")


def _is_being_written(path: Path) -> bool:
    try:
        with disk.open_regular(path) as file:
            return has_writer(file)
    except (OSError, Refusal):  # the pipeline will report what is wrong with it
        return False


def _state(path: Path) -> _State | None:
    """None for anything but a regular file."""
    try:
        now = path.lstat()
    except OSError:
        return None
    version = now.st_ino, now.st_size, now.st_mtime_ns, now.st_mode, now.st_uid, now.st_gid
    return _State(version, now.st_ctime_ns) if stat.S_ISREG(now.st_mode) else None


class DropFolder:
    """What is known of a drop folder. Quiet time goes by the local clock, since uploads keep old dates."""

    def __init__(self, folder: Path, quiet_seconds: float, warn: Warn) -> None:
        self.folder = folder.resolve()
        self._quiet_seconds = quiet_seconds
        self._warn = warn
        self._waiting: dict[Path, tuple[_State, float]] = {}
        self._taken: dict[Path, tuple[int, ...]] = {}
        self._unlistable: set[str] = set()

    def rescan(self) -> None:
        for path in {*self._files(self.folder), *self._taken}:
            self._update(path)

    def notice(self, paths: Iterable[Path]) -> None:
        """Look at what events have named. A folder that is moved in brings no events for its files."""
        for path in paths:
            if self._is_ours(path):
                for each in self._files(path) if os.path.isdir(path) else [path]:
                    self._update(each)

    def ready(self) -> Iterator[Path]:
        """The files whose upload has finished, by name. Each is checked again just before it is yielded."""
        for path in sorted(self._waiting):
            self._update(path)
            quiet = path in self._waiting and time.monotonic() - self._waiting[path][1] >= self._quiet_seconds
            if quiet and not _is_being_written(path):
                self._taken[path] = self._waiting.pop(path)[0].version
                if self._is_ours(path):
                    yield path
                self._update(path)

    def _is_ours(self, path: Path) -> bool:
        if not path.is_relative_to(self.folder) or os.path.realpath(path) != str(path):
            return False
        return not any(map(is_unfinished, path.relative_to(self.folder).parts))

    def _update(self, path: Path) -> None:
        state = _state(path)
        if state and self._taken.get(path) == state.version:
            return
        self._taken.pop(path, None)
        if state is None:
            self._waiting.pop(path, None)
        elif path not in self._waiting or self._waiting[path][0] != state:
            self._waiting[path] = state, time.monotonic()

    def _files(self, top: Path) -> Iterator[Path]:
        for parent, folders, names in os.walk(top, onerror=self._cannot_list):
            self._unlistable.discard(parent)
            folders[:] = [name for name in folders if not is_unfinished(name)]
            yield from (Path(parent, name) for name in names if not is_unfinished(name))

    def _cannot_list(self, error: OSError) -> None:
        if error.filename not in self._unlistable:
            self._unlistable.add(error.filename)
            self._warn(f"cannot list {error.filename}: {error.strerror}")


def changes(folder: Path, poll: bool, warn: Warn) -> Generator[list[Path] | None, None, None]:
    """About once a tick, the paths that have changed; or None when the whole folder is due, as it is at first."""
    due = 0.0
    for paths in _ticks(folder, poll, warn):
        if time.monotonic() >= due:
            yield None
            due = time.monotonic() + (POLL if paths is None else RESCAN)
        elif paths is None:
            due = min(due, time.monotonic() + POLL)
        yield paths or []


def _ticks(folder: Path, poll: bool, warn: Warn) -> Iterator[list[Path] | None]:
    """None where there are no events to go by."""
    if not poll:
        try:
            import watchfiles
        except ImportError:
            raise UsageError("watching needs watchfiles: pip install 'stationlint[thredds]'") from None
        tick = int(TICK * 1000)
        try:
            for events in watchfiles.watch(
                folder, watch_filter=None, debounce=tick, rust_timeout=tick, yield_on_timeout=True
            ):
                yield [Path(path) for _, path in events]
        except (OSError, RuntimeError, ValueError) as error:  # no inotify watches left, or a name that is not UTF-8
            warn(f"events have failed ({error}); polling from now on")
    while True:
        yield None
        time.sleep(TICK)
