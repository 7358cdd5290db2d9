"""Distance labels: two nodes' labels and the failed links give the exact distance in hops.

For f faults a node's label is its own (f - 1)-overlay. Under restorable tiebreaking a shortest
route after the failure is a route from each end's overlay, so a search of the two finds it.
A label has O(n^(2 - 1/2^(f-1)) log n) bits.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorem 10.
"""

import hashlib
import json
from numbers import Integral, Real
from typing import Any

import numpy as np

from byway.core.adjacency import build_adjacency
from byway.core.arrays import Column, Mask
from byway.core.batches import count_workers
from byway.core.progress import watcher
from byway.core.search import search
from byway.errors import InputError, TooMuchWorkError
from byway.guarantee import HOURS, node_labels, whole_number
from byway.network.links import Links
from byway.network.names import Named, as_column, plain
from byway.network.network import Network, as_network, several
from byway.restoration.label_format import (
    BY_TEXT,
    BY_TYPE,
    NUMBERED,
    Build,
    Label,
    decoded,
    encoded,
    label_bytes,
)
from byway.restoration.overlay import each_overlay, overlay_seconds
from byway.restoration.table_sizes import size_in_words
from byway.restoration.tiebreaking import Draw, without_ties
from byway.wording import counted, duration, quoted

_MOST_BYTES = 4e9
_NOTICE_SECONDS = 60.0


def distance_labels(
    network: Any,
    faults: int = 1,
    *,
    among: Any = None,
    seed: int = 0,
    force: bool = False,
    workers: int | None = None,
) -> dict[Any, bytes]:
    """A label for each node, from which `label_distance` answers without the network.

    Parameters
    ----------
    network
        Undirected, with every link one hop.
    faults
        The most links that may be down at once.
    among
        The nodes to label; by default all.
    seed
        For the tiebreaking. Answers are exact with any seed.
    force
        Start even if it would take hours, or over 4 GB.
    workers
        Threads to use; by default one for each core. The labels do not depend on it.

    Raises
    ------
    TooMuchWorkError
        At once, if the estimated time or memory is beyond those limits.

    Examples
    --------
    >>> import byway
    >>> ring = byway.Network.from_edges(list("abcde"), list("bcdea"))
    >>> labels = distance_labels(ring, faults=1)
    >>> label_distance(labels["a"], labels["b"], down=[0])
    4.0
    """
    net = as_network(network)
    faults, seed = whole_number("faults", faults, most=2**32 - 1), whole_number("seed", seed)
    threads, depth = count_workers(workers), max(0, faults - 1)
    _check_premises(net)
    nodes = list(net.nodes if among is None else node_labels(net, among, "node"))
    sources = [net.nodes.position(node) for node in nodes]
    naming, first_id, keys = _link_keys(net.links)
    _check_work(net, sources, depth, force)
    tail, head = net.links.tail, net.links.head
    by_tail = np.argsort(tail, kind="stable")

    def labels(draw: Draw) -> dict[Any, bytes]:
        sizes = len(net.nodes), len(net.links)
        build = Build(_fingerprint(draw, keys), naming, first_id, faults, *sizes)

        def label(source: int, chosen: Mask) -> bytes:
            kept = by_tail[chosen[by_tail]]
            return encoded(Label(build, source, tail[kept], head[kept], keys[kept]))

        built = each_overlay(net, draw, sources, depth, threads, label)
        return dict(zip(nodes, built, strict=True))

    return without_ties(net, seed, labels)


