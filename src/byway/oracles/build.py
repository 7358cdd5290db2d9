"""From a request to an oracle."""

from typing import Any

from byway.core.batches import count_workers
from byway.errors import InputError
from byway.failures.kinds import model_named
from byway.guarantee import at_least, checked_k, node_labels, whole_number
from byway.network.network import Network, as_network
from byway.oracles.engine import Engine, Terms
from byway.oracles.oracle import Oracle
from byway.oracles.paths.compact import PathCompact
from byway.oracles.paths.pair import PathPair
from byway.oracles.paths.table import PathTable
from byway.oracles.several_links import SeveralLinks
from byway.oracles.single.exact import Exact
from byway.oracles.single.swap_link import SwapLink
from byway.oracles.single.swap_node import SwapNode
from byway.structures.start import NEEDS_UNDIRECTED
from byway.wording import counted, listed, quoted, suggestion

# "auto" takes the first that fits, so the small and quick come first.
ENGINES: tuple[type[Engine], ...] = (
    SwapLink,
    SwapNode,
    PathPair,
    PathTable,
    PathCompact,
    SeveralLinks,
    Exact,
)


def oracle(
    network: Any,
    source: Any,
    *,
    fail: str = "link",
    faults: int | None = 1,
    stretch: float | None = None,
    method: str = "auto",
    k: int | None = None,
    workers: int | None = None,
) -> Oracle:
    """Prepare to answer distances and routes from one source while things are down.

    Parameters
    ----------
    fail, faults
        What can fail, and how many at once: links (None for any number), one node, or a "path"
        of consecutive links on the source's shortest-path tree.
    stretch
        The most that an answer may exceed the shortest route by. 1 gives exact answers for one
        link or node. By default, whatever the smallest oracle for these failures promises.
    method
        "swap", "exact", "forests", "path", "path-compact" or "path-pair"; by default the first
        that fits of those in docs/oracles.md.
    k
        For "path-compact": a larger k is smaller, at 2k - 1 times the stretch.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(["a", "b", "a"], ["b", "c", "c"], [1, 1, 5])
    >>> ask = byway.oracle(net, "a")
    >>> ask.distance("b", down=[0]), ask.route("b", down=[0]).nodes, ask.bound
    (6.0, ['a', 'c', 'b'], 3.0)
    """
    net, terms = as_network(network), checked_terms(fail, faults, k)
    labels = node_labels(net, source)
    if len(labels) != 1:
        raise InputError(f"An oracle has one source, not {len(labels)}. Build one for each.")
    limit = None if stretch is None else at_least(1, "stretch", stretch)
    engine = _engine(method, net, terms, limit)
    return Oracle(net, net.nodes.position(labels[0]), terms, engine, workers=count_workers(workers))


def checked_terms(fail: Any, faults: Any, k: Any) -> Terms:
    model_named(fail, ("link", "node", "path"))
    if faults is None and fail != "link":
        raise InputError(f"Only links can fail in any number. Give --faults for --fail {fail}.")
    return Terms(
        fail, None if faults is None else whole_number("faults", faults, 1), checked_k(k) or 1
    )


def objection(
    engine: type[Engine], network: Network, terms: Terms, stretch: float | None = None
) -> str | None:
    """Why this engine cannot serve, to follow its name; None if it can."""
    if terms.fail not in engine.fails:
        return f"is not for --fail {terms.fail}"
    if engine.max_faults and (terms.faults is None or terms.faults > engine.max_faults):
        return f"withstands only {counted(engine.max_faults, 'fault')}"
    if terms.k > 1 and not engine.takes_k:
        return "takes no --k"
    if engine.undirected and network.directed:
        return NEEDS_UNDIRECTED
    if stretch is not None and terms.faults is None:
        return "has no one stretch for any number of faults"
    if stretch is not None and (own := engine.bound(terms, terms.faults or 0)) > stretch:
        return f"has stretch {own:g} here, which does not meet --stretch {stretch:g}"
    return None


def _engine(method: Any, network: Network, terms: Terms, stretch: float | None) -> type[Engine]:
    named = [engine for engine in ENGINES if method in ("auto", engine.name)]
    if not named:
        names = ["auto", *(engine.name for engine in ENGINES)]
        raise InputError(f"There is no oracle {quoted(method)}. {suggestion(method, names)}")
    named = [engine for engine in named if terms.fail in engine.fails] or named[:1]
    objections: dict[str, list[str]] = {}
    for engine in named:
        reason = objection(engine, network, terms, stretch)
        if reason is None:
            return engine
        objections.setdefault(reason, []).append(engine.name)
    reasons = " ".join(
        f"The oracle {listed(names, 'or')} {why}." for why, names in objections.items()
    )
    raise InputError(
        f"{reasons} `byway route` on the network answers any query exactly, by a search."
    )
