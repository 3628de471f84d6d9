"""From problems to findings: grade them, and keep one finding for one cause."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from checker.checks.base import Problem
from checker.checks.context import Context
from checker.conventions.model import Adjustment
from checker.conventions.plan import Plan, Step
from checker.dataset import Owner, Variable
from checker.engine.excerpts import excerpt, line_of
from checker.engine.offers import with_fix
from checker.engine.runs import Run
from checker.findings import SEVERITIES, Finding, Outcome, at_least
from checker.selectors import Roles


def settle(path: str, plan: Plan, runs: Sequence[Run], context: Context) -> tuple[list[Finding], list[Outcome]]:
    raised = {run.step.rule.id: _findings(path, run, context) for run in runs}
    muted = {finding for findings in raised.values() for finding, off in findings.items() if off}
    found = {rule: list(findings) for rule, findings in raised.items()}
    causes = {rule: _Places(findings) for rule, findings in found.items() if findings}
    blocked = {}
    for run in runs:
        rule = run.step.rule
        if cause := next((other for other in rule.needs if other in causes), None):
            if run.applied or run.skipped:
                blocked[rule.id] = f"{cause} comes first"
            found[rule.id] = []
        for other in rule.after:
            if other in causes:
                found[rule.id] = [finding for finding in found[rule.id] if not causes[other].covering(finding)]
    for run in reversed(runs):
        _take_over(run.step, found, muted, plan)
    _drop_repeats(runs, found, muted)
    kept = {rule: [finding for finding in findings if finding not in muted] for rule, findings in found.items()}
    _inherit_fixes(runs, raised, kept)
    findings = sorted(
        (each for group in kept.values() for each in group), key=lambda each: SEVERITIES.index(each.severity)
    )
    return findings, [_outcome(run, bool(kept[run.step.rule.id]), blocked.get(run.step.rule.id)) for run in runs]


def _inherit_fixes(runs: Sequence[Run], raised: dict[str, dict[Finding, bool]], kept: dict[str, list[Finding]]) -> None:
    """A finding with no fix of its own takes that of one which it replaced, or repeats, at the very same place."""
    offers = defaultdict(list)
    for finding in (each for findings in raised.values() for each in findings if each.fix):
        offers[finding.place].append(finding)
    for rule in (run.step.rule for run in runs):
        for at, heir in enumerate(kept[rule.id]):
            for other in () if heir.fix else offers.get(heir.place, ()):
                if other.rule in rule.replaces or other.message == heir.message:
                    kept[rule.id][at] = replace(heir, fix=other.fix, edits=other.edits)


class _Places:
    """Findings by place. A whole variable coincides with each of its attributes, and the whole file with any place."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self._at: dict[str | None, list[Finding]] = defaultdict(list)
        for finding in findings:
            self._at[finding.variable].append(finding)
        self._everywhere = next((finding for finding in findings if not finding.place), None)

    def covering(self, finding: Finding) -> Finding | None:
        if not finding.place:
            return next((found[0] for found in self._at.values()), None)
        for other in self._at.get(finding.variable, ()):
            if finding.variable is None and None in (finding.attribute, other.attribute):
                if (finding.attribute, finding.dimension) == (other.attribute, other.dimension):
                    return other
            elif finding.attribute == other.attribute or None in (finding.attribute, other.attribute):
                return other
        return self._everywhere


def _take_over(step: Step, found: dict[str, list[Finding]], muted: set[Finding], plan: Plan) -> None:
    """Drop what this rule ``replaces``. If the user named that rule's convention, its severity stands."""
    own = found[step.rule.id]
    places = _Places(own)
    stricter: dict[Finding, Finding] = {}
    for other in step.rule.replaces if own else ():
        remaining = []
        for finding in found.get(other, ()):
            heir = places.covering(finding)
            insists = other.partition("/")[0] in plan.named and finding not in muted
            if heir is None or (insists and heir in muted):
                remaining.append(finding)
            elif insists and not at_least(stricter.get(heir, heir).severity, finding.severity):
                stricter[heir] = replace(heir, severity=finding.severity)
        if other in found:
            found[other] = remaining
    found[step.rule.id] = [stricter.get(finding, finding) for finding in own]


