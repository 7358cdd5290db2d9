"""What `design` writes, `verify` reads, in each format."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from byway import InputError, Network, read
from byway.io.designs import read_design
from byway.io.write import TABLE_WRITERS, write_table
from byway.network.nodes import Nodes
from byway.network.table import ResultTable
from tests.command import byway

each_format = pytest.mark.parametrize("extension", TABLE_WRITERS)

TEXT = st.text("a10 ,;\t\"'\r\n=-#<&\\\xa0\u0301\ufeff\0\x1bö😀", max_size=4)
LABELS = TEXT.filter(bool) | st.integers(-2, 9) | st.tuples(st.integers(0, 2), st.integers(0, 2))


def placed(network):
    points = np.arange(2.0 * len(network.nodes)).reshape(-1, 2)
    return replace(network, nodes=Nodes(list(network.nodes), coordinates=points, geographic=True))


def write(network, rows, path):
    rows = np.array(rows, np.int32)
    values = {"weight": network.links.forward[rows], "role": np.full(len(rows), "spare")}
    write_table(ResultTable(placed(network), "link", rows, values), path)
    return path


@st.composite
def designs(draw):
    nodes = st.sampled_from(draw(st.lists(LABELS, min_size=1, max_size=4, unique_by=str)))
    backward = st.sampled_from(draw(st.sampled_from([[1], [1, 2, math.inf]])))
    links = draw(st.lists(st.tuples(nodes, nodes, backward, TEXT), min_size=1, max_size=6))
    u, v, back, texts = zip(*links, strict=True)
    ids = [f"{text}{number}/{text}" for number, text in enumerate(texts)]
    ids = draw(st.sampled_from([None, ids]))
    network = Network.from_edges(u, v, [1] * len(u), backward=back, ids=ids)
    return network, draw(st.lists(st.integers(0, len(u) - 1), unique=True))


@each_format
@settings(max_examples=60)
@given(designs())
@example((Network.from_edges(["a b", "o\u0308"], ["a\xa0b", "\xf6"]), [1]))
def test_any_design_is_read_back(saved, extension, design):
    network, rows = design
    path = write(network, rows, saved("", f"design{extension}"))
    assert sorted(read_design(path, network).tolist()) == sorted(rows)


@each_format
@pytest.mark.parametrize("rows", [[], [0], [1], [2], [3, 1]])
def test_parallel_links_with_ids_like_formulas(tmp_path, extension, rows):
    network = Network.from_edges(["=a"] * 4, [7] * 4, ids=["=x", "'=x", "007", "7"])
    assert read_design(write(network, rows, tmp_path / f"d{extension}"), network).tolist() == rows


@each_format
@pytest.mark.parametrize("row", [0, 1])
def test_a_number_and_its_text_are_told_apart_by_the_ends(tmp_path, extension, row):
    network = Network.from_edges([5, 6], [6, 7], ids=[1, "1"])
    assert read_design(write(network, [row], tmp_path / f"d{extension}"), network).tolist() == [row]


def test_an_empty_label_is_written_only_where_it_comes_back(tmp_path):
    network = Network.from_edges([""], ["a"])
    assert read_design(write(network, [0], tmp_path / "d.csv"), network).tolist() == [0]
    for extension in ("json", "graphml", "geojson"):
        with pytest.raises(InputError, match="label is empty"):
            write(network, [0], tmp_path / f"d.{extension}")


@pytest.mark.parametrize("ids", [[1, "1"], ["a", "a "]])
def test_ids_that_a_table_writes_alike_are_never_guessed(tmp_path, ids):
    network = Network.from_edges([5, 5], [6, 6], ids=ids)
    with pytest.raises(InputError, match=r"line 2: The link .* could be .*\.json"):
        read_design(write(network, [1], tmp_path / "d.csv"), network)
    assert read_design(write(network, [1], tmp_path / "d.json"), network).tolist() == [1]


@pytest.mark.parametrize("extension", [".json", ".graphml"])
def test_graphs_are_read_as_the_same_network(tmp_path, extension):
    network = Network.from_edges(
        ["=a", "=a", "007"],
        ["007", "007", "7"],
        [1, 2, 3],
        backward=[5, 1, math.inf],
        ids=list("xyz"),
    )
    again = read(write(network, [0, 1, 2], tmp_path / f"d{extension}"))
    np.testing.assert_equal(again.to_edges(), network.to_edges())
    assert again.nodes.geographic


@each_format
def test_the_commands_agree(tmp_path, extension):
    ends = [("007", "=1+1"), ("007", "=1+1"), ("=1+1", "Köln"), ("Köln", "7"), ("7", "007")]
    network = Network.from_edges(*zip(*ends, strict=True), [1, 1, 1, 1, 9])
    source = write(network, range(5), tmp_path / "network.json")
    design = tmp_path / f"design{extension}"
    made = byway("design --source 007 --json", source, "-o", design)
    checked = byway("verify --source 007 --json", source, design)
    assert (made.code, checked.code) == (0, 0), made.err + checked.err
    assert read_design(design, read(source)).tolist() == made.json["links"]
    write(network, made.json["links"][1:], design)
    assert byway("verify --source 007", source, design).code == 1
    for fail in ("link", "node"):
        assert byway("impact --source 007 --fail", fail, source, "-o", design).code == 0


def test_another_programs_graph_is_matched_by_its_ends(saved):
    network = Network.from_edges([1, 1, 2], [2, 2, 3], ids=["p", "q", "r"])

    def design(*edges):
        records = [{"source": u, "target": v, "id": own} for u, v, own in edges]
        graph = {"multigraph": True, "nodes": [{"id": n} for n in "123"], "links": records}
        return read_design(saved(json.dumps(graph), "d.json"), network).tolist()

    assert design(("3", "2", "p"), ("1", "2", "q")) == [2, 1]
    assert design(("1", "2", "e0"), ("1", "2", "e1")) == [0, 1]
    with pytest.raises(InputError, match="2 parallel links"):
        design(("1", "2", "e0"))
