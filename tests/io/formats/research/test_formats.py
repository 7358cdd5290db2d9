"""What is particular to each format."""

from math import inf

import pytest

from byway import InputError
from tests.io.formats.research.samples import (
    METIS,
    MTX,
    PYNTM,
    REPETITA,
    SAMPLES,
    SNDLIB,
    SNDLIB_XML,
    TNTP,
)
from tests.network.views import edges, rows


def test_a_blank_line_in_metis_is_a_node(read):
    network = read(METIS, "a.graph")
    assert (list(network.nodes), edges(network)) == ([1, 2, 3, 4], [(1, 2, 5), (2, 4, 7)])


@pytest.mark.parametrize("text", ["2 2\n1 2\n1\n", "3 2\n1 2\n1\n"])
def test_metis_takes_loops_and_stripped_last_lines(read, text):
    assert edges(read(text, "a.graph")) == [(1, 1, 1), (1, 2, 1)]


@pytest.mark.parametrize(
    ("kind", "body", "expected"),
    [
        ("coordinate pattern symmetric", "2 2 1\n2 1\n", [(0, 2, 1, 1, 1)]),
        ("coordinate real symmetric", "2 2 2\n2 1 3\n1 2 3\n", [(0, 2, 1, 3, 3)]),
        ("coordinate complex hermitian", "2 2 1\n2 1 3 4\n", [(0, 2, 1, 1, 1)]),
        ("array real general", "2 2\n0\n3\n0\n0\n", [(0, 2, 1, 3, inf)]),
        ("array integer symmetric", "3 3\n0\n0\n4\n0\n6\n0\n", [(0, 3, 1, 4, 4), (1, 3, 2, 6, 6)]),
        ("array real skew-symmetric", "3 3\n0\n0\n6\n", [(0, 3, 2, 6, 6)]),
    ],
)
def test_kinds_of_matrix(read, kind, body, expected):
    assert rows(read(f"%%MatrixMarket matrix {kind}\n{body}", "a.mtx")) == expected


def test_tntp_has_zones_and_weighs_by_time(read):
    network = read(TNTP, "a.tntp")
    assert rows(network) == [(0, 1, 2, 5, 5), (1, 2, 3, 7.5, inf)]
    assert network.nodes.through.tolist() == [False, True, True]
    assert edges(read(TNTP, "a.tntp", weight="length")) == [(1, 2, 40), (2, 3, 60)]


def test_tntp_leaves_out_closed_arcs(read):
    network = read(TNTP.replace("2\t1\t900\t40\t5", "2\t1\t0\t40\tinf"), "a.tntp")
    assert rows(network)[0] == (0, 1, 2, 5, inf)
    assert "left out 1 closed arc of infinite free_flow_time" in network.notes


def test_tntp_columns_go_by_name_and_else_by_place(read):
    swapped = TNTP.replace("length\tfree_flow_time", "Free Flow Time (min)\tLength")
    assert edges(read(swapped, "a.tntp"))[0] == (1, 2, 40)
    assert edges(read(TNTP.replace("free_flow_time", "fftt"), "a.tntp"))[0] == (1, 2, 5)


def test_tntp_nodes_may_have_gaps(read):
    network = read(TNTP.replace("\t2\t3\t", "\t2\t7300\t"), "a.tntp")
    assert (list(network.nodes), edges(network)[1]) == ([1, 2, 7300], (2, 7300, 7.5))


@pytest.mark.parametrize("text", [SNDLIB, SNDLIB_XML])
def test_sndlib_weighs_by_routing_cost_unless_all_are_zero(read, text):
    assert rows(read(text, "a")) == [("L1", "Köln", "Bonn", 5, 5), ("L2", "Bonn", "Ulm", 7.5, 7.5)]
    free = text.replace("5.00", "0").replace("<routingCost>7.50</routingCost>", "")
    network = read(free.replace("7.50", "0"), "a")
    assert (network.weight, edges(network)[0][2]) == ("geo", pytest.approx(111.195, abs=0.001))


