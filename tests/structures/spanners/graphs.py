"""Graphs on which spanners have choices to make, and a plain judge of the outcome."""

from itertools import combinations, product
from random import Random

import networkx as nx
import numpy as np

from tests.referee import Case


def in_hops(nodes, ends):
    return Case(nodes, [(u, v, 1, 1) for u, v in ends])


def necklace(seed, beads, size, chords=0):
    """A ring of cliques, each tied to the next by a few links: dense, yet with long routes."""
    random, ends = Random(seed), []
    groups = [range(bead * size, (bead + 1) * size) for bead in range(beads)]
    for bead, group in enumerate(groups):
        ends += combinations(group, 2)
        ends += random.sample(list(product(groups[bead - 1], group)), 2)
    ends += [random.sample(range(beads * size), 2) for _ in range(chords)]
    random.shuffle(ends)
    return in_hops(beads * size, ends)


def graph_of(case, chosen=None):
    graph = nx.empty_graph(case.nodes)
    links = range(len(case.links)) if chosen is None else np.flatnonzero(chosen)
    graph.add_edges_from(case.links[link][:2] for link in links)
    return graph


def hops(case, chosen=None):
    """Every distance, by breadth-first search."""
    table = np.full((case.nodes, case.nodes), np.inf)
    for source, row in nx.all_pairs_shortest_path_length(graph_of(case, chosen)):
        table[source, list(row)] = list(row.values())
    return table


def spans(case, chosen, stretch, additive=0):
    return bool((hops(case, chosen) <= stretch * hops(case) + additive).all())


def is_simple(case, chosen):
    pairs = [frozenset(case.links[link][:2]) for link in np.flatnonzero(chosen)]
    return len(set(pairs)) == len(pairs) and all(len(pair) == 2 for pair in pairs)
