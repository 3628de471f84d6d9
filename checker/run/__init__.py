"""Many files: in this process, in workers, or on a cluster. The results are the same, in the same order."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from checker.conventions import catalog
from checker.engine import Settings, check_file
from checker.model.findings import FileResult
from checker.run.pool import run_pool
from checker.run.results import Ledger, Progress, weight
from checker.run.worker import CAN_FORK, CAN_SPAWN, Lost, guarded
from checker.support.errors import UsageError

__all__ = ["TIMEOUT", "Interrupted", "Lost", "Progress", "Workers", "check_files", "guarded", "preload"]

#: The seconds that a file may go without progress.
TIMEOUT = 300.0
#: The weight of files that repays one more worker's start.
_WORTH_A_WORKER = 8 << 20
#: Each has its own memory and its own stream from the disk, so more than this must be asked for.
_MOST_UNASKED = 8


@dataclass(frozen=True, slots=True)
class Workers:
    """``jobs`` is None for as many as pay off. ``fork`` is for a process that has no NetCDF file open."""

    jobs: int | None = None
    timeout: float = TIMEOUT
    scheduler: str | None = None
    fork: bool = False

    def __post_init__(self) -> None:
        if self.jobs is not None and not (isinstance(self.jobs, int) and self.jobs > 0):
            raise UsageError("the number of jobs must be a whole number, 1 or more")
        if not (isinstance(self.timeout, int | float) and 0 < self.timeout <= math.inf):
            raise UsageError("the timeout must be a number of seconds above 0")
        if self.scheduler is not None and not (isinstance(self.scheduler, str) and self.scheduler.strip()):
            raise UsageError("the scheduler must be an address, such as tcp://HOST:8786")
        if self.scheduler and self.jobs:
            raise UsageError("give a number of jobs or a scheduler, not both: a cluster has its own workers")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C. ``results`` has every file, and those that were not finished as unchecked."""

    def __init__(self, results: tuple[FileResult, ...]) -> None:
        super().__init__()
        self.results = results


def check_files(
    paths: Sequence[str], settings: Settings, progress: Progress | None = None, workers: Workers | None = None
) -> tuple[FileResult, ...]:
    """Without ``workers`` the files are checked in this process, as the caller's open datasets always are."""
    ledger = Ledger(paths, progress)
    isolated = workers is not None and CAN_SPAWN
    try:
        for at, path in enumerate(paths):
            if path in settings.opened or not (isolated or (workers and workers.scheduler)):
                ledger.advance(at, 0)
                ledger.enter(at, check_file(path, settings, partial(ledger.advance, at)))
        if workers and (waiting := ledger.waiting()):
            if workers.scheduler:
                from checker.run.cluster import run_cluster

                run_cluster(ledger, settings, workers.scheduler, workers.timeout)
            else:
                jobs = min(workers.jobs or _jobs_that_pay([paths[at] for at in waiting]), len(waiting))
                fork = workers.fork and CAN_FORK
                if fork and len(waiting) > 1:
                    preload()
                run_pool(ledger, settings, jobs, workers.timeout, fork)
    except KeyboardInterrupt:
        raise Interrupted(ledger.close("the run was interrupted")) from None
    return ledger.close("the cluster had no worker left, or its scheduler was lost")


def preload() -> None:
    """Load what every worker would, so that forks share it."""
    import checker.readers.netcdf.header  # noqa: F401

    for convention in catalog.builtins():
        _ = convention.rules


def _jobs_that_pay(paths: Sequence[str]) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    most, total = min(cores, _MOST_UNASKED), 0
    for path in filter(os.path.isfile, paths):  # a server is not sent several requests at once unasked
        total += weight(path)
        if total >= most * _WORTH_A_WORKER:
            return most
    return max(1, total // _WORTH_A_WORKER)
