import gzip
import json
from contextlib import suppress

import numpy as np
import pytest

import byway
from byway import BywayError, InputError
from tests.io.formats.research.mutations import mutants
from tests.io.formats.research.samples import DIMACS, TNTP
from tests.network.views import edges

PLACES = [[6.5, 50.0], [6.5, 51.0], [9.25, 48.5]]
FEATURES = [
    {"properties": {"id": node}, "geometry": {"type": "Point", "coordinates": place}}
    for node, place in enumerate(PLACES, 1)
]
FILES = {
    "n.csv": "zone,id,Latitude,Longitude\n3,1,50,6.5\n2,2,51,6.5\n1,3,48.5,9.25\n",
    "german.csv": "Knoten;X;Y\n3;9,25;48,5\n1;6,5;50\n2;6,5;51\n",
    "floats.csv": "id,x,y\n1.0,6.5,50\n2.0,6.5,51\n3.0,9.25,48.5\n",
    "bare.csv": "1,6.5,50\n2,6.5,51\n3,9.25,48.5\n",
    "n.co": "p aux sp co 3\nv 1 6500000 50000000\nv 2 6500000 51000000\nv 3 9250000 48500000\n",
    "n.cnode": "1 6.5 50\n2 6.5 51\n3 9.25 48.5\n",
    "n.txt": "id lat lon\n1 50 6.5\n2 51 6.5\n3 48.5 9.25\n",
    "n_node.tntp": "Node\tX\tY\t;\n1\t6.5\t50\t;\n2\t6.5\t51\t;\n3\t9.25\t48.5\t;\n",
    "bare_node.tntp": "1 6.5 50\n2 6.5 51\n3 9.25 48.5\n",
    "n.geojson": json.dumps({"type": "FeatureCollection", "features": FEATURES}),
}


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file_gives_the_same_places(read, saved, name):
    network = read(DIMACS, "roads.gr", nodes=saved(FILES[name], name), weight="geo")
    assert network.nodes.coordinates.tolist() == PLACES
    assert edges(network)[0][2] == pytest.approx(111.195, abs=0.001)
    assert f"{name} gives longitude and latitude for 3 of 3 nodes" in " ".join(network.notes)


def test_names_and_isolated_nodes_are_added_and_zones_kept(read, saved):
    network = read(TNTP, "a.tntp", nodes=saved("id,name\n2,Bonn\n8,Ulm\n", "n.csv"))
    nodes = network.nodes
    assert (list(nodes), nodes.names) == ([1, 2, 3, 8], [None, "Bonn", None, "Ulm"])
    assert nodes.through.tolist() == [False, True, True, True]
    assert "n.csv gives names for 1 of 3 nodes, by 'id', and adds 1 isolated node" in network.notes


def test_links_may_use_the_names(read, saved):
    nodes = saved("id,name,x,y\n1,007,0,0\n2,NA,300,400\n", "n.csv")
    assert edges(read("from,to\n007,NA\n", nodes=nodes, weight="geo")) == [("007", "NA", 500)]


def test_frames_and_workbooks(read, tmp_path):
    frame = pytest.importorskip("pandas").DataFrame(PLACES, columns=["lon", "lat"])
    frame["node"] = [1, 2, 3]
    frame.to_excel(tmp_path / "n.xlsx", index=False)
    for nodes in (frame, frame.set_index("node"), tmp_path / "n.xlsx"):
        assert read(DIMACS, "roads.gr", nodes=nodes).nodes.coordinates.tolist() == PLACES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,x,y\nA,1,2\n", "None of its nodes is in the network. It has 'A', where .* 1, 2 and 3"),
        ("id,x,y\n1,1,2\n1,3,4\n", "line 3: The node '1' is listed twice"),
        ("id,x,y\n1,1,2\n,3,4\n", "line 3: A node has no 'id'"),
        ("id,x,y\n1,1,2\n2,east,4\n", "line 3: 'east' is no coordinate"),
        ("id,lon,lat\n1,37,-122\n", "line 2: .* not on the globe"),
        ("p aux sp co 3\nv 1 2 3\n", "declares 3 nodes and the file has 1"),
        ('{"features": [7]}', "Expected a GeoJSON FeatureCollection of points"),
    ],
)
def test_complaints(read, saved, text, message):
    with pytest.raises(InputError, match=message):
        read(DIMACS, "roads.gr", nodes=saved(text, "n.csv"))


def test_the_companion_is_read_only_for_its_coordinates(tmp_path):
    (tmp_path / "n.gr").write_text(DIMACS)
    with pytest.raises(InputError, match="needs coordinates"):
        byway.read(tmp_path / "n.gr", weight="geo")
    (tmp_path / "n.co.gz").write_bytes(gzip.compress(FILES["n.co"].encode()))
    network = byway.read(tmp_path / "n.gr", weight="geo")
    assert "n.co.gz gives longitude and latitude for 3 of 3 nodes" in network.notes
    assert byway.read(tmp_path / "n.gr").nodes.coordinates is None


@pytest.mark.parametrize("name", ["n.co", "n.cnode", "n_node.tntp", "bare_node.tntp", "n.geojson"])
def test_a_node_file_is_not_a_network(read, name):
    with pytest.raises(InputError, match="--nodes"):
        read(FILES[name], name)


@pytest.mark.parametrize("name", FILES)
def test_mutants_raise_only_our_errors(read, saved, name):
    survivors = 0
    for content in mutants(FILES[name], 60):
        with suppress(BywayError):
            survivors += len(read(DIMACS, "roads.gr", nodes=saved(content, name)).links) == 2
    assert 0 < survivors < 60


@pytest.mark.parametrize(
    ("links", "nodes", "count", "geographic"),
    [
        ("transport/london.connections.csv", "london.stations.csv", 302, True),
        ("other/scigrid-de-lines.csv", "scigrid-de-buses.csv", 585, True),
        ("transport/Anaheim_net.tntp", "anaheim_nodes.geojson", 416, True),
        ("transport/SiouxFalls_net.tntp", "SiouxFalls_node.tntp", 24, True),
        ("transport/ChicagoSketch_net.tntp", "ChicagoSketch_node.tntp", 933, False),
        ("transport/ChicagoRegional_net.tntp.gz", "ChicagoRegional_node.tntp", 12_982, False),
        ("transport/Philadelphia_net.tntp.gz", "Philadelphia_node.tntp", 13_389, False),
        ("roads/OL.cedge", "OL.cnode", 6_105, False),
        ("roads/cal.cedge", "cal.cnode", 21_048, True),
        ("roads/USA-road-d.NY.gr.gz", "USA-road-d.NY.co.gz", 264_346, True),
    ],
)
def test_real_files(data, links, nodes, count, geographic):
    path = (data / links).with_name(nodes)
    named = {"nodes": path} if path.suffix in (".csv", ".geojson") else {}
    found = byway.read(data / links, weight="geo", **named).nodes
    assert (len(found), found.geographic) == (count, geographic)
    assert np.isfinite(found.coordinates).all()
    with pytest.raises(InputError, match="--nodes"):
        byway.read(path)
