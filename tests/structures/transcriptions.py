"""The papers' constructions, line by line and slowly, from source 0 on graphs without ties.

Bilò, Gualà, Leucci and Proietti: "Fault-Tolerant Approximate Shortest-Path Trees" and
"Multiple-Edge-Fault-Tolerant Approximate Shortest-Path Trees". Where a paper leaves a choice
open, the function returns the set of every design that some choice leads to.
"""

from functools import cache
from itertools import product

from tests.referee import NOTHING, Failure, distances, shortest_paths


class Tree:
    """The shortest-path tree after a failure."""

    def __init__(self, case, failure=NOTHING):
        self.distance, self.parents = shortest_paths(case, 0, failure)
        self.links = frozenset(link for _, link in self.parents.values())

    def children(self, node):
        return frozenset(v for v, (parent, _) in self.parents.items() if parent == node)

    def below(self, node):
        return {node}.union(*(self.below(child) for child in self.children(node)))

    def steps(self, node):
        """The (head, link) of each step from the source to the node; none if it is cut off."""
        if node not in self.parents:
            return []
        parent, link = self.parents[node]
        return [*self.steps(parent), (node, link)]

    def first_entering(self, part, target):
        return [link for head, link in self.steps(target) if head in part][:1]


def link_swaps(case):
    """Algorithm 1: for each tree link, the link by which its lower end's new route crosses."""
    tree = Tree(case)
    design = set(tree.links)
    for v, (_, link) in tree.parents.items():
        design.update(Tree(case, Failure(links=(link,))).first_entering(tree.below(v), v))
    return {frozenset(design)}


def node_swaps(case):
    """Section 5's H0, for every choice among equally heavy children."""
    tree = Tree(case)
    choices = []
    for u in filter(tree.children, tree.parents):
        without = Tree(case, Failure(nodes=(u,)))
        size = {v: len(tree.below(v)) for v in tree.children(u)}
        choices.append([])
        for v in (v for v in size if size[v] == max(size.values())):
            others = (tree.below(u) - tree.below(v)) & without.parents.keys()
            links = [without.parents[other][1] for other in others]
            choices[-1].append(links + without.first_entering(tree.below(v), v))
    return {tree.links.union(*chosen) for chosen in product(*choices)}


def harmonic_rule(stretches, epsilon):
    """Section 4.1: the index j after which missing links are added, given alpha_0..alpha_k."""
    k = len(stretches) - 1
    h = [sum(1 / i for i in range(1, count + 1)) for count in range(k + 1)]
    return max(j for j in range(k) if stretches[j] <= 1 + epsilon * (h[k] - h[k - j]) / h[k])


def epsilon_designs(case, fail, epsilon, rule=harmonic_rule):
    """Algorithm 2, for every order among siblings in both of its loops."""
    tree = Tree(case)

    def protect(node, design):
        if node == 0:
            return {design}
        link = tree.parents[node][1]
        failure = Failure(links=(link,)) if fail == "link" else Failure(nodes=(node,))
        after = Tree(case, failure)
        current = cache(lambda design: distances(case, 0, failure, design))

        def repair(target, design):
            if current(design)[target] <= (1 + epsilon) * after.distance[target]:
                return {design}
            missing = [(z, link) for z, link in after.steps(target) if link not in design]
            # The route is intact up to z_0, so alpha_0 is 1, also where it reads 0/0.
            stretches = [1] + [current(design)[z] / after.distance[z] for z, _ in missing]
            return {design.union(link for _, link in missing[rule(stretches, epsilon) :])}

        return _in_every_preorder(after, repair, {design})

    start = link_swaps(case) if fail == "link" else node_swaps(case)
    return _in_every_preorder(tree, protect, start)


def _in_every_preorder(tree, step, designs):
    @cache
    def visit(siblings, design):
        return {
            final
            for first in siblings
            for stepped in step(first, design)
            for descended in visit(tree.children(first), stepped)
            for final in visit(siblings - {first}, descended)
        } or {design}

    return {final for design in designs for final in visit(frozenset([0]), design)}


def forests(case, faults):
    """The second paper's Algorithm 1: f + 1 minimum spanning forests, tree links first."""
    tree = Tree(case)
    reached, d = tree.below(0), tree.distance
    detour = {
        link: 0 if link in tree.links else d[u] + w + d[v]
        for link, (u, v, w, _) in enumerate(case.links)
        if u in reached
    }
    design = set()
    for _ in range(faults + 1):
        piece = list(range(case.nodes))
        for link in sorted(detour.keys() - design, key=detour.get):
            a, b = (piece[end] for end in case.links[link][:2])
            if a != b:
                piece = [a if label == b else label for label in piece]
                design.add(link)
    return design
