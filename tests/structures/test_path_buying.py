from collections import Counter
from dataclasses import asdict
from itertools import pairwise
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.guarantee import Guarantee
from byway.structures.path_buying import build, buying
from byway.structures.path_buying.build import in_stages, path_buying_seconds, published_sizes
from byway.structures.path_buying.clusters import distinct_detours, form_clusters
from byway.structures.path_buying.routes import BRANCH, HEAD, LINK, PREVIOUS
from byway.structures.start import Start
from tests import referee
from tests.strategies import cases, network, undirected


def in_hops(ends):
    return undirected([(u, v, 1) for u, v in ends])


def start_of(case):
    net = network(case)
    return Start(Guarantee((0,), "link", 1, 1, 4)._model(net), 0)


def staged(case, *sizes):
    chosen, counts = in_stages(start_of(case), *(sizes or published_sizes(case.nodes)))
    return np.flatnonzero(chosen).tolist(), counts


def violation(case, design):
    """Losing a link outside a shortest-path tree of the design changes nothing in it."""
    tree = [link for _, link in referee.shortest_paths(case, 0, design=design)[1].values()]
    failures = [referee.NOTHING] + [referee.Failure(links=(link,)) for link in tree]
    return referee.violation(case, design, [0], failures, 1, 4)


def two_brooms():
    """Two paths from the source, each ending in a cluster, and one link between the clusters."""
    ends = [(6, 14)]
    for first in (1, 9):
        path, hub = [0, *range(first, first + 4)], first + 4
        ends += pairwise(path)
        ends += [(path[-1], hub + i) for i in range(4)] + [(hub, hub + i) for i in (1, 2, 3)]
    return in_hops(ends)


def comb(spine, crowd, sloped=True):
    """A leg from each node of a spine, and a crowd next to every tip and the spine's end."""
    ends, tips, count = [(v, v + 1) for v in range(spine)], [spine], spine + 1
    for joint in range(spine):
        length = 2 * (spine - joint) - 1 if sloped else spine - joint
        leg = [joint, *range(count, count + length)]
        ends += pairwise(leg)
        tips.append(leg[-1])
        count += length
    return in_hops(ends + [(tip, count + v) for tip in tips for v in range(crowd)])


def thicket(seed):
    """Long stalks that end in leaves, with links among the leaves of stalks near in number."""
    random, ends, crowns, count = Random(seed), [], [], 1
    stalks = [0]
    for _ in range(random.randint(2, 7)):
        node = random.choice(stalks)
        for _ in range(random.randint(1, 5)):
            ends.append((node, count))
            stalks.append(node := count)
            count += 1
        crowns.append(range(count, count + random.randint(3, 6)))
        ends += [(node, leaf) for leaf in crowns[-1]]
        ends += [(crowns[-1][0], leaf) for leaf in crowns[-1][1:]]
        count = crowns[-1].stop
    for _ in range(random.randint(2, 25)):
        one = random.randrange(len(crowns))
        other = max(0, one - random.randint(0, 2))
        ends.append((random.choice(crowns[one]), random.choice(crowns[other])))
    return in_hops(ends)


def ladder(seed):
    """Clusters in a row, all but the first on one trunk, with rails that run along the row.

    Once one rail is bought the others are not, until one of them reaches a further cluster.
    The trunk's first link has a twin, so where it is far, the rails are left to high routes.
    """
    ends = [*pairwise([0, 1, 2, 3]), *pairwise([0, 4, 5, 6]), (0, 4)]
    random, hubs, count = Random(seed), [], 7
    for joint in [3] + [6] * random.randint(5, 8):
        stalk = [joint, *range(count, count + 4)]
        hubs.append(hub := count + 4)
        ends += pairwise(stalk)
        ends += [(stalk[-1], hub + i) for i in range(5)] + [(hub, hub + i) for i in range(1, 5)]
        count = hub + 5
    for rail in (1, 2, 3):
        ends += pairwise(hub + rail for hub in hubs[: len(hubs) - random.randint(0, 2)])
    return in_hops(ends)


