"""Disjoint sets as an array of leaders, with path halving."""

from byway.core.arrays import Indices
from byway.core.jit import inlined


@inlined
def find(leader: Indices, item: int) -> int:
    while leader[item] != item:
        leader[item] = leader[leader[item]]
        item = leader[item]
    return item


@inlined
def unite(leader: Indices, one: int, other: int) -> bool:
    """Merge two items' sets under the lesser leader, and say whether they were apart."""
    one, other = find(leader, one), find(leader, other)
    leader[max(one, other)] = min(one, other)
    return one != other
