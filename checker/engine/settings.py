"""What one file's check is told: the user's options, and the state of the run."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.conventions.plan import Step
from checker.model.findings import Severity

if TYPE_CHECKING:
    from checker.readers.globs import Globs


@dataclass(frozen=True, slots=True)
class Settings:
    """The options, which are hashable and pickle.

    ``conventions`` is empty to detect them. ``select`` and ``ignore`` hold rule ids.
    """

    conventions: tuple[Convention, ...] = ()
    select: frozenset[str] = frozenset()
    ignore: frozenset[str] = frozenset()
    fail_on: Severity = "error"
    header_only: bool = False
    block_bytes: int = 8 << 20
    vocabularies: tuple[str, ...] = ()
    eml: str | None = None
    table: str | None = None
    series: bool = False
    #: Findings say which samples they are about, for a baseline.
    locate: bool = False
    #: A finding offers its fix only if that would go in. ``fix`` finds out for itself, and says why not.
    try_fixes: bool = True
    #: Results hold what a report needs to draw.
    plots: bool = False
    #: Conventions that apply beside those named or detected, without recognising a file: ``thredds``, for ingest.
    added: tuple[Convention, ...] = ()
    #: The conventions on the search path, which are detected as the built-in ones are.
    site: tuple[Convention, ...] = ()
    #: From a config: conventions for some files, files to leave out, and its severities and options of rules.
    by_glob: "tuple[tuple[Globs, tuple[Convention, ...]], ...]" = ()
    exclude: "Globs | None" = None
    tuning: Convention | None = None

    def for_file(self, path: str) -> "Settings":
        """With the conventions that the last fitting glob gives. They then hold for a copy of the file too."""
        if not self.by_glob:
            return self
        fitting = (conventions for globs, conventions in reversed(self.by_glob) if path in globs)
        return replace(self, conventions=next(fitting, self.conventions), by_glob=())

    @property
    def named(self) -> tuple[Convention, ...]:
        """All that the user asked for, for any file, as a plan takes it."""
        for_some = (each for _, conventions in self.by_glob for each in conventions)
        return (*self.conventions, *for_some, *([self.tuning] if self.tuning else []))

    @property
    def detectable(self) -> tuple[Convention, ...]:
        return (*catalog.builtins(), *self.site)

    def called(self, names: Iterable[str]) -> list[Convention]:
        """The conventions that a result names."""
        return catalog.called(names, (*self.site, *self.named))

    def reports(self, rule: str) -> bool:
        return (not self.select or rule in self.select) and rule not in self.ignore

    def reports_step(self, step: Step) -> bool:
        """Whether the rule is selected, and on for at least some places."""
        on_somewhere = not step.off or any(each.severity not in (None, "off") for each, _ in step.adjustments)
        return on_somewhere and self.reports(step.rule.id)

    def named_for(self, base: str) -> tuple[Convention, ...]:
        """The named conventions that are for one kind of file. ``station`` goes with the others, or else NetCDF."""
        if base not in (self.named_bases or {catalog.NETCDF}):
            return ()
        return tuple(each for each in self.conventions if each.base in (base, None))

    @property
    def named_bases(self) -> set[str]:
        return {each.base for each in self.conventions if each.base}


@dataclass(frozen=True, slots=True)
class RunState:
    """What the run has found out from its other inputs."""

    #: The EML documents among them, which describe tables in any folder.
    documents: tuple[str, ...] = ()
    #: The documents to try for a table that has none near it, and for each document its tables that are nowhere.
    distant_documents: tuple[str, ...] = ()
    absent_tables: tuple[tuple[str, tuple[str, ...]], ...] = ()
    #: The documents that are not inputs but describe some, and that have tables which are nowhere.
    incomplete_packages: tuple[str, ...] = ()
    #: How many files share the budget for plots.
    files: int = 1


#: For a file that is checked by itself.
ALONE = RunState()
