"""The definitions, by brute force. Nothing here comes from Byway, and nothing here is clever.

Nodes and links are their positions. A design is any collection of links.
"""

from itertools import combinations
from math import inf
from typing import NamedTuple

SLACK = 1e-9


class Case(NamedTuple):
    nodes: int
    links: list  # (u, v, weight from u to v, weight from v to u), infinite where closed.
    zones: frozenset = frozenset()  # Routes may start or end at these, but not pass through.


class Failure(NamedTuple):
    links: tuple = ()
    nodes: tuple = ()


class Outcome(NamedTuple):
    """How one target fares under one failure."""

    failure: Failure
    source: int
    target: int
    in_design: float
    in_network: float

    @property
    def stretch(self):
        if self.in_network == 0:
            return 1.0 if self.in_design == 0 else inf
        return self.in_design / self.in_network

    def within(self, stretch, additive=0):
        return self.in_design <= (stretch * self.in_network + additive) * (1 + SLACK)


NOTHING = Failure()


def arcs(case, source, failure=NOTHING, design=None):
    """Each (tail, head, weight, link) that a route from the source may use."""
    found = []
    for link in range(len(case.links)) if design is None else design:
        u, v, forward, backward = case.links[link]
        if link in failure.links or u in failure.nodes or v in failure.nodes:
            continue
        if u == source or u not in case.zones:
            found.append((u, v, forward, link))
        if v == source or v not in case.zones:
            found.append((v, u, backward, link))
    return found


def shortest_paths(case, source, failure=NOTHING, design=None):
    """Bellman-Ford: the distances, and {node: (parent, link)} for a tree that attains them."""
    distance, parents = [inf] * case.nodes, {}
    distance[source] = 0
    usable = arcs(case, source, failure, design)
    changed = True
    while changed:
        changed = False
        for u, v, weight, link in usable:
            if distance[u] + weight < distance[v]:
                distance[v], parents[v], changed = distance[u] + weight, (u, link), True
    return distance, parents


def distances(case, source, failure=NOTHING, design=None):
    return shortest_paths(case, source, failure, design)[0]


def failures(case, sources, fail, faults, groups=()):
    """Every set of at most `faults` links, nodes or groups, the empty one first.

    Sources never fail.
    """
    links = [Failure(links=(link,)) for link in range(len(case.links))]
    nodes = [Failure(nodes=(node,)) for node in range(case.nodes) if node not in sources]
    single = {"link": links, "node": nodes, "any": links + nodes}[fail]
    return [
        Failure(sum((f.links for f in chosen), ()), sum((f.nodes for f in chosen), ()))
        for size in range(faults + 1)
        for chosen in combinations(single + [Failure(tuple(group)) for group in groups], size)
    ]


def path_failures(case, source, tree, faults):
    """Every run of at most `faults` links on a route of this tree, the empty one first."""
    flat = Case(case.nodes, [(u, v, 1, 1) for u, v, _, _ in case.links])
    _, parents = shortest_paths(flat, source, design=tree)
    found = [NOTHING]
    for node in parents:
        run = ()
        while node in parents and len(run) < faults:
            node, link = parents[node]
            run += (link,)
            found.append(Failure(links=run))
    return found


def outcomes(case, design, sources, failures):
    """Every failure, source and target for which the damaged network still has a route."""
    for failure in failures:
        for source in sources:
            in_design = distances(case, source, failure, design)
            for target, in_network in enumerate(distances(case, source, failure)):
                if in_network < inf:
                    yield Outcome(failure, source, target, in_design[target], in_network)


def worst_stretch(case, design, sources, failures):
    return max(outcome.stretch for outcome in outcomes(case, design, sources, failures))


def violation(case, design, sources, failures, stretch, additive=0):
    """The first outcome that breaks the bound, or None."""
    every = outcomes(case, design, sources, failures)
    return next((outcome for outcome in every if not outcome.within(stretch, additive)), None)


def cut_off(case, source, failure):
    """The surviving nodes that had a route and have none now."""
    before, after = distances(case, source), distances(case, source, failure)
    return {v for v in range(case.nodes) if before[v] < after[v] == inf} - set(failure.nodes)


def impact(case, source, failure):
    before, after = distances(case, source), distances(case, source, failure)
    pairs = zip(before, after, strict=True)
    delays = [new - old for old, new in pairs if old * (1 + SLACK) < new < inf]
    return {
        "cut_off": len(cut_off(case, source, failure)),
        "delayed": len(delays),
        "total_delay": sum(delays),
        "max_delay": max(delays, default=0),
    }


def exposed(case, sources, failures):
    return {v for failure in failures for s in sources for v in cut_off(case, s, failure)}


def unreachable(case, sources):
    return {v for s in sources for v, distance in enumerate(distances(case, s)) if distance == inf}


def components(case, failure=NOTHING):
    """How many pieces the surviving nodes form, whichever way the links run."""
    plain = Case(case.nodes, [(u, v, 0, 0) for u, v, _, _ in case.links])
    alive = set(range(case.nodes)) - set(failure.nodes)
    return len({tuple(distances(plain, node, failure)) for node in alive})
