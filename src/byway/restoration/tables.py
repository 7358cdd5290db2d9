"""Routing tables from whose own routes every route can be restored after a failure.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs": Definition 17
and Theorem 19 for hops, Theorem 11 (due to Afek et al.) for weights, and Theorem 23.
"""

import math
import os
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.batches import count_workers
from byway.core.search import Routes, trace
from byway.errors import InputError, TooMuchWorkError
from byway.guarantee import whole_number
from byway.network.network import Network, as_network, several
from byway.network.route import Route
from byway.restoration.export import Export, ExportSize
from byway.restoration.midpoints import midpoints, unfolded
from byway.restoration.restored import RestoredRoute
from byway.restoration.scheme import Scheme, powers_of_two
from byway.restoration.table_sizes import check_memory, size_in_words
from byway.restoration.tiebreaking import Draw, without_ties
from byway.wording import counted, quoted, suggestion

TIEBREAKINGS = ("random", "deterministic")
_MOST_DETERMINISTIC_LINKS = 5_000


class RestorationTables:
    """One shortest route for each ordered pair. Get them from `byway.restoration_tables`.

    Attributes
    ----------
    tiebreaking
        "random" or "deterministic".
    """

    def __init__(self, scheme: Scheme, tiebreaking: str, workers: int) -> None:
        self._network, self.tiebreaking = scheme.network, tiebreaking
        self._scheme, self._via = scheme, scheme.all_trees(workers)

    @property
    def nbytes(self) -> int:
        """The memory that the tables take."""
        return self._via.nbytes

    def route(self, source: Any, target: Any, *, down: Any = ()) -> Route:
        """The chosen shortest route, which need not be the reverse of the one back.

        With links `down`, a search finds the route that the same tiebreaking chooses without them.
        """
        start, end = self._ends(source, target)
        tree = self._tree(start, self._without(self._network._link_positions(down)))
        return Route._along(self._network, *trace(tree, end), float(tree.distance[end]))

    def restore(self, source: Any, target: Any, *, down: Any = ()) -> RestoredRoute:
        """A shortest route without the links `down`, as two routes that meet at a midpoint.

        One failure needs only the tables. Each further one may take two searches, but only
        if it lies on the route restored so far.
        """
        start, end = self._ends(source, target)
        failed = set(self._network._link_positions(down).tolist())
        avoiding: list[int] = []
        while True:
            usable = self._without(as_indices(avoiding))
            outward = self._tree(start, usable)
            nodes, links = trace(outward, end)
            step = next((i for i, link in enumerate(links.tolist()) if link in failed), None)
            if step is None:
                return self._restored(nodes, links, len(links), NONE, avoiding)
            inward = self._tree(end, usable)
            found = midpoints(self._network, self._scheme.by_hops, outward, inward, usable)
            midpoint, link = int(found.midpoint[step]), int(found.link[step])
            if midpoint == NONE:
                return self._restored(nodes[:0], links[:0], 0, NONE, avoiding)
            there, back = trace(outward, midpoint), trace(inward, int(found.far_end[step]))
            joint = as_indices([] if link == NONE else [link])
            nodes = np.concatenate([there[0], back[0][::-1][1 - len(joint) :]])
            links = np.concatenate([there[1], joint, back[1][::-1]])
            if failed.isdisjoint(links.tolist()):
                return self._restored(nodes, links, len(there[1]), link, avoiding)
            avoiding.append(int(found.down[step]))

    def export(
        self, folder: str | os.PathLike[str], *, among: Any = None, force: bool = False
    ) -> ExportSize:
        """Write `next_hops.csv` and `midpoints.csv` into a folder, and return their size.

        Midpoints cover each failure on the route of each pair `among` these nodes, by default
        all. Files over 2 GB, or over the free space, are refused unless you `force` them.
        """
        if not isinstance(folder, str | os.PathLike):
            raise InputError(f"Name a folder for the tables, not {quoted(folder)}.")
        return Export(self._scheme, self._via, chosen(self._network, among)).write(folder, force)

    def export_size(self, *, among: Any = None) -> ExportSize:
        """What `export` would write: `next_hops` and `midpoints` rows, in about `file_bytes`."""
        return Export(self._scheme, self._via, chosen(self._network, among)).size()

    def summary(self) -> str:
        form = "two routes" if self._scheme.by_hops else "a route, one link and a route"
        return (
            f"Tables for {counted(len(self._via), 'node')} in {size_in_words(self.nbytes)}, with "
            f"{self.tiebreaking} tiebreaking. A restored route is {form}."
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "nodes": len(self._network.nodes),
            "links": len(self._network.links),
            "weight": self._network.weight,
            "tiebreaking": self.tiebreaking,
            "nbytes": self.nbytes,
        }

    def __repr__(self) -> str:
        return f"<RestorationTables for {counted(len(self._via), 'node')}>"

    def _ends(self, source: Any, target: Any) -> tuple[int, int]:
        nodes = self._network.nodes
        return nodes.position(source, "source"), nodes.position(target, "target")

    def _without(self, links: Indices) -> Mask:
        usable = self._network._all_links()
        usable[links] = False
        return usable

    def _tree(self, root: int, usable: Mask) -> Routes:
        via = self._via[root]
        if not usable.all() and not usable[via[via != NONE]].all():  # Else, by stability, it stays.
            via = self._scheme.tree(root, usable)
        return unfolded(self._network, root, via)

    def _restored(
        self, nodes: Indices, links: Indices, middle: int, link: int, avoiding: list[int]
    ) -> RestoredRoute:
        """The route whose node number `middle` is the midpoint."""
        network = self._network
        if len(nodes) == 0:
            return RestoredRoute(math.inf, [], [], 1.0, network, None, None, None, [])
        stops = network.nodes.at(nodes)
        return RestoredRoute(
            distance=float(np.cumsum([0.0, *network.links.forward[links].tolist()])[-1]),
            nodes=stops,
            links=network.links.at(links),
            bound=1.0,
            _network=network,
            midpoint=stops[middle],
            link=None if link == NONE else network.links[link],
            far_end=stops[middle + (link != NONE)],
            avoiding=network.links.at(as_indices(sorted(avoiding))),
        )


