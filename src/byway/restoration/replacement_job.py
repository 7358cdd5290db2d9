"""Replacement paths among some nodes, as a job: sized up first, then trees, then pairs."""

from collections.abc import Callable
from functools import partial

import numpy as np

from byway.core.arrays import Indices, as_floats, as_indices
from byway.core.batches import run_batches, split
from byway.core.progress import watcher
from byway.core.search import Routes, search
from byway.errors import TooMuchWorkError
from byway.guarantee import HOURS
from byway.network.network import Network
from byway.restoration.replacement_pairs import (
    Answers,
    Offering,
    Trees,
    new_answers,
    new_trees,
    record_tree,
    solve_pairs,
)
from byway.restoration.table_sizes import size_in_words
from byway.restoration.tiebreaking import tiebroken_search, without_ties
from byway.wording import counted, duration

MOST_BYTES = 4e9

_BYTES_A_TREE_NODE = 24
_BYTES_A_PAIR = 48
_BYTES_A_ROW = 250  # Once written out or put in a data frame. The result itself takes 16.
_SECONDS_A_SEARCH_STEP = 3e-8
_SECONDS_AN_OFFER = 3e-9


def find_answers(network: Network, roots: Indices, seed: int, workers: int, force: bool) -> Answers:
    """For each pair of `roots`, its route and the distance without each link of it."""
    if not force:
        _refuse_excess(network, len(roots), rows=0)
    graph, links, usable = network._adjacency, network.links, network._all_links()
    grow = partial(_grow_trees, network, roots, workers)
    if graph.unweighted:
        trees, lengths = without_ties(
            network, seed, lambda draw: grow(lambda root: tiebroken_search(draw, root, usable)[0])
        )
    else:
        trees, lengths = grow(lambda root: search(graph, root, usable))
    if not force:
        _refuse_excess(network, len(roots), rows=int(lengths.sum(dtype=np.int64)))

    distances = [trees.distance[row, roots[row + 1 :]] for row in range(len(roots))]
    answers = new_answers(lengths, np.concatenate(distances))
    offering = Offering(
        graph.unweighted, as_indices(links.tail), as_indices(links.head), as_floats(links.forward)
    )
    _in_batches(
        "Failing each link of each route",
        lambda pairs: solve_pairs(trees, offering, answers, pairs),
        len(lengths),
        _pair_seconds(network),
        workers,
    )
    return answers


def _grow_trees(
    network: Network, roots: Indices, workers: int, routes_from: Callable[[int], Routes]
) -> tuple[Trees, Indices]:
    """Each root's tree, and by pair the number of links on the route."""
    trees = new_trees(roots, len(network.nodes))
    lengths: dict[int, Indices] = {}

    def grow(rows: slice) -> None:
        for row in range(rows.start, rows.stop):
            depth = record_tree(trees, row, routes_from(int(roots[row])))
            lengths[row] = depth[roots[row + 1 :]]

    _in_batches("Finding routes", grow, len(roots), _tree_seconds(network), workers)
    return trees, np.concatenate([lengths[row] for row in range(len(roots))])


def _in_batches(
    description: str, work: Callable[[slice], None], jobs: int, seconds_each: float, workers: int
) -> None:
    batches = split(np.full(jobs, seconds_each))
    with watcher().task(description, 1.0) as advance:
        for (_, share), _ in run_batches(lambda batch: work(batch[0]), batches, workers):
            advance(share)


def _tree_seconds(network: Network) -> float:
    return _SECONDS_A_SEARCH_STEP * (len(network.nodes) + len(network.links))


def _pair_seconds(network: Network) -> float:
    offers = len(network.nodes if network._adjacency.unweighted else network.links)
    return _SECONDS_AN_OFFER * (len(network.nodes) + offers)


def _refuse_excess(network: Network, count: int, rows: int) -> None:
    """The rows are known only once the trees are, so this is asked before them and after."""
    pairs = count * (count - 1) // 2
    size = _BYTES_A_TREE_NODE * count * len(network.nodes)
    size += _BYTES_A_PAIR * pairs + _BYTES_A_ROW * rows
    seconds = count * _tree_seconds(network) + pairs * _pair_seconds(network)
    if size > MOST_BYTES:
        cost = f"{'about' if rows else 'at least'} {size_in_words(size)} of memory"
    elif seconds > HOURS:
        cost = f"{duration(seconds)} on one core"
    else:
        return
    raise TooMuchWorkError(
        f"Replacement paths for {counted(pairs, 'pair')} would take {cost}. "
        "Name fewer nodes with --among, or go ahead with --force."
    )
