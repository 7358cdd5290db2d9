"""How the sweep scales: with a second worker, on chains, on large grids, and over many sources."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from scipy.sparse.csgraph import dijkstra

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
from byway.generators import grid


def two_workers():
    roads = byway.read(data("roads/USA-road-d.NY.gr.gz"))
    rome, plan = byway.read(data("roads/rome99.gr")), byway.design(roads, 1, method="swap")
    table("Two workers against one", "Job", "One, seconds", "Two", "Ratio", "Target")
    for name, job in {
        "`impact`, New York": lambda n: byway.impact(roads, 1, workers=n),
        "`verify`, New York": lambda n: byway.verify(roads, plan, workers=n),
        "`impact --all-pairs`, Rome": lambda n: byway.impact(rome, all_pairs=True, workers=n),
    }.items():
        one, two = (
            timed(lambda job=job, n=n: job(n), 2 if "Rome" in name else 5)[0] for n in (1, 2)
        )
        row(name, figure(one), figure(two), *judged(one / two, "times", at_least=1.7))


def chains():
    table(
        "Chains: 200,000 nodes against 20,000 (quadratic would be 100)",
        "Job",
        "Seconds",
        "Ratio",
        "Target",
    )
    for shape in ("ring", "path"):
        networks = [
            byway.Network.from_edges(range(n), [*range(1, n), 0 if shape == "ring" else n])
            for n in (20_000, 200_000)
        ]
        for name, job in {
            "`impact`": lambda net: byway.impact(fresh(net), 0, workers=1),
            "`design` and `verify`": lambda net: byway.verify(
                net, byway.design(fresh(net), 0), workers=1
            ),
        }.items():
            small, large = (timed(lambda job=job, net=net: job(net))[0] for net in networks)
            row(f"{name} on a {shape}", figure(large), *judged(large / small, "times", at_most=20))


def on_grid(side):
    byway.impact(grid(9), 0)
    before, network = peak_megabytes(), grid(side)
    jobs = [
        lambda: byway.design(fresh(network), 0, method="swap"),
        lambda: byway.design(fresh(network), 0, method="forests", faults=3),
        lambda: byway.oracle(fresh(network), 0),
    ]
    seconds = [timed(job, 2)[0] for job in jobs]
    seconds.append(timed(lambda: byway.impact(fresh(network), 0, workers=1), 1)[0])
    memory, unit = (peak_megabytes() - before) * 1e6 / side**2, scipy_seconds(network, 0)
    return [f"{side**2:,}", *(f"{figure(s / unit)} D" for s in seconds), figure(memory)]


def grids():
    columns = (
        "Nodes",
        "`swap`",
        "`forests`, 3 faults",
        "One-link oracle",
        "`impact`",
        "Peak bytes a node",
    )
    table("Square grids, from a corner", *columns)
    for side in (548, 1_000, 1_732):
        with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as alone:
            row(*alone.submit(on_grid, side).result())


def zones():
    """SciPy searches once for each origin and each link of its tree that leads to a zone."""
    network = byway.read(data("transport/ChicagoRegional_net.tntp.gz"))
    origins = np.flatnonzero(~network.nodes.through)
    ours, _ = timed(lambda: byway.impact(network, zones=True, workers=1), 1)
    sample, labels = np.random.default_rng(0).choice(origins, 20), network.nodes.at(origins)
    links = [
        len(byway.design(network, network.nodes[o], targets=labels, faults=0, method="exact").links)
        for o in sample
    ]
    matrix = network.to_scipy()
    search = timed(lambda: [dijkstra(matrix, indices=origin) for origin in sample])[0] / len(sample)
    theirs = search * np.mean(links) * len(origins)
    table(
        f"Chicago Regional, {len(origins):,} zones",
        "Byway, seconds",
        "SciPy, scaled up",
        "Ratio",
        "Target",
    )
    row(figure(ours), figure(theirs), *judged(theirs / ours, "times faster", at_least=100))


if __name__ == "__main__":
    two_workers()
    chains()
    grids()
    zones()
