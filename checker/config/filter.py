"""Take what is waived or in the baseline out of a report, and bring its verdict up to date."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from checker.config import baseline as baselines
from checker.config.baseline import Baseline
from checker.config.waivers import RULES, Waiver, stale
from checker.conventions.model import Rule
from checker.engine.folding import fold
from checker.engine.verdict import decide
from checker.model.findings import FileResult, Finding, Gone, Report, Severity


@dataclass(frozen=True, slots=True)
class Gate:
    """``config`` is the file that has the waivers. ``record`` is a baseline to write, and then to judge by."""

    config: str | None = None
    waivers: tuple[Waiver, ...] = ()
    baseline: Baseline | None = None
    record: str | None = None
    config_rules: tuple[Rule, ...] = ()

    def waivers_for(self, path: str) -> tuple[Waiver, ...]:
        return tuple(each for each in self.waivers if not each.expired and each.is_for(path))

    def hide(self, result: FileResult, fail_on: Severity) -> FileResult:
        """One file's result, without what is set aside."""
        if not self.baseline:
            return self._hide(result, fail_on, lambda finding: False)
        return self._hide(result, fail_on, self.baseline.hider(result.path))

    def _hide(self, result: FileResult, fail_on: Severity, is_baselined: Callable[[Finding], bool]) -> FileResult:
        if result.unreadable or not result.own_findings:
            return result
        waivers = self.waivers_for(result.path)
        folded = fold(result, lambda finding: any(each.names(finding) for each in waivers), is_baselined)
        return decide(folded, fail_on)

    def apply(self, report: Report) -> Report:
        """A whole run's report, with what is mended and the warnings about waivers."""
        if not report.files:
            return report
        if report.interrupted:  # part of a run can make no baseline, nor show what is mended or stale
            return self._hidden(report)
        gate = self
        if self.record:
            accepted = tuple(self._hide(file, report.fail_on, lambda finding: True) for file in report.files)
            gate = replace(self, baseline=baselines.write(self.record, replace(report, files=accepted)))
        report = gate._hidden(report)
        mended = baselines.mended(gate.baseline, report) if gate.baseline else ()
        gone = tuple(Gone(each.path, each.rule, each.variable, each.attribute, each.dimension) for each in mended)
        report = replace(report, mended=gone)
        if self.config and (warnings := tuple(stale(self.waivers, report, self.config, self.config_rules))):
            own = decide(FileResult(self.config, "unchecked", findings=warnings), report.fail_on)
            report = replace(report, files=(*report.files, own))
        texts = {**report.rules, **RULES}
        return replace(report, rules={each.rule: texts[each.rule] for each in report.findings if each.rule in texts})

    def _hidden(self, report: Report) -> Report:
        return replace(report, files=tuple(self.hide(file, report.fail_on) for file in report.files))
