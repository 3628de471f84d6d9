"""Tell a lack of memory from damage. The HDF5 library reports both as the same error."""

import ctypes
import errno
import mmap
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from checker.support.limits import MIB

#: What the libraries may take for their own bookkeeping, whatever they read.
_OVERHEAD = 256 * MIB


@contextmanager
def shortage_noticed(needed: Callable[[], int]) -> Iterator[None]:
    """Raise ``MemoryError`` in place of an error that a failed allocation caused.

    A damaged length also makes an allocation fail. So memory is only blamed if the most that a sound file
    could have ``needed`` is not to be had either.
    """
    code = _errno()
    code.value = 0
    try:
        yield
    except Exception as error:
        refused = code.value == errno.ENOMEM or _errno_location() is None
        if refused and not _can_allocate(_OVERHEAD + needed()):
            raise MemoryError from error
        raise


def _errno() -> ctypes.c_int:
    """This thread's C errno, which malloc sets."""
    locate = _errno_location()
    return ctypes.c_int.from_address(locate()) if locate else ctypes.c_int()


@cache
def _errno_location() -> Any:
    if sys.platform == "win32":
        return None
    libc = ctypes.CDLL(None)
    locate = getattr(libc, "__errno_location", None) or getattr(libc, "__error", None)
    if locate:
        locate.restype = ctypes.c_void_p
    return locate


def _can_allocate(size: int) -> bool:
    try:
        mmap.mmap(-1, size, access=mmap.ACCESS_COPY).close()  # no page is touched
    except (OSError, OverflowError):
        return False
    return True
