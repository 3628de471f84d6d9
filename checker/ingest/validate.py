"""Check a file, alone and against what is published. Nothing here writes."""

import os
from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from checker.conventions import catalog, commands
from checker.engine import RunState, Settings
from checker.engine.packages import documents_around
from checker.engine.verdict import decide, may_pass, unchecked, withhold
from checker.ingest import disk, layout, station
from checker.ingest.jobs import STDIN, Arrival
from checker.ingest.receipts import Outcome, Receipt, Refusal
from checker.ingest.request import Request
from checker.model.findings import SEVERITIES, FileResult, Finding, Report, at_least, at_path
from checker.model.summaries import Span
from checker.readers.discover import documents_in
from checker.run import Lost, Workers, check_files, guarded
from checker.run.report import rule_texts
from checker.run.setup import prepare
from checker.safety.contents import is_contained
from checker.support.text import listing, plural

#: How many published files on either side, in the order of names, a file is compared with.
NEIGHBOURS = 3
NAME_TAKEN, COVERS_LESS, OVERTAKEN = "ingest/name-taken", "ingest/covers-less", "ingest/overtaken"
OTHER_STATION, NO_MEASUREMENTS = "ingest/other-station", "ingest/no-measurements"
RULES = commands.texts(commands.INGEST)


@dataclass(frozen=True, slots=True)
class Candidate:
    """A file that is being ingested. ``target`` is its place under the served folder, once it has passed alone.

    ``keep_replaced`` says that the file which it replaces has to be kept.
    """

    file: Path
    arrival: Arrival
    sha256: str
    result: FileResult
    target: Path | None = None
    outcome: Outcome = "held"
    replaced_sha256: str | None = None
    keep_replaced: bool = False


