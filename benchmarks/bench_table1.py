"""Table 1 of "Path-Fault-Tolerant Approximate Shortest-Path Trees", rerun beside its figures."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

import byway
from benchmarks.harness import data, row, table
from byway.generators import barabasi_albert, erdos_renyi, grid

SOURCES, FAILURES = 3, 20

# The published links and mean stretch: of `path` with f = 10, then of `path-pair`.
GRAPHS = [
    ("ERD-1", lambda: erdos_renyi(500, 50_000), 3_980, 1.8015, 957, 1.0),
    ("ERD-2", lambda: erdos_renyi(1_000, 50_000), 8_899, 1.1360, 1_924, 1.0),
    ("ERD-3", lambda: erdos_renyi(5_000, 50_000), 20_198, 1.0903, 9_501, 1.0035),
    ("BAR-1", lambda: barabasi_albert(500), 1_366, 1.0003, 949, 1.0041),
    ("BAR-2", lambda: barabasi_albert(1_000), 2_765, 1.0034, 1_871, 1.0005),
    ("BAR-3", lambda: barabasi_albert(5_000), 13_349, 1.0040, 9_459, 1.0),
    ("GRI-1", lambda: grid(23), 1_008, 1.0005, 868, 1.0),
    ("GRI-2", lambda: grid(32), 1_973, 1.0, 1_749, 1.0),
    ("GRI-3", lambda: grid(71), 9_884, 1.0, 8_826, 1.0),
    ("CAI", lambda: byway.read(data("formats/topohub-caida-7018.json")), 6_033, 1.0, 6_026, 1.0),
    ("ROM", lambda: byway.read(data("roads/rome99.gr"), directed=False), 4_796, 1.0, 4_780, 1.0),
]


def distances(network, links, source, **options):
    tail, head, weight = (
        a[links] for a in (network.links.tail, network.links.head, network.links.forward)
    )
    part = byway.Network.from_edges(tail, head, weight, nodes=range(len(network.nodes)))
    return dijkstra(part.to_scipy(), indices=source, **options)


def mean_stretches(network, plan, source, random):
    """Over random paths of 2 to f links, for the nodes below each that still have a route."""
    primary, every = np.array(plan.primary), np.arange(len(network.links))
    _, parent = distances(network, primary, source, return_predecessors=True)
    tail, head = network.links.tail[primary], network.links.head[primary]
    above = dict(zip(np.where(parent[head] == tail, head, tail), primary, strict=True))
    means = []
    for node in random.choice([v for v in above if parent[v] != source], FAILURES):
        down, length = [], random.integers(2, plan.guarantee.faults, endpoint=True)
        while node != source and len(down) < length:
            down.append(above[node])
            node = parent[node]
        in_tree, ours, best = (
            distances(network, np.setdiff1d(links, down), source)
            for links in (primary, plan.links, every)
        )
        below = np.isinf(in_tree) & np.isfinite(best) & (best > 0)
        if below.any():
            means.append(np.mean(ours[below] / best[below]))
    return means


def main():
    headings = "`path`", "Stretch", "`auto`", "`path-pair`", "Stretch", "`auto`"
    table("Ours, with the published figure in brackets", "Graph", "Nodes", "Links", *headings)
    for name, make, *published in GRAPHS:
        network, random, cells = make(), np.random.default_rng(0), []
        sources = random.choice(len(network.nodes), SOURCES).tolist()
        for method, faults, (links, stretch) in (
            ("path", 10, published[:2]),
            ("path-pair", 2, published[2:]),
        ):
            request = {"fail": "path", "faults": faults, "method": method}
            plans = {s: byway.design(network, network.nodes[s], **request) for s in sources}
            size = np.mean([len(plan.links) for plan in plans.values()])
            ours = np.mean(
                [x for s, plan in plans.items() for x in mean_stretches(network, plan, s, random)]
            )
            promise = plans[sources[0]].guarantee
            terms = {"fail": "path", "faults": faults, "stretch": promise.stretch}
            auto = byway.design(network, promise.sources[0], **terms)
            assert byway.verify(network, auto).holds
            verdict = "" if auto.cost < links else ": MISSED"
            cells += [
                f"{size:,.0f} ({links:,})",
                f"{ours:.4f} ({stretch:.4f})",
                f"{auto.cost:,.0f}{verdict}",
            ]
        row(name, f"{len(network.nodes):,}", f"{len(network.links):,}", *cells)


if __name__ == "__main__":
    main()
