from math import inf

import pytest

from byway import InputError

from .samples import collection, feature, links_of
from .test_every_format import fuzz

STREETS = collection(
    feature("Point", [0, 0], id="depot", name="Depot"),
    feature("LineString", [[0, 0], [9, 9], [1.5, 0, 30]], km=4, source="survey"),
    feature("MultiLineString", [[[1.5, 0], [2, 2]], [[2, 2], [3, 0]]], km=5),
    feature("Polygon", []),
)


def line(start, end, **properties):
    return feature("LineString", [[start, 0], [end, 0]], **properties)


def test_lines_join_at_their_end_points(read):
    found = read(STREETS)
    assert links_of(found) == [("depot", "1.5,0", 4, 4), ("1.5,0", "3,0", 5, 5)]
    assert found.nodes.geographic
    assert "1 feature skipped, being no line or point" in found.notes


def test_lines_drawn_backward_still_place_their_nodes(read):
    lines = line(2, 1, source="a", target="b"), line(2, 3, source="b", target="c")
    assert read(collection(*lines)).nodes.coordinates[:, 0].tolist() == [1, 2, 3]


def test_named_ends_need_no_geometry(read):
    text = collection(feature(None, None, link="x", source="a", target="b", weight=2, role="spare"))
    assert links_of(read(text)) == [("a", "b", 2, 2)]
    assert list(read(text).links) == ["x"]


@pytest.mark.parametrize(("u", "v"), [("init_node", "term_node"), ("u", "v")])
def test_tntp_and_osmnx_list_arcs(read, u, v):
    arcs = [line(a, b, oneway=b == 3, **{u: a, v: b}) for a, b in ((1, 2), (2, 1), (2, 3))]
    assert links_of(read(collection(*arcs))) == [(1, 2, 1, 1), (2, 3, 1, inf)]


def test_projected_coordinates_are_a_plane(read):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}
    assert read(collection(line(0, 7), crs=crs), weight="geo").links.forward[0] == 7
    assert read(collection(line(0, 7000)), weight="geo").links.forward[0] == 7000


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ([feature("MultiLineString", [[[0, 0], [1, 0]], [[2, 0], [3, 0]]])], "unbroken"),
        ([feature("LineString", [[0, 0]])], "two positions"),
        ([line(0, 1, source=1, target=2), line(1, 2, source=2)], r"features\[1\].target"),
    ],
)
def test_refusals(read, features, message):
    with pytest.raises(InputError, match=message):
        read(collection(*features))


def test_mutants():
    assert fuzz("geojson", STREETS)
