"""Oracles on the New York road network from node 1, and how their queries grow on grids."""

from functools import partial

import numpy as np
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

import byway
from benchmarks.harness import (
    data,
    figure,
    fresh,
    judged,
    peak_megabytes,
    row,
    scipy_seconds,
    table,
    timed,
    timed_by_turns,
)
from byway.generators import grid


def queries(network, count, width):
    """Targets, each with links drawn evenly from its own shortest route from the first node."""
    random, nodes = np.random.default_rng(0), len(network.nodes)
    primary = np.array(byway.design(network, network.nodes[0], faults=0, method="exact").primary)
    tail, head = network.links.tail[primary], network.links.head[primary]
    tree = byway.Network.from_edges(tail, head, nodes=range(nodes)).to_scipy()
    depth, parent = dijkstra(tree, indices=0, return_predecessors=True, unweighted=True)
    link = np.zeros(nodes, int)
    link[np.where(parent[head] == tail, head, tail)] = primary
    targets = random.integers(1, nodes, count)
    steps = (random.random((count, width)) * depth[targets, np.newaxis]).astype(int)
    below, jump = np.repeat(targets[:, np.newaxis], width, axis=1), np.maximum(parent, 0)
    for bit in range(int(depth.max()).bit_length()):
        below, jump = np.where(steps >> bit & 1, jump[below], below), jump[jump]
    return targets + network.nodes[0], link[below]


def batch(ask, count, width):
    return partial(ask.distances, *queries(ask.network, count, width))


def query_seconds(ask, count, width):
    return timed(batch(ask, count, width), repeats=5)[0] / count


def on_new_york():
    network = byway.read(data("roads/USA-road-d.NY.gr.gz"))
    unit = scipy_seconds(network, 1)
    table(f"USA-road-d.NY, D = {figure(1000 * unit)} ms", "Job", "Time", "Ratio", "Target")

    def build(name, target=None, **terms):
        seconds, ask = timed(lambda: byway.oracle(fresh(network), 1, workers=1, **terms), 2)
        name = f"Build {name} ({figure(ask.nbytes / 1e6)} MB)"
        row(name, f"{figure(seconds)} s", *judged(seconds / unit, "D", at_most=target))
        return ask

    def per_query(name, seconds, target=None):
        row(name, f"{figure(1e6 * seconds)} µs", *judged(unit / seconds, "per D", at_least=target))

    ask = build("for three links", 60, faults=3)
    row("Peak memory so far", "", *judged(peak_megabytes(), "MB", at_most=1000))
    per_query("Three links, in a batch", query_seconds(ask, 100_000, 3), 2_000)
    ask = build("for one link")
    seconds = 1e6 * query_seconds(ask, 1_000_000, 1)
    row("A million queries", f"{figure(seconds)} s", *judged(seconds / unit, "D", at_most=2))
    pairs = list(zip(*(part.tolist() for part in queries(network, 20_000, 1)), strict=True))
    seconds, _ = timed(lambda: [ask.distance(target, down=down) for target, down in pairs])
    per_query("One scalar call", seconds / len(pairs), 5_000)
    per_query("Exact, in a batch", query_seconds(build("exact", stretch=1), 1_000_000, 1))
    build("for one node", fail="node")
    build("`path-pair`", fail="path", faults=2)
    build("`path`, 5 links", fail="path", faults=5)

    forest, matrix = byway.spanning_forest_oracle(network), network.to_scipy()
    theirs = timed(lambda: minimum_spanning_tree(matrix))[0]
    random = np.random.default_rng(0)
    links = random.choice(forest.links, (200, 10), replace=False).tolist()
    ends = random.integers(1, len(network.nodes), (200, 3, 3)).tolist()
    for name, batches in {
        "10 deletions": [{"delete": ten} for ten in links],
        "10 mixed updates": [
            {"delete": ten[:4], "reweight": dict.fromkeys(ten[4:7], 1e4), "insert": new}
            for ten, new in zip(links, ends, strict=True)
        ],
    }.items():
        seconds = timed(lambda batches=batches: [forest.update(**b) for b in batches])[0] / 200
        ratio = judged(theirs / seconds, "times faster than SciPy", at_least=200)
        row(f"Spanning forest, {name}", f"{figure(1e6 * seconds)} µs", *ratio)


def growth():
    title = "Query time on a grid of 265,225 nodes and on one of 2,653,641"
    table(title, "Oracle", "Small", "Large", "Ratio", "Target")
    networks = grid(515), grid(1629)
    for name, faults, count in [("One link", 1, 1_000_000), ("Three links", 3, 100_000)]:
        batches = (batch(byway.oracle(n, 0, faults=faults), count, faults) for n in networks)
        small, large = (seconds / count for seconds in timed_by_turns(*batches, repeats=15))
        times = (f"{figure(1e6 * seconds)} µs" for seconds in (small, large))
        row(f"{name}, in a batch", *times, *judged(large / small, "times", at_most=2))


if __name__ == "__main__":
    on_new_york()
    growth()
