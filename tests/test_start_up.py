"""An ingest hook starts once for each file, so a run loads only what its file needs."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

SCRIPT = """
import json, sys
opened = []
sys.addaudithook(lambda event, arguments: event == "open" and opened.append(str(arguments[0])))
import checker
(file,) = checker.check(sys.argv[1]).files
print(json.dumps({"used": file.conventions, "opened": opened, "modules": list(sys.modules)}))
"""


@pytest.mark.parametrize("kind", ["isfs", "libinsitu"])
def test_of_other_conventions_only_the_main_file_is_read(kind):
    path = min((ROOT / "fixtures" / kind / "good").iterdir())
    done = subprocess.run([sys.executable, "-c", SCRIPT, path], capture_output=True, text=True, check=True, cwd=ROOT)
    run = json.loads(done.stdout)
    read = {Path(each) for each in run["opened"] if Path(each).parent.parent == ROOT / "schemas"}
    assert {each.parent.name for each in read if each.name != "convention.yaml"} <= {*run["used"], "vocabularies"}
    assert kind in run["used"]
    assert ROOT / "schemas" / kind / "time.yaml" in read
    unneeded = {"checker.model.eml", "checker.model.layouts", "checker.readers.table", "pyarrow", "jsonschema"}
    assert not unneeded & set(run["modules"])
