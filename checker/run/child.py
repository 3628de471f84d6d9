"""The life of a worker process."""

import gc
import os
import pickle
import select
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, NoReturn

from checker.run import ipc

#: Takes a path, and a function to tell the fraction done.
Task = Callable[[str, Callable[[float], None]], Any]
PROGRESS, DONE, RAISED = range(3)
#: The least seconds between reports of progress.
_BEAT = 0.05
#: A cluster's thread cannot tell which file was its last, so a worker leaves after this many idle seconds.
_IDLE = 60
_PR_SET_PDEATHSIG = 1


def live(parent: int, requests: int, replies: int, task: Task | None = None) -> NoReturn:
    """Answer requests until there are no more. A process that was not forked is first sent its task."""
    status = 1
    try:
        _detach(parent, (requests, replies))
        with open(requests, "rb", 0) as inward, open(replies, "wb", 0) as outward:
            _serve(task or pickle.loads(ipc.receive(inward)), inward, outward)
        status = 0
    finally:
        os._exit(status)  # the parent's buffers, exit handlers and callers are not ours to run


def _detach(parent: int, own: tuple[int, int]) -> None:
    gc.freeze()  # collecting the parent's objects would copy their pages
    signal.set_wakeup_fd(-1)
    # These reach a whole process group. The parent decides whether the current file is finished.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    signal.signal(signal.SIGUSR1, _unwind)
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0)
    if os.getppid() != parent:
        raise SystemExit
    # Let go of the parent's locks and pipes. Their numbers stay taken, since its objects still refer to them.
    null = os.open(os.devnull, os.O_RDWR)
    for descriptor in map(int, os.listdir("/dev/fd")) if os.path.isdir("/dev/fd") else range(256):
        with suppress(OSError):
            if descriptor in own:
                os.set_inheritable(descriptor, False)
            elif descriptor > 2 and descriptor != null and not os.get_inheritable(descriptor):
                os.dup2(null, descriptor, inheritable=False)


def _unwind(number: int, frame: object) -> NoReturn:
    raise SystemExit


def _serve(task: Task, inward: IO[bytes], outward: IO[bytes]) -> None:
    told = 0.0

    def tell(fraction: float) -> None:
        nonlocal told
        if time.monotonic() - told >= _BEAT:
            told = time.monotonic()
            ipc.send(outward, (PROGRESS, fraction))

    poll = select.poll()
    poll.register(inward, select.POLLIN)
    while poll.poll(_IDLE * 1000):
        path = ipc.receive(inward)
        tell(0)
        try:
            ipc.send(outward, (DONE, task(path, tell)))
        except Exception as error:
            ipc.send(outward, (RAISED, _portable(error)))


def _portable(error: Exception) -> tuple[Exception, str]:
    """The error in a form that survives pickling, and its traceback, which does not."""
    import traceback

    where = "".join(traceback.format_exception(error))
    try:
        return pickle.loads(pickle.dumps(error)), where
    except Exception:
        return RuntimeError(str(error)), where
