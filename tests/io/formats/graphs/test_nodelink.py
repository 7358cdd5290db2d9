import json
from math import inf

import pytest

from byway import InputError

from .samples import links_of
from .test_every_format import fuzz

GRID = """{"directed": true, "graph": {"stats": {}, "demands": {}},
"nodes": [{"id": [0, 1], "pos": [8, 50]}, {"id": 1, "pos": [8, 51]}, {"id": "1"}], "edges": [
{"source": [0, 1], "target": 1, "dist": 4, "load": {"a": 1}, "link": "x"},
{"source": 1, "target": "1", "dist": 5, "directed": false, "link": "y"}]}"""


def test_labels_keep_their_types(read):
    found = read(GRID)
    assert links_of(found) == [((0, 1), 1, 4, inf), (1, "1", 5, 5)]
    assert list(found.links) == ["x", "y"]


def test_topohub_positions_are_degrees_unless_too_large(read):
    assert read(GRID).nodes.geographic
    assert not read(GRID.replace("51", "400")).nodes.geographic
    assert not read(GRID.replace("stats", "other")).nodes.geographic


@pytest.mark.parametrize(
    "content",
    [
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": ["a", "b"], "edges": [{"from": "a", "to": "b"}]},
        {"links": [{"source": "a", "target": "b"}]},
    ],
)
def test_other_libraries_layouts(read, content):
    assert links_of(read(json.dumps(content))) == [("a", "b", 1, 1)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": ' + "[" * 100_000, "limit of 100"),
        ('{"nodes": []}', "no 'links' or 'edges'"),
        ('{"links": [{"source": 1}]}', r"links\[0\].target is missing"),
        ('{"links": [{"source": true, "target": 1}]}', "source is True"),
        ('{"links": [1], "edges": [2]}', "Keep one"),
        ('{"links": [], "directed": "false"}', "without quotes"),
        ('{"links": [],\n}', "no comma after the last item"),
        ('{"links": [],\n// note\n"a": 1}', "line 2: JSON allows no comments"),
        ('{"links": []\n"a": 1}', "line 2: The JSON is damaged"),
        ('{"links": [], "a": "\\ud800"}', "half of a character"),
    ],
    ids=range(10),
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_brackets_in_text_are_not_nesting(read):
    name = '\\"' + "[" * 200 + "\\"
    assert read(json.dumps({"links": [{"source": name, "target": 1}]})).nodes[0] == name


def test_mutants():
    assert fuzz("json", GRID)
