"""What other programs see in the files that Byway writes."""

import csv
import json
import math
import time
from dataclasses import replace

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

from byway import InputError, Network
from byway.core.progress import Watcher, watched_by
from byway.io.write import TABLE_WRITERS, check_destination, write_columns, write_table
from byway.io.writers import xlsx
from byway.network.links import Links
from byway.network.names import as_column
from byway.network.nodes import Nodes
from byway.network.table import ResultTable

LABELS = ["007", "=1+1", "Köln <&>", "bell\a"]
POINTS = np.array([[7.0, 50], [8, 51], [9, 52], [math.nan, math.nan]])
INPUT = {"key": ["0"] * 4, "gbps": ["10", "", "2.5", "400"], "code": ["01", "2", "3", "#N/A"]}
WEIGHTS = [0.1 + 0.2, 2, 3, 4]
NETWORK = Network(
    Nodes(LABELS, coordinates=POINTS, geographic=True),
    Links(
        [0, 0, 1, 2],
        [1, 1, 2, 3],
        WEIGHTS,
        [WEIGHTS[0], 5, math.inf, 4],
        ids=["even", "uneven", "one-way", "off the map"],
        columns={name: as_column(values) for name, values in INPUT.items()},
    ),
)
LINKS = ResultTable(NETWORK, "link", np.arange(4), {"weight": NETWORK.links.forward})
NODES = ResultTable(NETWORK, "node", np.array([3, 1]), {"cut_off": np.array([0, 2])})


@pytest.fixture
def written(tmp_path):
    def write(table, extension):
        write_table(table, path := tmp_path / f"result{extension}")
        return path

    return write


def strict(path):
    return json.loads(path.read_text(), parse_constant=pytest.fail)


def graph_in(path):
    if path.suffix == ".graphml":
        return nx.read_graphml(path)
    return nx.node_link_graph(strict(path), edges="edges")


def notices(write):
    class Listener(Watcher):
        def notice(self, text):
            heard.append(text)

    heard = []
    with watched_by(Listener()):
        write()
    return " ".join(heard)


@pytest.mark.parametrize(("extension", "separator"), [(".csv", ","), (".tsv", "\t")])
def test_text_tables_are_marked_as_utf8_only_where_it_matters(written, extension, separator):
    path = written(LINKS, extension)
    assert path.read_bytes().startswith(b"\xef\xbb\xbflink")
    frame = pd.read_csv(path, sep=separator, dtype=str, keep_default_na=False)
    with path.open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.DictReader(file, delimiter=separator)) == frame.to_dict("records")
    assert frame["source"].tolist() == ["007", "007", "'=1+1", "Köln <&>"]
    assert frame["one_way"].tolist() == ["False", "False", "True", "False"]
    assert frame["reverse_weight"].tolist()[1:] == ["5.0", "", "4.0"]
    assert frame[list(INPUT)].to_dict("list") == INPUT
    assert written(NODES, extension).read_bytes().startswith(b"node")


def test_workbook_cells_are_text_or_exact_numbers(written):
    sheet = openpyxl.load_workbook(written(LINKS, ".xlsx")).active
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n", "b"}
    columns = {name: list(values) for name, *values in sheet.iter_cols(values_only=True)}
    assert columns["source"][:3] == ["007", "007", "=1+1"]
    assert columns["target"][3] == r"bell\x07"
    assert columns["weight"] == WEIGHTS
    assert columns["reverse_weight"][1:] == [5, None, 4]
    assert (columns["gbps"], columns["code"]) == ([10, None, 2.5, 400], INPUT["code"])


