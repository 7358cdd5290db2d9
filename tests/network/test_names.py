import numpy as np
import pytest

from byway import InputError, Network
from byway.network.nodes import Nodes

TOWNS = Nodes([10, 11, 12, "Ulm"], names=["Frankfurt", "Halle", "Halle", None])


def test_a_label_is_found_as_given_or_as_typed():
    nodes = Nodes([1, "1", 2, "007", "Köln"])
    typed = [1, "1", "2", "007", "7", "Ko\u0308ln", []]
    assert [nodes.find(label) for label in typed] == [0, 1, 2, 3, None, 4, None]


def test_a_range_of_labels_answers_like_a_list():
    for typed in (1, "3", np.int32(2), 2.0, 0, 4, "03", "x", "9" * 5000, None):
        assert Nodes(range(1, 4)).find(typed) == Nodes([1, 2, 3]).find(typed)


def test_a_display_name_serves_where_it_is_unique():
    assert TOWNS.position("Frankfurt") == 0
    assert [TOWNS.shown(node) for node in (0, 1, 3)] == ["Frankfurt", "Halle (11)", "Ulm"]
    with pytest.raises(InputError, match=r"2 nodes have that name.*: 11 or 12"):
        TOWNS.position("Halle")


def test_a_label_beats_a_display_name():
    assert Nodes(["a", "b"], names=["b", "a"]).position("a") == 0


def test_a_mistyped_name_gets_the_nearest():
    with pytest.raises(InputError, match=r"source 'frankfort' .* Did you mean 'Frankfurt'"):
        TOWNS.position("frankfort", "source")
    with pytest.raises(InputError, match="Did you mean 'north'"):
        Network.from_edges([1], [2], ids=["north"]).ends("nort")


def test_control_characters_are_spelled_out():
    assert Nodes(["\x1b[2J"]).shown(0) == r"\x1b[2J"


@pytest.mark.parametrize("ids", [None, [7, "x", (0, 1)]])
def test_many_links_are_found_as_each_would_be(ids):
    net = Network.from_edges([0, 1, 2], [1, 2, 0], ids=ids)
    first, second, third = net.links
    for links in ([third, first], [str(first), second], [(1, 2), third], []):
        assert net._link_positions(links).tolist() == [*map(net._link_position, links)]
    for missing in (3, -1, 2**70, [0], 0.5):
        with pytest.raises(InputError, match="no link"):
            net._link_positions([first, missing])
