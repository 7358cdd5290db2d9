from math import inf

import pytest

from byway import InputError

from .samples import links_of
from .test_every_format import fuzz

ZOO = """# A comment [
Creator "someone" graph
[ node [ id 0 label "None" Longitude 8 Latitude 50 ]
  node [ id 1 label "None" Longitude 8 Latitude 51 ]
  node [ id 2 label "K&#246;ln ] R&D &amp; #2" ]
  edge [ source 0 target 1 id "e1" points [ point [ x 1 ] point [ x 2 ] ] ]
  edge [ source 1 target 0 id "e2" ]
]"""


def test_repeated_labels_and_edges_and_nested_lists(read):
    found = read(ZOO)
    assert links_of(found) == [(0, 1, 1, 1), (1, 0, 1, 1)]
    assert list(found.nodes.names) == ["None", "None", "Köln ] R&D & #2"]
    assert list(found.links) == ["e1", "e2"]
    assert any("--weight geo" in note for note in found.notes)
    assert read(ZOO, weight="geo").links.forward[0] == pytest.approx(111.195, abs=0.001)


def test_direction_may_come_last_and_ids_keep_their_zeros(read):
    nodes = 'node [ id 007 label "7" graphics [ x 3 y 4 ] ] node [ id 7 graphics [ x 0 y 0 ] ]'
    found = read(f"graph [ {nodes} edge [ source 007 target 7 ] directed 1 ]", weight="geo")
    assert links_of(found) == [("007", 7, 5, inf)]
    assert "'7' is one node's id and another's name; ids come first" in found.notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph [ " + "a [ " * 100, "limit of 100"),
        ("graph [ node [ id 1\nnode [ id 2 ] ] ]", "line 2: This node is not directly"),
        ("graph [ edge [ source 1 source 2 target 3 ] ]", "source is given twice"),
        ("graph [ ]\n]", "line 2: Expected a key"),
        ("graph [ ] graph [ ]", "second graph"),
        ("graph [ directed 2 ]", "Make it 0 or 1"),
        ("<gml:FeatureCollection/>", "export it as GeoJSON"),
        (
            f"graph [ edge [ source 1 target 2 {' '.join(f'a{i} 1' for i in range(1001))} ] ]",
            "1,000",
        ),
    ],
    ids=range(8),
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text, format="gml")


def test_mutants():
    assert fuzz("gml", ZOO)
