import csv

import pytest

import byway


@pytest.fixture
def plan():
    net = byway.Network.from_edges(
        list("abaac"),
        list("bcccd"),
        [1, 1, 3, 9, 1],
        ids=["ab", "bc", "ac", "slow", "cd"],
        cost=[1, 2, 4, 8, 16],
    )
    return byway.design(net, "a", method="swap")


def test_roles_and_cost(plan):
    assert (sorted(plan.primary), plan.spare) == (["ab", "bc", "cd"], ["ac"])
    assert (plan.cost, plan.method, list(plan.exposed)) == (23, "swap", ["d"])


def test_summary_counts_the_links_chosen(plan):
    assert "4 of 5 links" in plan.summary()


def test_to_pandas(plan):
    table = plan.to_pandas()
    assert list(table.columns[:5]) == ["link", "source", "target", "weight", "role"]
    assert list(table.link) == plan.links
    assert list(table[table.role == "spare"].iloc[0, :4]) == ["ac", "a", "c", 3]


def test_to_networkx(plan):
    roles = {edge["link"]: edge["role"] for *_, edge in plan.to_networkx().edges(data=True)}
    assert roles == {"ab": "primary", "bc": "primary", "cd": "primary", "ac": "spare"}


def test_save(plan, tmp_path):
    plan.save(tmp_path / "design.csv")
    rows = list(csv.DictReader((tmp_path / "design.csv").read_text().splitlines()))
    assert list(rows[0])[:5] == ["link", "source", "target", "weight", "role"]
    assert [row["link"] for row in rows] == plan.links
    assert [row["link"] for row in rows if row["role"] == "spare"] == plan.spare
