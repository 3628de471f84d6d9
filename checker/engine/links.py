"""Note which findings state the same fault as others, or wait on them. ``checker.engine.folding`` acts on that."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from checker import checks
from checker.checks.presets import ADDED_OPTIONS, SAME_AS
from checker.conventions.options import parameters
from checker.conventions.plan import TUNING, Plan, Step
from checker.engine.grading import Graded
from checker.model.findings import SEVERITIES, Finding, Key, Severity, at_least

#: A thousand findings may all wait on a thousand others. If these few are all waived, the rest hide nothing.
_MOST_CAUSES = 20


class _Places:
    """Findings by place. A whole variable coincides with each of its attributes, and the whole file with any place."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self._all = findings
        self._everywhere = [finding for finding in findings if not finding.place]
        self._at: dict[str | None, list[Finding]] = defaultdict(list)
        for finding in findings:
            self._at[finding.variable].append(finding)

    def covering(self, finding: Finding) -> Sequence[Finding]:
        if not finding.place:
            return self._all
        near = [other for other in self._at.get(finding.variable, ()) if _coincide(finding, other)]
        return near or self._everywhere


def _coincide(one: Finding, other: Finding) -> bool:
    if one.variable is None and None in (one.attribute, other.attribute):
        return (one.attribute, one.dimension) == (other.attribute, other.dimension)
    return one.attribute == other.attribute or None in (one.attribute, other.attribute)


def linked(plan: Plan, own: Mapping[str, Sequence[Graded]], selected: frozenset[str]) -> list[Finding]:
    """The findings of the ``selected`` rules that are on, with their links. ``own`` may have other rules' too."""
    steps = {step.rule.id: step for step in plan.steps if own.get(step.rule.id)}
    places = {rule: _Places([each.finding for each in own[rule]]) for rule in steps}
    replacers: dict[str, list[Step]] = defaultdict(list)
    for step in steps.values():
        for other in step.rule.replaces:
            replacers[other].append(step)
    reported = [each for rule in steps if rule in selected for each in own[rule] if not each.grade.off]
    findings = {each.finding.key: _adjusted(each, replacers[each.finding.rule], places, plan) for each in reported}
    anywhere = {rule: _keys([each.finding for each in own[rule]], findings)[:_MOST_CAUSES] for rule in steps}
    repeats = _repeats(reported, findings, steps, plan)
    for key, finding in list(findings.items()):
        rule = steps[finding.rule].rule
        same = [*repeats.get(key, ())]
        for replacer in (step.rule.id for step in replacers[rule.id]):
            # A rule that also needs its replacer has the same fault in view, wherever each of them places it.
            same += (
                anywhere[replacer] if replacer in rule.needs else _keys(places[replacer].covering(finding), findings)
            )
        causes = [each for other in rule.after if other in places for each in places[other].covering(finding)]
        needed = (each for other in rule.needs for each in anywhere.get(other, ()))
        if (waits_on := (*_keys(causes, findings), *needed)) or same:
            findings[key] = replace(finding, restates=tuple(same), waits_on=waits_on)
    for key, originals in repeats.items():
        for original in originals:
            holder = findings[original]
            severity = _more_severe(holder.severity, findings[key].severity)
            findings[original] = replace(holder, severity=severity, repeated_by=(*holder.repeated_by, key))
    _keep_named_strict(findings, plan)
    _inherit_fixes(findings, own, steps)
    return list(findings.values())


def _keys(among: Sequence[Finding], reported: Mapping[Key, Finding]) -> list[Key]:
    """Those that are reported, the most severe first."""
    known = (reported[each.key] for each in among if each.key in reported)
    return [each.key for each in sorted(known, key=lambda each: (SEVERITIES.index(each.severity), each.key))]


