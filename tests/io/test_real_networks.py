"""Every network in the data folder opens with no flags, with the counts that its README gives."""

import numpy as np
import pytest

import byway

ARCS, LINKS = "arcs", "links"

# Nodes; records, and whether they are arcs or links; pairs; weight.
EXPECTED = {
    "roads/rome99.gr": (3353, 8870, ARCS, 4831, "weight"),
    "roads/USA-road-d.BAY.gr.gz": (321270, 800172, ARCS, 397415, "weight"),
    "roads/USA-road-d.NY.gr.gz": (264346, 733846, ARCS, 365050, "weight"),
    "roads/OL.cedge": (6105, 7029, LINKS, 7029, "length"),
    "roads/cal.cedge": (21048, 21693, LINKS, 21693, "length"),
    "roads/bremen_time.gr.gz": (40461, 86475, ARCS, 47154, "weight"),
    "roads/piedmont.graphml": (353, 948, ARCS, 490, "length"),
    "internet/as-caida20071105.txt.gz": (26475, 106762, ARCS, 53381, "hops"),
    "internet/caida-as-rel-20120601.txt.gz": (41203, 121309, LINKS, 121309, "hops"),
    "internet/rocketfuel/1239/weights.intra": (315, 1944, ARCS, 972, "weight"),
    "internet/rocketfuel/1239/latencies.intra": (315, 1944, ARCS, 972, "latency"),
    "internet/rocketfuel/1221/weights.intra": (108, 306, ARCS, 153, "weight"),
    "internet/rocketfuel/1221/latencies.intra": (108, 306, ARCS, 153, "latency"),
    "internet/rocketfuel/1755/weights.intra": (87, 322, ARCS, 161, "weight"),
    "internet/rocketfuel/1755/latencies.intra": (87, 322, ARCS, 161, "latency"),
    "internet/rocketfuel/3967/weights.intra": (79, 294, ARCS, 147, "weight"),
    "internet/rocketfuel/3967/latencies.intra": (79, 294, ARCS, 147, "latency"),
    "internet/repetita/rf1239_real_hard.graph": (315, 1944, ARCS, 972, "weight"),
    "internet/repetita/rf1221_real_hard.graph": (104, 302, ARCS, 151, "weight"),
    "internet/repetita/Geant2012.graph": (40, 122, ARCS, 61, "weight"),
    "internet/zoo/Kdl.graphml": (754, 899, LINKS, 895, "hops"),
    "internet/zoo/Kdl.gml": (754, 899, LINKS, 895, "hops"),
    "internet/zoo/Cogentco.graphml": (197, 245, LINKS, 243, "hops"),
    "internet/zoo/Cogentco.gml": (197, 245, LINKS, 243, "hops"),
    "internet/zoo/Interoute.graphml": (110, 158, LINKS, 146, "hops"),
    "internet/zoo/Interoute.gml": (110, 158, LINKS, 146, "hops"),
    "internet/zoo/Ntt.graphml": (47, 216, LINKS, 63, "hops"),
    "internet/zoo/Geant2012.graphml": (40, 61, LINKS, 61, "hops"),
    "internet/zoo/Abilene.gml": (11, 14, LINKS, 14, "hops"),
    "internet/zoo/DialtelecomCz.gml": (193, 151, LINKS, 151, "hops"),
    "internet/zoo/Pern.graphml": (127, 129, LINKS, 129, "hops"),
    "internet/sndlib/germany50.txt": (50, 88, LINKS, 88, "geo"),
    "internet/sndlib/germany50.xml": (50, 88, LINKS, 88, "geo"),
    "internet/sndlib/cost266.xml": (37, 57, LINKS, 57, "routing_cost"),
    "internet/sndlib/nobel-eu.txt": (28, 41, LINKS, 41, "geo"),
    "internet/sndlib/janos-us.txt": (26, 84, ARCS, 42, "geo"),
    "transport/SiouxFalls_net.tntp": (24, 76, ARCS, 38, "free_flow_time"),
    "transport/Anaheim_net.tntp": (416, 914, ARCS, 634, "free_flow_time"),
    "transport/ChicagoSketch_net.tntp": (933, 2950, ARCS, 1475, "free_flow_time"),
    "transport/ChicagoRegional_net.tntp.gz": (12982, 39018, ARCS, 20627, "free_flow_time"),
    "transport/Philadelphia_net.tntp.gz": (13389, 40003, ARCS, 21246, "free_flow_time"),
    "transport/anaheim.geojson": (416, 914, ARCS, 634, "length"),
    "transport/london.connections.csv": (302, 406, LINKS, 349, "time"),
    "other/scigrid-de-lines.csv": (585, 852, LINKS, 705, "length"),
    "other/CORONET_Global_Topology.xlsx": (100, 136, LINKS, 136, "Distance (km)"),
    "other/facebook_combined.txt": (4039, 88234, LINKS, 88234, "hops"),
    "other/power.mtx": (4941, 6594, LINKS, 6594, "hops"),
    "other/srlg/interroute_j.gml": (25, 35, LINKS, 34, "hops"),
    "formats/power.graph": (4941, 6594, LINKS, 6594, "hops"),
    "formats/lesmis.graph": (77, 254, LINKS, 254, "weight"),
    "formats/Ragusa16.mtx": (24, 81, ARCS, 58, "weight"),
    "formats/USAir97.net": (332, 2126, LINKS, 2126, "weight"),
    "formats/les_miserables.gexf": (77, 254, ARCS, 254, "weight"),
    "formats/celegans.gexf": (306, 2345, LINKS, 2148, "weight"),
    "formats/topohub-caida-7018.json": (594, 1674, LINKS, 1674, "dist"),
    "formats/topohub-germany50.json": (50, 88, LINKS, 88, "dist"),
    "formats/pyntm-sample_network_model_file.csv": (8, 28, ARCS, 14, "cost"),
    "formats/pyntm-parallel_link_model_test_topology.csv": (10, 40, ARCS, 16, "cost"),
}

