"""A progress bar on standard error, for long runs at a terminal."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from checker.run import Progress
from checker.support.text import printable, shorten

#: A run shorter than this many seconds shows no bar, and does not pay for importing one.
DELAY = 0.8


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    bar: Any = None
    with ExitStack() as stack:

        def update(path: str, fraction: float) -> None:
            nonlocal bar
            if bar is None and time.monotonic() - started >= DELAY:
                bar = stack.enter_context(_bar())
            if bar is not None:
                name = shorten(printable(os.path.basename(path)), 32)
                bar.update(bar.task_ids[0], completed=fraction, description=name.ljust(32))

        yield update


def _bar() -> Any:
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=1)
    return bar
