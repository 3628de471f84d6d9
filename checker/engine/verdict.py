"""A file's status. Nothing else decides it."""

from dataclasses import replace

from checker.model.findings import FileResult, Severity, Status, at_least
from checker.support.text import listing


def decide(result: FileResult, fail_on: Severity) -> FileResult:
    """The result with the status that its findings and outcomes give. Call it again whenever those change."""
    status, reason = _status(result, fail_on)
    return replace(result, status=status, reason=reason)


def withhold(result: FileResult, reason: str) -> FileResult:
    """The result with no verdict, whatever its findings are."""
    return decide(replace(result, obstacle=reason), "error")


def unchecked(path: str, reason: str) -> FileResult:
    """The result for a file of which nothing is known."""
    return withhold(FileResult(path, "unchecked"), reason)


def may_pass(result: FileResult) -> bool:
    """It has passed, or lacks only a rule that ran: the rules across files may still give it one."""
    crashed = any(outcome.state == "crashed" for outcome in result.outcomes)
    return result.status != "failed" and not (crashed or result.obstacle or result.caveat)


def _status(result: FileResult, fail_on: Severity) -> tuple[Status, str | None]:
    for outcome in result.outcomes:
        if outcome.state == "crashed":
            return "unchecked", f"the rule {outcome.rule} crashed ({outcome.reason}); this is a bug in stationlint"
    if result.obstacle:
        return "unchecked", result.obstacle
    if any(at_least(finding.severity, fail_on) for finding in result.findings):
        return "failed", None
    if result.caveat:
        return "unchecked", result.caveat
    if result.findings or any(outcome.ran for outcome in result.outcomes):
        return "passed", None
    return "unchecked", _why_nothing_ran(result)


def _why_nothing_ran(result: FileResult) -> str:
    if not result.outcomes:
        return f"none of the selected rules belongs to {listing(result.conventions, 'or')}"
    if reasons := dict.fromkeys(outcome.reason for outcome in result.outcomes if outcome.reason):
        return f"no selected rule could run: {next(iter(reasons))}"
    return "none of the selected rules applies to it"
