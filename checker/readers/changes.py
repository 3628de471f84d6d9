"""Notice that a file changed while it was being read. What was read may then be part old and part new."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def unchanged(path: str, called: str = "it", follow: bool = True) -> Iterator[None]:
    """Raises ``OSError`` on leaving if the file was written to or replaced, whatever else was raised.

    With ``follow`` the file is held open, so that it is still watched if it is renamed.
    """
    if not os.path.isfile(path):  # its reader says what is wrong with it
        yield
        return
    with ExitStack() as stack:
        held = stack.enter_context(open(path, "rb", 0)).fileno() if follow else None
        before = os.stat(path if held is None else held)

        def require_same() -> None:
            if _has_changed(path, held, before):
                raise OSError(f"{called} changed while it was being read")

        try:
            yield
        except Exception:
            require_same()
            raise
        require_same()


def _has_changed(path: str, held: int | None, before: os.stat_result) -> bool:
    try:
        now = os.stat(path)
    except OSError:  # renamed or removed
        return held is not None and _written(os.fstat(held)) != _written(before)
    if not os.path.samestat(now, before) or _written(now) != _written(before):
        return True
    # A writer can put the modification time back, but not this one. chmod, chown and a new link also move it.
    return now.st_ctime_ns != before.st_ctime_ns and _access(now) == _access(before)


def _written(status: os.stat_result) -> tuple[int, ...]:
    return status.st_size, status.st_mtime_ns


def _access(status: os.stat_result) -> tuple[int, ...]:
    return status.st_mode, status.st_uid, status.st_gid, status.st_nlink