def restoration_tables(
    network: Any,
    *,
    tiebreaking: str = "random",
    seed: int = 0,
    force: bool = False,
    workers: int | None = None,
) -> RestorationTables:
    """Choose a shortest route for every pair, so that failures can be mended by joining two.

    The network must be undirected. The tables take 4 bytes a pair and one search a node.

    Parameters
    ----------
    tiebreaking
        "random" draws from `seed`, and again on any tie, so the tables are right for every seed.
        "deterministic" takes no chances and a bit for each link, and so suits small networks.
    force
        Build tables that take over half of the memory, or deterministic ones for over 5,000 links.

    Examples
    --------
    >>> ring = Network.from_edges("a b c d e".split(), "b c d e a".split())
    >>> mended = restoration_tables(ring).restore("a", "b", down=[("a", "b")])
    >>> mended.nodes, mended.midpoint
    (['a', 'e', 'd', 'c', 'b'], 'd')
    """
    net, threads, seed = as_network(network), count_workers(workers), whole_number("seed", seed)
    if not isinstance(tiebreaking, str) or tiebreaking not in TIEBREAKINGS:
        hint = suggestion(tiebreaking, TIEBREAKINGS)
        raise InputError(f"There is no tiebreaking {quoted(tiebreaking)}. {hint}")
    if net.directed:
        raise InputError(
            "Restoration runs routes backwards, but this network has one-way links, weights that "
            "differ by direction, or zones. With --undirected (in Python, network.undirected()) "
            "each link takes its lesser weight both ways."
        )
    if not force:
        check_memory(len(net.nodes))
    if tiebreaking == "random":

        def build(draw: Draw) -> RestorationTables:
            return RestorationTables(Scheme(net, draw.perturbation, seed), tiebreaking, threads)

        return without_ties(net, seed, build)
    if len(net.links) > _MOST_DETERMINISTIC_LINKS and not force:
        raise TooMuchWorkError(
            f"Deterministic tiebreaking adds numbers of {len(net.links):,} bits, one for each "
            f"link, and is meant for up to {_MOST_DETERMINISTIC_LINKS:,}. Random tiebreaking is "
            "just as certain. To go ahead anyway, use --force (in Python, force=True)."
        )
    return RestorationTables(Scheme(net, powers_of_two(net), seed), tiebreaking, threads)


def chosen(network: Network, among: Any) -> Indices:
    """The positions of the nodes whose pairs get midpoints."""
    if among is None:
        return np.arange(len(network.nodes), dtype=np.int32)
    positions = np.unique([network.nodes.position(node) for node in several(among)])
    if len(positions) < 2:
        raise InputError(
            f"Midpoints are for pairs, but --among names {counted(len(positions), 'node')}. "
            "Give two or more, or leave it out for all."
        )
    return as_indices(positions)
