"""Atomic file operations that survive a power cut."""

import errno
import hashlib
import os
import stat
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_CHUNK = 1 << 20


@contextmanager
def locked(path: Path, wait: bool = True) -> Iterator[int]:
    """A lock that is released when its process ends. Without ``wait``, raises ``BlockingIOError`` if another has it."""
    import fcntl

    descriptor = os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND | os.O_NOFOLLOW, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
        yield descriptor
    finally:
        os.close(descriptor)


def open_regular(path: Path) -> IO[bytes]:
    """Never follows a link, nor blocks on a pipe."""
    if not stat.S_ISREG(mode := os.lstat(path).st_mode):
        raise OSError("it is a symbolic link" if stat.S_ISLNK(mode) else "it is not a regular file")
    return open(os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK), "rb")


def checksum(path: Path) -> str:
    digest = hashlib.sha256()
    with open_regular(path) as file:
        while chunk := file.read(_CHUNK):
            digest.update(chunk)
    return digest.hexdigest()


def write(source: IO[bytes], path: Path) -> None:
    """Write a stream out, and read it back. Anyone may read the file, as the server is another user."""
    digest = hashlib.sha256()
    with path.open("wb") as file:
        while chunk := source.read(_CHUNK):
            digest.update(chunk)
            file.write(chunk)
        file.flush()
        os.fchmod(file.fileno(), 0o644)
        os.fsync(file.fileno())
    if checksum(path) != digest.hexdigest():
        raise OSError(errno.EIO, "the copy differs from what was written")


def store(source: IO[bytes], path: Path, part: Path) -> None:
    """Write ``path`` atomically, using ``part`` as the temporary file."""
    write(source, part)
    os.rename(part, path)
    sync(path.parent)


def sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno != errno.EINVAL:  # some file systems cannot sync a folder
            raise
    finally:
        os.close(descriptor)


def make_folder(folder: Path) -> None:
    """Create a folder and its parents. The server can enter the new ones, whatever the umask."""
    for each in reversed([each for each in (folder, *folder.parents) if not each.exists()]):
        _make(each)
        sync(each.parent)


def _make(folder: Path | str, parent: int | None = None) -> None:
    with suppress(FileExistsError):
        os.mkdir(folder, dir_fd=parent)
        os.chmod(folder, stat.S_IMODE(os.stat(folder, dir_fd=parent).st_mode) | 0o755, dir_fd=parent)


def publish(staged: Path, root: Path, parts: Sequence[str], replace: bool) -> None:
    """Give the file its name under ``root`` in one step, passing through no symbolic link."""
    folder = os.open(root, os.O_RDONLY | os.O_DIRECTORY)
    try:
        for part in parts[:-1]:
            _make(part, folder)
            os.fsync(folder)
            parent, folder = folder, os.open(part, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW, dir_fd=folder)
            os.close(parent)
        if replace or not _link(staged, parts[-1], folder):
            os.rename(staged, parts[-1], dst_dir_fd=folder)
    finally:
        os.close(folder)


def _link(staged: Path, name: str, folder: int) -> bool:
    """A hard link never overwrites, even a file that another program put there. False if links are unsupported."""
    try:
        os.link(staged, name, dst_dir_fd=folder)
    except OSError as error:
        if error.errno in (errno.EPERM, errno.ENOTSUP, errno.ENOSYS):
            return False
        raise
    return True
