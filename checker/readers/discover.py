"""Find the data files under the paths that the user gave."""

import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from checker.readers import sniff

TABLE_SUFFIXES = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".mat")
#: Files that are tables only if a convention or a metadata document says so.
TEXT_SUFFIXES = (".txt", ".dat", ".txt.gz", ".dat.gz")


class Listing(NamedTuple):
    """``files`` are checked. ``skipped`` are the other files in the folders.

    ``unsure`` are those of ``files`` that were only met in a folder, and may be any text at all.
    """

    files: tuple[str, ...]
    skipped: tuple[str, ...]
    unsure: frozenset[str]


def discover(
    paths: Iterable[str], tables: bool = True, texts: bool = False, wanted: Callable[[str], bool] = lambda path: False
) -> Listing:
    """A named file is always an input, and so is whatever cannot be looked into: it must not pass unseen.

    ``tables`` says whether tables are wanted, and ``texts`` whether any text file may be one.
    ``wanted`` claims further files, whatever their names.
    """
    paths = list(paths)
    suffixes = table_suffixes(tables, texts)
    files: dict[str, str] = {}
    skipped: dict[str, str] = {}
    seen: set[str] = set()
    for path in paths:
        for found in walk(path, seen) if os.path.isdir(path) else [path]:
            taken = found == path or is_data(found, suffixes) or wanted(found)
            (files if taken else skipped).setdefault(os.path.abspath(found), found)
    unsure = {path for path in files.values() if path.lower().endswith(suffixes)} - set(paths)
    others = tuple(path for key, path in skipped.items() if key not in files)
    return Listing(tuple(files.values()), others, frozenset(unsure))


def table_suffixes(tables: bool, texts: bool) -> tuple[str, ...]:
    suffixes = TABLE_SUFFIXES if tables else ()
    return (*suffixes, *TEXT_SUFFIXES) if texts else suffixes


def walk(folder: str, seen: set[str], deep: bool = True) -> Iterator[str]:
    real = os.path.realpath(folder)
    if real in seen:  # a loop of links, or a folder given twice
        return
    seen.add(real)
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        yield folder
        return
    for name in names:
        path = os.path.join(folder, name)
        if not os.path.isdir(path):
            yield path
        elif deep and not name.startswith("."):
            yield from walk(path, seen)


def is_data(path: str, suffixes: tuple[str, ...] = TABLE_SUFFIXES) -> bool:
    """Whether a file in a folder is named as data or starts as data. Dotfiles are neither."""
    name = os.path.basename(path).lower()
    if name.startswith("."):
        return False
    return name.endswith((*sniff.NETCDF_SUFFIXES, ".cdl", *suffixes)) or os.path.isdir(path) or starts_as_data(path)


def is_table(path: str, expected: bool) -> bool:
    """By its name, unless it starts as NetCDF. Where tables are ``expected``, any name but NetCDF's will do."""
    name = path.lower()
    named = (
        not name.endswith((*sniff.NETCDF_SUFFIXES, ".cdl"))
        if expected
        else name.endswith(TABLE_SUFFIXES + TEXT_SUFFIXES)
    )
    return named and os.path.isfile(path) and not starts_as_data(path)


def holds_table(path: str) -> bool:
    """By its content: text, gzipped or not, or a workbook or the like."""
    try:
        with open(path, "rb") as file:
            head = file.read(1024)
            if head.startswith(b"\x1f\x8b"):
                return sniff.text_encoding(zlib.decompressobj(wbits=31).decompress(head, 1024)) is not None
            return bool(sniff.text_encoding(head) or sniff.container(head, file))
    except (OSError, zlib.error):
        return False


def is_url(path: str) -> bool:
    return path[:8].lower().startswith(("http://", "https://"))


def is_ncml(path: str) -> bool:
    return path.lower().endswith(".ncml") and not os.path.isdir(path) and not is_url(path)


def is_eml(path: str) -> bool:
    """Whether it is an XML file whose first element is EML's, well-formed or not."""
    if not path.lower().endswith(".xml") or not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            head = file.read(1 << 16).replace(b"\0", b"")  # which makes UTF-16 legible
    except OSError:
        return False
    first = re.search(rb"<(?:[\w.-]+:)?([\w.-]+)", re.sub(rb"(?s)<!--.*?(?:-->|\Z)", b"", head))
    return first is not None and first[1] == b"eml"


def documents_in(folder: str) -> list[str]:
    """The EML files directly in a folder."""
    try:
        names = sorted(os.listdir(folder or "."))
    except OSError:
        return []
    return [path for name in names if name[0] != "." and is_eml(path := os.path.join(folder, name))]


def starts_as_data(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            return file.read(8).startswith((*sniff.CLASSIC, sniff.HDF5))
    except OSError:
        return True


def starts_as_mat(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return file.read(6) == b"MATLAB"
    except OSError:
        return False
