import byway
from byway.io.request import requested


def test_among_one_node_is_noted(notices):
    net = byway.Network.from_edges([1], [2])
    requested(net, among=[1, 2])
    assert not notices
    requested(net, among=[1, 1])
    assert "--among names one node" in notices[0]