class Validator:
    def __init__(self, request: Request, timeout: float) -> None:
        self.request, self.workers = request, Workers(1, timeout, fork=True)
        self.setup = prepare(request.conventions, request.select, request.ignore, request.fail_on, request.config)

    def check_alone(self, file: Path, arrival: Arrival, refusal: str | None = None) -> Candidate:
        candidate = Candidate(file, arrival, disk.checksum(file), unchecked(arrival.path, "it has not been checked"))
        if refusal:
            return _unchecked(candidate, refusal)
        (result,) = self._check([str(file)], arrival)
        candidate = self._with_result(candidate, at_path(result, arrival.path))
        if candidate.result.status != "passed" and not (self.request.series and may_pass(candidate.result)):
            return candidate
        try:
            pattern, root = self.request.layout, self.request.folders.to
            target = layout.place(pattern, root, arrival.name, _span(result), partial(self._attribute, candidate))
        except Refusal as error:
            return _unchecked(candidate, str(error))
        return replace(candidate, target=target)

    def check_against_published(self, candidate: Candidate, recovered: bool = False) -> Candidate:
        """The published files must not change until the outcome is carried out."""
        target = candidate.target
        if target is None:
            return candidate
        if target.exists():
            published = disk.checksum(target)
            if published == candidate.sha256:
                if candidate.result.status != "passed":  # only rules across files are selected
                    candidate = self._with_result(candidate, self._check_with_neighbours(candidate, target))
                return replace(candidate, outcome="unchanged") if candidate.result.status == "passed" else candidate
            if not self.request.replace:
                return _failed(candidate, NAME_TAKEN, f"{target} is already published, with other bytes")
            try:
                if problem := self._replacement_problem(candidate, target, recovered):
                    return _failed(candidate, *problem)
            except Refusal as error:
                return _unchecked(candidate, str(error))
            candidate = replace(candidate, outcome="replaced", replaced_sha256=published)
        if self.request.series:
            candidate = self._with_result(candidate, self._check_with_neighbours(candidate, target))
        keep = candidate.outcome == "replaced" and not self._contains_published(candidate, target)
        return replace(candidate, keep_replaced=keep)

    def report(self, candidate: Candidate) -> Report:
        theirs = tuple(each for each in candidate.result.findings if each.rule not in RULES)
        texts = rule_texts([replace(candidate.result, findings=theirs)], self.setup.settings)
        own = {each.rule: RULES[each.rule] for each in candidate.result.findings if each.rule in RULES}
        return Report((candidate.result,), fail_on=self.setup.settings.fail_on, rules={**texts, **own})

    def receipt(self, candidate: Candidate) -> Receipt:
        result, counts = candidate.result, Counter(each.severity for each in candidate.result.findings)
        failing = [each for each in result.findings if at_least(each.severity, self.setup.settings.fail_on)]
        reason = result.reason
        if result.status == "failed":
            rules = listing(dict.fromkeys(each.rule for each in failing), limit=4)
            reason = f"{plural(len(failing), 'finding')} of {rules}"
            if len(failing) == 1:
                reason = f"{failing[0].message} ({rules})"
        return Receipt(
            candidate.arrival.path if candidate.arrival.source == STDIN else candidate.arrival.source,
            candidate.outcome,
            str(candidate.target) if result.status == "passed" else None,
            reason,
            result.status,
            candidate.sha256,
            candidate.file.stat().st_size,
            list(result.conventions),
            {**{each: counts[each] for each in SEVERITIES}, "waived": len(result.waived) + len(result.baselined)},
            candidate.replaced_sha256 if result.status == "passed" else None,
        )

    def _check(self, paths: Sequence[str], arrival: Arrival) -> tuple[FileResult, ...]:
        return check_files(paths, self._settings(arrival), workers=self.workers, state=self._state(arrival))

    def _state(self, arrival: Arrival) -> RunState:
        """An EML document lies where the file came from, or was published first."""
        beside = [] if arrival.source == STDIN else documents_in(os.path.dirname(arrival.source))
        around = [] if arrival.source == STDIN else documents_around(os.path.dirname(arrival.source))
        root = self.request.folders.to
        fixed = root / os.path.dirname(self.request.layout.partition("{")[0])
        if beside:
            return RunState(documents=tuple(beside))
        published = documents_in(str(fixed)) or documents_in(str(root))
        return RunState(documents=(*(path for place in around for path in place), *published))

    def _settings(self, arrival: Arrival) -> Settings:
        """Globs go by where the file came from."""
        return replace(
            self.setup.settings.for_file(arrival.path),
            added=(catalog.builtin("thredds"),),
            series=self.request.series or self.request.replace or layout.needs_times(self.request.layout),
        )

    def _with_result(self, candidate: Candidate, result: FileResult) -> Candidate:
        if self.setup.finding_filter:
            result = self.setup.finding_filter.hide(result, self.setup.settings.fail_on)
        outcomes: dict[str, Outcome] = {
            "passed": "replaced" if candidate.replaced_sha256 else "published",
            "failed": "quarantined",
            "unchecked": "held",
        }
        return replace(candidate, result=result, outcome=outcomes[result.status])

    def _replacement_problem(self, candidate: Candidate, target: Path, recovered: bool) -> tuple[str, str] | None:
        """The rule and message, if replacing the published file would take something away."""
        (published,) = self._check([str(target)], candidate.arrival)
        if published.status == "unchecked" and not published.summary:
            raise Refusal(f"the time that {target} covers is unknown: {published.reason}")
        options = catalog.command_rules()[OTHER_STATION][0].options
        ours, theirs = (self._station(path, candidate, options) for path in (candidate.file, target))
        if sign := station.difference(ours, theirs, options):
            return OTHER_STATION, f"it is from another station than the published {target}: {sign}"
        old, new = _span(published), _span(candidate.result)
        if old and not (new and _covers(new, old)):
            return COVERS_LESS, f"it covers {_period(new)}, where the published {target} covers {_period(old)}"
        if theirs.has_measurements and not ours.has_measurements:
            return NO_MEASUREMENTS, f"it holds no measurement, where the published {target} does"
        longer = new and not (old and _covers(old, new))
        if recovered and not longer and target.stat().st_mtime > candidate.arrival.time:
            return OVERTAKEN, f"{target} was published while this file waited"
        return None

    def _attribute(self, candidate: Candidate, name: str) -> str:
        settings, state = self._settings(candidate.arrival), self._state(candidate.arrival)
        read = partial(layout.global_attribute, name=name, settings=settings, state=state)
        try:
            return guarded(read, str(candidate.file), self.workers.timeout)
        except Lost as loss:
            raise Refusal(str(loss)) from None

    def _station(self, path: Path, candidate: Candidate, options: Mapping[str, Any]) -> station.Station:
        settings, state = self._settings(candidate.arrival), self._state(candidate.arrival)
        read = partial(station.read, settings=settings, state=state, options=options)
        try:
            return guarded(read, str(path), self.workers.timeout)
        except Lost as loss:
            raise Refusal(f"it could not be compared with the published file: {loss}") from None

    def _contains_published(self, candidate: Candidate, target: Path) -> bool:
        settings, state = self._settings(candidate.arrival), self._state(candidate.arrival)
        compare = partial(is_contained, new_path=str(candidate.file), settings=settings, state=state)
        try:
            return guarded(compare, str(target), self.workers.timeout)
        except Lost:
            return False

    def _check_with_neighbours(self, candidate: Candidate, target: Path) -> FileResult:
        from checker.engine.across import compare_files

        settings = self._settings(candidate.arrival)
        others = self._check(_neighbours(target), candidate.arrival)
        settings = replace(settings, conventions=settings.named)
        before, _ = compare_files(others, settings)
        (own, *after), _ = compare_files([at_path(candidate.result, str(target)), *others], settings)
        # A conflict may be reported on either file, but only this one can still be stopped.
        known = {(each.path, each.rule, each.place) for result in before for each in result.findings}
        said = {(each.rule, each.place) for each in own.findings}
        caused = {
            (each.rule, each.place): replace(
                each, message=f"beside it, in {os.path.basename(each.path)}: {each.message}", excerpt=None, index=None
            )
            for result in after
            for each in result.findings
            if (each.path, each.rule, each.place) not in known and (each.rule, each.place) not in said
        }
        own = decide(replace(own, findings=(*own.findings, *caused.values())), settings.fail_on)
        return at_path(own, candidate.arrival.path)


