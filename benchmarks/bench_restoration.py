"""Restoration tables on one worker, against SciPy's all-pairs search."""

from functools import partial

import numpy as np
from scipy.sparse.csgraph import shortest_path

import byway
from benchmarks.harness import data, figure, fresh, judged, row, table, timed


def report(title, network, at_most=None):
    ours, tables = timed(lambda: byway.restoration_tables(fresh(network), workers=1))
    theirs, (distances, _) = timed(
        partial(shortest_path, network.to_scipy(), method="D", return_predecessors=True), repeats=2
    )
    asked = []
    for s, t in np.random.default_rng(0).integers(len(network.nodes), size=(300, 2)).tolist():
        route = tables.route(network.nodes[s], network.nodes[t])
        assert np.isclose(route.distance, distances[s, t], rtol=1e-9, atol=0)
        if route.links:
            asked.append((route.nodes[0], route.nodes[-1], [route.links[len(route.links) // 2]]))
    restoring, mended = timed(lambda: [tables.restore(s, t, down=down) for s, t, down in asked])
    searching, found = timed(
        lambda: [byway.route(network, s, t, down=down) for s, t, down in asked]
    )
    assert np.allclose([r.distance for r in mended], [r.distance for r in found], rtol=1e-9, atol=0)
    row(
        title,
        figure(tables.nbytes / 1e6),
        figure(ours),
        figure(theirs),
        *judged(ours / theirs, "times", at_most=at_most),
        *(figure(seconds / len(asked) * 1e6) for seconds in (restoring, searching)),
    )


def main():
    power = byway.read(data("other/power.mtx"), weight="hops")
    metrics = np.random.default_rng(0).integers(1, 101, len(power.links))
    weighted = byway.Network(power.nodes, power.links.reweighted(metrics))
    columns = "Weights", "MB", "Seconds", "SciPy's", "Ratio", "Target", "restore, µs", "route, µs"
    table(f"power: {len(power.nodes):,} nodes, {len(power.links):,} links", *columns)
    report("hops", power, at_most=1)
    report("random, 1 to 100", weighted)


if __name__ == "__main__":
    main()