def _adjusted(graded: Graded, replacers: Sequence[Step], places: Mapping[str, _Places], plan: Plan) -> Finding:
    """A rule that is declared milder than one it ``replaces`` adjusts that one wherever it has a finding itself.

    As with ``adjust``, that is set aside if the user names the other's convention, and a later adjustment wins.
    """
    finding = graded.finding
    if not replacers or _convention(finding) in plan.named:
        return finding
    order = [None, *(each.name for each in plan.conventions), TUNING]
    for replacer in replacers:
        milder = not at_least(replacer.declared_severity, finding.severity)
        stands = order.index(replacer.rule.convention) >= order.index(graded.grade.adjusted_by)
        if milder and stands and places[replacer.rule.id].covering(finding):
            finding = replace(finding, severity=replacer.declared_severity)
    return finding


def _convention(finding: Finding) -> str:
    return finding.rule.partition("/")[0]


def _keep_named_strict(findings: dict[Key, Finding], plan: Plan) -> None:
    """A finding that replaces one of a convention that the user named is at least as severe as that one."""
    for finding in list(findings.values()):
        if finding.restates and _convention(finding) in plan.named:
            replacer = findings[finding.restates[0]]
            findings[replacer.key] = replace(replacer, severity=_more_severe(replacer.severity, finding.severity))


def _more_severe(one: Severity, other: Severity) -> Severity:
    return one if at_least(one, other) else other


def _repeats(
    reported: Sequence[Graded], findings: Mapping[Key, Finding], steps: Mapping[str, Step], plan: Plan
) -> dict[Key, list[Key]]:
    """Rules repeat each other if they miss the same thing, or put the same question to one place.

    The most specific convention's finding is to stand for them, at the highest of their severities.
    """
    depth = {convention.name: at for at, convention in enumerate(plan.conventions)}

    def precedence(each: Graded) -> tuple[int, int, str]:
        finding = findings[each.finding.key]
        return -depth[_convention(finding)], SEVERITIES.index(finding.severity), finding.rule

    by_place: dict[tuple[str, ...], list[Graded]] = defaultdict(list)
    for each in reported:
        by_place[each.finding.key[1:]].append(each)
    found: dict[Key, list[Key]] = defaultdict(list)
    for group in (group for group in by_place.values() if len(group) > 1):
        for first, second in combinations(sorted(group, key=precedence), 2):
            one, other = steps[first.finding.rule], steps[second.finding.rule]
            if (first.absent and second.absent) or _same_question(one, other):
                found[second.finding.key].append(first.finding.key)
    return found


def _same_question(one: Step, other: Step) -> bool:
    narrowed = any(adjustment.options for step in (one, other) for adjustment, _ in step.adjustments)
    first, second = (SAME_AS.get(step.rule.check, step.rule.check) for step in (one, other))
    return first == second and not narrowed and _all_options(one, first) == _all_options(other, first)


def _all_options(step: Step, check: str) -> dict[str, object]:
    """The rule's options as this check gets them, with those that a preset adds and the defaults."""
    defaults = {name: each.default for name, each in parameters(checks.find(check)).items()}
    return {**defaults, **ADDED_OPTIONS.get(step.rule.check, {}), **step.options}


def _inherit_fixes(
    findings: dict[Key, Finding], own: Mapping[str, Sequence[Graded]], steps: Mapping[str, Step]
) -> None:
    """A finding with no fix of its own takes that of one which it replaces, or repeats, at the very same place."""
    fixable: dict[str, list[Finding]] = defaultdict(list)
    for finding in _with_fixes(own):
        fixable[finding.place].append(findings.get(finding.key, finding))
    for key, replacer in findings.items():
        if replacer.fix:
            continue
        for other in fixable.get(replacer.place, ()):
            if other.rule in steps[replacer.rule].rule.replaces or key in other.restates:
                findings[key] = replace(replacer, fix=other.fix, edits=other.edits)


def _with_fixes(own: Mapping[str, Sequence[Graded]]) -> Iterator[Finding]:
    return (each.finding for group in own.values() for each in group if each.finding.fix)
