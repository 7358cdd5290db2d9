"""Distance labels under the referee, and what they refuse."""

import json
import zlib
from math import inf
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.restoration.label_format import decoded, encoded, label_bytes
from byway.restoration.labels import distance_labels, label_distance
from tests import referee
from tests.strategies import cases, complete, family, fewer_examples, grid, network

VERSION_1 = Path(__file__).parent / "fixtures" / "labels-v1.json"


def ring(ids=None):
    return byway.Network.from_edges(list("abcde"), list("bcdea"), ids=ids)


def assert_exact(case, labels, source, target, faults, name=lambda link: link):
    for failure in referee.failures(case, [], "link", faults):
        answer = label_distance(labels[source], labels[target], map(name, failure.links))
        assert answer == referee.distances(case, source, failure)[target]


@pytest.mark.parametrize("faults", range(4))
@fewer_examples
@given(data=st.data(), named=st.booleans(), seed=st.integers(0, 99))
def test_two_labels_give_the_exact_distance(faults, data, named, seed):
    case = data.draw(cases(nodes=9 - faults, links=(20, 20, 12, 9)[faults], weights=("hops",)))
    labels = list(distance_labels(network(case, named=named), faults, seed=seed).values())
    pair = (data.draw(st.integers(0, case.nodes - 1)) for _ in range(2))
    assert_exact(case, labels, *pair, faults, "e{}".format if named else int)


@pytest.mark.parametrize("faults", range(4))
def test_is_exact_where_labels_drop_links(faults):
    case = family(faults, "deep", "hops", 7, 26)
    labels = distance_labels(network(case), faults, among=[0, 6])
    assert list(labels) == [0, 6]
    together = {key for label in labels.values() for key in decoded(label, "").keys}
    assert len(together) < sum(u != v for u, v, _, _ in case.links)
    assert_exact(case, labels, 0, 6, faults)


@pytest.mark.parametrize("seed", range(8))
def test_every_pair_of_the_four_cycle(seed):
    case = grid(0, 2, "hops")
    labels = distance_labels(network(case), seed=seed)
    for source, target in np.ndindex(4, 4):
        assert_exact(case, labels, source, target, 1)


def test_one_link_that_fails_leaves_no_route():
    labels = distance_labels(nx.path_graph(2))
    assert label_distance(labels[0], labels[1]) == 1
    assert label_distance(labels[0], labels[1], down=0) == inf


def test_a_label_for_one_fault_is_one_packed_tree():
    labels = distance_labels(network(complete(0, 64, "hops")))
    assert {len(label) for label in labels.values()} == {label_bytes(64, 2016, 63)} == {191}


@pytest.mark.parametrize(
    ("ids", "first", "harmless"),
    [
        (None, "0", 2),
        (range(1, 6), np.int64(1), 3),
        ([70, 3, 9, -1, 2.5], "70", 2.5),
        (["e\u0301", "x,y", '"', "\udc80", "007"], "\xe9", "\udc80"),
        ([1, "1", 2, 3, 4], 1.0, "1"),
        ([(0, "a"), (0, "b"), (1, "a"), 3, "x"], (np.int64(0), "a"), (0, "b")),
    ],
)
def test_links_go_by_their_own_ids(ids, first, harmless):
    labels = distance_labels(ring(ids))
    assert label_distance(labels["a"], labels["b"], [first, first]) == 4
    assert label_distance(bytearray(labels["a"]), memoryview(labels["b"]), [harmless]) == 1


@pytest.mark.parametrize(
    ("down", "words"),
    [
        ([0, 1], "1 failed link, not 2"),
        ([5], "from 0 to 4"),
        ([-1], "no link"),
        ([("a", "b")], "by its id"),
        ([None], "text, numbers or tuples"),
    ],
)
def test_a_bad_failure_is_refused(down, words):
    labels = distance_labels(ring())
    with pytest.raises(byway.InputError, match=words):
        label_distance(labels["a"], labels["b"], down)


def test_labels_of_different_builds_are_refused():
    ours = distance_labels(ring(list("vwxyz")))["a"]
    for others in (
        distance_labels(ring(list("vwxyz")), seed=1),
        distance_labels(ring(list("vwxyz")), faults=2),
        distance_labels(ring(list("zyxwv"))),
        distance_labels(
            byway.Network.from_edges(["a", "b", "c", "d", "e"], list("bcdeb"), ids=list("vwxyz"))
        ),
    ):
        with pytest.raises(byway.InputError, match="different builds"):
            label_distance(ours, others["b"])


def test_any_damage_is_refused():
    good = distance_labels(ring())["a"]
    flipped = [good[:i] + bytes([good[i] ^ 4]) + good[i + 1 :] for i in range(len(good))]
    label = decoded(good, "")
    unsound = [encoded(label._replace(node=5)), encoded(label._replace(head=label.head * 0 + 7))]
    for bad in [*flipped, *(good[:i] for i in range(len(good))), good + b"\n", *unsound]:
        with pytest.raises(byway.InputError, match="second label is damaged"):
            label_distance(good, bad)
    with pytest.raises(byway.InputError, match="must be bytes, not str"):
        label_distance("a", good)


def test_a_later_version_says_so():
    good = distance_labels(ring())["a"]
    body = good[:3] + b"\2" + good[4:-4]
    with pytest.raises(byway.InputError, match="version 2"):
        label_distance(body + zlib.crc32(body).to_bytes(4, "little"), good)


def test_version_one_stays_readable():
    for build in json.loads(VERSION_1.read_text()):
        a, b = (bytes.fromhex(build[node]) for node in "ab")
        first, second = build["ids"][:2]
        answers = [label_distance(a, b, down) for down in ([], [first], [first, second])]
        assert answers == [1, 4, inf]


def test_what_cannot_be_labelled_is_refused():
    for net, faults, words in [
        (byway.Network.from_edges([0], [1], [2]), 1, "hops"),
        (byway.Network.from_edges([0], [1], directed=True), 1, "undirected"),
        (ring(), -1, "whole number"),
    ]:
        with pytest.raises(byway.InputError, match=words):
            distance_labels(net, faults)
    with pytest.raises(byway.TooMuchWorkError, match="force=True"):
        distance_labels(network(grid(0, 30, "hops")), 5)
    with pytest.raises(byway.TooMuchWorkError, match="GB"):
        distance_labels(byway.Network.from_edges(range(40_000), range(1, 40_001)))


def test_does_not_depend_on_workers():
    net = network(grid(0, 18, "hops"))
    assert distance_labels(net, 2, workers=1) == distance_labels(net, 2, workers=3)
