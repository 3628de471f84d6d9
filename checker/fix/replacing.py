"""Put a finished copy in its place, and lose nothing with the file that was there."""

import os
import shutil
import stat
import tempfile
from contextlib import suppress
from datetime import UTC, datetime

from checker.engine import Settings
from checker.fix.write import Refused
from checker.readers.netcdf.surplus import trailing_bytes
from checker.safety.contents import is_contained
from checker.safety.writers import has_writer
from checker.support.text import plural

#: Beside a copy that -o writes, the folder for the file that was in its place.
REPLACED = ".replaced"


def require_replaceable(path: str, state: os.stat_result) -> None:
    if not state.st_mode & 0o222 or not os.access(path, os.W_OK):
        raise Refused("it is read-only; -o FOLDER writes a copy")
    if not os.access(os.path.dirname(path), os.W_OK):
        raise Refused("its folder is read-only; -o FOLDER writes a copy")
    if state.st_nlink > 1:
        raise Refused("its other hard links would keep the old content; -o FOLDER writes a copy")
    _require_closed(path, "it")


def require_no_trailing_bytes(path: str) -> None:
    """A header that grows moves the counted data over whatever follows them."""
    if count := trailing_bytes(path):
        raise Refused(
            f"{plural(count, 'byte')} follow the data that its header counts, and a rewrite would destroy them;"
            " if they are records, correct the record count first"
        )


def _require_closed(path: str, called: str) -> None:
    with open(path, "rb") as file:
        if has_writer(file):
            raise Refused(f"a program has {called} open for writing, and its later records would be lost")


def keep_earlier(target: str, copy: str, settings: Settings) -> str | None:
    """If the file at ``target`` has a value that the copy lacks, keep it, and say where."""
    if os.path.islink(target) or not os.path.isfile(target):
        return None
    _require_closed(target, target)
    if not os.path.getsize(target) or is_contained(target, copy, settings):
        return None
    home = os.path.join(os.path.dirname(target), REPLACED)
    os.makedirs(home, exist_ok=True)
    folder = tempfile.mkdtemp(prefix=f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-", dir=home)
    shutil.copymode(home, folder)
    kept = os.path.join(folder, os.path.basename(target))
    try:
        os.link(target, kept)
    except OSError:  # a file system without links
        os.rename(target, kept)
    for each in (folder, home, os.path.dirname(home)):
        _sync(each)
    return kept


def _identity(state: os.stat_result) -> tuple[int, ...]:
    return state.st_dev, state.st_ino, state.st_size, state.st_mtime_ns, state.st_ctime_ns


def finish(path: str, state: os.stat_result, copy: str) -> None:
    """Give the copy the original's owner and mode, and flush it to disk."""
    with open(copy, "rb") as file:
        written = os.fstat(file.fileno())
        if hasattr(os, "chown"):
            for owner, group in ((-1, state.st_gid), (state.st_uid, -1)):
                with suppress(OSError):  # only some users may change a file's owner
                    os.chown(copy, owner, group)
        shutil.copystat(path, copy)  # extended attributes too, which hold access lists
        os.chmod(copy, stat.S_IMODE(state.st_mode))
        os.utime(copy, ns=(written.st_atime_ns, written.st_mtime_ns))
        os.fsync(file.fileno())


def require_unchanged(path: str, state: os.stat_result, in_place: bool) -> None:
    if in_place:
        _require_closed(path, "it")
    if _identity(os.stat(path)) != _identity(state):
        raise Refused("another program changed it meanwhile")


def commit(copy: str, destination: str) -> None:
    os.replace(copy, destination)
    _sync(os.path.dirname(destination))


def _sync(folder: str) -> None:
    with suppress(OSError):  # not every system can sync a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
