"""How a minimum spanning forest changes under a batch of updates, without recomputing it.

Deletions are reconnected first. The links that this brings in and the inserted ones can then
evict only the heaviest link of each tree path between their ends and those ends' common
ancestors, so Kruskal's algorithm on O(k) links finishes the job. A batch of k takes
O(k² log² n). One strict order, by weight and then position, serves throughout.

Bilò, Gualà, Leucci and Proietti, "Multiple-Edge-Fault-Tolerant Approximate Shortest-Path
Trees", section 3.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from byway.core.adjacency import build_adjacency
from byway.core.arrays import NONE, Indices, as_indices, positions_of
from byway.core.jit import jit
from byway.core.range_minimum import GREATEST, least, with_minima
from byway.core.tree import Tree, lowest_common_ancestor, shortest_path_tree
from byway.errors import InputError
from byway.network.network import HEAVIEST_WEIGHT, as_network, several
from byway.oracles.crossings import build_crossings
from byway.oracles.reconnection import new_reconnection, reconnect
from byway.oracles.rows import unframed
from byway.structures.forests import kruskal
from byway.structures.start import NEEDS_UNDIRECTED
from byway.wording import quoted

_Candidate = tuple[float, int, int, int]
"""A weight, a position that breaks ties, and two places."""


@dataclass(frozen=True)
class ForestChange:
    """The net effect of a batch on the minimum spanning forest.

    Attributes
    ----------
    leaving, entering
        Link ids. An inserted link enters as the tuple (u, v, weight) that it was given as.
        A reweighted link that stays in the forest is in neither list.
    weight
        The new forest's total weight.
    """

    leaving: list[Any]
    entering: list[Any]
    weight: float


class SpanningForestOracle:
    """A minimum spanning forest that can tell how it would change. Safe to share among threads.

    Attributes
    ----------
    links, weight
        The forest's link ids and total weight. Of equally heavy links it prefers the earlier.
    """

    def __init__(self, network: Any) -> None:
        self._network = net = as_network(network)
        if net.directed:
            raise InputError(f"A spanning forest {NEEDS_UNDIRECTED}.")
        links, count = net.links, len(net.nodes)
        self._ranked = ranked = as_indices(np.argsort(links.forward, kind="stable"))
        chosen, leader = np.zeros(len(links), np.bool_), np.arange(count, dtype=np.int32)
        kruskal(ranked, links.tail, links.head, leader, chosen)
        self._chosen = positions_of(chosen)

        # One more node, joined to the leader of each tree, makes the forest a single tree.
        roots = positions_of(leader == np.arange(count))
        tail = np.concatenate([links.tail, np.full_like(roots, count)])
        head = np.concatenate([links.head, roots])
        hops = np.ones(len(tail))
        graph = build_adjacency(tail, head, hops, hops, np.ones(count + 1, np.bool_))
        self._tree = shortest_path_tree(graph, count, np.append(chosen, np.ones_like(roots, bool)))
        spare = ranked[~chosen[ranked] & (links.tail != links.head)[ranked]]
        self._crossings = build_crossings(self._tree, spare, tail, head)
        rank = np.zeros(len(tail) + 1, np.int32)
        rank[ranked] = np.arange(len(ranked))
        self._negated_ranks = with_minima(-rank[self._tree.link])

        weights = links.forward[chosen].tolist()
        self.weight = math.fsum(weights)
        self._rounding = math.fsum([*weights, -self.weight])

    @property
    def links(self) -> list[Any]:
        return self._network.links.at(self._chosen)

    def update(self, *, delete: Any = (), insert: Any = (), reweight: Any = ()) -> ForestChange:
        """What would change if all this happened at once. The oracle stays as it was.

        Parameters
        ----------
        delete
            Links, each by id or by a tuple of its two ends.
        insert
            Tuples (u, v, weight) between existing nodes. These weights may be negative.
        reweight
            A mapping from links to their new weights, or pairs of the two.
        """
        network, links = self._network, self._network.links
        inserted = _tuples(insert, "insert", "(u, v, weight)")
        gone = {network._link_position(link) for link in several(_deletions(delete))}
        added: list[_Candidate] = []
        for link, weight in _tuples(reweight, "reweight", "(link, weight)"):
            position = network._link_position(link)
            if position in gone:
                raise InputError(f"Link {quoted(link)} is updated twice. Give it one update.")
            gone.add(position)
            added.append(self._candidate(position, _checked(weight)))
        for number, (u, v, weight) in enumerate(inserted, len(links)):
            one, other = (self._tree.place.item(network.nodes.position(end)) for end in (u, v))
            added.append((_checked(weight), number, one, other))

        work = new_reconnection(len(gone))
        pieces = reconnect(self._crossings, work, np.fromiter(gone, np.int32), NONE)
        ranks = work.rank[:pieces]
        replacements = self._crossings.link[ranks[ranks != GREATEST]].tolist()
        kept = [self._candidate(link, links.forward.item(link)) for link in replacements]
        cuts = work.cut[: pieces - 1].tolist()
        out = {self._tree.link.item(cut) for cut in cuts}
        if added:
            contested = self._heaviest_between(kept + added, cuts)
            out |= {link for _, link, _, _ in contested}
            kept = _lightest_forest(kept + added + contested)

        lost = [-links.forward.item(link) for link in out]
        weight = math.fsum([self.weight, self._rounding, *lost, *(each[0] for each in kept)])
        into = {each[1] for each in kept}
        entering = [
            links[i] if i < len(links) else inserted[i - len(links)] for i in sorted(into - out)
        ]
        return ForestChange([links[link] for link in sorted(out - into)], entering, weight)

    def __repr__(self) -> str:
        return f"<SpanningForestOracle of {len(self._chosen):,} links weighing {self.weight:g}>"

    def _candidate(self, link: int, weight: float) -> _Candidate:
        links, place = self._network.links, self._tree.place
        return weight, link, place.item(links.tail.item(link)), place.item(links.head.item(link))

    def _heaviest_between(self, added: list[_Candidate], cuts: list[int]) -> list[_Candidate]:
        """The tree contracted to the places that matter: each path as its heaviest link."""
        tree = self._tree
        marked = {place for each in added for place in each[2:]}
        marked.update(cuts, map(tree.parent.item, cuts))
        places = np.array(sorted(marked), np.int32)
        tops, ranks = np.empty((2, 2 * len(places)), np.int32)
        _contract(tree, self._negated_ranks, places, tops, ranks)
        places = np.array(sorted(marked.union(tops[1 : len(places)].tolist())), np.int32)
        _contract(tree, self._negated_ranks, places, tops, ranks)
        weight, contracted = self._network.links.forward, []
        for place, top, rank in zip(places.tolist(), tops.tolist(), ranks.tolist(), strict=False):
            if top > 0 and place not in cuts:
                link = self._ranked.item(rank)
                contracted.append((weight.item(link), link, top, place))
        return contracted


def spanning_forest_oracle(network: Any) -> SpanningForestOracle:
    """Prepare to tell how the minimum spanning forest changes under batches of updates.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(["a", "b", "a"], ["b", "c", "c"], [1, 2, 5])
    >>> byway.spanning_forest_oracle(net).update(delete=[0], insert=[("b", "c", 1)])
    ForestChange(leaving=[0, 1], entering=[2, ('b', 'c', 1)], weight=6.0)
    """
    return SpanningForestOracle(network)


def _deletions(given: Any) -> Any:
    """A table has a link in each row: its id, or its two ends."""
    given = unframed(given)
    if isinstance(given, np.ndarray) and given.ndim == 2:
        return [row[0] if len(row) == 1 else tuple(row) for row in given.tolist()]
    return given


def _tuples(given: Any, name: str, shape: str) -> list[tuple[Any, ...]]:
    keyed = isinstance(given, Mapping) or (hasattr(given, "items") and np.ndim(given) == 1)
    rows = several(given.items() if keyed else unframed(given))
    for row in rows:
        if not isinstance(row, tuple | list | np.ndarray) or len(row) != shape.count(",") + 1:
            raise InputError(f"`{name}` takes a list of tuples {shape}, and has {quoted(row)}.")
    return [tuple(row.tolist() if isinstance(row, np.ndarray) else row) for row in rows]


def _checked(weight: Any) -> float:
    if isinstance(weight, Decimal) and weight.is_finite():
        weight = float(weight)
    if not isinstance(weight, Real) or not abs(weight) <= HEAVIEST_WEIGHT:  # type: ignore[operator]
        raise InputError(f"An update has the weight {quoted(weight)}. Give it a finite number.")
    return float(weight)


def _lightest_forest(candidates: list[_Candidate]) -> list[_Candidate]:
    leader: dict[int, int] = {}
    kept = []
    for candidate in sorted(candidates):
        one, other = candidate[2:]
        while one in leader:
            one = leader[one]
        while other in leader:
            other = leader[other]
        if one != other:
            leader[max(one, other)] = min(one, other)
            kept.append(candidate)
    return kept


@jit
def _contract(tree: Tree, negated: Indices, places: Indices, tops: Indices, ranks: Indices) -> None:
    """Each place's common ancestor with the one before, and the greatest rank on the way there.

    Once the places include those ancestors, that is each one's parent in the contracted tree.
    """
    tops[0] = NONE
    for index in range(1, len(places)):
        place, found = places[index], GREATEST
        top = tops[index] = lowest_common_ancestor(tree, places[index - 1], place)
        while place > top:
            start = max(tree.top[place], top + 1)
            found = least(negated, len(tree.node), start, place + 1, found)
            place = tree.parent[start]
        ranks[index] = -found
