"""Choose the layout that a table follows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.conventions.model import Convention
from checker.model.layouts import Layout
from checker.readers.table import TableFile, signatures
from checker.readers.table.matching import ANY_COLUMN, match, share
from checker.support.text import listing

#: How alike a header and a layout must be, and of how many columns, for the header alone to identify the table.
_ALIKE, _ENOUGH_COLUMNS = 0.7, 5


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    convention: Convention
    layout: Layout

    @property
    def detector(self) -> Convention | None:
        """The most specific convention to write the layout's ``detect``."""
        lineage = reversed(self.convention.lineage)
        return next((each for each in lineage if "detect" in each.get("layouts").get(self.layout.name, ())), None)

    @property
    def is_general(self) -> bool:
        """Whether a built-in ``detect`` finds it. That knows a format, where a site knows the very table."""
        return self.detector is not None and catalog.is_builtin(self.detector)


def candidates_of(conventions: Sequence[Convention], named: bool) -> list[Candidate]:
    """A named convention offers the layouts that it inherits too. Any other offers those that it writes itself."""
    general_first = sorted(conventions, key=lambda each: -len(each.lineage))[::-1]
    offered = [Candidate(each, layout) for each in general_first for layout in layouts(each)]
    if named:  # of two with one name, the more specific convention's
        return list({each.layout.name: each for each in offered}.values())
    return [each for each in offered if each.layout.name in each.convention.get("layouts")]


def choose(file: TableFile, name: str, candidates: Sequence[Candidate], named: bool) -> tuple[Candidate | None, str]:
    """The layout and the evidence for it, or else why there is none."""
    by_name = [each for each in candidates if each.layout.name == name or each.layout.fits_name(name)]
    detected = {
        each: evidence
        for each in by_name or candidates
        if (evidence := signatures.evidence(each.layout, name, file.first_lines, file.names))
    }
    if detected:
        best = _best({each: _closeness(file, each) for each in detected})
        return (best[0], detected[best[0]]) if len(best) == 1 else (None, _ask_which(best))
    shares = {each: share(file.names(each.layout), each.layout) for each in candidates}
    by_header = _best(
        {each: alike for each, alike in shares.items() if alike >= _ALIKE and (named or _header_suffices(each))}
    )
    if by_name:
        first = _best({each: shares[each] for each in by_name})[0]
        # A name gives way only to a header that is clearly another table's.
        if len(by_header) != 1 or shares[first] >= _ALIKE / 2 or first.layout.by_position:
            return first, "the file's name"
    if len(by_header) == 1 or (named and len(candidates) == 1):
        return (by_header or candidates)[0], "the column names"
    if named and (default := _default(by_header or candidates)):
        return default, "the convention's default layout"
    if by_header or named:
        return None, _ask_which(by_header or candidates)
    return None, unrecognised(file)


def unrecognised(file: TableFile) -> str:
    advice = "name one with -c, or give --eml (-c table checks only its shape)"
    return f"no convention was recognised in this {file.kind}; {advice}"


def _default(candidates: Sequence[Candidate]) -> Candidate | None:
    defaults = [each for each in candidates if each.layout.default]
    return defaults[0] if len(defaults) == 1 else None


def _best(scores: Mapping[Candidate, Any]) -> list[Candidate]:
    top = max(scores.values(), default=None)
    return [each for each, score in scores.items() if score == top]


def _header_suffices(candidate: Candidate) -> bool:
    """Whether a header like the layout's is enough to identify it. A layout with ``detect`` has said what is."""
    layout = candidate.layout
    return layout.detect is None and sum(each.name != ANY_COLUMN for each in layout.fields) >= _ENOUGH_COLUMNS


def _closeness(file: TableFile, candidate: Candidate) -> tuple[float, ...]:
    """Ranks the layouts whose ``detect`` holds: the most specific convention to write one, then the columns."""
    layout, names = candidate.layout, file.names(candidate.layout)
    depth = 0 if candidate.is_general or not candidate.detector else len(candidate.detector.lineage)
    listed = sum(not field.pattern for field in match(names, layout).values())
    return depth, listed, share(names, layout), len(candidate.convention.lineage)


def _ask_which(candidates: Sequence[Candidate]) -> str:
    names = dict.fromkeys(each.layout.name for each in candidates)
    if len(names) < len(candidates):
        conventions = listing(dict.fromkeys(each.convention.name for each in candidates), "or", limit=12)
        return f"it fits several conventions; give -c with {conventions}"
    return f"its name and header do not show which table it is; give --table with {listing(names, 'or', limit=12)}"
