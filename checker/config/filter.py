"""Take what is waived or in the baseline out of a report, and bring its verdict up to date."""

from dataclasses import dataclass, replace

from checker.config import baseline as baselines
from checker.config.baseline import Baseline
from checker.config.waivers import RULES, Waiver, stale
from checker.conventions.model import Rule
from checker.engine.folding import Acceptance, fold
from checker.engine.verdict import decide
from checker.model.findings import FileResult, Finding, FixedFinding, Report, Severity


class _Accepted(Acceptance):
    """What the waivers and the baseline accept in one file."""

    def __init__(self, waivers: tuple[Waiver, ...], baseline: Baseline | None = None, path: str = "") -> None:
        self._waivers, self._baseline = waivers, baseline
        self._name = baseline.name_of(path) if baseline else path

    def is_waived(self, finding: Finding) -> bool:
        return any(waiver.names(finding) for waiver in self._waivers)

    def is_baselined(self, finding: Finding) -> bool:
        return self._baseline is not None and self._baseline.hides(self._name, finding)

    def is_new_beside(self, finding: Finding, baselined: Finding) -> bool:
        return self._baseline is not None and self._baseline.is_new_beside(self._name, finding, baselined)


class _Recording(_Accepted):
    """While a baseline is written, it takes all that is not waived."""

    def is_baselined(self, finding: Finding) -> bool:
        return True


def _refolded(result: FileResult, acceptance: Acceptance, fail_on: Severity) -> FileResult:
    if result.unreadable or not result.own_findings:
        return result
    return decide(fold(result, acceptance), fail_on)


@dataclass(frozen=True, slots=True)
class FindingFilter:
    """``config`` is the file that has the waivers. ``record`` is a baseline to write, and then to apply."""

    config: str | None = None
    waivers: tuple[Waiver, ...] = ()
    baseline: Baseline | None = None
    record: str | None = None
    config_rules: tuple[Rule, ...] = ()

    def waivers_for(self, path: str) -> tuple[Waiver, ...]:
        return tuple(each for each in self.waivers if not each.expired and each.is_for(path))

    def hide(self, result: FileResult, fail_on: Severity) -> FileResult:
        """One file's result, without what is set aside."""
        return _refolded(result, _Accepted(self.waivers_for(result.path), self.baseline, result.path), fail_on)

    def apply(self, report: Report) -> Report:
        """A whole run's report, with what is fixed and the warnings about waivers."""
        if not report.files:
            return report
        if report.interrupted:  # part of a run can make no baseline, nor show what is fixed or stale
            return self._hidden(report)
        current = self
        if self.record:
            accepted = tuple(
                _refolded(file, _Recording(self.waivers_for(file.path)), report.fail_on) for file in report.files
            )
            current = replace(self, baseline=baselines.write(self.record, replace(report, files=accepted)))
        report = current._hidden(report)
        fixed = baselines.fixed_entries(current.baseline, report) if current.baseline else ()
        gone = tuple(
            FixedFinding(each.path, each.rule, each.variable, each.attribute, each.dimension) for each in fixed
        )
        report = replace(report, mended=gone)
        if self.config and (warnings := tuple(stale(self.waivers, report, self.config, self.config_rules))):
            own = decide(FileResult(self.config, "unchecked", findings=warnings), report.fail_on)
            report = replace(report, files=(*report.files, own))
        texts = {**report.rules, **RULES}
        return replace(report, rules={each.rule: texts[each.rule] for each in report.findings if each.rule in texts})

    def _hidden(self, report: Report) -> Report:
        return replace(report, files=tuple(self.hide(file, report.fail_on) for file in report.files))
