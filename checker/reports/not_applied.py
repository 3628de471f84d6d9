"""The rules and adjustments that applied to no file. A site's own come first, as they may hold a mistake."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from checker.model.findings import Outcome, Report
from checker.support.text import listing, plural

#: A built-in convention with more rules than this to list gets their names alone, without the reasons.
_MOST_WITH_REASONS = 10


def lines(report: Report) -> list[str]:
    lists = {id(file.outcomes): file.outcomes for file in report.files}  # files that end alike share one
    outcomes = list(dict.fromkeys(outcome for each in lists.values() for outcome in each))
    applied = {each.rule for each in outcomes if each.state in ("passed", "failed", "folded")}
    idle = [each for each in outcomes if each.why_not_applied and each.rule not in applied]
    built_in = [each for each in idle if not each.site_rule]
    crowded = _crowded(built_in)
    return [
        *_by_reason(each for each in idle if each.site_rule),
        *_idle_adjustments(outcomes),
        *_by_reason(each for each in built_in if each.rule.partition("/")[0] not in crowded),
        *(f"{plural(len(names), 'rule')} of {convention}: {_braced(names)}" for convention, names in crowded.items()),
    ]


def _by_reason(idle: Iterable[Outcome]) -> list[str]:
    reasons: dict[str, set[str]] = defaultdict(set)
    for each in idle:
        reasons[each.rule].add(each.why_not_applied or "")
    rules: dict[str, list[str]] = defaultdict(list)
    for rule, found in reasons.items():
        rules["; or ".join(sorted(found))].append(rule)
    return [f"{listing(names, limit=len(names))}: {reason}" for reason, names in rules.items()]


def _idle_adjustments(outcomes: Iterable[Outcome]) -> Iterator[str]:
    matched: dict[tuple[str, str], bool] = defaultdict(bool)
    for outcome in outcomes:
        for selector, found in (outcome.unfolded or outcome).adjustments:
            matched[outcome.rule, selector] |= found
    for (rule, selector), found in matched.items():
        if not found:
            yield f"an adjustment of {rule}: the selector matched nothing: {selector}"


def _crowded(idle: Iterable[Outcome]) -> dict[str, list[str]]:
    """The conventions with many rules to list, each with their names."""
    names: dict[str, set[str]] = defaultdict(set)
    for each in idle:
        convention, _, name = each.rule.partition("/")
        names[convention].add(name)
    return {convention: sorted(own) for convention, own in names.items() if len(own) > _MOST_WITH_REASONS}


def _braced(names: Sequence[str]) -> str:
    """Names with the same first word share it, as in ``bounds-{exist, order}``."""
    families: dict[str, list[str]] = defaultdict(list)
    for name in names:
        word, dash, rest = name.partition("-")
        families[word + dash].append(rest)
    return ", ".join(
        start + (rests[0] if len(rests) == 1 else f"{{{', '.join(rests)}}}") for start, rests in families.items()
    )
