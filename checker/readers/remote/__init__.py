"""What a server holds: files, OPeNDAP datasets and THREDDS catalogs. Only a URL among the inputs imports this."""

import os
import tempfile
from contextlib import ExitStack

from checker.model.dataset import Dataset
from checker.readers.discover import is_table, starts_as_data
from checker.readers.remote import dap, urls, web

MOST_BYTES = 8 << 30


def fetch(url: str, stack: ExitStack) -> str | Dataset:
    """The path of a copy under the file's own name, or else the dataset over DAP. Raises ``OSError``.

    Some servers give both at one address. The file wins, since every rule can check it.
    """
    if (base := dap.without_suffix(url)) != url and (structure := dap.structure(base)):
        return stack.enter_context(dap.open_dap(base, structure))
    copy = os.path.join(stack.enter_context(tempfile.TemporaryDirectory(prefix="stationlint-")), urls.name(url))
    refusal = None
    try:
        with open(copy, "wb") as file:
            web.download(url, file, MOST_BYTES)
    except web.Refused as error:
        refusal = error
    if (refusal or not (starts_as_data(copy) or is_table(copy, False))) and (structure := dap.structure(url)):
        return stack.enter_context(dap.open_dap(url, structure))
    if refusal:
        raise refusal
    return copy
