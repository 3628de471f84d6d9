"""Run a rule's examples through the engine."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from checker.checks import ACROSS_FILES
from checker.conventions.document import Document
from checker.conventions.model import Convention, Rule
from checker.engine import ALONE, Settings, check_file
from checker.engine.across import compare_files
from checker.engine.packages import with_packages
from checker.examples import Kind, dataset_for
from checker.examples.write import write
from checker.model.findings import FileResult
from checker.readers import ncml
from checker.readers.discover import discover, is_ncml

_SMALL_BLOCKS = (1, 200)


@dataclass(frozen=True, slots=True)
class Trial:
    """``faults`` is empty if the examples hold. ``also`` names other rules that the failing example raised."""

    rule: str
    faults: tuple[str, ...] = ()
    also: tuple[str, ...] = ()


def try_rule(rule: Rule, convention: Convention, block_sizes: Sequence[int] = _SMALL_BLOCKS) -> Trial:
    """The findings must be the same when the examples are read in blocks of these sizes."""
    faults: list[str] = []
    passing = _run(rule, convention, "pass", faults, block_sizes)
    failing = _run(rule, convention, "fail", faults, block_sizes)
    if passing:
        faults += _faults_of_passing(rule, passing)
    if not failing:
        return Trial(rule.id, tuple(faults))
    raised = dict.fromkeys(each.rule for each in failing.findings)
    if rule.id not in raised:
        instead = f", but {', '.join(raised)}" if raised else ""
        faults.append(f"the failing example does not raise the rule{instead}")
    raised_anyway = {each.rule for each in passing.findings} if passing else set()
    return Trial(rule.id, tuple(faults), tuple(sorted(raised.keys() - raised_anyway - {rule.id})))


def _faults_of_passing(rule: Rule, result: FileResult) -> Iterator[str]:
    """The rule must run, and the example must be clean but for other rules' notes."""
    for finding in result.findings:
        if finding.severity != "info" or finding.rule == rule.id:
            yield f"the passing example raises {finding.rule}: {finding.message}"
    if rule.check == "not-checked":  # it fires wherever it applies, so its passing example is one where it does not
        return
    outcome = next((each for each in result.outcomes if each.rule == rule.id), None)
    if outcome and outcome.state not in ("passed", "failed"):
        reason = f" ({outcome.reason})" if outcome.reason else ""
        yield f"on the passing example the rule is {outcome.state}{reason}"


def with_layout(convention: Convention) -> Convention:
    """A convention for any table has no layout of its own, so its example brings one."""
    layout = convention.get("example").get("layout")
    data = {"layouts": {"example": layout}}
    return Convention("example", Document(convention.head.path, data, {}), (convention,)) if layout else convention


def _run_series(path: str, settings: Settings) -> FileResult:
    """The example's own result, with the findings of the files beside it too."""
    inputs = discover([str(Path(path).parent)], wanted=lambda each: Path(each).suffix == Path(path).suffix)
    joins = [ncml.read(each) for each in inputs.skipped if is_ncml(each)]
    results, _ = compare_files([check_file(each, settings) for each in inputs.files], settings, joins=joins)
    own = next(each for each in results if each.path == path)
    return replace(own, findings=tuple(finding for each in results for finding in each.findings))


def _run(
    rule: Rule, convention: Convention, kind: Kind, faults: list[str], block_sizes: Sequence[int]
) -> FileResult | None:
    with tempfile.TemporaryDirectory(prefix="stationlint-") as folder:
        try:
            path = str(write(dataset_for(rule, convention, kind), Path(folder)))
        except Exception as error:  # netCDF4 and numpy refuse a wrong example in many ways
            faults.append(f"the {kind}ing example cannot be written: {type(error).__name__}: {error}")
            return None
        settings = Settings((with_layout(convention),))
        if rule.check in ACROSS_FILES:
            return _run_series(path, replace(settings, series=True))
        # Only a check of a whole package needs the files that its document describes.
        state = with_packages(ALONE, [path]) if rule.check == "document-tables" else ALONE
        result = check_file(path, settings, state=state)
        if result.reason:
            faults.append(f"the {kind}ing example gets no verdict: {result.reason}")
        for size in block_sizes:
            if check_file(path, replace(settings, block_bytes=size), state=state).findings != result.findings:
                faults.append(f"the {kind}ing example's findings change with blocks of {size} bytes")
        return result
