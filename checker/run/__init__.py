"""Many files: in this process, in workers, or on a cluster. The results are the same, in the same order."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from checker.conventions import catalog
from checker.engine import ALONE, RunState, Settings, check_file
from checker.model.findings import FileResult
from checker.readers.inputs import Input
from checker.run.pool import Check, run_pool
from checker.run.results import Progress, Results, weight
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
    given: Sequence[Input | str],
    settings: Settings,
    progress: Progress | None = None,
    workers: Workers | None = None,
    state: RunState = ALONE,
) -> tuple[FileResult, ...]:
    """Without ``workers`` the files are checked in this process, as the caller's open datasets always are."""
    results = Results([Input.of(each) for each in given], progress)
    elsewhere = workers is not None and (CAN_SPAWN or workers.scheduler is not None)
    try:
        for at, source in enumerate(results.inputs):
            if source.is_open or not elsewhere:
                results.advance(at, 0)
                results.add(at, check_file(source, settings, partial(results.advance, at), state))
        if workers and results.waiting():
            _share_out(results, Check(settings, state), workers)
    except KeyboardInterrupt:
        raise Interrupted(results.close("the run was interrupted")) from None
    return results.close("the cluster had no worker left, or its scheduler was lost")


def _share_out(results: Results, task: Check, workers: Workers) -> None:
    if workers.scheduler:
        from checker.run.cluster import run_cluster

        run_cluster(results, task, workers.scheduler, workers.timeout)
        return
    paths = [results.inputs[at].location for at in results.waiting()]
    jobs = min(workers.jobs or _jobs_that_pay(paths), len(paths))
    fork = workers.fork and CAN_FORK
    if fork and len(paths) > 1:
        preload()
    run_pool(results, task, jobs, workers.timeout, fork)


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
