import pytest

from byway.generators import tiebreaking_lower_bound
from tests import referee
from tests.generators.checks import case_of

HOP = 10**15  # More than any sum of tiebreaks here; Python's integers keep both exact.


def overlay(case, source, faults):
    """The links of all lightest-route trees, which must be free of ties."""
    used, level = set(), {()}
    for _ in range(faults + 1):
        deeper = set()
        for down in level:
            failure = referee.Failure(links=down)
            distance, parents = referee.shortest_paths(case, source, failure)
            arcs = referee.arcs(case, source, failure)
            tight = [v for u, v, w, _ in arcs if v in parents and distance[u] + w == distance[v]]
            assert len(tight) == len(parents)
            tree = {link for _, link in parents.values()}
            used |= tree
            deeper |= {tuple(sorted((*down, link))) for link in tree}
        level = deeper
    return used


@pytest.mark.parametrize(
    ("size", "faults", "sources", "leaves"),
    [(2, 1, 1, 2), (5, 1, 1, 5), (3, 1, 3, 9), (3, 2, 1, 6), (2, 2, 2, 8), (2, 3, 1, 8)],
)
def test_the_bad_scheme_selects_every_leaf_link(size, faults, sources, leaves):
    net = tiebreaking_lower_bound(size, faults, sources=sources, targets=3)
    assert net.weight == "hops"
    assert len(net.necessary) == 3 * leaves
    keys = [HOP + key for key in net.links.columns["tiebreak"].tolist()]
    links = [(u, v, key, key) for (u, v, _, _), key in zip(case_of(net).links, keys, strict=True)]
    case = referee.Case(len(net.nodes), links)
    roots = map(net.nodes.position, net.guarantee.sources)
    assert set(net.necessary) <= set().union(*(overlay(case, root, faults) for root in roots))


def test_exact_routes_do_without_most_leaf_links_under_another_scheme():
    net = tiebreaking_lower_bound(6, targets=5)
    later = {link for link in net.necessary if net.ends(link)[0] != "s.1"}
    spared = {link for link in later if net.ends(link)[1] != "x1"}
    case = case_of(net)
    failures = referee.failures(case, [0], "link", 1)
    assert len(spared) == 20
    assert referee.violation(case, set(net.links) - spared, [0], failures, 1) is None


def test_the_default_has_as_many_targets_as_the_combs_have_nodes():
    net = tiebreaking_lower_bound(5, 2)
    assert 2 * sum(label.startswith("x") for label in net.nodes) == len(net.nodes) - 1


def test_as_printed_the_labels_never_select_the_last_leaf():
    u1, u2, bend, first, last, x = range(6)
    plain = [(u1, u2), (u1, bend), (bend, first), (u2, last), (u2, x), (last, x)]
    case = referee.Case(6, [(u, v, HOP, HOP) for u, v in plain] + [(first, x, HOP + 1, HOP + 1)])
    labels = [referee.Failure(links=(0,)), referee.NOTHING]
    assert [referee.shortest_paths(case, u1, label)[1][x][0] for label in labels] == [first, u2]
