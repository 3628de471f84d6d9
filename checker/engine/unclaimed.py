"""A file that claims no version is checked as the newest, but only what every version forbids is an error."""

from collections.abc import Mapping
from dataclasses import replace

from checker import checks
from checker.conventions.plan import Step
from checker.engine.grading import place_of
from checker.engine.tasks import Run


def differing(step: Step) -> list[Step]:
    """The rule in those earlier versions in which it may find something else. Each must be run to tell."""
    reads_version = checks.find(step.rule.check).reads_version
    found, later = [], step
    for _, earlier in step.earlier:
        if earlier is None:
            break
        if reads_version or (earlier.options, earlier.rule.select) != (later.options, later.rule.select):
            found.append(earlier)
        later = earlier
    return found


def mark_allowed(run: Run, runs: Mapping[Step, Run]) -> None:
    """Note on each of the run's problems the latest version in which it is no error. ``runs`` has ``differing``."""
    for version, earlier in run.step.earlier:
        if earlier and earlier not in runs:
            continue
        forbidden = set(map(place_of, runs[earlier].problems)) if earlier else set()
        run.problems = [
            each if each.allowed_in or place_of(each) in forbidden else replace(each, allowed_in=version)
            for each in run.problems
        ]
