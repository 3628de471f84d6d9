"""A table as a whole against its description."""

import gzip
import hashlib
import re
from collections.abc import Iterator

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, whole_file
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.model.eml import Entity
from checker.support.text import listing, plural, show

_DIGITS = {32: "md5", 40: "sha1", 64: "sha256", 128: "sha512"}


def entity_of(context: Context) -> Entity:
    entity = table_of(context).description
    if not isinstance(entity, Entity):
        raise NotApplicable
    return entity


def _content(context: Context) -> Iterator[bytes]:
    """The bytes that the document describes: a table that has been gzipped since is unpacked."""
    path = table_of(context).path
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
    if (size := sum(map(len, _content(context)))) != entity.size:
        ends = any(fault.cause == "line-ends" for fault in table_of(context).faults)
        yield Problem(
            f"the file has {plural(size, 'byte')}; {entity.document} says {entity.size:,}",
            help="Its line ends differ from those described. Restore them first." if ends else None,
        )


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
