"""Regional failures from Tapolcai et al., regional-srlg: disks, and earthquakes in Italy."""

import math
import re
from xml.etree import ElementTree

import pytest

import byway
from tests import referee
from tests.strategies import network, undirected


def from_lgf(path):
    sections = dict(re.findall(r"(?ms)^@(\w+)\s*\n(.*?)(?=^@|\Z)", path.read_text()))
    points = {
        int(label): (float(x), float(y))
        for label, x, y in re.findall(r"(?m)^(\d+)\s+\(\s*([^,]+),([^)]+)\)", sections["nodes"])
    }
    rows = [
        [*map(int, line.split()[:3])] for line in sections["edges"].splitlines()[1:] if line.strip()
    ]
    position = {label: index for index, (_, _, label) in enumerate(rows)}
    groups = [
        [position[int(label)] for label in line.split()] for line in sections["srlgs"].splitlines()
    ]
    return undirected([(u, v, math.dist(points[u], points[v])) for u, v, _ in rows]), [
        *filter(None, groups)
    ]


def assert_withstood(case, groups):
    net, failures = network(case), referee.failures(case, [0], "link", 1, groups)
    plan = byway.design(net, 0, groups=groups, stretch=2)
    assert referee.violation(case, plan.links, [0], failures, 2) is None
    assert set(plan.exposed) == referee.exposed(case, [0], failures)
    blind = byway.design(net, 0, stretch=100)
    check = byway.verify(net, blind, groups=groups, stretch=2)
    assert check.worst_stretch == pytest.approx(
        referee.worst_stretch(case, blind.links, [0], failures)
    )
    assert not check.holds


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("16_optic_pan_eu_r200", 13),
        ("28_optic_eu_r100", 28),
        ("79_optic_nfsnet_r200", 88),
        ("24_us_wide_r500", 27),
    ],
)
def test_disks(data, name, count):
    case, groups = from_lgf(data / f"other/srlg/{name}.lgf")
    assert len(groups) == count
    assert_withstood(case, groups)


def test_earthquakes(data):
    net = byway.read(data / "other/srlg/interroute_j.gml", weight="geo")
    ends = zip(net.links.tail.tolist(), net.links.head.tolist(), net.links.forward, strict=True)
    states = ElementTree.parse(data / "other/srlg/interroute_earthquake_VII.xml").iter(
        "Failure_State"
    )
    groups = [
        [*map(int, re.findall(r"(?m)^\s*(\d+):", state.findtext("Edges")))] for state in states
    ]
    assert len(groups) == 209
    assert_withstood(undirected(list(ends)), [*filter(None, groups)])
