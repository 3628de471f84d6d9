"""From the options of a command, and its config, to settings."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from checker.conventions import catalog
from checker.engine import Settings
from checker.model.findings import SEVERITIES, Report, Severity
from checker.support.errors import ConventionWarning, UsageError
from checker.support.text import unknown

if TYPE_CHECKING:
    from checker.config.filter import Gate


@dataclass(frozen=True, slots=True)
class Setup:
    """``gate`` has the waivers and the baseline, if there are any. ``sources`` are the files that these came from."""

    settings: Settings
    gate: "Gate | None" = None
    sources: tuple[str, ...] = ()

    def filter(self, report: Report) -> Report:
        return self.gate.apply(report) if self.gate else report


def prepare(
    conventions: Sequence[str] = (),
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    fail_on: Severity | None = None,
    config: str | None = None,
    baseline: str | None = None,
    record: str | None = None,
    **reading: Any,
) -> Setup:
    """From the options that the commands share to settings and a gate. Each one given overrides the config's.

    ``record`` is a baseline to write, and ``reading`` has the other arguments of ``make_settings``.
    """
    if not (config or baseline or record):
        settings = make_settings(conventions, select, ignore, fail_on or "error", **reading)
        _warn_of_mistakes(settings)
        return Setup(settings)
    from checker.config.baseline import load as load_baseline
    from checker.config.filter import Gate
    from checker.config.toml import Config, load
    from checker.config.waivers import rules_in_force

    settings = make_settings(conventions, fail_on=fail_on or "error", **reading)
    found = load(config, settings.conventions) if config else Config(Settings(), (), None)
    stored = found.settings
    named = (*stored.named, *settings.named)
    selected, ignored = catalog.expand(select, named, "select"), catalog.expand(ignore, named)
    settings = replace(
        settings,
        conventions=settings.conventions or stored.conventions,
        by_glob=() if settings.conventions else stored.by_glob,
        select=selected or stored.select,
        ignore=ignored or stored.ignore - selected,
        fail_on=fail_on or stored.fail_on,
        exclude=stored.exclude,
        tuning=stored.tuning,
    )
    _warn_of_mistakes(settings)
    baseline = baseline or found.baseline
    settings = replace(settings, locate=bool(baseline or record))
    recorded = load_baseline(baseline) if baseline and not record else None
    gate = Gate(config, found.waivers, recorded, record, rules_in_force(settings))
    own = (str(document.path) for each in stored.named for document in each.documents)
    return Setup(settings, gate, (*filter(None, (config, baseline, record)), *own))


def _warn_of_mistakes(settings: Settings) -> None:
    if not catalog.authored(settings.named):
        return
    from checker.conventions import mistakes

    groups = (settings.conventions, *(group for _, group in settings.by_glob))
    found = [mistake for group in groups for mistake in mistakes.find(catalog.authored(group), group)]
    if settings.tuning:
        found += mistakes.find([settings.tuning], settings.named)
    for mistake in dict.fromkeys(found):
        warnings.warn(mistake, ConventionWarning, stacklevel=4)  # at the call of ``check``


def make_settings(
    conventions: Iterable[str] = (),
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    fail_on: Severity = "error",
    header_only: bool = False,
    cf_tables: Iterable[str] = (),
    eml: str | None = None,
    table: str | None = None,
) -> Settings:
    if fail_on not in SEVERITIES:
        raise UsageError(unknown("severity", str(fail_on), SEVERITIES))
    named, tables = catalog.resolve(conventions), tuple(cf_tables)
    if tables:
        from checker.support import vocabularies

        vocabularies.validate(tables)
    selected, ignored = catalog.expand(select, named, "select"), catalog.expand(ignore, named)
    return Settings(named, selected, ignored, fail_on, header_only, vocabularies=tables, eml=eml, table=table)
