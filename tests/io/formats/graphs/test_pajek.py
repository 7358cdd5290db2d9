from math import inf

import pytest

from byway import InputError

from .samples import links_of
from .test_every_format import fuzz

PROJECT = """% A comment
*Network roads
*vertices 4
1 "New York" 0.1 0.2 0.5 ic Red
2 b
*Arcs :1 "ferry"
1 2 3 c Blue
*EDGES
2 3 c Red
*Edgeslist
4 1 3
*Partition sides
*Vertices 4
1
1
"""


def test_a_project_with_arcs_edges_and_lists(read):
    found = read(PROJECT)
    assert links_of(found) == [(1, 2, 3, inf), (2, 3, 1, 1), (4, 1, 1, 1), (4, 3, 1, 1)]
    assert found.nodes.coordinates[found.nodes.position("New York")].tolist() == [0.1, 0.2]


def test_matrices_of_one_mode_and_two(read):
    assert links_of(read("*Vertices 2\n*Matrix\n0 2\n3 0.0\n")) == [(1, 2, 2, 3)]
    assert links_of(read("*Vertices 3 1\n*Matrix\n0 5\n")) == [(1, 3, 5, inf)]


def test_an_unfinished_last_line_is_noted(read):
    assert "check that the file is whole" in read("*Vertices 2\n*Edges\n1 2 5").notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 1000000000000\n*Edges\n1 2\n", "claims 1,000,000,000,000 nodes"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: A link ends at 3"),
        ("*Vertices 2\n*Edges\n1 2 5\n2 1", "line 4: The file is cut short"),
        ("*Vertices 2\n*Edges\n1\n", "line 3: A link needs two ends"),
        ("*Vertices 2\n*Edges\n1 2 far\n", "'far'"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", "3 entries"),
        ("*Vertices 2\n1 a\n1 b\n", "line 3: Vertex 1 is listed twice"),
        ("*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 2\n", "second network"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_mutants():
    assert fuzz("pajek", PROJECT)
