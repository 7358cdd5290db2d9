"""The main jobs on the road networks of New York and the Bay Area, from node 1, on one worker."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order, dijkstra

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
)

SAMPLED_FAILURES = 60


def networkit_seconds(network):
    """DynDijkstra on every tree link (remove, update, restore), scaled up from a sample.

    Failures are drawn in proportion to their subtrees, and time is scaled by subtree size. That
    spreads the fixed cost of an update over large subtrees, which favours NetworKit.
    """
    import networkit
    from networkit.dynamics import GraphEvent, GraphEventType
    from scipy import sparse

    networkit.setNumberOfThreads(1)
    matrix = network.to_scipy()
    _, parent = dijkstra(matrix, indices=0, return_predecessors=True)
    children = np.flatnonzero(parent >= 0)
    tree = sparse.csr_array((np.ones(len(children)), (parent[children], children)), matrix.shape)
    size = np.ones(len(parent))
    for node in breadth_first_order(tree, 0, return_predecessors=False)[:0:-1]:
        size[parent[node]] += size[node]
    size[parent < 0] = 0

    graph, arcs = networkit.Graph(len(parent), weighted=True), sparse.triu(matrix).tocoo()
    for u, v, weight in zip(arcs.row.tolist(), arcs.col.tolist(), arcs.data.tolist(), strict=True):
        graph.addEdge(u, v, weight)
    search = networkit.distance.DynDijkstra(graph, 0)
    search.run()
    sample = np.random.default_rng(0).choice(len(size), SAMPLED_FAILURES, p=size / size.sum())

    def fail_each():
        for v in sample.tolist():
            u = int(parent[v])
            weight = graph.weight(u, v)
            graph.removeEdge(u, v)
            search.update(GraphEvent(GraphEventType.EDGE_REMOVAL, u, v, weight))
            graph.addEdge(u, v, weight)
            search.update(GraphEvent(GraphEventType.EDGE_ADDITION, u, v, weight))

    return timed(fail_each, repeats=1)[0] * size.sum() / size[sample].sum()


def main(city):
    network = byway.read(data(f"roads/USA-road-d.{city}.gr.gz"))
    unit = scipy_seconds(network, 1)
    table(f"USA-road-d.{city}, D = {figure(1000 * unit)} ms", "Job", "Seconds", "Ratio", "Target")

    def measure(name, target, job, *arguments, **options):
        seconds, result = timed(lambda: job(fresh(network), *arguments, workers=1, **options))
        row(name, figure(seconds), *judged(seconds / unit, "D", at_most=target))
        return seconds, result

    ours, _ = measure("`impact`, every link", 35, byway.impact, 1)
    measure("`impact`, every node", None, byway.impact, 1, fail="node")
    measure("`swap`", 4, byway.design, 1, method="swap")
    measure("`forests`, 3 faults", 6, byway.design, 1, method="forests", faults=3)
    measure("`greedy` at 1.1", None, byway.design, 1, method="greedy", stretch=1.1)
    _, plan = measure("`epsilon` at 1.1", 150, byway.design, 1, method="epsilon", stretch=1.1)
    _, check = measure("`verify` of that design", 80, byway.verify, plan)
    assert check.holds
    assert check.exhaustive
    if city != "NY":
        return
    row("Peak memory of all the above", "", *judged(peak_megabytes(), "MB", at_most=700))
    theirs = networkit_seconds(network)
    ratio = judged(theirs / ours, "times `impact`", at_least=50)
    row("NetworKit `DynDijkstra`, every link", figure(theirs), *ratio)


if __name__ == "__main__":
    main("NY")
    main("BAY")
