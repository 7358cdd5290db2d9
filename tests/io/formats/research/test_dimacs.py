import tracemalloc
from math import inf

import pytest

import byway
from byway import InputError
from tests.network.views import rows

GRAPH = "c a comment\np sp 4 3\na 1 2 5\na 2 3 0\nc\na 2 1 5\n"


@pytest.mark.parametrize("name", ["roads.gr", "roads.txt", "roads.csv"])
@pytest.mark.parametrize("text", [GRAPH, GRAPH.replace(" ", " \t").replace("\n", " \r\n\r\n")])
def test_arcs_are_paired_whatever_the_name_and_spacing(read, name, text):
    network = read(text, name)
    assert list(network.nodes) == [1, 2, 3, 4]
    assert rows(network) == [(0, 1, 2, 5, 5), (1, 2, 3, 0, inf)]
    assert "3 arcs read as 2 links, 1 of them one-way" in network.notes


def test_without_a_problem_line_nodes_may_start_at_zero(read):
    assert list(read("a 0 2 1\n", "roads.gr").nodes) == [0, 1, 2]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("a 2 3 0", "a 2 5 0", "line 4: Node 5 is not among the nodes 1 to 4"),
        ("a 2 3 0", "a 0 3 0", "line 4: Node 0 is not among"),
        ("a 2 3 0", "a 2 1.5 0", "line 4: '1.5' is no node number"),
        ("a 2 3 0", "a 2 3 -4", "line 4: The link from 2 to 3 has -4"),
        ("a 2 3 0", "a 2 3 far", "line 4: .* has 'far'"),
        ("a 2 3 0", "e 2 3", "line 4: Cannot read 'e 2 3'"),
        ("a 2 3 0", "p sp 4 2", "line 4: Cannot read 'p sp 4 2'"),
        ("sp 4 3", "sp 4 2", "line 2: .* declares 2 arcs and the file has 3"),
    ],
)
def test_complaints_name_the_line(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(GRAPH.replace(old, new), "roads.gr")


def test_a_file_cut_short_anywhere_is_an_error(read):
    for length in range(len(GRAPH) - 1):
        with pytest.raises(InputError):
            read(GRAPH[:length], "roads.gr")
    assert "check that it is whole" in read(GRAPH[:-1], "roads.gr").notes[0]


def test_lines_are_counted_across_blocks(read):
    with pytest.raises(InputError, match=r"line 100002: .* has 'x'"):
        read("p sp 2 100001\n" + "a 1 2 3\n" * 100_000 + "a 2 1 x\n", "roads.gr")


@pytest.mark.parametrize("text", ["p sp 1000000000000 1\na 1 2 3\n", "a 1 99000000 3\n"])
def test_a_huge_claim_allocates_nothing(read, text):
    read(GRAPH, "roads.gr")
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"claims [\d,]+ nodes"):
            read(text, "roads.gr")
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("name", "nodes", "arcs", "directed"),
    [
        ("rome99.gr", 3_353, 8_870, True),
        ("bremen_time.gr.gz", 40_461, 86_475, True),
        ("USA-road-d.NY.gr.gz", 264_346, 733_846, False),
    ],
)
def test_real_roads(data, name, nodes, arcs, directed):
    network = byway.read(data / "roads" / name)
    links = network.links
    two_way = (links.backward < inf) & (links.tail != links.head)
    assert (len(network.nodes), network.directed) == (nodes, directed)
    assert len(links) + two_way.sum() == arcs