def _kind(path: Path) -> str:
    """A table is of one series whether it is gzipped or not."""
    return Path(path.name.removesuffix(".gz")).suffix


def _neighbours(target: Path) -> list[str]:
    found = target.parent.iterdir() if target.parent.is_dir() else ()
    alike = (each for each in found if _kind(each) == _kind(target) and each != target and layout.is_name(each.name))
    paths = sorted(str(each) for each in alike if each.is_file() and not each.is_symlink())
    at = bisect_left(paths, str(target))
    return paths[max(at - NEIGHBOURS, 0) : at + NEIGHBOURS]


def _unchecked(candidate: Candidate, reason: str) -> Candidate:
    return replace(candidate, outcome="held", result=withhold(candidate.result, reason))


def _failed(candidate: Candidate, name: str, message: str) -> Candidate:
    rule, _ = catalog.command_rules()[name]
    finding = Finding(candidate.result.path, rule.id, rule.severity, message, rule.help, rule.reference)
    result = decide(replace(candidate.result, findings=(finding, *candidate.result.findings)), rule.severity)
    return replace(candidate, outcome="quarantined", result=result)


def _span(result: FileResult) -> Span | None:
    return result.summary.span if result.summary else None


def _covers(one: Span, other: Span) -> bool:
    slack = max(one.rounding, other.rounding)
    return one.start <= other.start + slack and one.end >= other.end - slack


def _period(span: Span | None) -> str:
    if span is None:
        return "no time"
    return " to ".join(f"{layout.instant(each):%Y-%m-%d %H:%M:%S}" for each in (span.start, span.end))
