"""A table as a whole against its description."""

import gzip
import hashlib
import re
from collections.abc import Iterator

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, whole_file
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.model.eml import Entity, OtherFile
from checker.model.tables import Table
from checker.support.text import listing, plural, show

_DIGITS = {32: "md5", 40: "sha1", 64: "sha256", 128: "sha512"}


def _file(context: Context) -> Table | OtherFile:
    return context.dataset if isinstance(context.dataset, OtherFile) else table_of(context)


def entity_of(context: Context) -> Entity:
    entity = _file(context).description
    if not isinstance(entity, Entity):
        raise NotApplicable
    return entity


def _content(context: Context) -> Iterator[bytes]:
    """The bytes that the document describes: a table that has been gzipped since is unpacked."""
    path = _file(context).path
    with open(path, "rb") as file:
        packed = file.read(2) == b"\x1f\x8b"
    described_packed = entity_of(context).object_name.lower().endswith(".gz")
    if described_packed and not packed:
        raise Skipped("the document describes the compressed file")
    with gzip.open(path) if packed and not described_packed else open(path, "rb") as stream:
        while piece := stream.read(1 << 20):
            yield piece


@whole_file
def described_records(context: Context) -> Steps:
    """The table has as many rows as its description says."""
    entity, rows = entity_of(context), table_of(context).rows
    if entity.records is None:
        raise NotApplicable
    if rows != entity.records:
        change = "has grown to" if rows > entity.records else "has only"
        yield Problem(f"the table {change} {plural(rows, 'row')}; {entity.document} says {entity.records:,}")


@whole_file
def described_size(context: Context) -> Steps:
    """The file has as many bytes as its description says."""
    entity = entity_of(context)
    if entity.size is None:
        raise NotApplicable
    if (size := sum(map(len, _content(context)))) == entity.size:
        return
    message = f"the file has {plural(size, 'byte')}; {entity.document} says {entity.size:,}"
    if ends := _line_ends_for(entity.size - size, context):
        yield Problem(
            f"{message}; line ends explain all of the difference: with {ends} it would have that size",
            help=f"Restore the {ends} line ends, or update the size and the checksum. Git may have changed them.",
        )
    else:
        yield Problem(message)


def _line_ends_for(growth: int, context: Context) -> str | None:
    """The line ends with which the file would be so many bytes larger."""
    singles = pairs = 0
    last = b""
    for piece in _content(context):
        singles += piece.count(b"\n") + piece.count(b"\r")
        pairs += (last + piece).count(b"\r\n")
        last = piece[-1:]
    return {singles - 2 * pairs: "CRLF", -pairs: "LF"}.get(growth)


@whole_file
def described_as_table(context: Context) -> Steps:
    """The document describes the file as a table, and does not merely list it as an otherEntity."""
    entity = entity_of(context)
    if not entity.is_table:
        yield Problem(f"{entity.document} lists {entity.object_name} as an otherEntity, so its cells are not checked")


@whole_file
def described_checksum(context: Context) -> Steps:
    """The file has the MD5, SHA-1, SHA-256 or SHA-512 digests that its description gives."""
    entity = entity_of(context)
    if not entity.checksums:
        raise NotApplicable
    if context.header_only:
        raise Skipped(context.why_no_values)
    digests = {}
    for method, stated in entity.checksums.items():
        name = re.sub(r"[\W_]", "", method).lower()
        name = _DIGITS.get(len(stated), "") if name in ("", "sha", "sha2") else name
        if name in _DIGITS.values():
            digests[method] = hashlib.new(name, usedforsecurity=False)
    if not digests:
        raise Skipped(f"the checksum method {listing(map(show, entity.checksums))} is not known")
    for piece in _content(context):
        for digest in digests.values():
            digest.update(piece)
    for method, digest in digests.items():
        if digest.hexdigest() != (stated := entity.checksums[method].lower()):
            yield Problem(f"the {method or digest.name} is {digest.hexdigest()}; {entity.document} says {stated}")
            return
