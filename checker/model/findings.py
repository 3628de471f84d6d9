"""What a run produces. Everything here is plain, frozen and picklable."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from checker.model.edits import Edit
from checker.model.samples import Samples

if TYPE_CHECKING:  # only a run that draws or compares files pays to import these
    from checker.model.plots import Plots
    from checker.model.summaries import Summary

Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")
Status = Literal["passed", "failed", "unchecked"]
State = Literal["passed", "failed", "folded", "not applicable", "skipped", "crashed"]
#: What tells a finding from the others in its file: its rule, variable, attribute and dimension.
Key = tuple[str, str, str, str]


def at_least(severity: Severity, level: Severity) -> bool:
    return SEVERITIES.index(severity) <= SEVERITIES.index(level)


@dataclass(frozen=True, slots=True)
class Excerpt:
    """The lines of the file that a finding is about. ``mark`` is a span of the last one."""

    lines: tuple[str, ...]
    mark: tuple[int, int]


@dataclass(frozen=True, slots=True)
class Finding:
    """A fault that one rule found at one place in one file."""

    path: str
    rule: str
    severity: Severity
    message: str
    help: str | None = None
    reference: str | None = None
    variable: str | None = None
    attribute: str | None = None
    dimension: str | None = None
    index: tuple[int, ...] | None = None
    line: int | None = None
    count: int = 1
    fix: Literal["safe", "unsafe"] | None = None
    excerpt: Excerpt | None = field(default=None, repr=False, compare=False)
    #: The limits that the values broke, for a plot.
    limits: tuple[float, float] | None = field(default=None, repr=False, compare=False)
    #: What ``stationlint fix`` would change.
    edits: tuple[Edit, ...] = field(default=(), repr=False, compare=False)
    #: The bad samples, if a baseline is in use.
    samples: Samples | None = field(default=None, repr=False, compare=False)
    #: The findings that state the same fault, and those that may be its cause.
    restates: tuple[Key, ...] = field(default=(), repr=False, compare=False)
    waits_on: tuple[Key, ...] = field(default=(), repr=False, compare=False)
    #: The findings that only repeat this one. They fold into it, and waiving one that is as severe waives it too.
    repeated_by: tuple[Key, ...] = field(default=(), repr=False, compare=False)
    #: The rule whose finding stands for this one in the report.
    folded_into: str | None = field(default=None, repr=False, compare=False)
    #: The writer's habit that it shows, and its own message while it stands for the others of that habit.
    habit: str | None = field(default=None, repr=False, compare=False)
    own_message: str | None = field(default=None, repr=False, compare=False)

    @property
    def key(self) -> Key:
        return self.rule, self.variable or "", self.attribute or "", self.dimension or ""

    @property
    def place(self) -> str:
        """The place in CDL's notation: ``time:units``, ``:title``, or a dimension's name."""
        if self.attribute is not None:
            return f"{self.variable or ''}:{self.attribute}"
        return self.variable or self.dimension or ""


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one rule ended on one file. ``reason`` says what it could not look at, if anything."""

    rule: str
    state: State
    reason: str | None = None
    #: It looked at some of the file, even if it had to skip the rest.
    ran: bool = False
    #: The rules that come before it and have findings.
    needs: tuple[str, ...] = ()
    #: How it ended on its own, if folding has changed that.
    unfolded: "Outcome | None" = None
    #: Why it is "not applicable", if it is.
    why_not_applied: str | None = None
    #: The rule is not a built-in one.
    site_rule: bool = False
    #: The selectors by which a site adjusts the rule, in words, each with whether it found a variable.
    adjustments: tuple[tuple[str, bool], ...] = ()


@dataclass(frozen=True, slots=True)
class FileResult:
    """The verdict on one file. ``reason`` says why there is none when the status is ``unchecked``."""

    path: str
    status: Status
    conventions: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    reason: str | None = None
    evidence: tuple[tuple[str, str], ...] = ()
    outcomes: tuple[Outcome, ...] = field(default=(), repr=False)
    values_read: int = 0
    versions: tuple[tuple[str, str], ...] = ()
    #: The file could not be read. Nothing may hide the finding that says so.
    unreadable: bool = field(default=False, repr=False)
    #: Its check never ended, so nothing is known of it, not even whether it is data.
    abandoned: bool = field(default=False, repr=False)
    #: Why the file is unchecked, whatever its findings are.
    obstacle: str | None = field(default=None, repr=False)
    #: Why the file is unchecked, not passed, if no finding fails it.
    caveat: str | None = field(default=None, repr=False)
    #: What a waiver or the baseline took out of ``findings``.
    waived: tuple[Finding, ...] = field(default=(), repr=False)
    baselined: tuple[Finding, ...] = field(default=(), repr=False)
    #: What other findings stand for.
    folded: tuple[Finding, ...] = field(default=(), repr=False)
    summary: "Summary | None" = field(default=None, repr=False, compare=False)
    plots: "Plots | None" = field(default=None, repr=False, compare=False)

    @property
    def own_findings(self) -> tuple[Finding, ...]:
        """All that the selected rules found, whether it is shown or not."""
        return *self.findings, *self.waived, *self.baselined, *self.folded


def at_path(result: FileResult, path: str) -> FileResult:
    """The result of checking a copy, under the name that the user knows."""

    def moved(findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
        return tuple(replace(each, path=path) for each in findings)

    return replace(
        result,
        path=path,
        findings=moved(result.findings),
        waived=moved(result.waived),
        baselined=moved(result.baselined),
        folded=moved(result.folded),
    )


@dataclass(frozen=True, slots=True)
class RuleText:
    """What a report may say of a rule beside its findings."""

    summary: str
    why: str | None
    help: str | None
    reference: str | None


@dataclass(frozen=True, slots=True)
class Series:
    """Files that were checked together, in the order of time. ``name`` says what sets them apart."""

    name: str
    paths: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class FixedFinding:
    """A finding in the baseline that is no longer found. ``path`` is as the baseline has it."""

    path: str
    rule: str
    variable: str | None
    attribute: str | None
    dimension: str | None


@dataclass(frozen=True, slots=True)
class Report:
    """The verdict on a run. ``skipped`` holds the files in the folders that are not data files."""

    files: tuple[FileResult, ...]
    skipped: tuple[str, ...] = ()
    fail_on: Severity = "error"
    series: tuple[Series, ...] = ()
    #: The rules that have findings, by id.
    rules: Mapping[str, RuleText] = field(default_factory=dict, repr=False)
    mended: tuple[FixedFinding, ...] = field(default=(), repr=False)
    #: The files that the config leaves out.
    excluded: tuple[str, ...] = field(default=(), repr=False)
    #: A run that found no data file passes.
    allow_empty: bool = field(default=False, repr=False)
    #: Ctrl-C cut the run short.
    interrupted: bool = field(default=False, repr=False)

    #: Writes the report for people. The API supplies it, as reports lie above this module.
    render: Callable[["Report"], str] = field(default=repr, repr=False, compare=False)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for file in self.files for finding in file.findings)

    @property
    def exit_code(self) -> int:
        statuses = {file.status for file in self.files}
        if not (statuses or self.allow_empty) or "unchecked" in statuses or self.interrupted:
            return 2
        return 1 if "failed" in statuses else 0

    @property
    def ok(self) -> bool:
        """True exactly where the command would exit 0."""
        return self.exit_code == 0

    def assert_ok(self) -> None:
        """Raise ``AssertionError`` with the readable report, unless it is ``ok``."""
        __tracebackhide__ = True  # pytest then points at the caller
        if not self.ok:
            raise AssertionError(f"stationlint did not pass these data\n\n{self.render(self)}")
