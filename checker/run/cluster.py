"""Files shared out on a dask.distributed cluster.

netCDF-C is not thread-safe and may crash, so each of the cluster's threads hands its files to a process of its own.
"""

import os
import pickle
import queue
import threading
import time
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from checker.model.findings import FileResult
from checker.readers.discover import is_url
from checker.readers.inputs import Input
from checker.run import ipc
from checker.run.pool import Check
from checker.run.results import Results, abandoned
from checker.run.worker import Lost, Worker
from checker.support.errors import StationlintError, UsageError
from checker.support.version import VERSION

#: The seconds that a scheduler has to answer.
_CONNECT = 5
#: How many files are submitted for each thread, so that none runs dry and the scheduler holds few.
_AHEAD = 4
_thread = threading.local()


def run_cluster(results: Results, check: Check, address: str, timeout: float) -> None:
    """Files are left waiting if the scheduler is lost, or has no worker for ``timeout`` seconds."""
    try:
        import distributed
    except ImportError:
        raise UsageError("a scheduler needs dask.distributed: pip install 'stationlint[dask]'") from None
    locations = [each.location for each in results.inputs if not each.is_open]
    named = filter(None, (*locations, *check.settings.vocabularies, *check.state.documents, check.settings.eml))
    # Working in the caller's folder keeps every path in the report as it was given.
    folder = None if all(os.path.isabs(each) or is_url(each) for each in named) else os.getcwd()
    task = ipc.pack(replace(check, folder=folder))
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=_CONNECT, set_as_default=False)
    except Exception as error:  # each transport has its own
        raise UsageError(f"cannot reach the scheduler at {address}: {error}") from None
    try:
        _share_out(client, results, (VERSION, os.urandom(8).hex(), task, timeout), timeout)
    finally:
        with suppress(OSError):
            client.close(timeout=_CONNECT)


def _share_out(client: Any, results: Results, order: tuple[str, str, bytes, float], timeout: float) -> None:
    waiting, finished = iter(results.waiting()), queue.SimpleQueue[Any]()
    pending: dict[Any, int] = {}
    threads, counted, staffed = 0, 0.0, time.monotonic()
    while client.status == "running":
        try:
            if time.monotonic() - counted >= 1:
                threads, counted = sum(client.nthreads().values()), time.monotonic()
                staffed = counted if threads else staffed
            # Some are submitted even with no worker, since an adaptive cluster grows only when there is work.
            for at in islice(waiting, max(_AHEAD * (threads + 4) - len(pending), 0)):
                location = results.inputs[at].location
                future = client.submit(check_on_thread, *order, location, key=f"stationlint-{order[1]}-{at}")
                pending[future] = at
                future.add_done_callback(finished.put)
        except Exception as error:
            if isinstance(error, OSError) or client.status != "running":
                return
            raise
        if not pending or counted - staffed > timeout:
            return
        with suppress(queue.Empty):
            future = finished.get(timeout=0.5)
            if not future.done():  # its worker died with the result, and another is making it again
                future.add_done_callback(finished.put)
                continue
            at = pending.pop(future)
            results.add(at, _result(future, results.inputs[at]))
            future.release()


def _result(future: Any, source: Input) -> FileResult:
    from concurrent.futures import CancelledError

    from distributed import KilledWorker

    try:
        result: FileResult = pickle.loads(future.result())
    except KilledWorker:
        return abandoned(source, "each of the cluster's workers that took it died")
    except CancelledError:
        return abandoned(source, "the cluster cancelled it, or its scheduler was lost")
    except StationlintError:
        raise
    except Exception as error:
        raise UsageError(f"the cluster cannot run stationlint ({type(error).__name__}: {error})") from error
    return result


def check_on_thread(version: str, run: str, task: bytes, timeout: float, path: str) -> bytes:
    """Runs on the cluster. The result is pickled here, so that dask does not search it for arrays."""
    if version != VERSION:
        raise UsageError(f"the cluster has stationlint {VERSION}, and this is {version}")
    if getattr(_thread, "run", None) != run:
        check = pickle.loads(task)
        if check.folder and not os.path.isdir(check.folder):
            raise UsageError(f"the cluster cannot see {check.folder}; give absolute paths on shared storage")
        if hasattr(_thread, "worker"):
            _thread.worker.close()
        _thread.run, _thread.worker = run, Worker(check, timeout, fork=False)
    try:
        return pickle.dumps(_thread.worker.run(path))
    except Lost as loss:
        return pickle.dumps(abandoned(Input.of(path), str(loss)))
