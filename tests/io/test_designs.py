import pytest

import byway
from byway import InputError, Network
from byway.io.designs import read_design

NETWORK = Network.from_edges(list("abccd"), list("bcdda"))


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        ("link\n3\n0\n3\n", [3, 0]),
        ("Our plan\n\nLink\n3\n", [3]),
        ("3\n0\n", [3, 0]),
        ("link,role\n2,spare\n", [2]),
        ("From;To\nb;a\nd;a\n", [0, 4]),
        ("Von,Nach\nb,a\n", [0]),
        ("b,c\nd,a\n", [1, 4]),
        ("link,source,target\n3,d,c\n,a,b\n", [3, 0]),
        ("source,target\nc,d\nc,d\n", [2, 3]),
        ("link,role\n2.0,spare\n", [2]),
        ("link\n", []),
        ("source,target", []),
        ("link,source,target,weight,role\n", []),
    ],
)
def test_links_by_id_or_by_ends(saved, text, positions):
    assert read_design(saved(text), NETWORK).tolist() == positions


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("link\n1\n9\n", "links.csv, line 3: The network has no link '9'. Link ids run from 0"),
        ("source,target\na,c\n", "line 2: The network has no link between a and c"),
        ("source,target\na,x\n", "line 2: The node 'x' is not in the network"),
        ("source,target\nc,d\n", "line 2: 2 parallel links join c and d. Give a link id: 2 or 3"),
        ("source,target\nc,d\nd,c\n", "line 2: 2 parallel links"),
        ("source,target\na,\n", "line 2: The row names no link"),
        ("link,source,target\n0,b,c\n", "line 2: Link '0' joins 'a' and 'b' .* not 'b' and 'c'"),
        ("link,source,target\n0,a,a\n", "made for this network"),
        ("node,cut_off,delayed\na,1,2\n", "needs a column 'link'"),
    ],
)
def test_complaints_name_the_line_and_the_value(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_design(saved(text), NETWORK)


def test_ends_may_be_display_names(saved):
    design = saved("link,source,target\n0,Koeln,Aachen\n,Aachen,Wesel\n")
    assert read_design(design, byway.read("topohub:sndlib/germany50")).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("name", "text"),
    [("d.txt", "2 1\n3 4\n"), ("d.gr", "p sp 4 3\na 1 2 9\na 2 1 9\na 4 3 9\n"), ("d", "0\n2\n")],
)
def test_other_formats_serve_as_designs(saved, name, text):
    network = Network.from_edges([1, 2, 3], [2, 3, 4])
    assert read_design(saved(text, name), network).tolist() == [0, 2]


@pytest.mark.parametrize("name", ["d.csv", "d.txt"])
def test_ids_with_spaces_are_no_edge_list(saved, name):
    network = Network.from_edges([1, 2, 3], [2, 3, 4], ids=["1 2", "3 4", "2 3"])
    assert read_design(saved("link\n3 4\n1 2\n3 4\n3 4\n", name), network).tolist() == [1, 0]
