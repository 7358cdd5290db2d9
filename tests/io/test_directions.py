import json
from math import inf

import pandas as pd
import pytest

import byway
from byway import InputError
from tests.command import byway as command
from tests.network.views import rows

MIXED = [(0, "a", "b", 1, inf), (1, "b", "c", 2, 2), (2, "a", "c", 3, inf)]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("oneway", "yes,no,-1"),
        ("One Way", "TRUE,,reverse"),
        ("ONEWAY", "FT,,TF"),
        ("oneway", "F,B,T"),
        ("direction", "1,0,-1"),
    ],
)
@pytest.mark.parametrize("directed", [None, True])
def test_one_way_rows(read, name, values, directed):
    text = "from,to,km,{}\na,b,1,{}\nb,c,2,{}\nc,a,3,{}\n".format(name, *values.split(","))
    network = read(text, directed=directed)
    assert rows(network) == MIXED
    assert f"directions are from '{name}', with 2 one-way links" in network.notes
    assert not read(text, directed=False).directed


@pytest.mark.parametrize(
    "column", ["bidirectional,no,yes", "Type,Directed,Undirected", "directed,1,0", "two_way,0,1"]
)
def test_other_names_are_flags_and_no_weights(read, column):
    network = read("from,to,{}\na,b,{}\nb,c,{}\n".format(*column.split(",")))
    assert rows(network) == [(0, "a", "b", 1, inf), (1, "b", "c", 1, 1)]


@pytest.mark.parametrize("column", ["type,fibre,directed", "direction,1,1", "oneway,no,0"])
def test_columns_that_mark_no_row(read, column):
    assert not read("from,to,{}\na,b,{}\nb,c,{}\n".format(*column.split(","))).directed


def test_two_way_streets_listed_twice_are_one_link(read):
    network = read("u,v,length,oneway\na,b,1,True\nb,c,2,False\nc,b,2,False\na,c,3,True\n")
    assert rows(network) == MIXED


def test_two_way_rows_that_are_only_partly_mirrored_are_noted(read):
    network = read("u,v,oneway\na,b,no\nb,a,no\nb,c,no\nc,a,yes\n")
    assert len(network.links) == 4
    assert "between 1 pair are parallel links" in network.notes[-1]


def test_reverse_weights(read):
    network = read("source,target,cost,reverse_cost\na,b,1,-1\nb,c,2,\nc,a,3,4\n")
    assert rows(network) == [*MIXED[:2], (2, "c", "a", 3, 4)]
    assert "weight is 'cost'" in network.notes


def test_arrows(read):
    assert rows(read("a -> b 1\nb -> c 2\nc -> b 2\na -> c 3\n", "links.txt")) == MIXED


def test_frames_and_lines(read):
    table = {"from": list("abc"), "to": list("bca"), "km": [1, 2, 3], "oneway": [1, None, -1]}
    assert rows(byway.read(pd.DataFrame(table))) == MIXED
    properties = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    features = [{"geometry": None, "properties": row} for row in properties]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    assert rows(read(text, "links.geojson")) == MIXED


@pytest.mark.parametrize(
    ("name", "value"), [("oneway", "maybe"), ("oneway", "F"), ("reverse_km", "far")]
)
def test_unknown_values_are_refused_unless_undirected(read, name, value):
    text = f"from,to,km,{name}\na,b,1,1\nb,c,2,{value}\n"
    with pytest.raises(InputError, match=f"line 3: .* has '{value}' for '{name}'"):
        read(text)
    assert not read(text, directed=False).directed


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx", "json", "graphml"])
def test_a_directed_design_reads_back_as_it_was(saved, tmp_path, extension):
    path = saved("from,to,km,reverse_km,oneway\na,b,1,,yes\nb,c,2,5,no\nc,a,3,,-1\n")
    output = tmp_path / f"design.{extension}"
    assert command("design --source a --stretch 1", path, "-o", output).code == 0
    expected = [("a", "b", 1, inf), ("b", "c", 2, 5), ("a", "c", 3, inf)]
    assert [row[1:] for row in rows(byway.read(output))] == expected
