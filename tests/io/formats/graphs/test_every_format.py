import gzip
import random
import re
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import byway
from byway.io.assemble import assemble
from byway.io.document import Document
from byway.io.formats.graphs import FORMATS

from .samples import WRITERS, links_of

each_format = pytest.mark.parametrize("kind", WRITERS)
NAME = st.text("abZé ßñ&<>'=,;#%[]", min_size=1, max_size=6).map(lambda text: f"N{text}x")
WEIGHT = st.sampled_from([0.0, 1.0, 1e-7, 1e20]) | st.floats(0, 1e6)
SAVES = [
    lambda text: text.encode(),
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.replace("\n", "\r\n").encode(),
    lambda text: text.replace("\n", "\r").encode(),
    lambda text: ("\n " + text.replace("\n", " \t\n\n  ")).encode(),
    lambda text: gzip.compress(text.encode()),
]


@st.composite
def networks(draw):
    names = draw(st.lists(NAME, min_size=1, max_size=6))
    node = st.integers(0, len(names) - 1)
    return names, draw(st.lists(st.tuples(node, node, WEIGHT), min_size=1, max_size=9))


@each_format
@settings(max_examples=50, derandomize=True, deadline=None)
@given(network=networks(), save=st.sampled_from(SAVES))
def test_written_varied_and_read_again(read, kind, network, save):
    names, links = network
    found = read(save(WRITERS[kind](names, links)), "no-extension")
    assert list(found.nodes.names) == names
    ends = zip(found.links.tail, found.links.head, found.links.forward, strict=True)
    assert list(ends) == links
    assert found.links.backward.tolist() == [w for *_, w in links]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek])
@pytest.mark.parametrize("graph_type", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(tmp_path, write, graph_type):
    rng, graph = random.Random(1), graph_type()
    for _ in range(40):
        u, v = rng.sample(["Köln", "New York", "c", "d", "e"], 2)
        graph.add_edge(u, v, weight=rng.choice([0.0, 1.0, 2.5, 1e-9]))
    write(graph, tmp_path / "graph")
    found = byway.read(tmp_path / "graph")
    shown = {label: found.nodes.shown(i) for i, label in enumerate(found.nodes)}
    arcs = [
        arc
        for u, v, forth, back in links_of(found)
        for arc in ((shown[u], shown[v], forth), (shown[v], shown[u], back))
        if arc[2] < float("inf")
    ]
    assert sorted(arcs) == sorted(graph.to_directed().edges(data="weight"))


@each_format
def test_no_links_is_an_empty_listing(kind):
    listing = FORMATS[kind].parse(Document("x", WRITERS[kind](links=[]).encode()))
    assert (len(listing.nodes), len(listing.tail)) == (3, 0)


@pytest.mark.parametrize("kind", [kind for kind in WRITERS if kind != "pajek"])
def test_every_truncation_is_an_error(kind):
    whole = WRITERS[kind]().rstrip().encode()
    for length in range(len(whole)):
        with pytest.raises(byway.InputError) as caught:
            FORMATS[kind].parse(Document("x", whole[:length]))
        assert length < 30 or "cut short" in str(caught.value)


@each_format
def test_only_its_own_content_is_recognised(kind):
    others = [b"", b"source,target\na,b\n", b"graph,node\n", b"%%MatrixMarket\n2 2 1\n", b"<html>"]
    others += [random.Random(seed).randbytes(500) for seed in range(20)]
    assert not any(FORMATS[kind].recognise(Document("x", content)) for content in others)
    assert FORMATS[kind].recognise(Document("x", WRITERS[kind]().encode()))


PIECES = [b"", b'""', b"null", b"true", b"[]", b"{}", b"[[1]]", b'{"a":1}', b"NaN", b"1e999", b"-1"]
PIECES += [b"9" * 30, b"9" * 5000, b'"\\ud800"', b"\xff", b"\0", b"&x;", b"&#0;", b"[", b"]", b"\n"]
PIECES += [b"*Matrix", b"*Arcslist", b"*Vertices", b'"MultiLineString"', b'"_"', b"0", b"1.5"]
TOKEN = re.compile(rb'"[^"\n]*"|\[[^\[\]]*\]|\{[^{}]*\}|<[^<>]*/>|[\w.*]+')


def mutated(content, rng):
    for _ in range(rng.randint(1, 3)):
        tokens = list(TOKEN.finditer(content)) or [re.match(b"", content)]
        start, end = rng.choice(tokens).span()
        if rng.random() < 0.3:
            start = rng.randrange(len(content) + 1)
            end = start + rng.randrange(9)
        piece = rng.choice([rng.choice(PIECES), rng.choice(tokens)[0]])
        content = content[:start] + piece + content[end:]
    return content


def fuzz(kind, text, rounds=500):
    """Mutants raise nothing but Byway's errors. Some must be read, and some refused."""
    rng, accepted = random.Random(kind), 0
    for _ in range(rounds):
        document = Document("x", mutated(text.encode(), rng))
        FORMATS[kind].recognise(document)
        with suppress(byway.BywayError):
            assemble(FORMATS[kind].parse(document), rng.choice([None, None, "geo"]), None)
            accepted += 1
    return 0 < accepted < rounds


@each_format
def test_mutants_raise_only_byway_errors(kind):
    assert fuzz(kind, WRITERS[kind]())


# Nodes, links, pairs of nodes, the weight, and whether coordinates are degrees.
REAL = {
    "roads/piedmont.graphml": (353, 500, 490, "length", True),
    "internet/zoo/Kdl.graphml": (754, 899, 895, "hops", True),
    "internet/zoo/Kdl.gml": (754, 899, 895, "hops", True),
    "internet/zoo/Cogentco.graphml": (197, 245, 243, "hops", True),
    "internet/zoo/Cogentco.gml": (197, 245, 243, "hops", True),
    "internet/zoo/Interoute.graphml": (110, 158, 146, "hops", True),
    "internet/zoo/Interoute.gml": (110, 158, 146, "hops", True),
    "internet/zoo/Ntt.graphml": (47, 216, 63, "hops", True),
    "internet/zoo/Geant2012.graphml": (40, 61, 61, "hops", True),
    "internet/zoo/Abilene.gml": (11, 14, 14, "hops", True),
    "internet/zoo/DialtelecomCz.gml": (193, 151, 151, "hops", True),
    "internet/zoo/Pern.graphml": (127, 129, 129, "hops", True),
    "other/srlg/interroute_j.gml": (25, 35, 34, "hops", True),
    "transport/anaheim.geojson": (416, 634, 634, "length", True),
    "formats/USAir97.net": (332, 2126, 2126, "weight", False),
    "formats/les_miserables.gexf": (77, 254, 254, "weight", False),
    "formats/celegans.gexf": (306, 2345, 2148, "weight", False),
    "formats/topohub-caida-7018.json": (594, 1674, 1674, "dist", True),
    "formats/topohub-germany50.json": (50, 88, 88, "dist", True),
}


@pytest.mark.parametrize("path", REAL)
def test_real_files(data, path):
    found = byway.read(data / path)
    pairs = {frozenset((u, v)) for u, v, *_ in links_of(found) if u != v}
    counts = len(found.nodes), len(found.links), len(pairs)
    assert (*counts, found.weight, found.nodes.geographic) == REAL[path]
    assert any("--weight geo" in note for note in found.notes) == (found.weight == "hops")
