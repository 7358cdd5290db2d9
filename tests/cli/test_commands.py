import csv

import pytest

from tests.command import byway


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_main_job(folder):
    job = "topohub:sndlib/germany50 --source Frankfurt --stretch 1.25"
    run = byway(f"design {job} -o design.csv")
    assert run.code == 0
    assert f"Chose {len(rows(folder / 'design.csv'))} of 88 links" in run.out
    assert "every failure was checked" in run.out
    assert "times further" in run.out
    assert "dist" in run.err
    assert byway(f"verify {job} design.csv --json").json["worst_stretch"] <= 1.25


def test_a_design_file_has_the_fixed_columns_then_the_inputs_own(folder):
    run = byway("design ring.csv --source Aachen -o design.csv --json")
    table = rows(folder / "design.csv")
    assert list(table[0]) == ["link", "source", "target", "weight", "role", "owner"]
    assert [row["link"] for row in table if row["role"] == "spare"] == ["cd", "ac"]
    assert (run.json["chosen"], run.json["spare"], run.json["cost"]) == (6, 2, 6)
    assert run.json["verification"]["exhaustive"]
    assert run.json["exposed"] == ["Emden"]


def test_no_verify_skips_the_check():
    assert byway("design ring.csv --source Aachen --no-verify --json").json["verification"] is None


def test_a_broken_guarantee_exits_1_with_its_witness(folder):
    (folder / "mine.csv").write_text("link\nab\nbc\ncd\nda\nde\n")
    run = byway("verify ring.csv mine.csv --source Aachen")
    assert run.code == 1
    assert "BROKEN" in run.out
    assert "the default stretch, 1.25" in run.err
    assert "if Aachen-Bonn fails, Celle is 1.67 times further (5 instead of 3)" in run.out
    assert byway("verify ring.csv mine.csv --source Aachen --stretch 1.7").code == 0


def test_infinity_is_null_in_json(folder):
    (folder / "tree.csv").write_text("link\nab\nbc\nda\nde\n")
    verdict = byway("verify ring.csv tree.csv --source Aachen --json").json
    assert verdict["worst_stretch"] is verdict["witness"]["in_design"] is None
    found = byway("route ring.csv --source Aachen --to Emden --down de --json")
    assert found.code == 0
    assert found.json == {"distance": None, "nodes": [], "links": [], "bound": 1}


def test_route_avoids_links_and_nodes():
    found = byway("route ring.csv --source Aachen --to Emden --down da --down-node Bonn --json")
    assert (found.json["distance"], found.json["links"]) == (6, ["ac", "cd", "de"])


@pytest.mark.parametrize(
    ("fail", "worst"),
    [("link", {"link": "de", "cut_off": "1"}), ("node", {"node": "Dessau", "cut_off": "1"})],
)
def test_impact_writes_the_worst_first(folder, fail, worst):
    assert byway(f"impact ring.csv --source Aachen --fail {fail} -o impact.csv").code == 0
    assert worst.items() <= rows(folder / "impact.csv")[0].items()


def test_info_and_methods():
    facts = byway("info ring.csv --json --quiet")
    assert facts.err == ""
    expected = {"nodes": 5, "links": 6, "directed": False, "weight": "weight", "components": 1}
    assert expected.items() <= facts.json.items()
    for method in byway("methods --json").json["methods"]:
        assert f"\n{method['name']} " in byway("methods").out


