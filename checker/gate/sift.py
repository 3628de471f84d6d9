"""Take what is waived or in the baseline out of a report, and bring its verdict up to date."""

from dataclasses import dataclass, replace

from checker.conventions.model import Rule
from checker.findings import FileResult, Finding, Gone, Report, Severity
from checker.gate import baseline as baselines
from checker.gate.baseline import Baseline
from checker.gate.waivers import RULES, Waiver, stale
from checker.verdict import decide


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
        if result.unreadable or not result.findings:
            return result
        waivers = self.waivers_for(result.path)
        kept: list[Finding] = []
        waived: list[Finding] = []
        for finding in result.findings:
            (waived if any(each.names(finding) for each in waivers) else kept).append(finding)
        result = replace(result, findings=tuple(kept), waived=(*result.waived, *waived))
        if self.baseline:
            new, known = baselines.split(self.baseline, result)
            result = replace(result, findings=new, baselined=known)
        return decide(result, fail_on)

    def apply(self, report: Report) -> Report:
        """A whole run's report, with what is mended and the warnings about waivers."""
        if not report.files:
            return report
        if report.interrupted:  # part of a run can make no baseline, nor show what is mended or stale
            return self._hidden(report)
        gate = self
        if self.record:
            gate = replace(self, baseline=baselines.write(self.record, replace(self, baseline=None)._hidden(report)))
        mended = baselines.mended(gate.baseline, report) if gate.baseline else ()
        gone = tuple(Gone(each.path, each.rule, each.variable, each.attribute, each.dimension) for each in mended)
        report = replace(gate._hidden(report), mended=gone)
        if self.config and (warnings := tuple(stale(self.waivers, report, self.config, self.config_rules))):
            own = decide(FileResult(self.config, "unchecked", findings=warnings), report.fail_on)
            report = replace(report, files=(*report.files, own))
        texts = {**report.rules, **RULES}
        return replace(report, rules={each.rule: texts[each.rule] for each in report.findings if each.rule in texts})

    def _hidden(self, report: Report) -> Report:
        return replace(report, files=tuple(self.hide(file, report.fail_on) for file in report.files))
