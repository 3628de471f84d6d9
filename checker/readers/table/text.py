"""A text file as people save it, streamed as UTF-8 with LF line ends."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from checker.readers import sniff
from checker.support import limits
from checker.support.errors import Damaged

CHUNK = 2 << 20


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are not UTF-8 are taken for Windows-1252, which also covers Latin-1."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("stationlint-windows", _as_windows_text)


class Text:
    """``line_end`` is the first one in the file, known once ``pieces`` has begun."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.line_end: str | None = None

    def pieces(self) -> Iterator[str]:
        """Runs of whole lines. Each ends with a line feed."""
        lines, held = 0, ""
        try:
            for text in self._decoded():
                held += text
                if self.line_end is None and (match := re.search(r"\r\n|\r(?=[^\n])|\n", held)):
                    self.line_end = match[0]
                # A closing CR may be half of a CRLF.
                end = max(held.rfind("\n"), held.rfind("\r", 0, -1)) + 1
                if end:
                    piece, held = _unix(held[:end]), held[end:]
                    lines += piece.count("\n")
                    yield piece
                else:
                    limits.require(len(held), limits.ROW_BYTES, f"characters in a row, at line {lines + 1:,}")
        except EOFError as error:
            raise Damaged("truncated", f"the gzip stream is cut short in line {lines + 1:,}", line=lines + 1) from error
        except (gzip.BadGzipFile, zlib.error) as error:
            raise Damaged(
                "corrupt", f"the gzip stream is corrupt near line {lines + 1:,}: {error}", line=lines + 1
            ) from error
        if held := held.rstrip("\x1a"):  # DOS's end-of-file mark
            yield _unix(held).removesuffix("\n") + "\n"

    def _bytes(self) -> Iterator[bytes]:
        self._file.seek(0)
        zipped = self._file.read(2) == b"\x1f\x8b"
        self._file.seek(0)
        if not zipped:
            yield from iter(lambda: self._file.read(CHUNK), b"")
            return
        stream, buffer = gzip.GzipFile(fileobj=self._file), io.BytesIO()
        try:
            while data := stream.read1(CHUNK):
                if stream.tell() > limits.GZIP_FREE_BYTES:
                    limits.require(stream.tell() // self._file.tell(), limits.GZIP_RATIO, "to 1 in gzip expansion")
                if buffer.write(data) and buffer.tell() >= CHUNK:
                    yield buffer.getvalue()
                    buffer = io.BytesIO()
        except (EOFError, gzip.BadGzipFile, zlib.error):
            yield buffer.getvalue()  # so that the fault is placed after what could be read
            raise
        yield buffer.getvalue()

    def _decoded(self) -> Iterator[str]:
        decoder = None
        for data in filter(None, self._bytes()):
            decoder = decoder or _decoder(data[:1024])
            yield decoder.decode(data)
        if decoder:
            yield decoder.decode(b"", final=True)


def _decoder(head: bytes) -> codecs.IncrementalDecoder:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return codecs.getincrementaldecoder("utf-16")("replace")
    for encoding, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > 0.9 * len(high) and 0 not in low:
            return codecs.getincrementaldecoder(encoding)("replace")
    what = sniff.identify(head)
    if what is None or what[0] != sniff.PLAIN_TEXT:
        name, advice = what or ("binary data", None)
        raise Damaged("foreign", f"the file is {name}, not a table", advice)
    return codecs.getincrementaldecoder("utf-8-sig")("stationlint-windows")


def _unix(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
