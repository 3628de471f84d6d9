"""Escaped, repeated and alternative delimiters, rewritten so that a CSV parser can read the text."""

import re
from dataclasses import dataclass
from typing import Any

import pyarrow.compute as pc

#: Unicode keeps the code points from here on for a program's own use.
_STAND_IN = 0xFDD0


@dataclass(frozen=True, slots=True)
class Delimiters:
    """All ``separators`` are rewritten as the first. With ``collapse``, a run of them counts as one."""

    separators: str
    quote: str
    escape: str | None = None
    collapse: bool = False

    @property
    def _stand_ins(self) -> dict[str, str]:
        special = f"{self.separators}{self.quote}{self.escape}" if self.escape else ""
        return {each: chr(_STAND_IN + at) for at, each in enumerate(special)}

    def plain(self, text: str) -> str:
        """With the same lines. An escaped character has a stand-in until it is restored."""
        if self.escape and self.escape in text:
            stand_ins = self._stand_ins
            escaped = f"{re.escape(self.escape)}([{re.escape(''.join(stand_ins))}])"
            text = re.sub(escaped, lambda match: stand_ins[match[1]], text)
        if not self.collapse and len(self.separators) == 1:
            return text
        if self.collapse and self.separators.isspace():  # aligned columns are padded at both ends too
            text = "\n".join(line.strip(self.separators) for line in text.split("\n"))
        quote, separators = re.escape(self.quote), re.escape(self.separators)
        quoted = f"(?<![^{separators}\n])(?:{quote}[^{quote}]*{quote})+"
        run = f"[{separators}]{'+' if self.collapse else ''}"
        return re.sub(f"({quoted})|{run}", lambda match: match[1] or self.separators[0], text)

    def restored(self, text: str) -> str:
        return text.translate({ord(stand_in): each for each, stand_in in self._stand_ins.items()})

    def restored_column(self, column: Any) -> Any:
        for each, stand_in in self._stand_ins.items():
            column = pc.replace_substring(column, stand_in, each)
        return column
