"""A prototype of the cluster hierarchy, as a peer for Byway's own index. Deletions only.

Bilò, Gualà, Leucci and Proietti, "Multiple-Edge-Fault-Tolerant Approximate Shortest-Path
Trees", section 3. Its property P5 cannot be met, so after degree reduction each cluster is cut
in two at its most balanced edge. Every two disjoint clusters keep their links, best first, and
a hash table finds the list.

Three economies favour it over the printed one: degrees are reduced by the fewest extra vertices,
tree edges stay out of the lists, and clusters that the tree still joins are not looked up.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Offsets, as_indices
from byway.core.jit import inlined, jit
from byway.core.range_minimum import GREATEST
from byway.core.tree import places_below


class Clusters(NamedTuple):
    """Cluster 0 is the whole tree. Vertices are those of the tree of reduced degree."""

    above: Indices
    first_half: Indices
    """By cluster. The second half follows the first."""
    cut: Indices
    """By cluster: the vertex whose edge to its parent joins the halves."""
    parent: Indices
    singleton: Indices
    """Those two by vertex."""


class Hierarchy(NamedTuple):
    clusters: Clusters
    lower_end: Indices
    """By link: its lower vertex if it is in the tree, or NONE."""
    link: Indices
    """By rank."""
    slots: Indices
    """The hash table: each slot is an index into `pair` and `first`, or NONE."""
    pair: Offsets
    first: Indices
    ranks: Indices


def build_hierarchy(tree, ranked, tail, head):
    vertex, parent = _reduce_degrees(tree)
    count = len(parent)
    above, first_half, cut = np.full((3, 2 * count - 1), NONE, np.int32)
    clusters = Clusters(above, first_half, cut, parent, np.empty(count, np.int32))
    _halve(clusters, np.arange(count, dtype=np.int32), np.zeros((4, len(above)), np.int32))

    ends = [clusters.singleton[vertex[tree.place[end[ranked]]]] for end in (tail, head)]
    entries = np.empty(_list_entries(above, *ends, len(ranked), np.empty(0, np.int64)), np.int64)
    assert len(above) ** 2 * len(ranked) < 2**63, "A pair and a rank must fit one sort key."
    _list_entries(above, *ends, len(ranked), entries)
    entries.sort()
    pairs, ranks = np.divmod(entries, len(ranked))
    first = np.flatnonzero(np.diff(pairs, prepend=NONE, append=NONE))
    pair = pairs[first[:-1]]
    slots = np.full(1 << (2 * len(pair)).bit_length(), NONE, np.int32)
    _fill(slots, pair)
    below = places_below(tree, len(tail))
    lower_end = as_indices(np.where(below == NONE, NONE, vertex[below]))
    return Hierarchy(clusters, lower_end, ranked, slots, pair, as_indices(first), as_indices(ranks))


def new_workspace(hierarchy):
    return np.zeros((5, len(hierarchy.clusters.above)), np.int32)


def _reduce_degrees(tree):
    """Each place's vertex and each vertex's parent, in preorder and with two children at most.

    A child that is neither first nor last hangs from a new vertex, and so do its later siblings.
    """
    places, up = np.arange(len(tree.node)), np.maximum(tree.parent, 0)
    has_next = tree.end < tree.end[up]
    middle = has_next & (places > up + 1)
    vertex = places + np.cumsum(middle)
    holder = np.where(middle, vertex - 1, vertex[up])
    parent = np.full(vertex[-1] + 1, NONE, np.int32)
    parent[vertex[1:]] = holder[1:]
    following = tree.end[has_next]
    parent[vertex[following] - middle[following]] = holder[has_next]
    return vertex, parent


@jit
def _halve(clusters, members, scratch):
    """Each cluster is a run of `members`, in preorder, so that its subtrees are runs too."""
    start, stop, size, moved = scratch[0], scratch[1], scratch[2], scratch[3]
    stop[0], made = len(members), 1
    for cluster in range(len(clusters.above)):
        low, high = start[cluster], stop[cluster]
        if high - low == 1:
            clusters.singleton[members[low]] = cluster
            continue
        for vertex in members[low:high]:
            size[vertex] = 1
        best, larger = NONE, GREATEST
        for index in range(high - 1, low, -1):
            own = size[members[index]]
            size[clusters.parent[members[index]]] += own
            if max(own, high - low - own) < larger:
                best, larger = index, max(own, high - low - own)
        clusters.cut[cluster], clusters.first_half[cluster] = members[best], made
        own = size[members[best]]
        for index in range(high - best):
            moved[index] = members[best + (index + own) % (high - best)]
        for index in range(high - best):
            members[best + index] = moved[index]
        start[made], stop[made], start[made + 1], stop[made + 1] = low, high - own, high - own, high
        clusters.above[made] = clusters.above[made + 1] = cluster
        made += 2


@jit
def _list_entries(above, ones, others, links, entries):
    """Count a link for every two disjoint clusters that it joins and, given room, list it."""
    count = 0
    for rank in range(links):
        common, rival = ones[rank], others[rank]
        while common != rival:
            common, rival = above[max(common, rival)], min(common, rival)
        one = ones[rank]
        while one != common:
            other = others[rank]
            while other != common:
                if len(entries):
                    entries[count] = _pair(above, one, other) * links + rank
                count, other = count + 1, above[other]
            one = above[one]
    return count


@inlined
def _pair(above, one, other):
    return np.int64(min(one, other)) * len(above) + max(one, other)


@inlined
def _slot(slots, pairs, pair):
    """Where the pair is, or would go."""
    slot = (pair * 0x2545F4914F6CDD1D >> 32) & (len(slots) - 1)
    while slots[slot] != NONE and pairs[slots[slot]] != pair:
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@jit
def _fill(slots, pairs):
    for index in range(len(pairs)):
        slots[_slot(slots, pairs, pairs[index])] = index


@jit
def replace_all(hierarchy, work, deletions, best, found):
    """For each row of deleted links, the ranks of those that enter. `best` has a row a piece."""
    for row in range(len(deletions)):
        parts, pieces = _split(hierarchy, work, deletions[row])
        part, piece = work[2], work[3]
        for one in range(pieces):
            for other in range(pieces):
                best[one, other] = GREATEST
        for one in range(parts):
            for other in range(one):
                a, b = piece[one], piece[other]
                if a != b:
                    rank = _first_surviving(hierarchy, part[one], part[other], deletions[row])
                    best[a, b] = best[b, a] = min(best[a, b], rank)
        _prim(best, pieces, work[4], found[row])


@inlined
def _split(hierarchy, work, deleted):
    """Algorithm 2: list the clusters with no deleted edge inside, and the piece that each is in."""
    clusters, is_split, split, part, piece = hierarchy.clusters, work[0], work[1], work[2], work[3]
    splits = 0
    for link in deleted:
        vertex = hierarchy.lower_end[link]
        if vertex != NONE:
            cluster = clusters.singleton[vertex]
            while clusters.cut[cluster] != vertex:
                cluster = clusters.above[cluster]
            while cluster != NONE and not is_split[cluster]:
                is_split[cluster], split[splits] = True, cluster
                splits, cluster = splits + 1, clusters.above[cluster]
    parts, index_of = 0, work[4]
    for cluster in split[:splits]:
        for half in range(clusters.first_half[cluster], clusters.first_half[cluster] + 2):
            if not is_split[half]:
                part[parts], piece[parts], index_of[half] = half, parts, parts
                parts += 1
    for cluster in split[:splits]:
        vertex, survives = clusters.cut[cluster], True
        for link in deleted:
            survives &= hierarchy.lower_end[link] != vertex
        if survives:
            one = _leader(piece, index_of[_part_of(clusters, is_split, vertex)])
            other = _leader(piece, index_of[_part_of(clusters, is_split, clusters.parent[vertex])])
            piece[max(one, other)] = min(one, other)
    for cluster in split[:splits]:
        is_split[cluster] = False
    pieces = 0
    for index in range(parts):
        leads = piece[index] == index
        piece[index] = pieces if leads else piece[piece[index]]
        pieces += leads
    return parts, pieces


@inlined
def _part_of(clusters, is_split, vertex):
    cluster = clusters.singleton[vertex]
    while not is_split[clusters.above[cluster]]:
        cluster = clusters.above[cluster]
    return cluster


@inlined
def _leader(leader, index):
    while leader[index] != index:
        leader[index] = leader[leader[index]]
        index = leader[index]
    return index


@inlined
def _first_surviving(hierarchy, one, other, deleted):
    pair = _pair(hierarchy.clusters.above, one, other)
    index = hierarchy.slots[_slot(hierarchy.slots, hierarchy.pair, pair)]
    if index != NONE:
        for rank in hierarchy.ranks[hierarchy.first[index] : hierarchy.first[index + 1]]:
            survives = True
            for link in deleted:
                survives &= link != hierarchy.link[rank]
            if survives:
                return rank
    return GREATEST


@inlined
def _prim(best, pieces, done, rank):
    for piece in range(pieces):
        rank[piece], done[piece] = GREATEST, False
    latest = 0
    for _ in range(pieces - 1):
        done[latest], nearest = True, NONE
        for piece in range(pieces):
            if not done[piece]:
                rank[piece] = min(rank[piece], best[latest, piece])
                if nearest == NONE or rank[piece] < rank[nearest]:
                    nearest = piece
        latest = nearest
