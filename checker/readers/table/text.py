"""A text file as people save it, streamed as UTF-8 with LF line ends."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from checker.model.layouts import Fault
from checker.readers import sniff
from checker.support import limits
from checker.support.errors import Damaged
from checker.support.text import plural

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
        self._nuls = 0
        self._first_padded: tuple[int, str] | None = None

    def pieces(self) -> Iterator[str]:
        """Runs of whole lines. Each ends with a line feed."""
        lines, held = 0, ""
        try:
            for text in self._decoded():
                held = self._with_short_padding(held, text)
                if self.line_end is None and (match := re.search(r"\r\n|\r(?=[^\n])|\n", held)):
                    self.line_end = match[0]
                # A closing CR may be half of a CRLF.
                end = max(held.rfind("\n"), held.rfind("\r", 0, -1)) + 1
                if end:
                    piece, held = self._unpadded(_unix(held[:end]), lines), held[end:]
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
            yield self._unpadded(_unix(held), lines).removesuffix("\n") + "\n"

    def faults(self) -> Iterator[Fault]:
        """Known once ``pieces`` has ended."""
        if self._first_padded:
            line, text = self._first_padded
            message = f"the file has {plural(self._nuls, 'NUL byte')}, from line {line:,}"
            yield Fault("nul-bytes", message, line=line, text=text, count=self._nuls)

    def _with_short_padding(self, held: str, text: str) -> str:
        """Both together. A run of NULs becomes one, as it may be longer than any row."""
        if "\0" not in text:
            return held + text
        self._nuls += text.count("\0")
        return re.sub("\0+", "\0", held + text)

    def _unpadded(self, piece: str, lines_before: int) -> str:
        """NULs inside a line leave a mark, so that the ends of two rows are not read as one number."""
        at = piece.find("\0")
        if at < 0:
            return piece
        if self._first_padded is None:
            line = piece[piece.rfind("\n", 0, at) + 1 :].partition("\n")[0]
            self._first_padded = lines_before + piece.count("\n", 0, at) + 1, line[:400]
        return re.sub("(?m)^\0|\0$", "", piece).replace("\0", "\ufffd")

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
            decoder = decoder or _decoder(data[:1024], self._file)
            yield decoder.decode(data)
        if decoder:
            yield decoder.decode(b"", final=True)


def _decoder(head: bytes, file: BinaryIO) -> codecs.IncrementalDecoder:
    encoding = sniff.text_encoding(head)
    if encoding is None:
        name, advice = sniff.identify(head, file) or ("binary data", None)
        raise Damaged("foreign", f"the file is {name}, not a table", advice)
    return codecs.getincrementaldecoder(encoding)("stationlint-windows" if encoding == "utf-8-sig" else "replace")


def _unix(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
