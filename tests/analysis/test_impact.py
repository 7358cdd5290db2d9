import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import WEIGHTS, cases, family, grid, network, written

COLUMNS = ["cut_off", "delayed", "total_delay", "max_delay"]
both_models = pytest.mark.parametrize("fail", ["link", "node"])


def assert_equals_recomputation(case, source, fail):
    rows = byway.impact(network(case), source, fail=fail).to_pandas().to_dict("records")
    failures = referee.failures(case, [source], fail, 1)[1:]
    by_element = sorted(rows, key=lambda row: row[fail])
    for row, failure in zip(by_element, failures, strict=True):
        assert (row[fail],) == failure.links + failure.nodes
        expected = referee.impact(case, source, failure)
        assert {key: row[key] for key in COLUMNS} == pytest.approx(expected, rel=1e-9, abs=0), row
    ranks = [(row["cut_off"], row["total_delay"]) for row in rows]
    assert ranks == sorted(ranks, reverse=True)


@both_models
@given(case=cases(nodes=14, links=28, directed=True), data=st.data())
def test_equals_recomputation(fail, case, data):
    assert_equals_recomputation(case, data.draw(st.integers(0, case.nodes - 1)), fail)


@both_models
@pytest.mark.parametrize("weights", WEIGHTS)
def test_equals_recomputation_on_deep_trees(fail, weights):
    assert_equals_recomputation(grid(0, 7, weights), 0, fail)
    assert_equals_recomputation(family(0, "deep", weights, 40, 90, directed=True), 0, fail)


def test_rounding_is_no_delay():
    table = byway.impact(network(written("0-1:0.3 0-2:0.1 2-1:0.2")), 0).to_pandas()
    assert table.set_index("link").delayed[0] == 0


@both_models
def test_does_not_depend_on_workers(fail):
    net = network(grid(0, 70, "decimal"))
    one, several = (byway.impact(net, 0, fail=fail, workers=n).to_pandas() for n in (1, 3))
    assert one.equals(several)


@pytest.mark.parametrize(
    ("fail", "worst"),
    [("link", {"link": "e3", "source": "n2", "target": "n3"}), ("node", {"node": "n2"})],
)
def test_outputs_agree(fail, worst, tmp_path):
    found = byway.impact(network(written("0-1:1 1-2:1 0-2:5 2-3:1"), named=True), "n0", fail=fail)
    found.save(tmp_path / "impact.csv")
    rows = list(csv.DictReader((tmp_path / "impact.csv").read_text().splitlines()))
    assert list(rows[0]) == list(found.to_pandas().columns) == [*worst, *COLUMNS]
    assert rows[0].items() >= {**worst, "cut_off": "1"}.items()
    assert "n2" in found.summary()
    graph = found.to_networkx()
    second = graph.edges["n1", "n2"] if fail == "link" else graph.nodes["n1"]
    assert [second[key] for key in COLUMNS] == [0, 2, 6, 3]


def test_counts_what_has_no_route_to_begin_with():
    found = byway.impact(network(written("0-1:1 2-3:1 3-4:1")), [0, 2])
    assert found.no_route == found.to_dict()["no_route"] == 3 + 2
    assert "No route even with nothing down: 5 (pairs)." in found.summary()
