from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from byway import InputError

from .samples import links_of
from .test_every_format import fuzz

NODES = '<node id="a"/><node id="b"/>'
EDGE = '<edge source="a" target="b"/>'
OSMNX = """<graphml><key id="l" for="edge" attr.name="length" attr.type="string"/>
<key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
<key id="c" for="graph" attr.name="crs"/><graph edgedefault="directed">
<node id="007"><data key="x">10</data><data key="y">50</data></node>
<node id="7"><data key="x">10</data><data key="y">51</data></node>
<edge id="0" source="007" target="7"><data key="l">230.12400000000002</data></edge>
<edge id="0" source="7" target="007"><data key="l">230.124</data></edge>
<data key="c">epsg:4326</data></graph></graphml>"""
YED = """<graphml xmlns:y="urn:y"><key id="g" for="node" yfiles.type="nodegraphics"/>
<graph edgedefault="directed"><node id="n0"><graph edgedefault="directed">
<node id="n0::n0"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="30" height="20"/>
<y:NodeLabel>Core<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node>
<node id="n1"/><edge id="e0" source="n0::n0" target="n1"><data key="e"><y:PolyLineEdge>
<y:Arrows source="none" target="none"/><y:EdgeLabel>12</y:EdgeLabel></y:PolyLineEdge></data></edge>
<edge id="e1" source="n0" target="n1"><data key="e"><y:Arrows source="standard" target="none"/>
<y:EdgeLabel>3</y:EdgeLabel></data></edge></graph></graphml>"""


def graph(body, keys=""):
    return f"<graphml>{keys}<graph>\n{body}</graph></graphml>"


def test_key_defaults(read):
    key = '<key id="d" attr.name="cost" attr.type="int"><default>4</default></key>'
    own = '<edge source="a" target="b"><data key="d"> 9 </data></edge>'
    assert read(graph(NODES + EDGE + own, key)).links.forward.tolist() == [4, 9]


def test_osmnx(read):
    assert links_of(read(OSMNX)) == [("007", "7", 230.124, 230.124)]
    assert read(OSMNX, weight="geo").links.forward[0] == pytest.approx(111.195, abs=0.001)
    assert read(OSMNX.replace("4326", "32632"), weight="geo").links.forward[0] == 1


def test_yed(read):
    found = read(YED)
    assert links_of(found) == [("n0::n0", "n1", 12, 12), ("n1", "n0", 3, inf)]
    assert list(found.links) == ["e0", "e1"]
    assert found.nodes.coordinates[found.nodes.position("Core")].tolist() == [15, 20]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.permutations("ab"), st.booleans(), st.integers(1, 2)), min_size=1))
def test_undirected_edges_stay_whole_among_arcs(read, edges):
    body = "".join(
        f'<edge id="e{i}" source="{u}" target="{v}" directed="{arc}"><data key="weight">{w}</data>'
        "</edge>"
        for i, ((u, v), arc, w) in enumerate(edges)
    )
    found = read(graph(NODES + body))
    by_id = dict(zip(found.links, links_of(found), strict=True))
    for i, ((u, v), arc, w) in enumerate(edges):
        assert arc or by_id[f"e{i}"] == (u, v, w, w)
    ways = sum((forth < inf) + (back < inf) for *_, forth, back in by_id.values())
    assert ways == sum(2 - arc for _, arc, _ in edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graph(NODES + '<edge source="a" target="z"/>'), "line 2: A link ends at 'z'"),
        (graph(NODES + '<edge source="a"/>'), "line 2: A link has no target"),
        (graph(NODES + NODES), "Two nodes have the id 'a'"),
        (graph("<hyperedge/>"), "hyperedge"),
        (graph(NODES + "</graph><graph>"), "second graph"),
        (graph(EDGE.replace("/", ' directed="up"/')), "directed is 'up'"),
        (graph(EDGE + '<key id="late"/>'), "before they are used"),
        ("<html/>", "Expected a <graph> within <graphml>"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text, format="graphml")


@pytest.mark.parametrize("text", [OSMNX, YED])
def test_mutants(text):
    assert fuzz("graphml", text)
