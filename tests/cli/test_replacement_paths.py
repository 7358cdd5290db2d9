import csv
from math import inf

import pytest

from tests.command import byway

COMMAND = "replacement-paths ring.csv --among Aachen --among Celle --among Emden"


def test_the_summary_ranks_pairs():
    run = byway(COMMAND, "--top", 1)
    assert run.code == 0
    assert "can cut off 2, and lengthen the route of 1 more" in run.out
    assert run.out.splitlines()[-1].split() == [
        "Aachen",
        "Emden",
        "Dessau-Emden",
        "4",
        "cut",
        "off",
    ]


def test_json_has_null_for_no_route():
    assert byway(COMMAND, "--json").json["pairs"][2] == {
        "source": "Celle",
        "target": "Emden",
        "distance": 3,
        "most_vital": "de",
        "failures": [{"link": "cd", "new_distance": 6}, {"link": "de", "new_distance": None}],
    }


def test_the_table_has_a_row_for_each_link_of_each_route(folder):
    assert byway(COMMAND, "-o", "paths.csv").code == 0
    rows = list(csv.DictReader((folder / "paths.csv").read_text("utf-8-sig").splitlines()))
    assert [row["link"] for row in rows] == ["ab", "bc", "da", "de", "cd", "de"]
    assert [float(row["delay"]) for row in rows] == [1, 1, 1, inf, 3, inf]


@pytest.mark.parametrize("name", ["paths.xlsx", "paths.json", "paths.tsv"])
def test_other_formats_hold_a_cut_off_pair(folder, name):
    assert byway(COMMAND, "-o", name).code == 0
    assert (folder / name).stat().st_size


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        ("--directed", "--undirected"),
        ("--among Bon", "Did you mean 'Bonn'?"),
        ("-o ring.csv", "would overwrite the network"),
        ("-o paths.graphml", ".csv"),
    ],
)
def test_bad_input_is_refused(extra, said):
    run = byway(f"{COMMAND} {extra}")
    assert (run.code, run.out) == (2, "")
    assert said in run.err
