"""What a run imports, and that the short cuts which spare those imports change no answer."""

import io
import json
import math
import os
import subprocess
import sys

import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.checks import conditions
from checker.reports.page import Page
from checker.support import usercache

LISTING = """
import os, sys

class Recorder:  # a forked worker inherits it, so its imports are listed too
    def find_spec(name, path=None, target=None):
        with open(os.environ["IMPORTED"], "a") as file:
            print(name, file=file)

sys.meta_path.insert(0, Recorder)
from checker.cli import main
main()
"""


def run(cache, *arguments):
    """The output, and the modules that were loaded."""
    env = {key: value for key, value in os.environ.items() if key not in ("FORCE_COLOR", "TTY_COMPATIBLE")}
    imported = cache / "imported.txt"
    imported.write_text("")
    env |= {"XDG_CACHE_HOME": str(cache), "IMPORTED": str(imported)}
    command = [sys.executable, "-c", LISTING, *map(str, arguments)]
    result = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
    return result.stdout, set(imported.read_text().split())


@pytest.mark.slow
@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
def test_a_second_run_into_a_pipe_loads_nothing_heavy(convention, tmp_path):
    path = min(path for path in (ROOT / "fixtures").rglob("*.nc") if convention in str(path.relative_to(ROOT)))
    first, cold = run(tmp_path, "check", path)
    second, warm = run(tmp_path, "check", path)
    assert "Checked" in first
    assert second == first
    # The cfunits package is looked up to date the cache, so its module shows whether it was loaded.
    assert {"yaml", "cfunits.units"} <= cold
    assert not warm & {"yaml", "cfunits.units", "jsonschema", "rich", "pyarrow", "checker.cli.fix", "checker.ingest"}
    assert not warm & {"checker.model.plots", "checker.model.summaries", "importlib.metadata"}


@pytest.mark.slow
def test_nor_does_one_with_a_site_convention(tmp_path):
    (tmp_path / "conventions/ours").mkdir(parents=True)
    (tmp_path / "conventions/ours/convention.yaml").write_text("extends: isfs\ndetect: {file_name: nc$}")
    (tmp_path / "stationlint.toml").write_text('convention-paths = ["conventions"]')
    arguments = ("check", next((ROOT / "fixtures/isfs/good").iterdir()), "--config", tmp_path / "stationlint.toml")
    first, cold = run(tmp_path, *arguments)
    second, warm = run(tmp_path, *arguments)
    assert "ours" in first
    assert second == first
    assert {"yaml", "jsonschema"} <= cold - warm


@pytest.mark.slow
def test_the_version_needs_no_numpy(tmp_path):
    output, loaded = run(tmp_path, "--version")
    assert checker.__version__ in output
    assert "numpy" not in loaded


def test_every_public_name_is_there():
    assert all(getattr(checker, name) and name in dir(checker) for name in checker.__all__)
    assert not hasattr(checker, "nothing")


SCALARS = st.sampled_from(["", "a", "ab", "1", 0, 1, 1.0, -2.5, 2**63, math.inf])
CHOICES = SCALARS | st.sampled_from([True, False, None, [1, 0]])
VALUES = SCALARS | st.just(math.nan) | st.lists(SCALARS, max_size=3).map(tuple)
KEYWORDS = {
    "type": st.sampled_from(["string", "number", "integer", "array", ["string", "array"]]),
    "pattern": st.sampled_from(["^a$", "b", r"\d"]),
    "const": CHOICES,
    "enum": st.lists(CHOICES, min_size=1, max_size=3),
    "description": st.just("as described"),
    **dict.fromkeys(["minimum", "maximum", "minItems", "maxItems", "minLength"], st.integers(0, 2)),
}


def objects(keywords):
    pairs = st.one_of([st.tuples(st.just(name), argument) for name, argument in keywords.items()])
    return st.lists(pairs, max_size=2).map(dict)


PARTS = objects(KEYWORDS) | st.booleans()
SCHEMAS = objects(KEYWORDS | {"not": PARTS, "allOf": st.lists(PARTS, min_size=1, max_size=2)})


@pytest.mark.slow
@settings(max_examples=400)
@given(SCHEMAS, st.lists(VALUES, min_size=4, max_size=8))
def test_a_plain_verdict_is_that_of_jsonschema(schema, values):
    for value in values:
        assert conditions.unmet(schema, value) == conditions._unmet(json.dumps(schema), value)


@pytest.mark.parametrize(
    "damage", [b"", b'["m", "x', b"1\n", b'["m", 1]\n', b"\xff\0", b'["m", "x"]\n' * 9000], ids=len
)
def test_a_damaged_or_overgrown_memo_is_begun_again(damage, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    usercache.memoize("memo", str.upper)("m")
    usercache.entry("memo").write_bytes(damage)
    assert usercache.memoize("memo", str.upper)("m") == "M"
    assert usercache.memoize("memo", pytest.fail)("m") == "M"


@pytest.mark.parametrize("columns", ["", "20", "63", "wide"])
def test_a_plain_page_is_the_styled_one_without_its_styles(columns, monkeypatch):
    def drawn():
        page = Page(stream := io.StringIO())
        page.spread(("観測\x1b", "bold"), right=("[dim]", "dim"))
        page.prose("help ", "word " * 40)
        page.show()
        return stream.getvalue()

    monkeypatch.setenv("COLUMNS", columns)
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.setenv("TTY_COMPATIBLE", "0")
    by_rich = drawn()
    monkeypatch.delenv("TTY_COMPATIBLE")
    assert drawn() == by_rich
