"""Collect what a report draws, while the file is open. It runs only if a format asks for it."""

from collections.abc import Sequence

from checker.checks.context import Context
from checker.conventions.plan import Plan
from checker.findings import Finding
from checker.plots import Plots


def collect(context: Context, plan: Plan, findings: Sequence[Finding], files: int) -> Plots | None:
    """``files`` is the size of the run, which shares one budget."""
    return None
