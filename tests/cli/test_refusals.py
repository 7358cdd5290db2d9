"""A job that cannot end well is refused before the network is read, and no input is lost."""

import sys

import pytest

from tests.command import byway


def refusal(line):
    """The one line of a refusal. A note on the network that was read would be a second."""
    run = byway(line)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1), run
    return run.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("design ring.csv -o out.txt", "End the name with .csv"),
        ("design ring.csv -o no/out.csv", "no folder 'no'"),
        ("design ring.csv --keep rin.csv", "no such file. Did you mean 'ring.csv'"),
        ("verify ring.csv mine.csv", "mine.csv: There is no such file"),
        ("verify - -", "network and design files cannot all be stdin"),
        ("route ring.csv --queries q.csv", "q.csv: There is no such file"),
        ("route ring.csv --to Bonn -o out.csv", "-o is for the answers to --queries"),
        ("impact ring.csv --groups owner -o out.graphml", "End the name with .csv"),
        ("oracle ring.csv -o design.csv", "End the name with .byway"),
    ],
)
def test_a_hopeless_file_is_refused_at_once(line, words):
    assert words in refusal(f"{line} --source Aachen")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("design", "just one of --source (with any --to), --among and --all-pairs"),
        ("design --among Bonn --among Celle --to Emden", "just one of --source"),
        ("design --among Bonn", "Repeat --among"),
        ("design --all-pairs --stretch 0.25", "use 1.25"),
        ("design --all-pairs --faults -1", "--faults must be"),
        ("design --all-pairs --additive -1", "--additive must be"),
        ("design --all-pairs --fail edge", "--fail cannot be 'edge'"),
        ("design --all-pairs --method gready", "Did you mean 'greedy'"),
        ("design --all-pairs --method greedy --effort 5", "--effort is for --method auto"),
        ("design --all-pairs --method optimal --time-limit -1", "--time-limit must be"),
        ("design --all-pairs --no-verify --exhaustive", "Leave one out"),
        ("prune ring.csv --all-pairs --effort -1", "--effort must be"),
        ("verify ring.csv --all-pairs --stretch nan", "not nan"),
        ("tradeoff --all-pairs --stretch 2 --stretch 0", "not 0"),
        ("impact --zones --all-pairs", "--zones and --demand"),
        ("impact --all-pairs --fail any", "Choose from 'link' and 'node'"),
        ("oracle --source Bonn --faults 0 -o a.byway", "--faults must be"),
        ("oracle --source Bonn --stretch 0.5 -o a.byway", "use 1.25"),
        ("route --to Bonn", "Give --source"),
        ("simulate", "just one of --source"),
        ("tables --tiebreaking fixed", "--tiebreaking cannot be"),
    ],
)
def test_hopeless_options_are_refused_at_once(line, words):
    assert words in refusal(f"{line} ring.csv")


def test_the_network_is_not_overwritten_through_a_tilde_or_stdin(folder, monkeypatch):
    before = (folder / "ring.csv").read_text()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(folder))
    assert "overwrite the network" in refusal("design ring.csv --source Aachen --output=~/ring.csv")
    assert "overwrite the network" in refusal("design ~/ring.csv --source Aachen -o ring.csv")
    with (folder / "ring.csv").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert "overwrite the network" in refusal("impact - --source Aachen -o ring.csv")
    assert (folder / "ring.csv").read_text() == before


def test_prune_leaves_the_users_own_design(folder):
    (folder / "mine.csv").write_text((folder / "ring.csv").read_text())
    assert "overwrite the design" in refusal("prune ring.csv mine.csv --source Aachen -o mine.csv")


def test_an_oracle_in_place_of_a_network_is_called_one():
    assert byway("oracle ring.csv --source Aachen -o ring.byway").code == 0
    assert "only `byway route` reads" in refusal("info ring.byway")


def test_geojson_takes_the_coordinates_beside_a_network(folder):
    (folder / "road.gr").write_text("p sp 2 2\na 1 2 5\na 2 1 5\n")
    (folder / "road.co").write_text(
        "p aux sp co 2\nv 1 -73530767 41085396\nv 2 -73530538 41086098\n"
    )
    assert byway("impact road.gr --source 1 -o out.geojson").code == 0
    assert "LineString" in (folder / "out.geojson").read_text()
