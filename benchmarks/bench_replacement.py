"""Replacement paths among 30 nodes, against one SciPy search for each source and failed link.

The peer is timed on a sample of its searches and scaled up. Building its matrices is not
counted. It is given two workloads: every link, and only the links on the source's routes.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import dijkstra

import byway
from benchmarks.harness import data, figure, fresh, judged, row, table, timed

AMONG, SAMPLE = 30, 200


def search_seconds(network, rows):
    """The mean time of a SciPy search over these failures, whose answers must match ours."""
    seconds = []
    for failure in rows.itertuples():
        matrix = network.to_scipy()
        ends = failure.source, failure.target, failure.link_from, failure.link_to
        source, target, u, v = map(network.nodes.position, ends)
        matrix[u, v] = matrix[v, u] = 0
        matrix.eliminate_zeros()
        taken, found = timed(lambda matrix=matrix, source=source: dijkstra(matrix, indices=source))
        assert found[target] == failure.new_distance
        seconds.append(taken)
    return np.mean(seconds)


def report(title, network, among, at_least=None):
    ours, paths = timed(lambda: byway.replacement_paths(fresh(network), among, workers=1), 15)
    rows = paths.to_pandas()
    search = search_seconds(network, rows.sample(SAMPLE, random_state=0))
    workloads = {
        "every link": (len(among) - 1) * len(network.links),
        "links on its routes": len(rows.drop_duplicates(["source", "link"])),
    }
    for workload, searches in workloads.items():
        times = figure(ours * 1e3), workload, f"{searches:,}", figure(searches * search)
        row(title, *times, *judged(searches * search / ours, "times", at_least=at_least))


def main():
    network, random = byway.read(data("other/power.mtx")), np.random.default_rng(0)
    among = network.nodes.at(random.choice(len(network.nodes), AMONG, replace=False))
    weights = random.integers(1, 101, len(network.links)).astype(float)
    table(
        f"Replacement paths among {AMONG} nodes of power, one thread; "
        f"SciPy scaled up from {SAMPLE} searches",
        *("Weights", "Byway, ms", "SciPy fails", "Searches", "SciPy, s", "Speed-up", "Target"),
    )
    report("hops", network, among, at_least=200)
    report("random, 1 to 100", replace(network, links=network.links.reweighted(weights)), among)


if __name__ == "__main__":
    main()
