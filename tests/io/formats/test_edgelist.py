from math import inf

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway import InputError
from tests.network.views import edges, rows

CLEAN = "a b 1.5\nb c 2\nc d 3\n"
EDGES = [("a", "b", 1.5), ("b", "c", 2), ("c", "d", 3)]
SNAP = (
    "# Directed graph: as.txt\n# Relationships:\t\n   -1 (<From> is a customer of <To>)\n"
    "# Nodes:3\tEdges: 3\n# FromNodeId   ToNodeId\tRelationship\n1\t2\t1\n2\t1\t2\n2\t3\t0\n"
)
SAVED = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(" ", "\t"),
    "aligned": "  " + CLEAN.replace(" ", "    "),
    "header": "source target weight\n" + CLEAN,
    "foreign header": "von nach laenge\n" + CLEAN,
    "commented header": "# from to km\n" + CLEAN,
    "many comments": '# one, "two\n' * 120 + CLEAN,
    "percent comments": "% sym weighted\n% 3 4 4\n" + CLEAN,
    "remarks": CLEAN.replace("2\n", "2 # leased, old\n"),
    "counts first": "4 3\n" + CLEAN,
    "decimal commas": CLEAN.replace(".", ","),
    "quotes": '"a" "b" 1.5\n"b"  "c" 2\nc d 3\n',
    "utf-16": CLEAN.encode("utf-16"),
}


@pytest.mark.parametrize("name", ["links.txt", "links.csv", "links"])
@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_lists_as_people_save_them(read, content, name):
    assert edges(read(content, name)) == EDGES


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", " | "])
@pytest.mark.parametrize("name", ["links.txt", "links.csv", "links"])
def test_spaces_in_names_do_not_make_an_edge_list(read, separator, name):
    links = [("Site 1", "Site 2", 3), ("Site 2", "Site 3", 4)]
    text = "".join(separator.join(map(str, link)) + "\n" for link in links)
    assert edges(read(text, name)) == links


def test_a_first_row_of_names_is_a_link(read):
    assert len(read("x y\nz w\n", "links.txt").links) == 2
    assert len(read("x y\nz 1\n", "links.txt").links) == 2


@pytest.mark.parametrize(
    "text", ["u\tv\tp\tkm\n1\t2\t\t3\n2\t5\t\t4\n", "1 ,2 ,3\n2 ,5 ,4\n", "1 2\t3\n2 5\t4\n"]
)
def test_numbers_alone_do_not_hide_the_separator(read, text):
    assert edges(read(text, "links.txt")) == [("1", "2", 3), ("2", "5", 4)]


def test_a_first_row_of_counts_is_no_link(read):
    path = "".join(f"{node} {node + 1}\n" for node in range(12))
    assert len(read("13 12\n" + path, "links.txt").links) == 12
    assert len(read("5 12\n" + path, "links.txt").links) == 13


def test_comments_among_the_rows_are_counted(read):
    assert "skipped 1 comment among the rows" in read("a #b\n#b c\n", "tags.txt").notes


def test_snap_comments_hold_among_commas(read):
    assert read("# Directed graph\n1,2\n2,3\n").directed


def test_snap_has_arcs_a_stray_line_and_no_weight(read):
    network = read(SNAP, "as.txt")
    assert rows(network) == [(0, "1", "2", 1, 1), (1, "2", "3", 1, inf)]
    assert network.weight == "hops"
    assert "line 3 read as part of the header" in network.notes


@pytest.mark.parametrize("source", ["", "|bgp"])
def test_a_relationship_code_is_no_weight(read, source):
    network = read("# clique: 1 2\n" * 99 + f"1|2|0{source}\n2|3|-1{source}\n", "as-rel.txt")
    assert (edges(network), network.weight) == ([("1", "2", 1), ("2", "3", 1)], "hops")
    assert read("1|2|0\n2|3|2\n", "links.txt").weight == "column 3"


def test_a_timestamp_is_no_weight(read):
    assert read("1 2 1082040961\n3 4 1082155839\n5 2 1082414391\n", "mail.txt").weight == "hops"


@pytest.mark.parametrize(("name", "weight"), [("latencies.intra", "latency"), ("x", "column 3")])
def test_rocketfuel_names_keep_their_commas(read, name, weight):
    network = read("Reno,+NV1 Waco,+TX2 4\nWaco,+TX2 Reno,+NV1 4\n", name)
    assert (edges(network), network.weight) == ([("Reno,+NV1", "Waco,+TX2", 4)], weight)


@pytest.mark.parametrize("name", ["town.cedge", "town.txt"])
def test_cedge_starts_with_the_links_id(read, name):
    network = read("0 7 8 1.5\n1 8 9 2\n2 9 7 3\n", name)
    assert rows(network)[0] == ("0", "7", "8", 1.5, 1.5)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SNAP.removesuffix("2\t3\t0\n"), "declares 3 edges and the file has 2"),
        (CLEAN + "d e", "line 4: The last row stops after 2 of 3"),
        (CLEAN + "New York e 4\n", "line 4: The row has more cells"),
        (CLEAN + "d e -1\n", "line 4: .* '-1'"),
        ("1 2 3 4\n1 3 4 5\n", "could be 'column 3' or 'column 4'"),
        ("a b {'w': 1}\nb c {'w': open}\n", "line 2: Cannot read the attributes"),
    ],
)
def test_complaints_name_the_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "links.txt")


NAMES = st.text("ab07é+.-", min_size=1, max_size=12).map("n{}".format)


@given(
    st.lists(st.tuples(NAMES, NAMES, st.floats(0, 1e6)), min_size=1, max_size=8),
    st.sampled_from([True, ["weight"]]),
    st.sampled_from(" \t"),
)
def test_whatever_networkx_writes_is_read_back(saved, links, data, delimiter):
    graph = nx.Graph()
    graph.add_weighted_edges_from([("p", "q", 1.5), ("q", "r", 2.0), *links])
    path = saved("", "graph.edgelist")
    nx.write_edgelist(graph, path, data=data, delimiter=delimiter)
    assert edges(byway.read(path)) == list(graph.edges(data="weight"))
