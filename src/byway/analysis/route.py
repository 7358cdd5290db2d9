"""The exact shortest route, with some links and nodes down."""

from typing import Any

from byway.core.search import search, trace
from byway.errors import InputError
from byway.failures.elements import failure_named, links_and_nodes, surviving
from byway.network.network import as_network
from byway.network.route import Route


def route(network: Any, source: Any, target: Any, *, down: Any = (), down_nodes: Any = ()) -> Route:
    """Search for the shortest route that avoids the failures.

    Parameters
    ----------
    down
        The links that have failed, each by id or by a tuple of its two ends.
    down_nodes
        The nodes that have failed. A failed target has no route.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(["a", "b", "a"], ["b", "c", "c"], [1, 1, 5])
    >>> byway.route(net, "a", "b", down=[0])
    Route(distance=6.0, nodes=['a', 'c', 'b'], links=[2, 1], bound=1.0)
    """
    net = as_network(network)
    start, end = net.nodes.position(source, "source"), net.nodes.position(target, "target")
    failure = failure_named(net, down, down_nodes)
    if start in links_and_nodes(net, failure)[1]:
        raise InputError(
            f"The source {net.nodes.shown(start)} is among the failed nodes, but sources never "
            "fail. Leave it out, or start elsewhere."
        )
    routes = search(net._adjacency, start, surviving(net, failure), end)
    return Route._along(net, *trace(routes, end), float(routes.distance[end]))