def _drop_repeats(runs: Sequence[Run], found: dict[str, list[Finding]], muted: set[Finding]) -> None:
    """Where rules say the very same thing, the most specific one stays, at the gravest of their severities."""
    first: dict[tuple[str, str], tuple[list[Finding], int]] = {}
    for run in reversed(runs):
        remaining: list[Finding] = []
        for finding in found[run.step.rule.id]:
            key = finding.place, finding.message
            if finding in muted:
                continue
            if key not in first:
                first[key] = remaining, len(remaining)
                remaining.append(finding)
                continue
            holder, at = first[key]
            if not at_least(holder[at].severity, finding.severity):
                holder[at] = replace(holder[at], severity=finding.severity)
        found[run.step.rule.id] = remaining


def _findings(path: str, run: Run, context: Context) -> dict[Finding, bool]:
    """The rule's findings, one for each place, and whether each is switched off."""
    step, rule = run.step, run.step.rule
    findings = {}
    for problem in _one_for_each_place(run.problems):
        severity, because, off = rule.severity, step.because, step.off
        for adjustment, roles in step.adjustments:
            if adjustment.severity and _fits(adjustment, roles, problem, context):
                off, because = adjustment.severity == "off", adjustment.because
                severity = severity if adjustment.severity == "off" else adjustment.severity
        finding = Finding(
            path,
            rule.id,
            severity,
            f"{problem.message} ({because})" if because else problem.message,
            problem.help or rule.help,
            rule.reference,
            _variable(problem),
            problem.attribute,
            problem.dimension,
            problem.index,
            line_of(problem, context.dataset),
            count=problem.count,
            limits=problem.limits,
            excerpt=excerpt(problem, context.dataset),
        )
        findings[finding if off else with_fix(finding, problem, step, context)] = off
    return findings


def _variable(problem: Problem) -> str | None:
    """A group other than the root is given as its path with a closing slash."""
    owner = problem.owner
    if isinstance(owner, Owner):
        return owner.path if isinstance(owner, Variable) else f"{owner.path}/" if owner.path else None
    return owner


def _one_for_each_place(problems: Sequence[Problem]) -> list[Problem]:
    places: dict[tuple[str | None, ...], Problem] = {}
    for problem in problems:
        key = _variable(problem), problem.attribute, problem.dimension
        first = places.setdefault(key, problem)
        if problem.message not in first.message and len(first.message) < 400:
            places[key] = replace(first, message=f"{first.message}; {problem.message}")
    return list(places.values())


def _fits(adjustment: Adjustment, roles: Roles, problem: Problem, context: Context) -> bool:
    owner = problem.owner if isinstance(problem.owner, Owner) else context.dataset.root
    if adjustment.select is not None and owner not in context.index.members(adjustment.select, roles):
        return False
    if adjustment.attribute and not any(fnmatchcase(problem.attribute or "", name) for name in adjustment.attribute):
        return False
    attribute = owner.attributes.get(problem.attribute or "")
    if adjustment.type and not (attribute and attribute.type in adjustment.type):
        return False
    return adjustment.value is None or bool(attribute and re.fullmatch(adjustment.value, str(attribute.value)))


def _outcome(run: Run, failed: bool, blocked: str | None) -> Outcome:
    rule = run.step.rule.id
    if run.crash:
        return Outcome(rule, "crashed", run.crash)
    if blocked:
        return Outcome(rule, "skipped", blocked)
    reasons = list(dict.fromkeys(run.skipped))
    reason = reasons[0] + (f", and {len(reasons) - 1:,} more" if len(reasons) > 1 else "") if reasons else None
    if failed:
        return Outcome(rule, "failed", reason, ran=True)
    return Outcome(
        rule, "skipped" if reason else "passed" if run.applied else "not applicable", reason, run.applied > 0
    )
