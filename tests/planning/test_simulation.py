from dataclasses import FrozenInstanceError
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.planning import simulation
from tests import referee
from tests.strategies import cases_for, complete, family, fewer_examples, grid, network, written

SQUARE = network(written("0-1:1 1-2:1 2-3:1 3-0:1"))


def breaks(case, design, nodes, faults, additive=0):
    """Whether the referee finds too long a route among these nodes."""
    found = referee.outcomes(case, design, nodes, referee.failures(case, nodes, "link", faults))
    return any(each.target in nodes and not each.within(1, additive) for each in found)


def tokens_alone(case, faults):
    """Nothing is sampled, and no route is long enough to need it."""
    near = {"near": case.nodes, "near_rate": 0}
    return [{}, near, near | {"far_rate": 0}][faults - 1]


@pytest.mark.parametrize("faults", [1, 2, 3])
@fewer_examples
@given(data=st.data(), seed=st.integers(0, 99), sampled=st.booleans())
def test_subset_preservers_are_exact(faults, data, seed, sampled):
    case = data.draw(cases_for("link", faults, weights=("hops",)))
    among = Random(seed).sample(range(case.nodes), min(2, case.nodes))
    options = {} if sampled else tokens_alone(case, faults)
    run = byway.simulate(network(case), among=among, faults=faults, seed=seed, **options)
    assert not breaks(case, run.links, among, faults)
    assert run.verification.holds


def without_last_stage(run):
    earlier = [link for link, stage in run._stage_of.items() if stage != run.stages[-1].name]
    assert len(run.links) - len(earlier) == run.stages[-1].added
    assert len(run.links) < len(run.network.links)
    return earlier


def test_without_its_tokens_a_subset_preserver_breaks():
    case = family(0, "deep", "hops", 8, 22)
    run = byway.simulate(network(case), among=[0, 7], faults=2, **tokens_alone(case, 2))
    assert not breaks(case, run.links, [0, 7], 2)
    assert breaks(case, without_last_stage(run), [0, 7], 2)


def test_without_its_pair_tokens_a_design_for_two_faults_from_a_source_breaks():
    case = complete(0, 7, "hops")
    run = byway.simulate(network(case), source=0, faults=2, **tokens_alone(case, 3))
    failures = referee.failures(case, [0], "link", 2)
    assert not referee.violation(case, run.links, [0], failures, 1)
    assert referee.violation(case, without_last_stage(run), [0], failures, 1)


@pytest.mark.parametrize(("faults", "nodes", "links"), [(1, 16, 60), (2, 7, 30), (3, 4, 18)])
def test_spanners_drop_links_and_stay_within_four(faults, nodes, links):
    case, sizes = family(1, "dense", "hops", nodes, links), []
    for seed in range(3):
        options = {"centre_rate": 0.3, "seed": seed} | tokens_alone(case, faults)
        run = byway.simulate(network(case), all_pairs=True, faults=faults, **options)
        assert not breaks(case, run.links, range(nodes), faults, additive=4)
        sizes.append(len(run.links))
    assert min(sizes) < links


def test_a_spanner_needs_the_centres_trees():
    ring = [(v, (v + 1) % 8) for v in range(8)]
    ends = [(3 * u + i, 3 * v + j, 1, 1) for u, v in ring for i in range(3) for j in range(3)]
    case = referee.Case(24, ends)
    run = byway.simulate(network(case), all_pairs=True, centre_rate=0.9)
    assert not breaks(case, run.links, range(24), 1, additive=4)
    early = [link for link, stage in run._stage_of.items() if stage == "centres"]
    assert breaks(case, early, range(24), 1, additive=4)


def test_a_sample_that_misses_is_reported_as_broken():
    run = byway.simulate(
        network(family(6, "sparse", "hops", 30, 50)), source=0, near=1, near_rate=0
    )
    assert not run.verification.holds
    assert "BROKEN" in run.summary()


def test_figures_add_up_and_follow_the_seed(tmp_path):
    net = network(grid(0, 5, "hops"), named=True)
    run, again, other = (byway.simulate(net, among=["n0", "n9"], seed=s) for s in (1, 1, 2))
    assert run.to_dict() == again.to_dict() != other.to_dict()
    assert [stage.messages for stage in run.stages] == [80, 160]
    assert (run.messages, run.peak_congestion) == (240, 3)
    assert 0 < run.peak_bits <= run.bandwidth
    run.save(tmp_path / "design.csv")
    assert byway.verify(net, tmp_path / "design.csv", among=["n0", "n9"], stretch=1).holds
    assert byway.verify(net, run).guarantee == run.guarantee
    assert run.to_networkx().number_of_edges() == len(run.links)
    with pytest.raises(FrozenInstanceError):
        run.bandwidth = 0


@pytest.mark.parametrize(
    ("net", "options", "message"),
    [
        (SQUARE, {}, "Say where routes start"),
        (SQUARE, {"source": 0, "faults": 3}, "the most is 2 with --source"),
        (SQUARE, {"among": [0, 1], "faults": 4}, "--faults 4"),
        (SQUARE, {"among": [0, 1], "near": 2}, "takes no --near"),
        (SQUARE, {"source": 0, "centre_rate": 0.5}, "takes no --centre-rate"),
        (SQUARE, {"source": 0, "near": 0}, "1 or more"),
        (SQUARE, {"source": 0, "near_rate": float("nan")}, "from 0 to 1"),
        (network(written("0-1:2")), {"source": 0}, "--weight hops"),
        (byway.Network.from_edges([0], [1], directed=True), {"source": 0}, "--undirected"),
    ],
)
def test_bad_requests_are_explained(net, options, message):
    with pytest.raises(byway.InputError, match=message):
        byway.simulate(net, **options)


def test_too_much_work_is_refused_unless_forced(monkeypatch):
    with pytest.raises(byway.TooMuchWorkError, match="--force"):
        byway.simulate(network(grid(0, 100, "hops")), among=[0, 1], faults=3)
    monkeypatch.setattr(simulation, "HOURS", 0)
    assert byway.simulate(SQUARE, source=0, force=True).verification.holds
