"""The members of an NcML joinExisting aggregation. Nothing is fetched."""

import os
import re
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from checker.model.summaries import Join
from checker.readers.discover import is_ncml, walk
from checker.support import limits, xmltree
from checker.support.errors import Damaged, UsageError
from checker.support.text import show


def read(path: str) -> Join:
    """Raises ``UsageError`` if the file does not say which local files it joins."""
    try:
        root, _ = xmltree.parse(limits.read_bytes(path, limits.XML_BYTES))
    except OSError as error:
        raise UsageError(f"{path} cannot be read: {error.strerror}") from error
    except Damaged as damage:
        raise UsageError(f"{path} {damage}") from damage
    found = list(root.iter("aggregation"))
    if len(found) != 1 or found[0].get("type", "").lower() != "joinexisting":
        kinds = ", ".join(show(each.get("type", "")) for each in found) or "none"
        raise UsageError(f"{path} must have one aggregation, of type joinExisting; it has {kinds}")
    (join,) = found
    if not (dimension := join.get("dimName")):
        raise UsageError(f"{path} has an aggregation with no dimName")
    listed = [_local(each, path) for each in join.findall("netcdf")]
    scanned = sorted(member for scan in join.findall("scan") for member in _scan(scan, path))
    if not (listed or scanned):
        raise UsageError(f"{path} joins no file")
    return Join(path, (*listed, *scanned), dimension, join.get("timeUnitsChange", "").lower() in ("true", "1"))


def _local(element: Element, path: str) -> str:
    location = element.get("location", "").strip()
    if not location:
        raise UsageError(f"{path} has a <{element.tag}> with no location")
    if match := re.fullmatch(r"file:(?://(?:localhost)?(?=/)|(?!//))(.*)", location):
        location = unquote(match[1])
    elif re.match(r"[A-Za-z][\w+.-]*://|dods:|cdms3:", location):
        raise UsageError(f"{path} names the remote member {show(location)}; only local files are read")
    if "\0" in location:
        raise UsageError(f"{path} names {show(location)}, which no file can be called")
    return os.path.normpath(os.path.join(os.path.dirname(path), location))


def _scan(scan: Element, path: str) -> Iterator[str]:
    folder = _local(scan, path)
    if not os.path.isdir(folder):
        raise UsageError(f"{path} scans {folder}, which is not a folder")
    try:
        pattern = re.compile(scan.get("regExp") or ".*")
    except (re.error, OverflowError, RecursionError) as error:
        raise UsageError(f"{path} has a regExp that cannot be read: {error}") from error
    suffix = "" if scan.get("regExp") else scan.get("suffix", "")
    for found in walk(folder, set(), deep=scan.get("subdirs", "true").lower() not in ("false", "0")):
        fits = pattern.fullmatch(os.path.abspath(found)) or pattern.fullmatch(os.path.basename(found))
        if fits and found.endswith(suffix) and not is_ncml(found):
            yield os.path.normpath(found)
