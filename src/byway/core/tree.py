"""The shortest-path tree, numbered in preorder with the heaviest child first.

A subtree is then an interval of places, an ancestor test is two comparisons, and a heavy path
is a run of consecutive places. The source is at place 0. Unreachable nodes have no place.
"""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Floats, Indices, Mask, Offsets, as_indices
from byway.core.jit import inlined, jit
from byway.core.search import Routes, search


class Tree(NamedTuple):
    """Every array but `place` is indexed by place."""

    place: Indices
    """Each node's place, or NONE."""
    node: Indices
    parent: Indices
    end: Indices
    """The subtree of v is the places from v to end[v] - 1."""
    top: Indices
    """The start of the heavy path that holds v."""
    link: Indices
    """The link from the parent."""
    distance: Floats


def shortest_path_tree(graph: Adjacency, source: int, usable: Mask) -> Tree:
    return preorder(search(graph, source, usable))


def preorder(routes: Routes) -> Tree:
    nodes, reached = len(routes.distance), len(routes.order)
    node, parent, end, top, link = np.empty((5, reached), np.int32)
    tree = Tree(np.full(nodes, NONE, np.int32), node, parent, end, top, link, np.empty(reached))
    size, heaviest, vacant = np.zeros((3, nodes), np.int32)
    _number(routes, tree, size, heaviest, vacant)
    return tree


def tree_links(tree: Tree, link_count: int) -> Mask:
    chosen = np.zeros(link_count, np.bool_)
    chosen[tree.link[1:]] = True
    return chosen


def subtree_sizes(tree: Tree) -> Indices:
    return as_indices(tree.end - np.arange(len(tree.end), dtype=np.int32))


def light_sizes(tree: Tree) -> Offsets:
    """How many places hang from each by children other than the heaviest; O(n log n) in all."""
    after_heavy = np.append(tree.end[1:], tree.end[-1])
    return np.where(subtree_sizes(tree) > 1, tree.end - after_heavy, 0).astype(np.int64)


def depths(tree: Tree) -> Indices:
    """The number of links above each place."""
    ended = np.cumsum(np.bincount(tree.end))[:-1]
    return as_indices(np.arange(len(tree.end)) - ended)


def places_below(tree: Tree, link_count: int) -> Indices:
    """For each link, the place that it leads down to if it is in the tree, or NONE."""
    below = np.full(link_count, NONE, np.int32)
    below[tree.link[1:]] = np.arange(1, len(tree.link), dtype=np.int32)
    return below


def distances_by_node(tree: Tree) -> Floats:
    distance = np.full(len(tree.place), np.inf)
    distance[tree.node] = tree.distance
    return distance


@inlined
def in_subtree(tree: Tree, root: int, place: int) -> bool:
    return root <= place and place < tree.end[root]


@inlined
def lowest_common_ancestor(tree: Tree, one: int, other: int) -> int:
    """Takes a step for each light link crossed, so at most log n, with no table."""
    earlier, later = min(one, other), max(one, other)
    while tree.top[later] > earlier:
        later = tree.parent[tree.top[later]]
    return min(earlier, later)


@jit
def _number(routes: Routes, tree: Tree, size: Indices, heaviest: Indices, vacant: Indices) -> None:
    # The search reached parents before children, so neither pass needs a stack.
    for rank in range(len(routes.order) - 1, -1, -1):
        node = routes.order[rank]
        size[node] += 1
        if rank > 0:
            parent = routes.parent[node]
            if size[parent] == 0 or size[node] >= size[heaviest[parent]]:
                heaviest[parent] = node
            size[parent] += size[node]
    for node in routes.order:
        parent = routes.parent[node]
        above = NONE if parent == NONE else tree.place[parent]
        if parent == NONE:
            place = top = 0
        elif heaviest[parent] == node:
            place, top = above + 1, tree.top[above]
        else:
            place = top = vacant[parent]
            vacant[parent] += size[node]
        vacant[node] = place + 1 + (size[heaviest[node]] if size[node] > 1 else 0)
        tree.place[node] = place
        tree.node[place] = node
        tree.parent[place] = above
        tree.end[place] = place + size[node]
        tree.top[place] = top
        tree.link[place] = routes.link[node]
        tree.distance[place] = routes.distance[node]
