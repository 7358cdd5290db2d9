import io

import pytest

from byway import generators, read
from byway.cli.generate import FAMILIES
from tests.command import byway

REQUESTS = {
    "erdos-renyi --nodes 9 --links 30": lambda: generators.erdos_renyi(9, 30, seed=4),
    "barabasi-albert --nodes 9 --attach 2 --weights hops": lambda: generators.barabasi_albert(
        9, 2, weights=None, seed=4
    ),
    "grid --rows 2 --columns 3 --weights 0,5": lambda: generators.grid(
        2, 3, weights=(0, 5), seed=4
    ),
    "exact-lower-bound --size 3": lambda: generators.exact_lower_bound(3, seed=4),
    "stretch-lower-bound --size 7 --k 2": lambda: generators.stretch_lower_bound(7, 2, seed=4),
    "additive-lower-bound --size 3 --additive 2": lambda: generators.additive_lower_bound(
        3, 2, seed=4
    ),
    "tiebreaking-lower-bound --size 2 --faults 2 --sources 2 --targets 3": lambda: (
        generators.tiebreaking_lower_bound(2, 2, sources=2, targets=3, seed=4)
    ),
}


def rows(net):
    columns = [column.tolist() for _, column in sorted(net.links.columns.items())]
    ends = [tuple(map(str, net.ends(link))) for link in net.links]
    weights = net.links.forward.tolist(), net.links.backward.tolist()
    texts = [[str(value).lower() for value in column] for column in columns]
    return len(net.nodes), list(zip(map(str, net.links), ends, *weights, *texts, strict=True))


def test_every_generator_is_a_family():
    functions = {name.replace("_", "-") for name in generators.__all__ if name.islower()}
    assert set(FAMILIES) == functions == {request.split()[0] for request in REQUESTS}


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json", "graphml", None])
@pytest.mark.parametrize("words", REQUESTS)
def test_the_output_reads_back_as_the_same_network(words, ending):
    run = byway(f"generate {words} --seed 4" + (f" -o out.{ending}" if ending else ""))
    assert run.code == 0
    made, back = REQUESTS[words](), read(f"out.{ending}" if ending else io.StringIO(run.out))
    assert rows(back) == rows(made)
    if "lower" in words:
        assert list(back.nodes) == list(made.nodes)


def test_it_names_the_guarantee_and_design_then_keeps_the_necessary_links():
    text = byway("generate additive-lower-bound --size 3 -o hard.csv").out
    assert "every route from s is at most the shortest left in the network, plus 1" in text
    facts = byway("generate additive-lower-bound --size 3 -o hard.csv --json").json
    assert facts["necessary"] == 27
    assert facts["guarantee"] == generators.additive_lower_bound(3).guarantee.to_dict()
    run = byway("design hard.csv --source s --stretch 1 --additive 1 --method greedy -o plan.csv")
    assert run.code == 0
    assert list(map(str, read("plan.csv").links.columns["necessary"])).count("True") == 27


def test_json_without_a_file_holds_the_rows():
    facts = byway("generate grid --rows 2 --weights hops --json").json
    assert (facts["nodes"], facts["guarantee"], len(facts["rows"])) == (4, None, 4)
    assert facts["rows"][0] == {"link": 0, "source": 0, "target": 1, "weight": 1}


def test_nodes_with_no_link_are_kept_or_reported():
    request = "generate erdos-renyi --nodes 9 --links 1 -o"
    assert "leaves out 7 nodes" in byway(request, "out.csv").err
    assert "leaves out" not in byway(request, "out.graphml").err
    assert len(read("out.graphml").nodes) == 9


def test_a_grid_can_be_a_map():
    assert byway("generate grid --rows 3 -o out.geojson").code == 0
    assert len(read("out.geojson").links) == 12


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("gird --rows 3", "Did you mean 'grid'?"),
        ("erdos-renyi --nodes 5", "needs --links"),
        ("grid --rows 3 --size 2", "not --size"),
        ("grid --rows 3 --weights 1.5", "'1.5'"),
        ("grid --rows 3 --weights 9,1", "9 or more"),
        ("exact-lower-bound --size 0", "size must be"),
        ("exact-lower-bound --size 99999", "smaller instance"),
        ("exact-lower-bound --size 2 -o out.txt", "extension"),
        ("exact-lower-bound --size 2 -o out.geojson", "coordinates"),
    ],
)
def test_bad_requests_say_what_to_change(words, message, folder):
    run = byway(f"generate {words}")
    assert (run.code, run.out) == (2, "")
    assert message in run.err
    assert not list(folder.glob("out.*"))