def samples(count):
    """Cases, each with a cluster size and a zone length."""
    thickets = [(thicket(seed), 1 + seed % 3, (1, 2, 4, 20)[seed % 4]) for seed in range(count)]
    return thickets + [(ladder(seed), 4, (6, 20, 20)[seed % 3]) for seed in range(count // 8)]


@given(cases(nodes=14, links=40, weights=("hops",)), st.integers(1, 3), st.integers(1, 4))
def test_adds_at_most_four_hops_with_any_sizes(case, cluster_size, zone_length):
    design, _ = staged(case, cluster_size, zone_length)
    assert (
        referee.violation(case, design, [0], referee.failures(case, [0], "link", 1), 1, 4) is None
    )


def test_keeps_its_bound_where_every_stage_has_work():
    reached = Counter()
    for case, *sizes in samples(240):
        design, counts = staged(case, *sizes)
        assert violation(case, design) is None
        reached.update(stage for stage, count in asdict(counts).items() if count)
        reached["both"] += bool(counts.bought and counts.rejected)
        reached["several links at once"] += counts.bought_links > counts.bought
        reached["dropped"] += len(design) < len(set(map(frozenset, (e[:2] for e in case.links))))
    assert len(reached) == 10
    assert min(reached.values()) >= 3, reached


@pytest.mark.parametrize(
    ("stage", "idle"),
    [("buy_detours", lambda *_: (0, 0)), ("keep_last_links", lambda *_: (0, 0, []))],
)
def test_the_bound_breaks_without_a_stage(monkeypatch, stage, idle):
    monkeypatch.setattr(build, stage, idle)
    assert any(violation(case, staged(case, *sizes)[0]) for case, *sizes in samples(240))


def test_tree_links_cost_nothing():
    """As printed, each detour here costs 6 and is worth 0, so link 0 is never bought."""
    case = two_brooms()
    design, counts = staged(case)
    assert (case.nodes, counts.clusters, counts.bought, counts.bought_links) == (17, 2, 1, 1)
    assert violation(case, design) is None
    assert violation(case, [link for link in design if link != 0]).in_design == np.inf


@pytest.mark.parametrize(("spine", "crowd"), [(4, 8), (6, 20), (8, 40)])
def test_buys_and_rejects_on_sloped_combs(spine, crowd):
    case = comb(spine, crowd)
    design, counts = staged(case)
    assert counts.bought
    assert counts.rejected
    assert sorted(byway.design(network(case), 0, method="path-buying").links) == design
    assert len(design) < len(byway.design(network(case), 0, method="exact").links)
    assert violation(case, design) is None


def test_equally_long_routes_share_a_last_link():
    """With a short mid zone most of a flat comb's spine is far, and every leg is as good."""
    _, counts = staged(comb(10, 30, sloped=False), 3, 1)
    assert 0 < counts.far_links <= 30


def steps_to(router, target):
    """The steps of the target's route, last first."""
    route, step = [], router.trails.last[target]
    while step >= 0:
        route.append(router.trails.steps[step])
        step = route[-1][PREVIOUS]
    return route


def test_every_route_is_a_shortest_one_round_its_failure(monkeypatch):
    borrowed = Counter()
    for case, *sizes in samples(120):

        def check(router, cuts, kept, case=case):
            tree = router.detours.tree
            primary = tree.link[1:].tolist()
            for cut in cuts.tolist():
                failure = referee.Failure(links=(tree.link[cut],))
                true = referee.distances(case, 0, failure)
                for place in router.route(cut):
                    links = [step[LINK] for step in steps_to(router, place)]
                    entry = set(case.links[links[-1]][:2]) - set(tree.node[cut : tree.end[cut]])
                    to_entry = referee.distances(case, 0, failure, primary)[entry.pop()]
                    along = referee.distances(case, 0, failure, primary + links)
                    node = tree.node[place]
                    assert along[node] == to_entry + len(links) == true[node]
                    borrowed[len(links) > 1] += router.trails.last[place] != place
            return 0, 0

        monkeypatch.setattr(build, "buy_detours", check)
        staged(case, *sizes)
    assert borrowed[True]
    assert borrowed[False]


def worth_of(case, design, router, target):
    """Equations 13 to 15 by plain searches, with the missing links of the target's detour."""
    tree, clusters, zones = router.detours.tree, router.clusters, router.zones

    def hops(cluster, places):
        blocked, place = [], zones.fork[cluster]
        while place:
            blocked.append(tree.link[place])
            place = tree.parent[place]
        failure = referee.Failure(links=tuple(blocked))
        rows = [referee.distances(case, v, failure, design) for v in tree.node[members[cluster]]]
        return min(row[v] for row in rows for v in tree.node[places])

    members, route = clusters.members, steps_to(router, target)
    branch = route[0][BRANCH]
    length = router.arrivals.hops[target] - zones.depth[branch]
    missing = [(back, step) for back, step in enumerate(route) if step[LINK] not in design][::-1]
    worth = 0
    for back, step in missing[::3]:
        cluster = clusters.of[step[HEAD]]
        worth += length - back < hops(cluster, [branch])
        worth += back < hops(clusters.of[target], members[cluster])
    return worth, {int(step[LINK]) for _, step in missing}


def test_remembered_distances_give_the_published_decisions(monkeypatch):
    dearest = Counter()
    for case, *sizes in [*samples(120), (comb(6, 20), 4, 20)]:

        def buy_plainly(router, cuts, kept, case=case):
            design, decisions = set(np.flatnonzero(kept).tolist()), Counter()
            for cut in cuts.tolist():
                for target in router.ending_outside(cut, kept):
                    worth, missing = worth_of(case, design, router, target)
                    buy = len(missing) <= 4 * worth
                    decisions[buy] += bool(missing)
                    dearest[buy] = max(dearest[buy], len(missing))
                    design |= missing if buy else set()
            kept[list(design)] = True
            return decisions[True], decisions[False]

        monkeypatch.setattr(build, "buy_detours", buy_plainly)
        expected = staged(case, *sizes)
        monkeypatch.setattr(build, "buy_detours", buying.buy_detours)
        assert staged(case, *sizes) == expected
    assert min(dearest[True], dearest[False]) > 4  # So more than one cluster was weighed.


@given(cases(nodes=14, links=50, weights=("hops",)), st.integers(1, 4))
def test_clusters_are_stars_outside_the_tree(case, size):
    start = start_of(case)
    clusters, kept = form_clusters(distinct_detours(start), size)
    spare = np.flatnonzero(kept & ~start.tree_links()).tolist()
    assert len(set(clusters.members.flat)) == clusters.members.size
    assert len(spare) <= 2 * size * case.nodes
    for members in start.tree.node[clusters.members]:
        for member in members:
            hops = referee.distances(case, member, design=spare)
            assert all(hops[other] <= 2 for other in members)


def test_parallel_links_loops_and_other_components():
    ends = [link[:2] for link in comb(4, 8).links]
    case = in_hops([*ends, *ends[4:], *ends[4:], (3, 3), (40, 41), (41, 42), (40, 42)])
    design = byway.design(network(case), 0, method="path-buying").links
    assert violation(case, design) is None
    copies = Counter(case.links[link][:2] for link in design)
    assert max(copies.values()) == 2  # A tree link and one twin.
    assert not copies.keys() & {(3, 3), (40, 41), (41, 42), (40, 42)}


@pytest.mark.parametrize(
    ("nodes", "sizes"),
    [(1, (1, 1)), (17, (3, 7)), (27, (3, 9)), (28, (4, 10)), (10**6, (100, 10**4))],
)
def test_published_sizes(nodes, sizes):
    assert published_sizes(nodes) == sizes


def test_the_estimate_sees_that_a_deep_network_without_clusters_is_quick():
    nodes = 20_000
    ring = in_hops([(v, (v + 1) % nodes) for v in range(nodes)])
    assert path_buying_seconds(start_of(ring)) < 0.1 < path_buying_seconds(start_of(comb(60, 2000)))


@pytest.mark.parametrize(
    "name", ["other/facebook_combined.txt", "internet/as-caida20071105.txt.gz"]
)
def test_real_networks(data, name):
    net = byway.read(data / name, weight="hops").undirected()
    plan = byway.design(net, net.ends(0)[0], method="path-buying")
    verdict = byway.verify(net, plan)
    assert verdict.holds
    assert verdict.exhaustive
    assert len(plan.links) < len(net.links)