def test_markup_and_control_characters_in_names_stay_text(folder):
    (folder / "odd.csv").write_text("from,to\ns,[bold]x[/]\ns,a\x1b[2Jb\n")
    run = byway("design odd.csv --source s")
    assert "[bold]x[/]" in run.out
    assert "a\\x1b[2Jb" in run.out
    assert "\x1b" not in run.out + run.err


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        ("from,to,weight\na,b,1\nb,c,nan\n", "--source a", ["bad.csv", "line 3", "nan"]),
        ("from,to,weight\na,b,1\nb,c,-2\n", "--source a", ["bad.csv", "line 3", "-2"]),
        ("from,to,weight\na,b,1\nb,c,\n", "--source a", ["bad.csv", "line 3"]),
        ("", "--source a", ["bad.csv", "empty"]),
        ("from,to\nBerlin,b\n", "--source Berlim", ["'Berlim'", "Did you mean 'Berlin'"]),
        ("from,to,latency\na,b,1\n", "--source a --weight latncy", ["Did you mean 'latency'"]),
        ("from,to\na,b\n", "--source a --stretch 0.5", ["stretch", "0.5", "1 or more"]),
        ("from,to\na,b\n", "--source a --stretch nan", ["stretch", "nan"]),
        ("from,to\na,b\n", "--source a --faults -1", ["faults", "-1"]),
        ("from,to\na,b\n", "--source a --fail edge", ["'edge'", "'link'"]),
        ("from,to\na,b\n", "--source a --method swop", ["Did you mean 'swap'"]),
        ("from,to\na,b\n", "--source a --method swap --stretch 2", ["stretch 3", "greedy"]),
        ("from,to\na,b\n", "--source a --method swap --directed", ["--undirected"]),
    ],
)
def test_bad_input_exits_2_with_one_message_and_touches_no_file(folder, content, flags, words):
    (folder / "bad.csv").write_text(content)
    (folder / "out.csv").write_text("precious")
    run = byway(f"design bad.csv {flags} -o out.csv --quiet")
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)
    for word in words:
        assert word in run.err
    assert (folder / "out.csv").read_text() == "precious"
    assert sorted(path.name for path in folder.iterdir()) == ["bad.csv", "out.csv", "ring.csv"]


def test_the_output_never_replaces_the_network(folder):
    before = (folder / "ring.csv").read_text()
    assert byway("design ring.csv --source Aachen -o ./ring.csv").code == 2
    assert (folder / "ring.csv").read_text() == before


def test_a_second_source_is_not_dropped_in_silence():
    assert "one --source" in byway("route ring.csv --source Aachen --source Bonn --to Celle").err
    assert "Aachen and Bonn" in byway("impact ring.csv --source Aachen --source Bonn").out


def test_a_failed_link_can_be_named_as_the_summaries_write_it(folder):
    found = byway("route ring.csv --source Aachen --to Emden --down Aachen-Dessau --json")
    assert found.json["links"] == ["ab", "bc", "cd", "de"]
    assert (
        "Did you mean 'Bonn'"
        in byway("route ring.csv --source Bonn --to Emden --down Bon-Celle").err
    )
    (folder / "dashes.csv").write_text("link,from,to\na-b,a,b-c\ny,a-b,c\nz,a,b\nw,c,b-c\n")
    job = "route dashes.csv --source a --to b-c --json --down"
    assert byway(job, "a-b").json["distance"] is None, "an id comes before two ends"
    assert byway(job, "b-c-a").json["distance"] is None
    assert "could be from 'a' to 'b-c' or from 'a-b' to 'c'" in byway(job, "a-b-c").err
    assert "no link between a and c" in byway(job, "a-c").err
    assert "repeat --down" in byway(job, "y,z").err


def test_top_cuts_the_json_too_but_only_when_given(folder):
    job = "impact ring.csv --source Aachen --json"
    every = byway(job).json["failures"]
    assert len(every) == 6
    assert byway(f"{job} --top 2 -o all.csv").json["failures"] == every[:2]
    assert len(rows(folder / "all.csv")) == 6
    job = "replacement-paths ring.csv --among Aachen --among Bonn --among Emden --top 2"
    ends = [[pair["source"], pair["target"]] for pair in byway(f"{job} --json").json["pairs"]]
    assert ends == [["Aachen", "Emden"], ["Bonn", "Emden"]]
    assert ends == [line.split()[:2] for line in byway(job).out.splitlines()[-2:]]


def test_verify_plots_the_design_with_its_worst_case(folder):
    (folder / "mine.csv").write_text("link\nab\nbc\ncd\nda\nde\n")
    assert byway("verify ring.csv mine.csv --source Aachen --plot map.svg").code == 1
    picture = (folder / "map.svg").read_text(encoding="utf-8")
    for words in ("BROKEN", "Failed", "Primary (4)", "Spare (1)", "Unused (1)"):
        assert words in picture