@pytest.mark.parametrize(
    ("values", "message"),
    [([0] * xlsx.MOST_ROWS, "1,048,575 rows, not 1,048,576"), (["x" * 32_768], "32,767 char")],
)
def test_what_a_sheet_would_cut_is_refused(tmp_path, values, message):
    with pytest.raises(InputError, match=f"big.xlsx: .*{message}"):
        write_columns({"value": values}, tmp_path / "big.xlsx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("extension", [".json", ".graphml"])
def test_graphs_keep_directions_parallel_links_and_columns(written, extension):
    graph = graph_in(written(LINKS, extension))
    a, b, c, d = graph
    assert [a, b, c] == LABELS[:3]
    assert graph.is_directed()
    assert {(u, v, data["link"]): data["weight"] for u, v, data in graph.edges(data=True)} == {
        (a, b, "even"): WEIGHTS[0],
        (b, a, "even"): WEIGHTS[0],
        (a, b, "uneven"): 2,
        (b, a, "uneven"): 5,
        (b, c, "one-way"): 3,
        (c, d, "off the map"): 4,
        (d, c, "off the map"): 4,
    }
    assert graph[b][c][0] == {"link": "one-way", "weight": 3, "gbps": 2.5, "code": "3"} | {
        "input_key": 0
    }
    assert (graph.nodes[a], graph.nodes[d]) == ({"x": 7, "y": 50}, {})
    assert graph.graph["geographic"] is True


@pytest.mark.parametrize("extension", [".json", ".graphml"])
def test_values_of_nodes_come_with_the_whole_network(written, extension):
    graph = graph_in(written(NODES, extension))
    assert [value for _, value in graph.nodes(data="cut_off")] == [None, 2, None, 0]
    assert graph.number_of_edges() == 7


def test_graphml_refuses_labels_that_it_would_merge(tmp_path):
    network = Network.from_edges([1], ["1"])
    check_destination(tmp_path / "design.json", network)
    with pytest.raises(InputError, match="nodes 1 and '1' would get the same id"):
        check_destination(tmp_path / "design.graphml", network)


def test_maps_have_lines_or_points_and_null_where_a_node_has_no_place(written):
    assert "1 link with no geometry" in notices(lambda: written(LINKS, ".geojson"))
    features = strict(written(LINKS, ".geojson"))["features"]
    assert features[2]["geometry"] == {"type": "LineString", "coordinates": [[8, 51], [9, 52]]}
    assert features[3]["geometry"] is None
    ways = [(f["properties"]["one_way"], f["properties"]["reverse_weight"]) for f in features]
    assert ways[1:3] == [(False, 5), (True, None)]
    nowhere, point = strict(written(NODES, ".geojson"))["features"]
    assert (nowhere["geometry"], point["geometry"]["coordinates"]) == (None, [8, 51])
    assert point["properties"] == {"node": "=1+1", "cut_off": 2}


def test_maps_say_when_coordinates_are_not_degrees(written):
    flat = replace(LINKS, network=replace(NETWORK, nodes=Nodes(LABELS, coordinates=POINTS)))
    assert "longitude" in notices(lambda: written(flat, ".geojson"))
    assert "longitude" not in notices(lambda: written(LINKS, ".geojson"))


def test_a_map_without_coordinates_is_refused_before_the_work(tmp_path):
    with pytest.raises(InputError, match=r"map\.geojson: GeoJSON needs coordinates.*--nodes"):
        check_destination(tmp_path / "map.geojson", Network.from_edges([0], [1]))


def test_the_clock_leaves_no_trace(written, monkeypatch):
    before = [written(LINKS, extension).read_bytes() for extension in TABLE_WRITERS]
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert [written(LINKS, extension).read_bytes() for extension in TABLE_WRITERS] == before
    assert openpyxl.load_workbook(written(LINKS, ".xlsx")).properties.modified.year == 1980


def test_plain_columns(tmp_path):
    columns = {"id": ["007", 10**17 + 1], "distance": [np.float64(1.5), math.inf]}
    for extension in ("csv", "xlsx", "json"):
        write_columns(columns, tmp_path / f"t.{extension}")
    assert (tmp_path / "t.csv").read_text() == f"id,distance\n007,1.5\n{10**17 + 1},inf\n"
    rows = openpyxl.load_workbook(tmp_path / "t.xlsx").active.values
    assert list(rows)[1:] == [("007", 1.5), (str(10**17 + 1), "inf")]
    assert strict(tmp_path / "t.json") == [
        {"id": "007", "distance": 1.5},
        {"id": 10**17 + 1, "distance": None},
    ]
    with pytest.raises(InputError, match=r"\.xlsx or \.json"):
        write_columns(columns, tmp_path / "t.graphml")
