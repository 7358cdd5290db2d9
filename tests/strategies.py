"""Awkward little networks: seeded families, and Hypothesis strategies that draw on them."""

from itertools import combinations
from math import inf
from random import Random

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st

import byway
from byway.network.links import Links
from byway.network.network import Network
from byway.network.nodes import Nodes
from tests import referee
from tests.referee import Case

WEIGHTS = {
    "hops": lambda random: 1,
    "ties": lambda random: random.randint(1, 3),
    "zeros": lambda random: random.choice([0, 0, 1, 2]),
    "spread": lambda random: random.randint(1, 100),
    "heavy-tailed": lambda random: 2.0 ** random.randint(-8, 14),
    "decimal": lambda random: random.randint(1, 9) / 10,  # Sums tie, but for rounding.
    "tiny": lambda random: random.randint(1, 20) * 2.0**-70,  # Below any absolute tolerance.
    "distinct": lambda random: random.uniform(1, 10),
}
SHAPES = ("sparse", "dense", "deep", "bridged", "split")

# For tests that run once for each method or failure model.
fewer_examples = settings(max_examples=settings.default.max_examples // 2)


def network(case, *, named=False, cost=None):
    """The case as a Network. With `named`, node 3 is "n3" and link 3 is "e3"."""
    tail, head, forward, backward = ([link[i] for link in case.links] for i in range(4))
    labels = [f"n{node}" if named else node for node in range(case.nodes)]
    ids = [f"e{link}" for link in range(len(tail))] if named else None
    through = np.array([node not in case.zones for node in range(case.nodes)])
    weight = "hops" if all(w in (1, inf) for w in forward + backward) else "weight"
    return Network(
        Nodes(labels, through=through),
        Links(tail, head, forward, backward, ids=ids, cost=cost),
        weight,
    )


def undirected(edges):
    """A case from (u, v, weight) triples."""
    return Case(1 + max(max(u, v) for u, v, _ in edges), [(u, v, w, w) for u, v, w in edges])


def written(text):
    """A case from text such as "0-1:5 1-2:0.5"."""
    triples = (edge.replace(":", "-").split("-") for edge in text.split())
    return undirected([(int(u), int(v), float(w)) for u, v, w in triples])


def family(seed, shape, weights, nodes, links, *, directed=False):
    """A random case of this shape, with at most this many links. Deep trees hang from node 0."""
    random = Random(seed)
    ends = _ends(random, shape, nodes, links)[:links]
    random.shuffle(ends)
    chosen = []
    for u, v in ends:
        # Long chords weigh more, or they would flatten the tree.
        scale = max(1, abs(u - v)) if shape == "deep" and weights != "hops" else 1
        forward = backward = scale * WEIGHTS[weights](random)
        if directed:
            backward = random.choice([forward, forward, inf, scale * WEIGHTS[weights](random)])
        chosen.append((*random.sample([u, v], 2), forward, backward))
    zones = random.sample(range(nodes), random.randint(0, nodes // 3)) if directed else ()
    return Case(nodes, chosen, frozenset(zones))


def _ends(random, shape, nodes, links):
    def within(group, count):  # Loops and parallel links arise by chance.
        return [(random.choice(group), random.choice(group)) for _ in range(count)]

    everyone, half = range(nodes), nodes // 2
    if shape == "sparse":
        return [(random.randrange(v), v) for v in everyone[1:]] + within(everyone, half + 1)
    if shape == "dense":
        pairs = list(combinations(everyone, 2))
        random.shuffle(pairs)
        return pairs + random.choices(pairs, k=links)
    if shape == "deep":
        reach = (1, 2, 2, 3, 4, nodes)
        chords = [(v, max(0, v - random.choice(reach))) for v in random.choices(everyone, k=links)]
        return [(v - 1, v) for v in everyone[1:]] + chords
    bridge = {"bridged": [(half - 1, half)], "split": []}[shape]
    return bridge + within(everyone[:half], links // 2) + within(everyone[half:], links // 2)


def complete(seed, nodes, weights="distinct"):
    return family(seed, "dense", weights, nodes, nodes * (nodes - 1) // 2)


def grid(seed, side, weights="spread"):
    random, count = Random(seed), side * side
    ends = [(v, v + 1) for v in range(count) if (v + 1) % side]
    ends += [(v, v + side) for v in range(count - side)]
    return undirected([(u, v, WEIGHTS[weights](random)) for u, v in ends])


@st.composite
def cases(draw, *, nodes=9, links=22, directed=False, weights=tuple(WEIGHTS)):
    """Cases up to this size. `directed` allows one-way links, uneven links and zones."""
    directed = directed and draw(st.booleans())
    random = Random(draw(st.integers(0, 2**32)))
    if draw(st.integers(0, 3)):  # Hypothesis favours lists too short to be worth thinning.
        shape, kind = random.choice(SHAPES), random.choice(weights)
        count = random.randint(min(4, nodes), nodes)
        return family(random.random(), shape, kind, count, links, directed=directed)
    count = draw(st.integers(1, nodes))
    node = st.integers(0, count - 1)
    palette = WEIGHTS[draw(st.sampled_from(weights))]
    weight = st.sampled_from(sorted({palette(random) for _ in range(50)}))
    chosen = []
    for u, v, w in draw(st.lists(st.tuples(node, node, weight), max_size=links)):
        chosen.append((u, v, w, draw(st.just(w) | st.just(inf) | weight) if directed else w))
    return Case(count, chosen, draw(st.frozensets(node, max_size=2 if directed else 0)))


def cases_for(fail, faults, **options):
    """Cases small enough for the referee to try every failure."""
    nodes, links = {2: (7, 17), 3: (5, 14)}.get(faults, (10, 26)) if fail == "link" else (9, 24)
    nodes, links = {2: (6, 12), 3: (4, 8)}.get(faults, (9, 20)) if fail == "any" else (nodes, links)
    return cases(nodes=nodes, links=links, **options)


def sources(case):
    """One source, most often the root of the deep trees, or several."""
    several = st.lists(st.integers(0, case.nodes - 1), min_size=1, max_size=3, unique=True)
    return st.just([0]) | several


def admitted(case, source, sources, fail, faults, groups=()):
    """The failures that one of the sources must withstand. Byway says which tree paths lie on."""
    if fail != "path":
        return referee.failures(case, sources, fail, faults, groups)
    tree = byway.design(network(case), source, faults=0, method="exact").primary
    return referee.path_failures(case, source, tree, faults)
