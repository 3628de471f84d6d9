"""The results of a run as they come in: kept in the order of the inputs, and in little memory."""

import os
import sys
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from checker.engine.verdict import unchecked
from checker.model.findings import FileResult, Finding, Outcome
from checker.readers.inputs import Input

#: Told the file in hand, and the fraction of the whole run that is done.
Progress = Callable[[str, float], None]


class Results:
    def __init__(self, inputs: Sequence[Input], progress: Progress | None) -> None:
        self.inputs, self._progress = inputs, progress
        self._results: list[FileResult | None] = [None] * len(inputs)
        self._weights = [weight(each.location) for each in inputs] if progress else []
        self._total, self._done = sum(self._weights), 0.0
        self._fractions: dict[int, float] = {}

    def waiting(self) -> list[int]:
        return [at for at, result in enumerate(self._results) if result is None]

    def advance(self, at: int, fraction: float) -> None:
        if self._progress:
            self._done += (fraction - self._fractions.get(at, 0)) * self._weights[at]
            self._fractions[at] = fraction
            self._progress(self.inputs[at].name, self._done / self._total)

    def add(self, at: int, result: FileResult) -> None:
        self._results[at] = _shared(result) if len(self.inputs) > 1 else result
        self.advance(at, 1)
        self._fractions.pop(at, None)

    def close(self, reason: str) -> tuple[FileResult, ...]:
        """``reason`` is for the files that have no result."""
        pairs = zip(self.inputs, self._results, strict=True)
        return tuple(result or abandoned(source, reason) for source, result in pairs)


def abandoned(source: Input, reason: str) -> FileResult:
    return replace(unchecked(source.name, reason), abandoned=True)


def weight(path: str) -> int:
    """A file's size, plus what its header costs."""
    try:
        return os.path.getsize(path) + (1 << 20)
    except (OSError, ValueError):
        return 1 << 20


def _shared(result: FileResult) -> FileResult:
    """An equal result, made of the same objects as earlier ones. An archive's files mostly end alike."""
    from checker.model import summaries

    return replace(
        result,
        conventions=_one(result.conventions),
        evidence=_one(result.evidence),
        versions=_one(result.versions),
        reason=_one(result.reason),
        outcomes=_one_list(result.outcomes),
        findings=tuple(map(_shared_finding, result.findings)),
        folded=tuple(map(_shared_finding, result.folded)),
        summary=result.summary and summaries.shared(result.summary),
    )


def _shared_finding(finding: Finding) -> Finding:
    names = ("rule", "severity", "message", "help", "reference", "variable", "attribute", "dimension", "fix")
    texts: dict[str, Any] = {name: sys.intern(text) for name in names if type(text := getattr(finding, name)) is str}
    # Edits are told apart by their text, since a value of 1 equals one of 1.0.
    edits = _one_by_text(finding.edits) if finding.edits else ()
    links = {name: _one(getattr(finding, name)) for name in ("restates", "waits_on", "repeated_by", "excerpt")}
    return replace(finding, edits=edits, **texts, **links)


@lru_cache(maxsize=1 << 14)
def _one(value: Hashable) -> Any:
    return value


@lru_cache(maxsize=1 << 12)
def _slot(text: str) -> dict[None, Any]:
    return {}


def _one_by_text(value: object) -> Any:
    return _slot(repr(value)).setdefault(None, value)


@lru_cache(maxsize=256)
def _one_list(outcomes: tuple[Outcome, ...]) -> tuple[Outcome, ...]:
    return tuple(map(_one, outcomes))
