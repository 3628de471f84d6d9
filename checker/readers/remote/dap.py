"""An OPeNDAP dataset, without what the protocol and its client add to it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from urllib.parse import unquote

import netCDF4
import numpy as np

from checker.model.blocks import Block, regions
from checker.model.dataset import Array, Attribute, Dataset, Owner, Region, Source, Variable
from checker.readers.netcdf.header import describe
from checker.readers.remote import urls, web
from checker.readers.remote.relay import relay
from checker.support.errors import Damaged

_ADDED = re.compile(r"DODS(_EXTRA)?\.|_ChunkSizes?$|dimensions\.")
_TEXT_LENGTH = re.compile(r"maxStrlen\d*$")
_MOST_BYTES = 64 << 20


def without_suffix(url: str) -> str:
    return urls.respelled(url, r"\.(html|dds|das|dods|info)$", "")


def structure(url: str) -> str | None:
    """The DDS, if the server speaks DAP at this address."""
    try:
        text = web.read(urls.respelled(url, "$", ".dds"), _MOST_BYTES)[0].decode(errors="replace")
    except web.Refused:
        return None
    return text if re.match(r"(?i)\s*dataset\s*\{", text) else None


@contextmanager
def open_dap(url: str, dds: str) -> Iterator[Dataset]:
    """Raises ``OSError`` for every failure: the file behind the server may be sound."""
    failures: list[OSError] = []
    with ExitStack() as stack:
        address = stack.enter_context(relay(url, failures))
        with _served(failures):
            root = stack.enter_context(netCDF4.Dataset(f"{address}#fillmismatch&noprefetch&maxstrlen=256"))
            seen = describe(root, urls.name(url))
        unsigned = {unquote(name) for name in re.findall(r"(?i)\bUInt(?:16|32)\s+([^\s\[;]+)", dds)}
        variables = {path: _restored(each, path in unsigned) for path, each in seen.variables.items()}
        groups = {path: Owner(path, _own(each.attributes)) for path, each in seen.groups.items()}
        # The library drops a DAS that it cannot parse, and every attribute would then seem to be missing.
        if not any(owner.attributes for owner in (*groups.values(), *variables.values())):
            raise OSError("no attributes came over OPeNDAP (the DAS is empty or broken); use the file server")
        yield replace(
            seen,
            format="DAP2",
            source=_Values(seen.source, seen.variables, failures),
            groups=groups,
            dimensions={path: each for path, each in seen.dimensions.items() if not _TEXT_LENGTH.match(path)},
            variables=variables,
            shows_storage=False,
        )


@contextmanager
def _served(failures: Sequence[OSError]) -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError, ValueError, Damaged) as error:
        cause = error.__cause__ or error
        said = getattr(cause, "strerror", None) or cause
        raise OSError(f"over OPeNDAP, {failures[0] if failures else f'the answer makes no sense ({said})'}") from None
    if failures:
        raise OSError(f"over OPeNDAP, {failures[0]}")


def _own(attributes: Mapping[str, Attribute]) -> dict[str, Attribute]:
    return {name: each for name, each in attributes.items() if not _ADDED.match(name)}


def _restored(variable: Variable, unsigned: bool) -> Variable:
    """The library shows a string as characters, and an unsigned integer as a signed one."""
    variable = replace(variable, attributes=_own(variable.attributes))
    if variable.type == "char" and variable.dimensions and _TEXT_LENGTH.match(variable.dimensions[-1]):
        return replace(variable, type="string", dimensions=variable.dimensions[:-1], shape=variable.shape[:-1])
    if (unsigned or variable.text("_Unsigned") == "true") and variable.type in ("byte", "short", "int"):
        kind, attributes = f"u{variable.type}", dict(variable.attributes)
        for name, each in attributes.items():
            if each.type == variable.type:
                values = tuple(int(number) % (1 << 8 * variable.itemsize) for number in each.numbers)
                attributes[name] = Attribute(values if isinstance(each.value, tuple) else values[0], kind)
        return replace(variable, type=kind, attributes=attributes)
    return variable


@dataclass(frozen=True, slots=True)
class _Values:
    """``seen`` has the variables as the library shows them."""

    library: Source
    seen: Mapping[str, Variable]
    failures: Sequence[OSError]

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = ()) -> Array:
        with _served(self.failures):
            values = self.library.read(self.seen[variable.path], region)
        if variable.type == "string":
            texts = np.ascontiguousarray(values).view(f"S{values.shape[-1]}")[..., 0]
            return np.asarray(np.char.decode(texts, "utf-8", "replace"), dtype=object)
        return values.view(variable.code) if variable.numeric else values