def label_distance(one: bytes, other: bytes, down: Any = ()) -> float:
    """The hops between two labelled nodes while these links are down; infinity if cut apart.

    `down` holds link ids. A label lists only the links that it needs, so unless the ids count up
    from 0 or 1, a mistyped one cannot be told from a link that does not matter here.

    Raises
    ------
    InputError
        If a label is damaged, the two come from different builds, or too many links are down.
    """
    start, goal = decoded(one, "first"), decoded(other, "second")
    build = start.build
    if goal.build != build:
        raise InputError(
            "The two labels come from different builds. Use labels made from the same network "
            "with the same faults and seed."
        )
    failed = {_failed_key(link, build) for link in several(down)}
    if len(failed) > build.faults:
        raise InputError(
            f"These labels withstand {counted(build.faults, 'failed link')}, not {len(failed)}. "
            f"Build them with faults={len(failed)}."
        )
    # A link in both labels becomes two parallel ones, which fail together.
    tail, head = np.append(start.tail, goal.tail), np.append(start.head, goal.head)
    keys, usable = np.append(start.keys, goal.keys), np.ones(len(tail), np.bool_)
    for key in failed:
        usable &= keys != key
    hops = np.ones(len(tail))
    graph = build_adjacency(tail, head, hops, hops, np.ones(build.nodes, np.bool_))
    return float(search(graph, start.node, usable, goal.node).distance[goal.node])


def _check_premises(network: Network) -> None:
    if network.directed:
        raise InputError(
            "Distance labels need an undirected network, and this one has one-way links, weights "
            "that differ by direction, or zones. Use network.undirected()."
        )
    if not network._adjacency.unweighted:
        raise InputError(
            'Distance labels need every link to weigh 1. Read the network with weight="hops".'
        )


def _check_work(network: Network, sources: list[int], depth: int, force: bool) -> None:
    nodes, links = len(network.nodes), len(network.links)
    size = len(sources) * label_bytes(nodes, links, min(links, (depth + 1) * nodes))
    seconds = overlay_seconds(network, sources, depth)
    if (seconds > HOURS or size > _MOST_BYTES) and not force:
        cost = duration(seconds) if seconds > HOURS else f"about {size_in_words(size)}"
        raise TooMuchWorkError(
            f"These labels would take {cost}. Ask for fewer faults, or name the nodes that need "
            "one with among=. To start anyway, add force=True."
        )
    if seconds > _NOTICE_SECONDS:
        watcher().notice(f"The labels will take {duration(seconds)} on one core.")


def _fingerprint(draw: Draw, keys: Column) -> bytes:
    """Labels fit together only if they share the network, its link ids and the draw."""
    digest = hashlib.sha256(json.dumps(keys.tolist()).encode())
    for array in (draw.graph.first_out, draw.graph.head, draw.graph.link, draw.perturbation):
        digest.update(array.astype("<i8").tobytes())
    return digest.digest()[:8]


def _link_keys(links: Links) -> tuple[int, int, Column]:
    """The most compact way to tell these links apart, the first number, and each one's key."""
    if not any(isinstance(link, tuple) for link in links):
        texts = [_text(link) for link in links]
        first = 1 if texts[:1] == ["1"] else 0
        if all(text == str(number) for number, text in enumerate(texts, first)):
            return NUMBERED, first, np.arange(len(links))
        if len(set(texts)) == len(texts):
            return BY_TEXT, 0, as_column(texts)
    return BY_TYPE, 0, as_column([_typed_text(link) for link in links])


def _failed_key(link: object, build: Build) -> int | str:
    if build.naming == BY_TYPE:
        return _typed_text(link)
    if isinstance(link, tuple | list):
        raise InputError(f"Labels know a link by its id, not by its ends {quoted(link)}.")
    if build.naming == BY_TEXT:
        return _text(link)
    ids = range(build.first_id, build.first_id + build.links)
    if (position := Named(ids).find(_text(link))) is None:
        hint = f" Link ids run from {ids[0]} to {ids[-1]}." if ids else ""
        raise InputError(f"The labelled network has no link {quoted(link)}.{hint}")
    return position


def _text(link: object) -> str:
    """As elsewhere in Byway, 7, 7.0 and "7" name the same link."""
    if isinstance(link, str):
        return plain(link)
    if isinstance(link, Integral):
        return str(int(link))
    if isinstance(link, Real):
        value = float(link)
        return str(int(value) if value.is_integer() else value)
    raise InputError(
        f"Labels take link ids that are text, numbers or tuples of these, not {quoted(link)}."
    )


def _typed_text(link: object) -> str:
    if isinstance(link, tuple):
        return f"({','.join(map(_typed_text, link))})"
    return json.dumps(link) if isinstance(link, str) else _text(link)
