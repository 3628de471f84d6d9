"""Imports go downward only, and only the command line prints or exits."""

import ast

import pytest
from conftest import ROOT

LAYERS = [
    {"__main__", "__init__"},
    {"cli"},
    {"fixing", "ingest", "infer"},
    {"api", "examples"},
    {"reports", "batch", "safety"},
    {"series", "gate"},
    {"engine"},
    {"remote"},
    {"conventions", "readers"},
    {"checks"},
    {
        "findings",
        "verdict",
        "folding",
        "samples",
        "dataset",
        "blocks",
        "selectors",
        "shortnames",
        "structure",
        "edits",
        "plots",
        "summaries",
        "tables",
        "eml",
        "xmltree",
        "resources",
        "vocabularies",
        "units",
        "usercache",
        "times",
        "solar",
        "text",
        "errors",
        "limits",
        "version",
    },
]
DEPTH = {name: depth for depth, layer in enumerate(LAYERS) for name in layer}
SOURCES = sorted((ROOT / "checker").rglob("*.py"))


def part(path):
    return path.relative_to(ROOT / "checker").parts[0].removesuffix(".py")


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module == "checker":
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("checker."):
            yield node.module.split(".")[1]


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_layers(path):
    tree, own = ast.parse(path.read_text()), part(path)
    bottom = DEPTH[own] == len(LAYERS) - 1
    assert [name for name in imported(tree) if name != own and DEPTH[name] < DEPTH[own] + (not bottom)] == []
    calls = {ast.unparse(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}
    assert own == "cli" or not calls & {"print", "sys.exit", "click.echo"}


def test_schemas_hold_no_code():
    assert list((ROOT / "schemas").rglob("*.py")) == []
