"""How the sweep scales: with a second worker, on chains, on large grids, and over many sources."""

import cProfile
import hashlib
import pstats
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
from scipy.sparse.csgraph import dijkstra

import byway
from benchmarks.harness import (
    data,
    figure,
    fresh,
    judged,
    row,
    scipy_seconds,
    table,
    timed,
    timed_by_turns,
)
from byway.generators import grid


def hashing(workers, block=bytes(1 << 24)):
    """Work with no serial part, which shows what the machine's second core is worth."""
    with ThreadPoolExecutor(workers) as pool:
        list(pool.map(hashlib.sha256, [block] * 40))


def two_workers():
    roads = byway.read(data("roads/USA-road-d.NY.gr.gz"))
    rome, plan = byway.read(data("roads/rome99.gr")), byway.design(roads, 1, method="swap")
    table("Two workers against one", "Job", "One, seconds", "Two", "Ratio", "Target")
    for name, job in {
        "`impact`, New York": lambda n: byway.impact(roads, 1, workers=n),
        "`verify`, New York": lambda n: byway.verify(roads, plan, workers=n),
        "`impact`, Rome, 600 sources": lambda n: byway.impact(rome, range(1, 601), workers=n),
        "SHA-256, as a control": hashing,
    }.items():
        one, two = timed_by_turns(partial(job, 1), partial(job, 2))
        target = None if job is hashing else 1.7
        row(name, figure(one), figure(two), *judged(one / two, "times", at_least=target))


def profile():
    roads = byway.read(data("roads/USA-road-d.NY.gr.gz"))
    byway.impact(roads, 1, workers=1)
    with cProfile.Profile() as profiler:
        for _ in range(5):
            byway.impact(roads, 1, workers=1)
    seen = pstats.Stats(profiler).get_stats_profile()
    stages = {
        "Sweep (threaded)": "_measure",
        "Search": "search",
        "Preorder": "preorder",
        "Laying out arcs": "build_detours",
        "Ranking": "_worst_first",
    }
    shares = [seen.func_profiles[name].cumtime / seen.total_tt for name in stages.values()]
    table("Where `impact` spends its time on New York, on one worker", *stages, "The rest")
    row(*(f"{share:.0%}" for share in (*shares, 1 - sum(shares))))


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
            "The exact oracle": lambda net: byway.oracle(fresh(net), 0, stretch=1, workers=1),
        }.items():
            small, large = (timed(lambda job=job, net=net: job(net))[0] for net in networks)
            row(f"{name} on a {shape}", figure(large), *judged(large / small, "times", at_most=20))


def on_grid(side):
    network = grid(side)
    jobs = [
        lambda: byway.design(fresh(network), 0, method="swap"),
        lambda: byway.design(fresh(network), 0, method="forests", faults=3),
        lambda: byway.oracle(fresh(network), 0),
        lambda: byway.impact(fresh(network), 0, workers=1),
    ]
    tracemalloc.start()  # It sees every array, since kernels allocate nothing.
    for job in jobs:
        job()
    memory = tracemalloc.get_traced_memory()[1] / side**2
    tracemalloc.stop()
    seconds, unit = [timed(job, 1)[0] for job in jobs], scipy_seconds(network, 0)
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
        row(*on_grid(side))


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
    profile()
    chains()
    grids()
    zones()
