"""A process that does a task for one file at a time, and is replaced if it crashes or hangs."""

import os
import select
import signal
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import IO, Any, TypeVar

from checker.run import child, ipc
from checker.run.child import Task

CAN_SPAWN = os.name == "posix"
#: The system libraries of macOS do not survive a fork.
CAN_FORK = hasattr(os, "fork") and sys.platform != "darwin"
_START = "import sys; sys.path[:] = sys.argv[4:]; from checker.run.child import live; live(*map(int, sys.argv[1:4]))"
#: In seconds: the longest single wait, what a new interpreter has to start, and what a worker has to clear up.
_TICK, _STARTING, _GRACE = 0.5, 60, 0.3
#: Writing this many bytes is progress: a table or a download is being spooled.
_SPOOLED = 1 << 20

Value = TypeVar("Value")


class Lost(Exception):
    """The process for a file crashed or hung. The message says which."""


@dataclass(frozen=True, slots=True)
class _Process:
    pid: int
    requests: IO[bytes]
    replies: IO[bytes]
    wait: Callable[[], int]


class Worker:
    """``begin`` a file, then ``wait`` and ``step`` until it is ``done``. Unless it forks, the task must pickle."""

    def __init__(self, task: Task, timeout: float, fork: bool) -> None:
        self._task, self._timeout, self._fork = task, timeout, fork
        self._process: _Process | None = None
        self._path, self._used, self._written = "", False, 0
        self.done, self.fraction, self.silence = True, 0.0, 0.0
        self.value: Any = None

    def run(self, path: str) -> Any:
        self.begin(path)
        while not self.done:
            self.step(bool(wait([self])))
        return self.value

    def begin(self, path: str) -> None:
        self._path, self._used = path, self._process is not None
        self.done, self.fraction, self.silence = False, 0.0, 0.0
        with suppress(BrokenPipeError):  # the next step finds that it is dead
            process = self._process or self._start()
            self._written = _bytes_written(process.pid)
            ipc.send(process.requests, path)

    def fileno(self) -> int:
        assert self._process
        return self._process.replies.fileno()

    def step(self, has_spoken: bool) -> None:
        """Raises ``Lost``, or what the task raised."""
        assert self._process
        if has_spoken:
            self._listen(self._process)
        elif self.silence >= self._timeout:
            before, self._written = self._written, _bytes_written(self._process.pid)
            self.silence = 0
            if self._written - before < _SPOOLED:
                self.close()
                raise Lost(f"reading it made no progress for {self._timeout:g} s; --timeout sets this limit")

    def close(self) -> int:
        """End the process, and give its exit status."""
        process, self._process = self._process, None
        if process is None:
            return 0
        with process.requests, process.replies, suppress(ProcessLookupError, ChildProcessError):
            try:
                if not self.done:  # let it remove its temporary files
                    os.kill(process.pid, signal.SIGUSR1)
                    poll = select.poll()
                    poll.register(process.replies, select.POLLHUP)
                    poll.poll(_GRACE * 1000)
            finally:
                os.kill(process.pid, signal.SIGKILL)
            return process.wait()
        return 0

    def _listen(self, process: _Process) -> None:
        try:
            kind, content = ipc.receive(process.replies)
        except EOFError:
            status = self.close()
            if not self._used:
                raise Lost(_death(status)) from None
            self.begin(self._path)  # an earlier file may have done the damage, so only a fresh process counts
            return
        self.silence, self.done = 0, kind != child.PROGRESS
        if kind == child.RAISED:
            raise content[0] from RuntimeError(f"in a worker:\n{content[1]}")
        if self.done:
            self.value = content
        else:
            self.fraction = content

    def _start(self) -> _Process:
        (inward, requests), (replies, outward), parent = os.pipe(), os.pipe(), os.getpid()
        # Ctrl-C must find the child with its own handlers, and the parent knowing of the child.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGUSR1))
        try:
            pipes = open(requests, "wb", 0), open(replies, "rb", 0)  # noqa: SIM115
            if not self._fork:
                import subprocess

                command = [sys.executable, "-c", _START, *map(str, (parent, inward, outward))]
                spawned = subprocess.Popen([*command, *map(os.path.abspath, sys.path)], pass_fds=(inward, outward))
                self._process, self.silence = _Process(spawned.pid, *pipes, spawned.wait), -_STARTING
            elif pid := os.fork():
                self._process = _Process(pid, *pipes, lambda: os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
            else:
                child.live(parent, inward, outward, self._task)
        finally:
            os.close(inward)
            os.close(outward)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        if not self._fork:
            ipc.send(self._process.requests, ipc.pack(self._task))
        return self._process


def wait(workers: Iterable[Worker]) -> set[Worker]:
    """A short wait for those that have something to say."""
    by_pipe, poll, started = {worker.fileno(): worker for worker in workers}, select.poll(), time.monotonic()
    for pipe in by_pipe:
        poll.register(pipe, select.POLLIN)
    ready = {by_pipe[pipe] for pipe, _ in poll.poll(_TICK * 1000)}
    waited = min(time.monotonic() - started, _TICK)  # time spent suspended, as by Ctrl-Z, is not a hang
    for worker in by_pipe.values():
        worker.silence += waited
    return ready


def guarded(function: Callable[[str], Value], path: str, timeout: float) -> Value:
    """Call it on a file in a process of its own. Raises ``Lost`` if that crashes or hangs."""
    with closing(Worker(_Quiet(function), timeout, CAN_FORK)) as worker:
        value: Value = worker.run(path)
    return value


@dataclass(frozen=True, slots=True)
class _Quiet:
    function: Callable[[str], Any]

    def __call__(self, path: str, progress: Callable[[float], None]) -> Any:
        return self.function(path)


def _bytes_written(pid: int) -> int:
    with suppress(OSError, IndexError, ValueError), open(f"/proc/{pid}/io", "rb") as file:
        return int(file.read().partition(b"wchar:")[2].split()[0])
    return 0


def _death(status: int) -> str:
    if status == -signal.SIGKILL:
        return "the process that read it was killed, perhaps for lack of memory"
    if status < 0:
        return f"it crashed the library that read it ({(signal.strsignal(-status) or str(-status)).lower()})"
    return f"the process that read it ended with status {status}"
