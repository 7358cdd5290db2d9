"""Every row of the manual's table of theorems names a call that works, real code and a test."""

import ast
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import byway

TESTS = Path(__file__).parent
PAGE = (TESTS.parent / "docs" / "theorems.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
    for line in PAGE.splitlines()
    if line.startswith("| ") and not line.startswith("| Result")
]
every_row = pytest.mark.parametrize("row", ROWS, ids=[row[0] for row in ROWS])


@every_row
def test_the_code_and_its_test_exist(row):
    *_, code, tests = row
    assert callable(pkgutil.resolve_name(f"byway.{code.strip('`')}"))
    for test in tests.split(", "):
        file, name = test.strip("`").split("::")
        tree = ast.parse((TESTS / f"{file}.py").read_text(encoding="utf-8"))
        assert name in [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]


@every_row
def test_the_use_works_as_written(row):
    use = ast.parse(row[2].strip("`"), mode="eval").body
    if not isinstance(use, ast.Call):
        assert callable(pkgutil.resolve_name(f"byway:{ast.unparse(use)}"))
        return
    function = getattr(byway, use.func.id)
    options = {keyword.arg: ast.literal_eval(keyword.value) for keyword in use.keywords}
    scoped = options.keys() & {"among", "all_pairs"}
    if "source" in inspect.signature(function).parameters and not scoped:
        options["source"] = 0
    result = function(byway.generators.grid(3, weights=None), **options)
    assert getattr(result, "method", None) == options.get("method")


def test_every_method_of_the_papers_has_a_row():
    used = set(re.findall(r'design\(method="([^"]+)"', PAGE))
    others = {method.name for method in byway.methods()} - used
    assert others == {"auto", "exact", "greedy", "optimal"}
