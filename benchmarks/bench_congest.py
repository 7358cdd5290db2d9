"""Rounds in the CONGEST model against D + |S|, and against the bounds for more faults."""

import math
from random import Random

import networkx as nx

import byway
from benchmarks.harness import figure, judged, row, table

NETWORKS = {
    "Grid, 20 by 20": lambda: nx.grid_2d_graph(20, 20),
    "Strip, 3 by 200": lambda: nx.grid_2d_graph(3, 200),
    "Random 8-regular, 500 nodes": lambda: nx.random_regular_graph(8, 500, seed=0),
}


def simulated(graph, sources, **options):
    graph = nx.convert_node_labels_to_integers(graph)
    among = Random(0).sample(range(len(graph)), sources)
    return byway.simulate(graph, among=among, **options)


def outcome(run):
    check = run.verification
    verdict = "BROKEN" if not check.holds else "holds" if check.exhaustive else "no break found"
    return f"{len(run.links):,} of {len(run.network.links):,}", verdict


def one_fault():
    columns = "D", "Sources", "Rounds", "Over D + sources", "Target: 2 log m", "Links", "Design"
    table("One fault among the sources", "Network", *columns)
    for name, make in NETWORKS.items():
        graph = make()
        diameter = nx.diameter(graph, usebounds=True)
        word = graph.number_of_edges().bit_length()
        for sources in (2, 8, 32, 96):
            run = simulated(graph, sources)
            ratio = judged(run.rounds / (diameter + sources), at_most=2 * word)
            row(name, diameter, sources, f"{run.rounds:,}", *ratio, *outcome(run))


def more_faults():
    columns = "Faults", "Rounds", "Bound, less its logarithms", "Ratio", "Links", "Design"
    table("More faults among 2 sources, with the default samples", "Network", *columns)
    for faults, side in [(2, 8), (2, 16), (2, 20), (3, 6), (3, 9)]:
        nodes, sources = side * side, 2
        bound = 2 * (side - 1) + (
            math.sqrt(sources * nodes)
            if faults == 2
            else sources ** (1 / 8) * nodes ** (7 / 8) + sources ** (5 / 4) * nodes ** (3 / 4)
        )
        run = simulated(nx.grid_2d_graph(side, side), sources, faults=faults)
        figures = map(figure, (run.rounds, bound, run.rounds / bound))
        row(f"Grid, {side} by {side}", faults, *figures, *outcome(run))


if __name__ == "__main__":
    one_fault()
    more_faults()
