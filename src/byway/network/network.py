"""The network: nodes, and the links between them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.errors import InputError
from byway.network.edges import tables_from_edges
from byway.network.graphs import graph_from_tables, is_graph, tables_from_graph
from byway.network.links import Links
from byway.network.matrices import matrix_from_tables, tables_from_matrix
from byway.network.nodes import Nodes
from byway.network.pairing import pair_keys
from byway.notebook import card
from byway.wording import counted, listed, printable, quoted

if TYPE_CHECKING:
    from byway.core.adjacency import Adjacency
    from byway.core.blocks import Blocks

# Leaves room to add up routes and multiply them by a stretch without reaching infinity.
HEAVIEST_WEIGHT = 1e280


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Nodes and the links between them. Get one from `byway.read` or a `from_` method.

    A link fails as a whole, in both directions. Parallel links stay apart, so one survives
    its twin. Self loops are counted and never routed over. Zero is a weight.

    Attributes
    ----------
    nodes
        The sequence of node labels, exactly as given.
    links
        The sequence of link ids: the input's own where these are unique, else 0, 1, 2, ...
    weight
        The name of the weight in use: a column or attribute, or "hops".
    notes
        What was assumed in reading the input.

    Examples
    --------
    >>> Network.from_edges(["a", "b", "c"], ["b", "c", "a"], [1, 2, 4])
    <Network of 3 nodes and 3 links, undirected, by weight>
    """

    nodes: Nodes
    links: Links
    weight: str = "weight"
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        # Kernels check no bounds, so nothing gets past here unchecked.
        links, count = self.links, len(self.links)
        arrays = (links.tail, links.head, links.forward, links.backward, links.cost)
        if any(array.shape != (count,) for array in arrays):
            raise InputError("Each link needs two ends, a weight each way and a cost.")
        for end in (links.tail, links.head):
            if count and not 0 <= end.min() <= end.max() < len(self.nodes):
                raise InputError("A link ends at a node that is not in the network.")
        bad = ~((links.forward >= 0) & (links.forward <= HEAVIEST_WEIGHT) & (links.backward >= 0))
        bad |= (links.backward > HEAVIEST_WEIGHT) & np.isfinite(links.backward)
        if bad.any():
            link = int(bad.argmax())
            raise InputError(
                f"Link {self._shown(link)} has the weights {links.forward[link]:g} and "
                f"{links.backward[link]:g}. Give it weights from 0 to {HEAVIEST_WEIGHT:g}."
            )

    @classmethod
    def from_edges(
        cls,
        u: Iterable[Any],
        v: Iterable[Any],
        weight: Iterable[float] | None = None,
        *,
        backward: Iterable[float] | None = None,
        directed: bool = False,
        ids: Iterable[Any] | None = None,
        cost: Iterable[float] | None = None,
        nodes: Iterable[Any] | None = None,
    ) -> "Network":
        """A network from sequences or arrays that hold one value for each edge.

        Parameters
        ----------
        u, v
            The labels of the two ends.
        weight
            The weight from `u` to `v`. Without it every link is one hop.
        backward
            The weight from `v` to `u` where that differs; infinity closes that direction.
        directed
            Read the edges as arcs, and pair opposite arcs into one link.
        ids, cost
            By default links are numbered from 0 and cost 1.
        nodes
            Labels to put first, with any nodes that have no link.
        """
        tables = tables_from_edges(u, v, weight, backward, directed, ids, cost, nodes)
        return cls(*tables, "hops" if weight is None and backward is None else "weight")

    @classmethod
    def from_networkx(
        cls, graph: Any, weight: str | None = None, *, cost: str | None = None
    ) -> "Network":
        """A network from a Graph, MultiGraph, DiGraph or MultiDiGraph.

        `weight` names an edge attribute, or is "hops". By default it is the attribute
        `weight` if any edge has one, else hops. Opposite arcs become one link. Link ids come
        from the attribute `link` or `id` if unique, else from the order of `graph.edges`.
        The node attributes `name` and `pos` (or `x` and `y`) are kept.
        """
        return cls(*tables_from_graph(graph, weight, cost))

    @classmethod
    def from_scipy(cls, matrix: Any, *, directed: bool = True) -> "Network":
        """A network on the nodes 0, 1, 2, ... from a sparse adjacency matrix.

        Entries (i, j) and (j, i) become one link, and a stored zero is a weight. With
        `directed=False` each link takes its lesser weight both ways, as in `scipy.sparse.csgraph`.
        """
        network = cls(*tables_from_matrix(matrix))
        return network if directed else network.undirected()

    def to_networkx(self, create_using: Any = None) -> Any:
        """A graph whose edges carry `link` (the id), `weight` and the input's other columns.

        Its class is the simplest that loses nothing, unless `create_using` names another.
        """
        return self._graph(np.arange(len(self.links), dtype=np.int32), create_using)

    def to_scipy(self) -> Any:
        """A CSR adjacency matrix in the order of `nodes`, with the lightest of parallel links."""
        return matrix_from_tables(self.nodes, self.links)

    def to_edges(self) -> dict[str, Any]:
        """The arguments that make `from_edges` give these nodes and links again."""
        return {
            "u": self.nodes.at(self.links.tail),
            "v": self.nodes.at(self.links.head),
            "weight": self.links.forward.copy(),
            "backward": self.links.backward.copy(),
            "ids": list(self.links),
            "cost": self.links.cost.copy(),
            "nodes": list(self.nodes),
        }

    @cached_property
    def directed(self) -> bool:
        """Whether a link is one-way or weighs differently each way, or a node bars passage."""
        links = self.links
        uneven = (links.forward != links.backward) & (links.tail != links.head)
        return bool(uneven.any() or not self.nodes.through.all())

    def undirected(self) -> "Network":
        """This network with each link's lesser weight both ways, and every node passable."""
        if not self.directed:
            return self
        note = "made undirected, with each link's lesser weight both ways"
        if not self.nodes.through.all():
            note += ", and routes may now pass through zones"
        return replace(
            self,
            nodes=self.nodes.all_through(),
            links=self.links.reweighted(np.minimum(self.links.forward, self.links.backward)),
            notes=(*self.notes, note),
        )

    def ends(self, link: object) -> tuple[Any, Any]:
        """The labels of the two ends of the link with this id."""
        position = self.links.position(link)
        return self.nodes[self.links.tail[position]], self.nodes[self.links.head[position]]

    def __repr__(self) -> str:
        return (
            f"<Network of {counted(len(self.nodes), 'node')} and "
            f"{counted(len(self.links), 'link')}, {'' if self.directed else 'un'}directed, "
            f"by {printable(self.weight)}>"
        )

    def _repr_html_(self) -> str:
        notes = [f"{note[:1].upper()}{note[1:]}." for note in self.notes]
        return card(repr(self)[1:-1], notes)

    # The rest serves Byway's other modules, which work with positions rather than names.

    @cached_property
    def _adjacency(self) -> "Adjacency":
        from byway.core.adjacency import build_adjacency  # Reading a file need not load Numba.

        links = self.links
        return build_adjacency(
            links.tail, links.head, links.forward, links.backward, self.nodes.through
        )

    @cached_property
    def _blocks(self) -> "Blocks":
        from byway.core.blocks import find_blocks

        return find_blocks(self._adjacency, len(self.links))

    def _all_links(self) -> Mask:
        return np.ones(len(self.links), np.bool_)

    def _link_positions(self, links: Any) -> Indices:
        """Where these links stand, each given by id or by its two ends."""
        links = several(links)
        positions = self.links.find_all(links)
        if positions is None:
            return np.array([self._link_position(link) for link in links], np.int32)
        return positions

    def _link_position(self, link: Any) -> int:
        if not isinstance(link, tuple) or len(link) != 2 or link in self.links:
            return self.links.position(link)
        return self._link_between(*(self.nodes.position(end) for end in link))

    def _link_between(self, u: int, v: int) -> int:
        between = self._links_between(u, v)
        if len(between) == 1:
            return between[0]
        ends = f"{self.nodes.shown(u)} and {self.nodes.shown(v)}"
        if not between:
            raise InputError(f"The network has no link between {ends}.")
        ids = listed([quoted(self.links[position]) for position in between], "or")
        raise InputError(f"{len(between)} parallel links join {ends}. Give a link id: {ids}.")

    def _links_between(self, u: int, v: int) -> list[int]:
        keys, order = self._links_by_ends
        key = min(u, v) << 32 | max(u, v)
        return list(order[keys.searchsorted(key) : keys.searchsorted(key, "right")].tolist())

    @cached_property
    def _links_by_ends(self) -> tuple[Any, Any]:
        keys = pair_keys(self.links.tail, self.links.head)
        order = np.argsort(keys, kind="stable")
        return keys[order], order

    def _shown(self, link: int) -> str:
        """A link as a sentence names it."""
        u, v = int(self.links.tail[link]), int(self.links.head[link])
        ends = f"{self.nodes.shown(u)}-{self.nodes.shown(v)}"
        alone = len(self._links_between(u, v)) == 1
        return ends if alone else f"{ends} (link {printable(self.links[link])})"

    def _graph(self, chosen: Indices, create_using: Any = None, **link_values: list[Any]) -> Any:
        return graph_from_tables(
            self.nodes,
            self.links,
            chosen,
            directed=self.directed,
            create_using=create_using,
            link_values=link_values,
        )


def as_network(network: object) -> Network:
    """A network as it is, or a NetworkX graph converted."""
    if isinstance(network, Network):
        return network
    if is_graph(network):
        return Network.from_networkx(network)
    raise InputError(
        f"Expected a Network or a NetworkX graph, not {type(network).__name__}. "
        "Use byway.read() for a file, or Network.from_edges() or Network.from_scipy()."
    )


def several(values: Any) -> list[Any]:
    """One name or a collection of names, as a list."""
    if isinstance(values, list | tuple):
        return list(values)
    if values is None:
        return []
    if hasattr(values, "columns") and hasattr(values, "to_numpy"):  # A frame iterates its headings.
        return list(values.to_numpy().ravel().tolist())
    return [values] if isinstance(values, str | bytes) or not np.iterable(values) else list(values)
