from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import byway
from byway.drawing.layout import positions


def placed(places, links, geographic=True):
    graph = nx.Graph(geographic=geographic)
    graph.add_nodes_from((node, {"pos": at} if at else {}) for node, at in places.items())
    graph.add_edges_from(links)
    network = byway.Network.from_networkx(graph)
    points, note = positions(network)
    return dict(zip(network.nodes, points, strict=True)), note


def great_circle(a, b):
    (x1, y1), (x2, y2) = np.radians([a, b])
    return 6371 * np.arccos(np.sin(y1) * np.sin(y2) + np.cos(y1) * np.cos(y2) * np.cos(x1 - x2))


@pytest.mark.parametrize(
    "places",
    [
        [(6, 51), (13, 52), (11, 48), (9, 55)],
        [(177, -18), (-179, -16), (-175, -21), (179, -14)],
        [(0, 86), (90, 87), (180, 85), (-90, 88)],
    ],
    ids=["Germany", "date line", "pole"],
)
def test_a_region_keeps_its_distances(places):
    at, _ = placed(dict(enumerate(places)), [(0, 1)])
    true = [great_circle(a, b) for a, b in combinations(places, 2)]
    assert pdist(list(at.values())) == pytest.approx(true, rel=0.005)


def test_north_is_up_and_east_is_right_across_the_date_line():
    at, _ = placed({"a": (179, 0), "east": (-179, 0), "north": (179, 2)}, [("a", "east")])
    assert at["east"] - at["a"] == pytest.approx([222, 0], abs=2)
    assert at["north"] - at["a"] == pytest.approx([0, 222], abs=2)


@pytest.mark.parametrize("eastwards", ["LTS", "TSL", "SLT"])
def test_a_world_map_is_cut_where_no_link_crosses(eastwards):
    places = {"S": (-122, 37), "L": (0, 51), "T": (139, 35)}
    west, middle, east = eastwards
    at, note = placed(places, [(west, middle), (middle, east)])
    assert at[west][0] < at[middle][0] < at[east][0]
    assert "Equal Earth" in note


def test_nodes_without_coordinates_go_among_their_neighbours():
    places = {"a": (0, 0), "b": (100, 0), "between": None, "x": None, "y": None, "alone": None}
    links = [("a", "between"), ("between", "b"), ("b", "x"), ("b", "y")]
    at, note = placed(places, links, geographic=False)
    assert [*at["a"], *at["b"]] == [0, 0, 100, 0]
    assert at["between"] == pytest.approx([50, 0], abs=5)
    assert at["x"] == pytest.approx([100, 0], abs=10)
    assert pdist(list(at.values())).min() > 2
    assert "4 nodes" in note


def test_coordinates_that_are_all_alike_are_ignored():
    at, note = placed(dict.fromkeys("abc", (0, 0)), ["ab", "bc"])
    assert pdist(list(at.values())) == pytest.approx([1, 2, 1], abs=0.05)
    assert "Automatic" in note


@pytest.mark.parametrize("side", [8, 40], ids=["every node a pivot", "some pivots"])
def test_a_grid_unfolds(side):
    network = byway.Network.from_networkx(nx.grid_2d_graph(side, side))
    drawn = pdist(positions(network)[0])
    assert np.corrcoef(drawn, pdist(list(network.nodes)))[0, 1] > 0.99
    assert drawn.min() > 0.5


def test_components_do_not_overlap():
    parts = [nx.cycle_graph(30), nx.star_graph(9), *map(nx.path_graph, [1, 2, 3, 4] * 60)]
    graph = nx.disjoint_union_all(parts)
    points, _ = positions(byway.Network.from_networkx(graph))
    members = [points[sorted(part)] for part in nx.connected_components(graph)]
    boxes = [(part.min(axis=0), part.max(axis=0)) for part in members]
    assert all(((a[1] < b[0]) | (b[1] < a[0])).any() for a, b in combinations(boxes, 2))


@given(
    st.lists(
        st.tuples(st.integers(0, 7), st.integers(0, 7), st.sampled_from([0, 1e-200, 1, 3, 1e250])),
        min_size=1,
        max_size=14,
    )
)
def test_any_network_gets_distinct_and_repeatable_places(links):
    first, second = (
        positions(byway.Network.from_edges(*zip(*links, strict=True)))[0] for _ in range(2)
    )
    assert np.array_equal(first, second)
    assert np.isfinite(first).all()
    assert (pdist(first) > 1e-3).all()
