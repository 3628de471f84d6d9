"""From the options of a command, and its config, to settings."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.engine import Settings
from checker.model.findings import SEVERITIES, Report, Severity
from checker.support.errors import ConventionWarning, UsageError
from checker.support.text import unknown

if TYPE_CHECKING:
    from checker.config.filter import FindingFilter
    from checker.config.toml import Config


class Setup(NamedTuple):
    """``finding_filter`` has the waivers and the baseline, if any. ``sources`` are the files that they came from."""

    settings: Settings
    finding_filter: "FindingFilter | None" = None
    sources: tuple[str, ...] = ()

    def filter(self, report: Report) -> Report:
        return self.finding_filter.apply(report) if self.finding_filter else report


def prepare(
    conventions: Sequence[str] = (),
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    fail_on: Severity | None = None,
    config: str | None = None,
    baseline: str | None = None,
    record: str | None = None,
    *,
    header_only: bool = False,
    cf_tables: Iterable[str] = (),
    eml: str | None = None,
    table: str | None = None,
) -> Setup:
    """Each option that is given overrides the config's. ``record`` is a baseline to write."""
    if fail_on and fail_on not in SEVERITIES:
        raise UsageError(unknown("severity", str(fail_on), SEVERITIES))
    loader, named, found = _load(conventions, config)
    stored = found.settings if found else Settings()
    settings = replace(stored, conventions=named, by_glob=()) if named else stored
    site = loader.site() if select or ignore or not settings.conventions else ()
    known = (*site, *stored.named, *named)
    selected, ignored = catalog.expand(select, known, "select"), catalog.expand(ignore, known)
    baseline = baseline or (found.baseline if found else None)
    settings = replace(
        settings,
        select=selected or stored.select,
        ignore=ignored or stored.ignore - selected,
        fail_on=fail_on or stored.fail_on,
        header_only=header_only,
        vocabularies=_validated(tuple(cf_tables)),
        eml=eml,
        table=table,
        site=() if settings.conventions else site,
        locate=bool(baseline or record),
    )
    _warn_of_mistakes(settings)
    own = [str(path) for each in catalog.authored(known) for path in each.paths]
    sources = (*filter(None, (config, baseline, record)), *own)
    if not (config or baseline or record):
        return Setup(settings, None, sources)
    from checker.config.baseline import load as load_baseline
    from checker.config.filter import FindingFilter
    from checker.config.waivers import rules_in_force

    recorded = load_baseline(baseline) if baseline and not record else None
    finding_filter = FindingFilter(config, found.waivers if found else (), recorded, record, rules_in_force(settings))
    return Setup(settings, finding_filter, sources)


def loader_for(config: str | None) -> catalog.Loader:
    """For a command that takes only ``convention-paths`` from the config."""
    if config is None:
        return catalog.Loader()
    from checker.config import toml

    return catalog.Loader(toml.convention_paths(toml.read(config)))


def _load(
    conventions: Sequence[str], config: str | None
) -> "tuple[catalog.Loader, tuple[Convention, ...], Config | None]":
    """The config says where conventions are, and may speak of the rules of those that flags name."""
    if config is None:
        loader = catalog.Loader()
        return loader, loader.resolve(conventions), None
    from checker.config import toml

    document = toml.read(config)
    loader = catalog.Loader(toml.convention_paths(document))
    named = loader.resolve(conventions)
    return loader, named, toml.load(document, loader, named)


def _validated(cf_tables: tuple[str, ...]) -> tuple[str, ...]:
    if cf_tables:
        from checker.support import vocabularies

        vocabularies.validate(cf_tables)
    return cf_tables


def _warn_of_mistakes(settings: Settings) -> None:
    groups = [settings.conventions, *(group for _, group in settings.by_glob), *([each] for each in settings.site)]
    # One that comes without its lines is from the cache, which holds only those that have no mistake.
    unverified = [([each for each in catalog.authored(group) if each.head.lines], group) for group in groups]
    if settings.tuning:
        unverified.append(([settings.tuning], (*settings.site, *settings.named)))
    if not any(authored for authored, _ in unverified):
        return
    from checker.conventions import mistakes

    for mistake in dict.fromkeys(each for authored, group in unverified for each in mistakes.find(authored, group)):
        warnings.warn(mistake, ConventionWarning, stacklevel=4)  # at the call of ``check``
