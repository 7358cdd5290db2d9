"""A network and its shortest-path tree, into an oracle file and back with every index checked."""

import math
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Floats, Indices
from byway.core.jit import jit
from byway.core.search import Routes
from byway.core.tree import Tree, distances_by_node, preorder
from byway.errors import InputError
from byway.network.links import Links
from byway.network.names import Named
from byway.network.network import Network
from byway.network.nodes import Nodes
from byway.oracles.stored import Stored
from byway.wording import quoted


def pack(network: Network, tree: Tree) -> tuple[dict[str, Any], dict[str, Any]]:
    """Entries for the header, and arrays. The input's other columns are left behind."""
    nodes, links = network.nodes, network.links
    header = {
        "weight": network.weight,
        "nodes": _packed_labels(nodes),
        "links": _packed_labels(links),
        "names": None if nodes.names is None else list(nodes.names),
    }
    arrays = {
        "through": nodes.through,
        "tail": links.tail,
        "head": links.head,
        "forward": links.forward,
        "tree_node": tree.node,
        "tree_link": tree.link[1:],
    }
    if not np.array_equal(links.forward, links.backward):
        arrays["backward"] = links.backward
    return header, arrays


def unpack(header: dict[str, Any], stored: Stored) -> tuple[Network, Tree]:
    through = stored.mask("through", None)
    tail = stored.indices("tail", None, 0, len(through))
    head = stored.indices("head", len(tail), 0, len(through))
    forward = stored.floats("forward", len(tail))
    backward = stored.floats("backward", len(tail)) if "backward" in stored else None
    names = header["names"]
    stored.require(names is None or len(names) == len(through), "list of names")
    stored.require(all(isinstance(name, str | None) for name in names or ()), "list of names")
    nodes = Nodes(_labels(header["nodes"], len(through), stored), names=names, through=through)
    links = Links(tail, head, forward, backward, ids=_labels(header["links"], len(tail), stored))
    network = Network(nodes, links, str(header["weight"]))
    return network, _tree(network, stored)


def _packed_labels(named: Named) -> Any:
    labels = named[:]
    if isinstance(labels, range) and labels.step == 1:
        return {"first": labels.start}
    return [label if type(label) is str else _packed_label(label) for label in labels]


def _packed_label(label: Any) -> Any:
    label = label.item() if isinstance(label, np.number | np.bool_) else label
    if isinstance(label, tuple):
        return [_packed_label(part) for part in label]
    if isinstance(label, str | int | None) or (isinstance(label, float) and math.isfinite(label)):
        return label
    raise InputError(
        f"The label {quoted(label)} is a {type(label).__name__}, which a file cannot keep. "
        "Use text, finite numbers, or tuples of those."
    )


def _labels(packed: Any, count: int, stored: Stored) -> Any:
    if isinstance(packed, dict):
        stored.require(abs(packed["first"]) < 2**62, "list of labels")
        return range(packed["first"], packed["first"] + count)
    labels = [_label(label) for label in packed]
    stored.require(len(labels) == len(set(labels)) == count, "list of labels")
    return labels


def _label(packed: Any) -> Any:
    return tuple(map(_label, packed)) if isinstance(packed, list) else packed


def _tree(network: Network, stored: Stored) -> Tree:
    """The tree as it was saved, since another search might break ties otherwise."""
    links, count = network.links, len(network.nodes)
    order = stored.indices("tree_node", None, 0, count)
    stored.require(len(order) > 0, "tree")
    link = stored.indices("tree_link", len(order) - 1, 0, len(links))
    downward = links.head[link] == order[1:]
    stored.require((downward | (links.tail[link] == order[1:])).all(), "tree")
    parent = np.where(downward, links.tail[link], links.head[link])
    rank = np.full(count, count)
    rank[order] = np.arange(len(order))
    stored.require(np.array_equal(rank[order], np.arange(len(order))), "tree")
    stored.require((rank[parent] < rank[order[1:]]).all(), "tree")

    routes = Routes(np.full(count, np.inf), *np.full((2, count), NONE, np.int32), order)  # type: ignore[call-arg]
    routes.parent[order[1:]], routes.link[order[1:]] = parent, link
    weight = np.where(downward, links.forward[link], links.backward[link])
    _add_up(order, parent, weight, routes.distance)
    tree = preorder(routes)
    stored.require(np.array_equal(tree.node, order) and _is_shortest(network, tree), "tree")
    return tree


def _is_shortest(network: Network, tree: Tree) -> bool:
    links, distance = network.links, distances_by_node(tree)
    passable = network.nodes.through.copy()
    passable[tree.node[0]] = True
    onward = np.where(passable, distance, np.inf)
    return bool(
        np.isfinite(onward[tree.node[tree.parent[1:]]]).all()
        and np.isfinite(tree.distance).all()
        and (distance[links.head] <= onward[links.tail] + links.forward).all()
        and (distance[links.tail] <= onward[links.head] + links.backward).all()
    )


@jit
def _add_up(order: Indices, parent: Indices, weight: Floats, distance: Floats) -> None:
    distance[order[0]] = 0.0
    for step in range(len(parent)):
        distance[order[step + 1]] = distance[parent[step]] + weight[step]
