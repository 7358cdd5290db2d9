"""Byway's wavelet matrix against the paper's cluster hierarchy, on one forest and the same queries.

Both are timed from the finished forest, and in compiled loops, so that Python's share is left out.
"""

import numpy as np

import byway
from benchmarks.cluster_hierarchy import build_hierarchy, new_workspace, replace_all
from benchmarks.harness import data, figure, row, table, timed
from byway.core.arrays import NONE, as_indices
from byway.core.jit import jit
from byway.core.range_minimum import GREATEST
from byway.generators import grid
from byway.oracles.crossings import build_crossings
from byway.oracles.reconnection import new_reconnection, reconnect

QUERIES = 1_000
NETWORKS = {
    "California": lambda: byway.read(data("roads/cal.cedge")),
    "Chicago": lambda: byway.read(
        data("transport/ChicagoRegional_net.tntp.gz"), weight="length", directed=False
    ),
    "Grid": lambda: grid(200),
}


@jit
def _reconnect_all(crossings, work, deletions, found):
    for query in range(len(deletions)):
        for piece in range(reconnect(crossings, work, deletions[query], NONE)):
            found[query, piece] = work.rank[piece]


def ask_matrix(crossings, deletions):
    found = np.full((len(deletions), deletions.shape[1] + 1), GREATEST, np.int32)
    _reconnect_all(crossings, new_reconnection(deletions.shape[1]), deletions, found)
    return found


def ask_hierarchy(hierarchy, deletions):
    pieces = deletions.shape[1] + 1
    found = np.full((len(deletions), pieces), GREATEST, np.int32)
    best = np.empty((pieces, pieces), np.int32)
    replace_all(hierarchy, new_workspace(hierarchy), deletions, best, found)
    return found


def check(crossings, hierarchy, deletions):
    """The two must agree, also once the links that they first choose are deleted as well."""
    for _ in range(2):
        ours, theirs = ask_matrix(crossings, deletions), ask_hierarchy(hierarchy, deletions)
        assert np.array_equal(np.sort(ours), np.sort(theirs)), "The indexes choose different links."
        assert (ours != GREATEST).any(), "No query had a replacement."
        chosen = crossings.link[np.where(ours == GREATEST, 0, ours)]
        deletions = np.hstack([deletions, chosen])


def workloads(tree):
    """Most links cut off a few nodes. Those drawn by the load that they carry cut off many."""
    random, real = np.random.default_rng(0), tree.parent > 0  # Place 0 only joins the trees.
    size = (tree.end - np.arange(len(tree.end)))[real]
    load = size * (len(tree.end) - size)
    for name, weights in ("at random", np.ones(len(size))), ("by load", load):
        shares = weights / weights.sum()
        for width in 3, 10:
            links = random.choice(tree.link[real], (QUERIES, width), p=shares)
            distinct = np.diff(np.sort(links)).all(axis=1)
            yield f"{width} deletions {name}, µs", as_indices(links[distinct])


def size_of(index):
    return sum(map(size_of, index)) if isinstance(index, tuple) else index.nbytes


def compare(network):
    forest = byway.spanning_forest_oracle(network)
    tree, spare, links = forest._tree, forest._crossings.link, len(forest._crossings.below)
    given = tree, spare, np.resize(network.links.tail, links), np.resize(network.links.head, links)
    cells = {"Nodes, links": f"{len(network.nodes):,}, {len(network.links):,}"}

    def measure(what, ours, theirs):
        cells[what] = f"{figure(ours)} ({figure(theirs / ours)} times)"

    ours, crossings = timed(lambda: build_crossings(*given))
    theirs, hierarchy = timed(lambda: build_hierarchy(*given))
    measure("Size, MB", size_of(crossings) / 1e6, size_of(hierarchy) / 1e6)
    measure("Build, ms", 1e3 * ours, 1e3 * theirs)
    for what, deletions in workloads(tree):
        check(crossings, hierarchy, deletions)
        ours, _ = timed(lambda rows=deletions: ask_matrix(crossings, rows))
        theirs, _ = timed(lambda rows=deletions: ask_hierarchy(hierarchy, rows))
        measure(what, 1e6 * ours / len(deletions), 1e6 * theirs / len(deletions))
    return cells


if __name__ == "__main__":
    columns = [compare(make()) for make in NETWORKS.values()]
    table("The wavelet matrix, and how much more the hierarchy takes", "Measure", *NETWORKS)
    for what in columns[0]:
        row(what, *(cells[what] for cells in columns))
