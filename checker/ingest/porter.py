"""Work a door from a child process, so that a file which crashes the NetCDF library cannot end a watch."""

import multiprocessing
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from checker.ingest.door import Door

#: What to tell the user, and whether each line is trouble.
Lines = list[tuple[str, bool]]


class Porter:
    """The child is forked, so it has the parent's signal handlers. It ends when its pipe closes."""

    def __init__(self, door: Door) -> None:
        self._door = door
        self._child: tuple[BaseProcess, Connection] | None = None

    def recover(self) -> Lines:
        return self._ask(None)

    def admit(self, path: Path) -> Lines:
        return self._ask(path)

    def close(self) -> None:
        if self._child:
            process, pipe = self._child
            pipe.close()
            process.join()
            self._child = None

    def _ask(self, path: Path | None) -> Lines:
        if self._child and not self._child[0].is_alive():
            self.close()
        try:
            self._child = self._child or self._start()
            self._child[1].send(path)
            lines: Lines = self._child[1].recv()
        except (EOFError, OSError):
            self.close()
            what = path or "an earlier run's work"
            return [
                (f"{what}: the process for it died; what it had taken is kept in {self._door.folders.staging}", True)
            ]
        return lines

    def _start(self) -> tuple[BaseProcess, Connection]:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.get_context("fork").Process(target=self._serve, args=(theirs, ours))
        with theirs:
            process.start()
        return process, ours

    def _serve(self, pipe: Connection, parents: Connection) -> None:
        parents.close()
        with suppress(EOFError, ConnectionError):
            while True:
                path = pipe.recv()
                try:
                    receipts = self._door.recover() if path is None else [self._door.admit(path)]
                    lines = [(each.message, each.exit_code == 2 or each.trouble is not None) for each in receipts]
                except Exception as error:
                    lines = [(f"{path or self._door.folders.staging}: {type(error).__name__}: {error}", True)]
                pipe.send(lines)
