"""Whether a process has a file open for writing. Only Linux tells."""

import errno
import os
import signal
import stat
import sys
from contextlib import suppress
from typing import IO


def has_writer(file: IO[bytes]) -> bool:
    """Linux denies a read lease on a file that is open for writing. It tells only the file's owner, and root."""
    if sys.platform != "linux":
        return False
    import fcntl

    try:
        fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)  # a broken lease's usual signal would end this process
        fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
        fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_UNLCK)
    except OSError as error:
        if error.errno == errno.EAGAIN and not _on_network(file):
            return True
        return _listed_in_proc(file)
    return False


def _on_network(file: IO[bytes]) -> bool:
    """NFS and SMB deny a lease whenever the server has granted none, writer or no writer."""
    device = os.fstat(file.fileno()).st_dev
    with suppress(OSError), open("/proc/self/mountinfo", errors="replace") as mounts:
        own = (line for line in mounts if line.split()[2] == f"{os.major(device)}:{os.minor(device)}")
        return any(line.partition(" - ")[2].startswith(("nfs", "cifs", "smb")) for line in own)
    return False


def _listed_in_proc(file: IO[bytes]) -> bool:
    """Among this user's processes. Names are compared first, since looking at a file on a dead mount would block."""
    from glob import iglob

    with suppress(OSError):
        name, state = os.readlink(f"/proc/self/fd/{file.fileno()}"), os.fstat(file.fileno())
        for link in iglob("/proc/[0-9]*/fd/*"):
            with suppress(OSError):
                writing = os.readlink(link) == name and os.lstat(link).st_mode & stat.S_IWUSR
                if writing and os.path.samestat(os.stat(link), state):
                    return True
    return False
