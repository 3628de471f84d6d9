"""The rules that a command raises itself. They have no check, and no file can be checked against them."""

from functools import cache

from checker.conventions import cache as parsed
from checker.conventions.document import Document
from checker.conventions.model import Convention
from checker.model.findings import RuleText
from checker.support.resources import SCHEMAS

CONFIG, INGEST = "config", "ingest"
NAMES = (CONFIG, INGEST)


@cache
def group(name: str) -> Convention:
    """In a convention's form, so that they are listed and explained like any other rules."""
    document = parsed.load(SCHEMAS / name / "rules.yaml")
    rules = {key: {**entry, "check": ""} for key, entry in document.data["rules"].items()}
    return Convention(name, Document(document.path, {**document.data, "rules": rules}, document.lines), ())


def groups() -> list[Convention]:
    return [group(name) for name in NAMES]


def texts(name: str) -> dict[str, RuleText]:
    return {rule.id: RuleText(rule.summary, rule.why, rule.help, rule.reference) for rule in group(name).rules}
