"""From a rule's problems to its own findings, each with its severity. Other rules play no part."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import NamedTuple

from checker.checks.base import Problem
from checker.checks.context import Context
from checker.conventions.model import Adjustment
from checker.conventions.plan import Step
from checker.engine.excerpts import excerpt, line_of
from checker.engine.fix_edits import with_fix
from checker.engine.locating import located
from checker.model.dataset import Owner, Variable
from checker.model.findings import Finding, Severity
from checker.model.samples import union
from checker.model.selectors import Roles

#: A finding says no more once its message is this long.
_LONGEST_MESSAGE = 400


class Grade(NamedTuple):
    """How a rule stands at one place. ``adjusted_by`` is the last convention to have set its severity there."""

    severity: Severity
    off: bool
    because: str | None
    adjusted_by: str | None


class Graded(NamedTuple):
    """``absent`` says that the finding is about an attribute or a variable that the file lacks, or leaves empty."""

    finding: Finding
    grade: Grade
    absent: bool


def grade(step: Step, problem: Problem, context: Context) -> Grade:
    result = Grade(step.rule.severity, step.off, step.because, step.adjusted_by)
    for adjustment, roles in step.adjustments:
        if adjustment.severity and _fits(adjustment, roles, problem, context):
            severity = result.severity if adjustment.severity == "off" else adjustment.severity
            result = Grade(severity, adjustment.severity == "off", adjustment.because, adjustment.convention)
    if problem.allowed_in and result.adjusted_by is None:
        because = f"no error in version {problem.allowed_in}, and the file claims none"
        return result._replace(severity="warning", because=because)
    if problem.excuse and result.adjusted_by is None and result.severity == "error":
        return Grade("warning", result.off, problem.excuse, None)
    return result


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


def own_findings(path: str, step: Step, problems: Sequence[Problem], context: Context, locate: bool) -> list[Graded]:
    """One for each place. With ``locate``, each says which samples it is about."""
    rule, found = step.rule, []
    for problem in _one_for_each_place(problems):
        standing = grade(step, problem, context)
        finding = Finding(
            path,
            rule.id,
            standing.severity,
            f"{problem.message} ({standing.because})" if standing.because else problem.message,
            problem.help or rule.help,
            rule.reference,
            _variable(problem),
            problem.attribute,
            problem.dimension,
            problem.index,
            line_of(problem, context.dataset),
            count=problem.count,
            limits=problem.limits,
            habit=rule.id if rule.habit else problem.habit,
            excerpt=excerpt(problem, context.dataset),
            samples=located(problem, context) if locate else None,
        )
        if not standing.off:
            finding = with_fix(finding, problem, step, context)
        found.append(Graded(finding, standing, _is_absent(problem, context)))
    return found


def _is_absent(problem: Problem, context: Context) -> bool:
    if not isinstance(problem.owner, Owner):
        return problem.owner is not None and bool(context.dataset.variables)  # a document names columns too
    if problem.attribute is None:
        return False
    attribute = problem.owner.attributes.get(problem.attribute)
    return attribute is None or (attribute.text is not None and not attribute.text.strip())


def _variable(problem: Problem) -> str | None:
    """A group other than the root is given as its path with a closing slash."""
    owner = problem.owner
    if isinstance(owner, Variable):
        return owner.path
    if isinstance(owner, Owner):
        return f"{owner.path}/" if owner.path else None
    return owner


def place_of(problem: Problem) -> tuple[str, ...]:
    return _variable(problem) or "", problem.attribute or "", problem.dimension or ""


def _one_for_each_place(problems: Sequence[Problem]) -> list[Problem]:
    places: dict[tuple[str, ...], list[Problem]] = {}
    for problem in problems:
        places.setdefault(place_of(problem), []).append(problem)
    return [group[0] if len(group) == 1 else _joined(group) for group in places.values()]


def _joined(problems: Sequence[Problem]) -> Problem:
    message = problems[0].message
    for problem in problems[1:]:
        if problem.message not in message and len(message) < _LONGEST_MESSAGE:
            message += f"; {problem.message}"
    return replace(problems[0], message=message, samples=union(each.samples for each in problems))
