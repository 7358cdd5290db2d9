import csv
from math import inf

import pytest
from hypothesis import given

from byway import InputError, Network, TooMuchWorkError
from byway.restoration import export
from byway.restoration.tables import restoration_tables
from tests import referee, strategies
from tests.command import byway
from tests.referee import Failure


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def forwarded(next_hops, table, node, destination):
    """The links that a packet crosses when each router looks only at its own row."""
    links = []
    while node != destination:
        row = next_hops[node, destination]
        node, links = row[f"{table}_next"], [*links, int(row[f"{table}_link"])]
        assert len(links) <= len(next_hops)
    return links


@given(strategies.cases(nodes=8, links=14) | strategies.cases(links=14, weights=("hops",)))
def test_routers_that_follow_the_files_take_shortest_routes(tmp_path_factory, case):
    folder = tmp_path_factory.mktemp("tables")
    size = restoration_tables(strategies.network(case)).export(folder)
    next_hops = {(row["node"], row["destination"]): row for row in rows(folder / "next_hops.csv")}
    ways_round = rows(folder / "midpoints.csv")
    assert (size.next_hops, size.midpoints) == (len(next_hops), len(ways_round))
    assert {(int(s), int(t)): float(row["distance"]) for (s, t), row in next_hops.items()} == {
        (s, t): pytest.approx(distance, rel=1e-12, abs=0)
        for s in range(case.nodes)
        for t, distance in enumerate(referee.distances(case, s))
        if s != t and distance < inf
    }
    assert [(row["source"], row["target"], int(row["down"])) for row in ways_round] == [
        (s, t, link) for s, t in next_hops for link in forwarded(next_hops, "forward", s, t)
    ]
    for row in ways_round:
        down = int(row["down"])
        distance = referee.distances(case, int(row["source"]), Failure((down,)))[int(row["target"])]
        assert float(row["distance"] or inf) == pytest.approx(distance, rel=1e-12, abs=0)
        assert bool(row["midpoint"]) == (distance < inf)
        if row["midpoint"]:
            links = forwarded(next_hops, "forward", row["source"], row["midpoint"])
            if row["link"]:
                links.append(int(row["link"]))
                assert set(case.links[links[-1]][:2]) == {int(row["midpoint"]), int(row["far_end"])}
            turn = row["far_end"] or row["midpoint"]
            links += forwarded(next_hops, "reverse", turn, row["target"])
            assert down not in links
            length = sum(case.links[link][2] for link in links)
            assert length == pytest.approx(distance, rel=1e-12, abs=0)


@pytest.mark.parametrize("weights", ["hops", "spread"])
def test_the_estimate_is_near_the_size_of_the_files(tmp_path, weights):
    tables = restoration_tables(strategies.network(strategies.grid(0, 6, weights), named=True))
    estimate = tables.export_size()
    assert tables.export(tmp_path) == estimate
    written = sum(file.stat().st_size for file in tmp_path.iterdir())
    assert estimate.file_bytes == pytest.approx(written, rel=0.15)


def test_labels_stay_text(tmp_path):
    labels = ["=A1", 'a,"b"\r\nc', "Köln"]
    restoration_tables(Network.from_edges(labels, labels[1:] + labels[:1])).export(tmp_path)
    assert {row["node"] for row in rows(tmp_path / "next_hops.csv")} == {"'=A1", *labels[1:]}


def test_an_interrupted_export_leaves_both_files_as_they_were(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    for name in export.FILES:
        (tmp_path / name).write_text("old")
    monkeypatch.setattr(export, "midpoints", interrupt)
    tables = restoration_tables(Network.from_edges([0], [1]))
    for folder in (tmp_path, tmp_path / "new"):
        with pytest.raises(KeyboardInterrupt):
            tables.export(folder)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old", "old"]


def test_large_files_are_refused_unless_forced(tmp_path, monkeypatch):
    monkeypatch.setattr(export, "_MOST_BYTES", 10)
    tables = restoration_tables(Network.from_edges([0], [1]))
    with pytest.raises(TooMuchWorkError, match="--among"):
        tables.export(tmp_path / "out")
    with pytest.raises(InputError, match="Name a folder"):
        tables.export(None)
    assert not list(tmp_path.iterdir())
    assert tables.export(tmp_path / "out", force=True).midpoints == 2


@pytest.fixture
def ring(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("ring.csv", "midpoints.csv"):
        (tmp_path / name).write_text("from,to\nA,B\nB,C\nC,D\nD,A\n")
    return tmp_path


def test_the_command_writes_midpoints_for_the_chosen_pairs(ring):
    run = byway("tables ring.csv --among A --among C -o out --json")
    assert run.code == 0
    assert (run.json["next_hops"], run.json["midpoints"], run.json["weight"]) == (12, 4, "hops")
    assert [row["source"] for row in rows(ring / "out" / "midpoints.csv")] == list("AACC")
    assert byway("tables ring.csv --among A --among C --json").json == run.json


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ring.csv -o out.csv", "Name a folder"),
        ("ring.csv -o no/out", "no folder 'no'"),
        ("ring.csv --among A -o out", "two or more"),
        ("ring.csv --among A --among Z -o out", "'Z'"),
        ("midpoints.csv -o .", "overwrite the network"),
    ],
)
def test_the_command_refuses(ring, arguments, message):
    run = byway(f"tables {arguments}")
    assert (run.code, message in run.err) == (2, True)
    assert len(list(ring.iterdir())) == 2
