"""What the selected rules found in a file, and how each of them ended."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache

from checker import checks
from checker.checks.context import Context
from checker.conventions.plan import Plan
from checker.engine.folding import fold
from checker.engine.grading import own_findings
from checker.engine.links import linked
from checker.engine.not_applicable import adjustment_selectors, site_conventions, why_not_applied
from checker.engine.settings import Settings
from checker.engine.tasks import Run
from checker.engine.verdict import decide
from checker.model.findings import FileResult, Outcome, State

#: Most rules end alike in every file, and an outcome costs more to make than to look up.
_shared_outcome = lru_cache(maxsize=4096)(Outcome)


def with_runs(result: FileResult, plan: Plan, runs: Sequence[Run], context: Context, settings: Settings) -> FileResult:
    """The result with these runs' findings and outcomes added, folded, and with the status that follows."""
    own = {
        run.step.rule.id: own_findings(result.path, run.step, run.problems, context, settings.locate)
        for run in runs
        if run.problems
    }
    reported = [run for run in runs if settings.reports_step(run.step) or _says_unreadable(run)]
    rules = frozenset(run.step.rule.id for run in reported)
    findings = linked(plan, own, rules)
    earlier = [outcome for outcome in result.outcomes if outcome.rule not in rules]
    failed = {finding.rule for finding in findings}
    site = site_conventions(plan)
    result = replace(
        result,
        findings=(*result.findings, *(each for each in findings if each not in result.findings)),
        outcomes=(*earlier, *(_outcome(run, failed, context, site) for run in reported)),
    )
    return decide(fold(result), settings.fail_on)


def _says_unreadable(run: Run) -> bool:
    return bool(run.problems) and checks.find(run.step.rule.check).reports_damage


def _outcome(run: Run, failed: set[str], context: Context, site: Collection[str]) -> Outcome:
    rule = run.step.rule
    if run.crash:
        return Outcome(rule.id, "crashed", run.crash)
    reason = None
    if reasons := list(dict.fromkeys(run.skipped)):
        reason = reasons[0] + (f", and {len(reasons) - 1:,} more" if len(reasons) > 1 else "")
    state: State
    if rule.id in failed:
        state = "failed"
    elif reason:
        state = "skipped"
    elif run.left_out:
        state = "folded"
    else:
        state = "passed" if run.applied else "not applicable"
    needs = tuple(other for other in rule.needs if other in failed)
    site_rule = rule.convention in site
    return _shared_outcome(
        rule.id,
        state,
        reason,
        ran=run.applied > 0 or rule.id in failed,
        needs=needs,
        why_not_applied=why_not_applied(run.step, context, site_rule) if state == "not applicable" else None,
        site_rule=site_rule,
        adjustments=adjustment_selectors(run.step, context, site),
    )
