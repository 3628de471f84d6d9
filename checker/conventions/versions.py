"""Conventions with several versions: which one a file is checked as, and what a rule is in it."""

from dataclasses import replace

from checker.conventions.model import Convention, Rule, merge
from checker.model.dataset import Owner


def key(version: str) -> tuple[int, ...]:
    return tuple(int(part) for part in version.split("."))


def claimed(convention: Convention, root: Owner) -> str | None:
    """The version that the file's attribute names."""
    scheme = convention.get("versions")
    match = root.search(scheme["attribute"], scheme["pattern"])
    return match[1] if match else None


def is_open(convention: Convention, root: Owner) -> bool:
    """Whether the file claims no version, in a convention that then lets it be of any."""
    return convention.get("versions").get("unclaimed") == "any" and claimed(convention, root) is None


def for_file(convention: Convention, root: Owner) -> str:
    """The claimed version, held between the oldest and the newest known. With no claim, as ``unclaimed`` says."""
    scheme = convention.get("versions")
    known: list[str] = scheme["known"]
    version = claimed(convention, root) or (known[0] if scheme.get("unclaimed") == "oldest" else known[-1])
    return next((each for each in reversed(known) if key(each) <= key(version)), known[0])


def holds(rule: Rule, version: str) -> bool:
    return key(rule.since or version) <= key(version) <= key(rule.until or version)


def as_of(rule: Rule, version: str) -> Rule:
    """The rule with its ``changes`` up to this version."""
    for since in sorted(rule.changes, key=key):
        if key(since) <= key(version):
            change = dict(rule.changes[since])
            rule = replace(rule, options=merge(rule.options, change.pop("with", {})), **change)
    return replace(rule, reference=rule.reference and rule.reference.replace("{version}", version))


def for_manual(rule: Rule, convention: Convention) -> Rule:
    """The rule as it is in the last version that has it."""
    known = convention.get("versions").get("known")
    return as_of(rule, rule.until or known[-1]) if known else rule
