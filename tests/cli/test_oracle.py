import pytest

from tests.command import byway


@pytest.fixture(autouse=True)
def saved(folder):
    assert byway("oracle ring.csv --source Aachen --faults any -o ring.byway").code == 0


def test_one_route_from_a_file():
    found = byway("route ring.byway --to Celle --down ab --down ac --json").json
    assert found == {
        "distance": 5,
        "nodes": ["Aachen", "Dessau", "Celle"],
        "links": ["da", "cd"],
        "bound": 5,
    }


@pytest.mark.parametrize("asked", ["ring.byway", "ring.csv --source Aachen"])
@pytest.mark.parametrize(
    "table",
    [
        "to,down\nBonn,\nCelle,ab;ac\nEmden,de\n",
        "Target;Down 1;Down 2\nBonn;;\nCelle;ab;ac\nEmden;;de\n",
        "note,to,down\nx,Bonn,\ny,Celle,ab ac\nz,Emden,de\n",
    ],
)
def test_a_table_of_queries(folder, asked, table):
    (folder / "q.csv").write_text(table)
    rows = byway(f"route {asked} --queries q.csv --json").json["queries"]
    assert [row["distance"] for row in rows] == [1, 5, None]
    printed = byway(f"route {asked} --queries q.csv").out
    assert byway(f"route {asked} --queries q.csv -o a.csv").out == ""
    assert (folder / "a.csv").read_text() == printed


@pytest.mark.parametrize(
    ("table", "flags", "words"),
    [
        ("to,down\nBonn,ab\nBon,ab\n", "--queries q.csv", "q.csv, line 3: The target 'Bon'"),
        ("to,down_node\nBonn,Celle\n", "--queries q.csv", "line 2: This oracle is for link"),
        ("to,failed\nBonn,ab\n", "--queries q.csv", "says what is down"),
        ("a,b\nBonn,ab\n", "--queries q.csv", "no column of targets"),
        ("to\nBonn\n", "--queries q.csv -o q.csv", "would overwrite"),
        ("", "--to Bonn --source Celle", "routes from Aachen"),
        ("", "--to Bonn --weight hops", "weights are fixed"),
        ("", "", "--to NODE"),
    ],
)
def test_bad_queries(folder, table, flags, words):
    (folder / "q.csv").write_text(table)
    run = byway(f"route ring.byway {flags}")
    assert (run.code, run.out) == (2, "")
    assert words in run.err


def test_a_truncated_file_is_refused(folder):
    (folder / "cut.byway").write_bytes((folder / "ring.byway").read_bytes()[:-9])
    run = byway("route cut.byway --to Bonn")
    assert run.code == 2
    assert "cut short" in run.err


def test_the_encoding_applies_to_the_queries(folder):
    (folder / "q.csv").write_text("to,down,note\nBonn,,도로\n", encoding="cp949")
    rows = byway("route ring.byway --queries q.csv --encoding cp949 --json").json["queries"]
    assert (rows[0]["note"], rows[0]["distance"]) == ("도로", 1)