def test_sndlib_without_costs_or_places_counts_hops(read):
    assert read("NODES (\nA\nB\n)\nLINKS (\nL (A B) 0 0 0 0 ()\n)\n", "a").weight == "hops"


def test_sndlib_pixels_are_not_degrees(read):
    assert edges(read(SNDLIB_XML.replace("geographical", "pixel"), "a", weight="geo"))[0][2] == 1


def test_repetita_takes_the_origin_for_an_unknown_place(read):
    assert rows(read(REPETITA, "a.graph")) == [
        ("e0", "Köln", "Bonn", 5, 5),
        ("e2", "Bonn", "Ulm", 7, inf),
    ]
    with pytest.raises(InputError, match="missing for 1 node: Ulm"):
        read(REPETITA, "a.graph", weight="geo")


def test_repetita_keeps_nodes_of_one_name_apart(read):
    nodes = read(REPETITA.replace("Ulm", "Bonn"), "a.graph").nodes
    assert (list(nodes), nodes.names) == ([0, 1, 2], ["Köln", "Bonn", "Bonn"])


@pytest.mark.parametrize("separator", ["\t", ",", ";", "  "])
def test_pyntm_pairs_by_circuit_and_not_by_cost(read, separator):
    network = read(PYNTM.replace("\t", separator))
    assert rows(network) == [("c1", "A", "B", 4, 9), ("c2", "A", "B", 9, 4)]
    assert list(network.nodes) == ["A", "Spare", "B"]


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (METIS, "\n2 7", "\n2 8", "line 4: Node 2 lists 4 with weight '7', but not the other"),
        (METIS, "\n2 7", "\n2", "line 6: Cannot read '2'. Expected a weight after each"),
        (METIS, "\n2 7", "\n\n2 7", "line 7: This line comes after those of the 4 nodes"),
        (METIS, "4 2 1", "4 3 1", "line 2: The header declares 3 links and the file has 2"),
        (METIS, "4 2 1", "4 2 2", "line 2: Cannot read '4 2 2'"),
        (MTX, "3 3 3", "3 4 3", "line 3: The matrix is 3 by 4"),
        (MTX, "2 3 7.5", "2 4 7.5", "line 6: Node 4 is not among the nodes 1 to 3"),
        (MTX, "7.5", "-7.5", "line 6: .* has '-7.5'"),
        (TNTP, "7.5", "slow", "line 10: .* has 'slow'"),
        (TNTP, "\t2\t1\t", "\t2\t9\t", "line 9: Node 9 is not among"),
        (SNDLIB, "Bonn Ulm", "Bonn Kiel", "line 12: The link 'L2' ends at 'Kiel'"),
        (SNDLIB, "Ulm ( 9.9", "Bonn ( 9.9", "line 8: The node 'Bonn' is listed twice"),
        (SNDLIB_XML, "9.9", "east", "line 6: 'east' is no coordinate"),
        (REPETITA, "e2 1 2", "e2 1 3", "line 11: Node 3 is not among the nodes 0 to 2"),
        (PYNTM, "\tge-1\t4\t100\tc2", "", "line 6: Cannot read 'B A'"),
    ],
    ids=lambda value: value[:12],
)
def test_complaints_name_the_line(read, text, old, new, message):
    name = next(name for name, sample in SAMPLES.items() if sample == text)
    with pytest.raises(InputError, match=message):
        read(text.replace(old, new), name)


@pytest.mark.parametrize("above", ["Core network, May\n\n", "sep=,\n"])
def test_pyntm_as_a_spreadsheet_saves_it(read, above):
    padded = PYNTM.replace("\t", ",").replace("TABLE\n", "TABLE,,,,,\n")
    assert rows(read(above + padded)) == rows(read(PYNTM))