NODE_FILES = {
    "roads/USA-road-d.BAY.co.gz": "roads/USA-road-d.BAY.gr.gz",
    "roads/USA-road-d.NY.co.gz": "roads/USA-road-d.NY.gr.gz",
    "roads/OL.cnode": "roads/OL.cedge",
    "roads/cal.cnode": "roads/cal.cedge",
    "transport/SiouxFalls_node.tntp": "transport/SiouxFalls_net.tntp",
    "transport/ChicagoSketch_node.tntp": "transport/ChicagoSketch_net.tntp",
    "transport/ChicagoRegional_node.tntp": "transport/ChicagoRegional_net.tntp.gz",
    "transport/Philadelphia_node.tntp": "transport/Philadelphia_net.tntp.gz",
    "transport/anaheim_nodes.geojson": "transport/anaheim.geojson",
    "transport/london.stations.csv": "transport/london.connections.csv",
    "other/scigrid-de-buses.csv": "other/scigrid-de-lines.csv",
}

RISK_GROUPS = [
    "other/srlg/16_optic_pan_eu_r200.lgf",
    "other/srlg/24_us_wide_r500.lgf",
    "other/srlg/28_optic_eu_r100.lgf",
    "other/srlg/79_optic_nfsnet_r200.lgf",
    "other/srlg/interroute_earthquake_VII.xml",
]


def counts(network, kind):
    links = network.links
    low, high = np.sort([links.tail, links.head], axis=0).astype(np.int64)
    pairs = len(np.unique((low << 32 | high)[low != high]))
    two_way = int((np.isfinite(links.backward) & (low != high)).sum())
    records = len(links) + two_way * (kind == ARCS)
    return len(network.nodes), records, kind, pairs, network.weight


def test_no_file_is_left_out(data):
    files = {path.relative_to(data).as_posix() for path in data.rglob("*") if path.is_file()}
    assert files == {*EXPECTED, *NODE_FILES, *RISK_GROUPS, "README.md"}


@pytest.mark.parametrize("name", EXPECTED)
def test_it_opens_with_no_flags(data, name):
    network = byway.read(data / name)
    assert counts(network, EXPECTED[name][2]) == EXPECTED[name]
    assert any(note.startswith("weight is") and network.weight in note for note in network.notes)


@pytest.mark.parametrize("name", [name for name in EXPECTED if "USA-road" not in name])
def test_its_content_alone_tells_the_format(data, name, saved):
    network = byway.read(saved((data / name).read_bytes(), "unnamed"))
    *expected, weight = EXPECTED[name]
    expected.append("column 3" if name.endswith(".intra") else weight)
    assert list(counts(network, expected[2])) == expected


@pytest.mark.parametrize("name", [name for name in NODE_FILES if "USA-road" not in name])
def test_a_node_file_places_every_node(data, name):
    network = byway.read(data / NODE_FILES[name], nodes=data / name, weight="geo")
    assert len(network.nodes) == EXPECTED[NODE_FILES[name]][0]
    assert np.isfinite(network.nodes.coordinates).all()


@pytest.mark.parametrize("name", [*NODE_FILES, *RISK_GROUPS])
def test_what_is_no_network_is_refused(data, name):
    with pytest.raises(byway.InputError):
        byway.read(data / name)


def test_geo_finds_the_coordinates_beside_the_file(data):
    given, derived = (byway.read(data / "roads/OL.cedge", weight=w) for w in ("length", "geo"))
    assert derived.links.forward == pytest.approx(given.links.forward, abs=1e-3)


def test_a_workbook_has_its_own_coordinates(data):
    network = byway.read(data / "other/CORONET_Global_Topology.xlsx", weight="geo")
    assert network.ends(0) == ("Abilene", "Dallas")
    assert network.links.forward[0] == pytest.approx(336.95 / 1.2, rel=0.01)  # Fibre detours.
