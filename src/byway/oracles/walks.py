"""Routes pieced together from paths in the tree and single links between them."""

from collections.abc import Iterable

import numpy as np

from byway.core.arrays import Indices
from byway.core.tree import Tree, lowest_common_ancestor


def tree_path(tree: Tree, start: int, stop: int) -> Indices:
    """The links of the tree from one place to another."""
    apex = lowest_common_ancestor(tree, start, stop)
    return np.concatenate([_descent(tree, apex, start)[::-1], _descent(tree, apex, stop)])


def walk_via(tree: Tree, hops: Iterable[tuple[int, int, int]], stop: int) -> Indices:
    """From the source to a place, along the tree but for these (from place, link, to place)."""
    pieces, place = [], 0
    for before, link, after in hops:
        pieces += [tree_path(tree, place, before), np.array([link], np.int32)]
        place = after
    return np.concatenate([*pieces, tree_path(tree, place, stop)])


def _descent(tree: Tree, ancestor: int, place: int) -> Indices:
    """A heavy path is a slice, so this takes at most log n steps in Python."""
    pieces = []
    while (top := tree.top.item(place)) > ancestor:
        pieces.append(tree.link[top : place + 1])
        place = tree.parent.item(top)
    return np.concatenate([tree.link[ancestor + 1 : place + 1], *pieces[::-1]])
