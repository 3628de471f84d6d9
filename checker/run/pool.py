"""Files shared out among the workers of this machine."""

import os
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass

from checker.engine import RunState, Settings, check_file
from checker.model.findings import FileResult
from checker.run.results import Results, abandoned
from checker.run.worker import Lost, Worker, wait


@dataclass(frozen=True, slots=True)
class Check:
    """A worker's task. ``folder`` is the working folder, for one that starts elsewhere."""

    settings: Settings
    state: RunState
    folder: str | None = None

    def __call__(self, path: str, progress: Callable[[float], None]) -> FileResult:
        if self.folder:
            os.chdir(self.folder)
        return check_file(path, self.settings, progress, self.state)


def run_pool(results: Results, task: Check, jobs: int, timeout: float, fork: bool) -> None:
    waiting = iter(results.waiting())
    busy: dict[Worker, int] = {}

    def feed(worker: Worker) -> None:
        if (at := next(waiting, None)) is None:
            busy.pop(worker, None)
            worker.close()
        else:
            busy[worker] = at
            worker.begin(results.inputs[at].location)

    with ExitStack() as stack:
        for _ in range(jobs):
            feed(stack.enter_context(closing(Worker(task, timeout, fork))))
        while busy:
            ready = wait(busy)
            for worker, at in list(busy.items()):
                try:
                    worker.step(worker in ready)
                    result = worker.value if worker.done else None
                except Lost as loss:
                    result = abandoned(results.inputs[at], str(loss))
                if result is None:
                    results.advance(at, worker.fraction)
                    continue
                try:
                    feed(worker)  # first, so that it works while the result is put away
                finally:
                    results.add(at, result)
