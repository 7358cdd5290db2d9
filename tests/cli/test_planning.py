import csv

import pytest

from tests.command import byway

PRICED = """\
link,from,to,km,cost,duct
a,S,A,1,10,north
b,S,A,2,1,north;east
c,S,A,2,5,
d,S,A,2,3,east
"""
JOB = "priced.csv --source S --stretch 2 --cost cost --json"


@pytest.fixture(autouse=True)
def _priced(folder):
    (folder / "priced.csv").write_text(PRICED)


@pytest.mark.parametrize(("other", "weight"), [("price", "km"), ("delay", "delay")])
def test_a_length_that_is_the_cost_is_the_weight_unless_another_is_as_likely(folder, other, weight):
    (folder / "two.csv").write_text(f"from,to,km,{other}\na,b,1,2\n")
    assert byway("info two.csv --cost km --json").json["weight"] == weight


def test_the_cost_column_is_not_taken_for_the_weight():
    run = byway(f"design {JOB}")
    assert "weight is 'km'" in run.err
    assert (run.json["links"], run.json["cost"], run.json["gap"]) == (["a", "b"], 11, 0)


def test_links_already_owned_are_used_first(folder):
    (folder / "own.csv").write_text("link\nc\n")
    plan = byway(f"design {JOB} --keep own.csv").json
    assert (plan["links"], plan["cost"], plan["new_cost"]) == (["a", "c"], 15, 10)


@pytest.mark.parametrize(
    "content",
    [
        None,
        "group,link\nnorth,a\nnorth,b\neast,b\neast,d\n",
        "SRLG;Links\nnorth;a b\neast;b,d\n",
        "a b\n\n# a remark\nb,d\n",
        "north: a, b\neast: b d\n",
        '{"north": ["a", "b"], "east": ["b", "d"]}',
    ],
)
def test_groups_from_a_column_or_a_file(folder, content):
    (folder / "groups.txt").write_text(content or "")
    groups = "--groups " + ("groups.txt" if content else "duct")
    assert byway(f"design {JOB} {groups}").json["links"] == ["a", "d"]
    (folder / "blind.csv").write_text("link\na\nb\n")
    broken = byway(f"verify {JOB} blind.csv {groups}")
    assert (broken.code, broken.json["witness"]["links"]) == (1, ["a", "b"])
    ranked = byway(f"impact priced.csv --source S --weight km {groups} --json").json["failures"]
    assert [(*row["links"], row["total_delay"]) for row in ranked] == [("a", "b", 1), ("b", "d", 0)]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--groups dukt", "Did you mean 'duct'"),
        ("--groups bad.csv", "bad.csv, line 3: The network has no link 'z'"),
        ("--groups duct --fail path", "do not combine"),
        ("--groups duct --method forests --stretch 3", "knows nothing of shared-risk groups"),
        ("--cost duct", "line 2"),
        ("--time-limit 5", "--method optimal"),
        ("--stretch 1,25", "'1,25' is not a number"),
        ("--to S,A", "repeat the option"),
    ],
)
def test_bad_requests(folder, flags, words):
    (folder / "bad.csv").write_text("group,link\nx,a\nx,z\n")
    run = byway(f"design priced.csv --source S --weight km {flags}")
    assert run.code == 2
    assert words in run.err


def test_prune_and_explain(folder):
    (folder / "all.csv").write_text("link\na\nb\nc\nd\n")
    plan = byway(f"prune {JOB} all.csv --explain -o out.csv").json
    assert plan["links"] == ["a", "b"]
    assert [(case["link"], case["witness"]["links"]) for case in plan["explanation"]] == [
        ("b", ["a"])
    ]
    with (folder / "out.csv").open() as file:
        assert "A is cut off" in list(csv.DictReader(file))[1]["reason"]
    (folder / "tree.csv").write_text("link\na\n")
    assert byway(f"prune {JOB} tree.csv").code == 1


def test_tradeoff(folder):
    rows = byway("tradeoff ring.csv --source Aachen --stretch 3 --stretch 1 -o t.csv --json").json
    assert [(row["stretch"], row["cost"]) for row in rows["tradeoff"]] == [(1, 6), (3, 5)]
    assert (folder / "t.csv").read_text().startswith("stretch,chosen,spare,cost")


def test_group_names_that_look_alike_get_a_note(folder):
    (folder / "g.csv").write_text("group,link\nnorth,a\nNorth,b\n")
    assert "'north' and 'North' look alike" in byway(f"design {JOB} --groups g.csv").err
