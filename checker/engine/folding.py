"""One fault reads as one finding. This is the only place where a finding is left out of a report."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from checker.model.findings import SEVERITIES, FileResult, Finding, Key, Outcome, at_least
from checker.support.text import listing

#: Fewer findings than this are more use each at its own place.
_FEWEST_FOR_A_HABIT = 4


class Acceptance:
    """The findings that a team has accepted. By default, none."""

    def is_waived(self, finding: Finding) -> bool:
        return False

    def is_baselined(self, finding: Finding) -> bool:
        return False

    def is_new_beside(self, finding: Finding, baselined: Finding) -> bool:
        """Whether the baseline shows that a finding is more than another statement of the baselined one."""
        return False


def fold(result: FileResult, acceptance: Acceptance | None = None) -> FileResult:
    """Sort all that the selected rules found into ``findings``, ``folded``, ``waived`` and ``baselined``.

    It starts afresh from the rules' own findings each time, so a result can be folded again once waivers are known.
    """
    own = sorted(map(_unfolded, result.own_findings), key=lambda each: SEVERITIES.index(each.severity))
    if not own:
        return result
    acceptance = acceptance or Acceptance()
    waived = {each.key for each in own if acceptance.is_waived(each)}
    accepted = waived | {each.key for each in own if acceptance.is_baselined(each)}
    taken = _restatements({each.key: each for each in own}, accepted, acceptance)
    live = {each.key: each for each in own if each.key not in accepted and each.key not in taken}
    into = taken | _holders(live)
    habits = _habits(each for each in live.values() if each.key not in into)
    into |= {each.key: first for first, others in habits.items() for each in others}
    standing = [_standing_for(each, habits.get(each.key, ())) for each in own if each.key not in into]
    failed, objecting = {each.rule for each in standing}, {each.rule for each in live.values()}
    return replace(
        result,
        findings=tuple(each for each in standing if each.key in live),
        waived=tuple(each for each in standing if each.key in waived),
        baselined=tuple(each for each in standing if each.key in accepted and each.key not in waived),
        folded=tuple(replace(each, folded_into=into[each.key][0]) for each in own if each.key in into),
        outcomes=tuple(_outcome(each.unfolded or each, failed, objecting) for each in result.outcomes),
    )


def _unfolded(finding: Finding) -> Finding:
    if not (finding.folded_into or finding.own_message):
        return finding
    return replace(finding, folded_into=None, message=finding.own_message or finding.message, own_message=None)


def _habits(findings: Iterable[Finding]) -> dict[Key, list[Finding]]:
    """The first finding of each habit, with the others. Waivers, baselines and adjustments have seen each alone."""
    groups = defaultdict(list)
    for finding in findings:
        if finding.habit:
            groups[finding.rule, finding.severity, finding.habit].append(finding)
    return {first.key: others for first, *others in groups.values() if len(others) + 1 >= _FEWEST_FOR_A_HABIT}


def _standing_for(finding: Finding, others: Sequence[Finding]) -> Finding:
    if not others:
        return finding
    one_attribute = all(each.attribute == finding.attribute for each in others)
    places = [(each.variable if one_attribute else None) or each.place for each in others]
    return replace(
        finding, message=f"{finding.message}; likewise {listing(places, limit=3)}", own_message=finding.message
    )


def _restatements(findings: Mapping[Key, Finding], accepted: set[Key], acceptance: Acceptance) -> dict[Key, Key]:
    """The findings that state an accepted fault again, each with the one that it goes with."""
    taken: dict[Key, Key] = {}

    def goes_with(finding: Finding, other: Key) -> bool:
        origin = _last(other, taken)
        if origin not in accepted or origin == finding.key:
            return False
        if other in finding.repeated_by and not at_least(findings[other].severity, finding.severity):
            return False
        return acceptance.is_waived(findings[origin]) or not acceptance.is_new_beside(finding, findings[origin])

    before = -1
    while accepted and len(taken) > before:
        before = len(taken)
        for key, finding in findings.items():
            for other in (*finding.restates, *finding.repeated_by):
                if key not in taken and goes_with(finding, other):
                    taken[key] = other
    return taken


def _holders(live: Mapping[Key, Finding]) -> dict[Key, Key]:
    """What each finding folds into. That is never a milder one, nor itself, so a file that fails still does."""
    into: dict[Key, Key] = {}
    linked = [each for each in live.values() if each.restates or each.waits_on]
    for finding in sorted(linked, key=lambda each: each.key):  # not in the rules' order, which must not matter
        for other in (*finding.restates, *finding.waits_on):
            severe_enough = other in live and at_least(live[other].severity, finding.severity)
            if severe_enough and _last(other, into) != finding.key:
                into[finding.key] = other
                break
    return into


def _last(key: Key, into: Mapping[Key, Key]) -> Key:
    while key in into:
        key = into[key]
    return key


def _outcome(own: Outcome, failed: set[str], objecting: set[str]) -> Outcome:
    """``failed`` are the rules with a finding that stands, and ``objecting`` those with one that is not accepted."""
    if own.rule in failed or own.state in ("crashed", "not applicable"):
        return own
    for cause in own.needs:
        if cause in objecting:
            return Outcome(own.rule, "skipped", f"{cause} comes first", unfolded=own)
    if own.state == "failed":
        return replace(own, state="skipped" if own.reason else "folded", unfolded=own)
    return own
