"""Preservers, +4 spanners and distance labels: their sizes against their bounds.

A bound is the theorem's expression with a constant of 1.
"""

from functools import partial
from math import log2
from statistics import mean

import byway
from benchmarks.harness import data, figure, fresh, row, scipy_seconds, table, timed
from byway.generators import erdos_renyi, tiebreaking_lower_bound

SOURCES = 4


def overlay_bound(nodes, sources, faults):
    root = 0.5**faults
    return nodes ** (2 - root) * sources**root


def bound(method, nodes, faults):
    if method == "additive":
        return nodes ** (2 - 1 / (2 ** (faults - 1) + 1))
    return overlay_bound(nodes, SOURCES, faults - (method == "subset"))


def networks():
    """Each with the most faults to try for one source's overlay."""
    for nodes in (200, 400, 800):
        yield "dense random", erdos_renyi(nodes, nodes**2 // 8, weights=None), 1 + (nodes < 800)
    for size in (12, 24):
        yield "tiebreaking-lower-bound", tiebreaking_lower_bound(size), 1 + (size < 24)


def designs():
    title = f"Links kept with {SOURCES} sources, and in brackets their share of the bound"
    table(title, "Network", "n", "m", "f", "`preserver`", "`subset`", "`additive`")
    for name, net, depth in networks():
        nodes, some = len(net.nodes), list(net.nodes[:SOURCES])

        def cell(method, faults, net=net, nodes=nodes, **scope):
            kept = len(byway.design(net, **scope, faults=faults, method=method).links)
            return f"{kept:,} ({kept / bound(method, nodes, faults):.2f})"

        for faults in range(1, depth + 2):
            cells = (
                cell("preserver", faults, source=some) if faults <= depth else "",
                cell("subset", faults, among=some),
                cell("additive", faults, all_pairs=True) if faults <= 2 else "",
            )
            row(name, nodes, f"{len(net.links):,}", faults, *cells)


def labels():
    title = f"Labels: the largest of {SOURCES}"
    table(title, "Network", "n", "f", "Bytes", "Bits / bound", "Bits / edge list")
    for name, net, depth in networks():
        nodes, some = len(net.nodes), list(net.nodes[:SOURCES])
        for faults in range(1, depth + 2):
            size = max(map(len, byway.distance_labels(net, faults, among=some).values()))
            limit = overlay_bound(nodes, 1, faults - 1) * log2(nodes)
            whole = 2 * len(net.links) * log2(nodes)
            row(
                name, nodes, faults, f"{size:,}", figure(8 * size / limit), figure(8 * size / whole)
            )


def power_grid():
    net = byway.read(data("other/power.mtx"), weight="hops")
    some, unit = list(net.nodes[::250]), scipy_seconds(net, net.nodes[0])
    table("Labels of power.mtx, in SciPy searches", "f", "Bytes", "To build one", "To answer")
    for faults in (1, 2):
        build = partial(byway.distance_labels, fresh(net), faults, among=some, workers=1)
        seconds, built = timed(build)
        query = partial(byway.label_distance, built[some[0]], built[some[-1]], range(faults))
        times = seconds / len(some), timed(query, repeats=9)[0]
        row(faults, figure(mean(map(len, built.values()))), *(figure(t / unit) for t in times))


if __name__ == "__main__":
    designs()
    labels()
    power_grid()
