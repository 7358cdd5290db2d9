"""The methods for hops: how their designs grow, and what they cost on real networks.

Rewrites docs/images/sizes.png.
"""

from functools import partial
from io import BytesIO
from pathlib import Path

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from PIL import Image

import byway
from benchmarks.harness import data, figure, fresh, judged, row, scipy_seconds, table, timed
from byway.generators import additive_lower_bound, erdos_renyi, tiebreaking_lower_bound
from byway.structures.spanners.greedy import greedy_spanner

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "sizes.png"

# A title, the request, and the theorem's size and its exponent, all for one link failure.
METHODS = [
    ("first-edge", {"method": "first-edge"}, "4n", 1),
    ("bypass", {"method": "bypass"}, "O(n)", 1),
    ("bypass-short", {"method": "bypass-short", "k": 3}, "O(n^(4/3))", 4 / 3),
    ("path-buying", {"method": "path-buying"}, "O(n^(4/3))", 4 / 3),
    ("spanner, stretch 3", {"method": "spanner", "stretch": 3}, "O(n^(3/2))", 3 / 2),
    ("spanner, +2", {"method": "spanner", "stretch": 1, "additive": 2}, "O(n^(3/2))", 3 / 2),
    ("spanner, +4", {"method": "spanner", "stretch": 1, "additive": 4}, "Õ(n^(7/5))", 7 / 5),
    ("spanner, +6", {"method": "spanner", "stretch": 1, "additive": 6}, "O(n^(4/3))", 4 / 3),
]
FAMILIES = [
    (
        "dense random, n²/8 links",
        lambda n: erdos_renyi(n, n * n // 8, weights=None),
        (100, 200, 400, 800, 1_600),
    ),
    ("additive-lower-bound, +1", lambda d: additive_lower_bound(d, 1), (4, 7, 13, 22, 40)),
    ("additive-lower-bound, +4", lambda d: additive_lower_bound(d, 4), (3, 5, 9, 15, 27)),
    ("tiebreaking-lower-bound", tiebreaking_lower_bound, (9, 16, 28, 50, 90)),
]
COLOURS, MARKERS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7"), "os^D"

NETWORKS = ["other/facebook_combined.txt", "internet/as-caida20071105.txt.gz"]
AT_MOST_D = {"first-edge": 10, "path-buying": 2_000}


def sizes():
    """The nodes of each family's networks, and by title the links that are kept of each."""
    families = [[make(size) for size in steps] for _, make, steps in FAMILIES]
    nodes = np.array([[len(net.nodes) for net in nets] for nets in families])
    links = {"whole network": np.array([[len(net.links) for net in nets] for nets in families])}
    for title, request, *_ in METHODS:
        plans = ([byway.design(net, net.nodes[0], **request) for net in nets] for nets in families)
        links[title] = np.array([[len(plan.links) for plan in each] for each in plans])
    return nodes, links


def report_growth(nodes, links):
    names = [name for name, *_ in FAMILIES]
    table("Fitted exponent of links against nodes", "Design", "Theorem", *names)
    theorems = {title: size for title, _, size, _ in METHODS}
    for title, kept in links.items():
        fits = (np.polyfit(np.log(n), np.log(m), 1)[0] for n, m in zip(nodes, kept, strict=True))
        row(title, theorems.get(title, ""), *(f"{slope:.2f}" for slope in fits))


def draw(nodes, links):
    page = Figure(figsize=(12, 6.6), layout="constrained")
    panels = page.subplots(2, 4, sharex=True, sharey=True).ravel()
    span = np.array([nodes.min(), nodes.max()])
    for panel, (title, _, size, exponent) in zip(panels, METHODS, strict=True):
        for index, (name, *_) in enumerate(FAMILIES):
            colour, n = COLOURS[index], nodes[index]
            panel.loglog(n, links["whole network"][index], color=colour, alpha=0.3, linewidth=1)
            panel.loglog(n, links[title][index], color=colour, marker=MARKERS[index], ms=4)
            panel.lines[-1].set_label(name)
        guide = 4 * span[0] * (span / span[0]) ** exponent
        panel.loglog(span, guide, "k--", linewidth=1, label="the theorem's exponent")
        panel.set_title(f"{title}: {size}", fontsize=10)
    entries = panels[0].get_legend_handles_labels()
    page.legend(*entries, loc="outside upper center", ncols=5, fontsize=9, frameon=False)
    page.supxlabel("Nodes, n", fontsize=10)
    page.supylabel("Links kept for one link failure (faint: the whole network)", fontsize=10)
    PICTURE.parent.mkdir(exist_ok=True)
    page.savefig(drawn := BytesIO(), dpi=100)
    # A palette takes a third of the space of full colour.
    Image.open(drawn).convert("RGB").quantize(256).save(PICTURE, optimize=True)


def report_methods(name, network):
    source = network.nodes[0]
    unit = scipy_seconds(network, source, unweighted=True)
    size = f"{len(network.nodes):,} nodes, {len(network.links):,} links"
    columns = "Method", "Links", "Worst stretch", "Holds", "Seconds", "Time", "Target"
    table(f"{name}: {size}; D = {figure(unit * 1e3)} ms", *columns)
    for title, request, *_ in METHODS:
        seconds, plan = timed(
            lambda request=request: byway.design(fresh(network), source, **request, workers=1),
            repeats=5 if title == "first-edge" else 1,
        )
        check = byway.verify(network, plan, exhaustive=True)
        found = f"{len(plan.links):,}", figure(check.worst_stretch), "yes" if check.holds else "NO"
        verdict = judged(seconds / unit, "D", at_most=AT_MOST_D.get(title))
        row(title, *found, figure(seconds), *verdict)


def our_spanner(network, stretch):
    return greedy_spanner(fresh(network), np.ones(len(network.links), np.bool_), stretch)


def report_spanners(networks):
    columns = "Network", "Stretch", "Links", "NetworkX's", "No larger", "Speed-up", "Target"
    table("The (2k-1)-spanner against `networkx.spanner`", *columns)
    for name, network in networks.items():
        graph = nx.Graph(map(network.ends, network.links))
        for stretch in (3, 5):
            ours, kept = timed(partial(our_spanner, network, stretch))
            theirs, peer = timed(partial(nx.spanner, graph, stretch, seed=0), repeats=1)
            links, peer_links = int(kept.sum()), peer.number_of_edges()
            counts = f"{links:,}", f"{peer_links:,}", "met" if links <= peer_links else "MISSED"
            row(name, stretch, *counts, *judged(theirs / ours, "times", at_least=30))


def main():
    nodes, links = sizes()
    report_growth(nodes, links)
    draw(nodes, links)
    networks = {Path(path).name.partition(".")[0]: byway.read(data(path)) for path in NETWORKS}
    for name, network in networks.items():
        report_methods(name, network)
    report_spanners(networks)


if __name__ == "__main__":
    main()
