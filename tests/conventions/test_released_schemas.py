"""The built-in conventions of the first release, copied and renamed as a site's own, pass ``stationlint test``."""

import json
import re

import pytest
from conftest import ROOT

STORED = ROOT / "tests" / "stored" / "v1"
NAMES = sorted(folder.name for folder in (STORED / "schemas").iterdir())
RULES = json.loads((STORED / "rules.json").read_text())
#: Extending one of these is how a convention asks for the table reader, or for the layouts in an EML document.
READERS = ("table", "eml")


def copy_renamed(name, folder):
    for path in (STORED / "schemas" / name).iterdir():
        text = re.sub(rf"\b{name}/(?=[a-z])", f"my-{name}/", path.read_text("utf-8"))
        if name in READERS:
            text = re.sub(r"(?m)^extends: .*\n", "", text)
            text = text.replace(f"\nname: {name}\n", f"\nname: {name}\nextends: [{name}]\n")
        (folder / path.name).write_text(text.replace(f"\nname: {name}\n", f"\nname: my-{name}\n"), "utf-8")


def test_every_released_convention_is_stored():
    assert set(NAMES) == {rule.partition("/")[0] for rule in RULES}


@pytest.mark.parametrize("name", NAMES)
def test_a_renamed_copy_passes(name, cli, tmp_path):
    copy_renamed(name, tmp_path)
    result = cli("test", tmp_path, timeout=900)
    failures = [line for line in result.stdout.splitlines() if not line.startswith("ok ")]
    assert (result.returncode, result.stderr) == (0, ""), "\n".join(failures)
    passed = set(re.findall(r"(?m)^ok +my-(\S+)", result.stdout))
    assert passed == {rule for rule in RULES if rule.startswith(f"{name}/")}
