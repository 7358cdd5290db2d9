from contextlib import suppress
from random import Random

import pandas as pd
import pytest

import byway
from byway.io.demands import demand_given

NET = byway.Network.from_edges([1, 2, 3], [2, 3, 1])
EXPECTED = [(0, 1, 10.5), (0, 2, 0), (2, 1, 4)]
XML = "".join(
    f"<demand><source>{s}</source><target>{t}</target><demandValue>{v}</demandValue></demand>\n"
    for s, t, v in [(1, 2, 10.5), (1, 3, 0), (3, 2, 4)]
)
FILES = {
    "csv": "origin,destination,volume\n1,2,10.5\n1,3,0\n3,2,4\n",
    "reordered": "Trips;Destination;Origin;Year\n10,5;2;1;2020\n0;3;1;2020\n4;2;3;2020\n",
    "headerless": "1,2,10.5\n1,3,0\n3,2,4\n",
    "spaced": "1 2 10.5\n1 3 0\n3 2 4\n",
    "zones": "d_zone_id,o_zone_id,km,pax\n2.0,1,7,10.5\n3,1,7,0\n2,3,7,4\n",
    "tntp": "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 14.5\n<END OF METADATA>\n\n"
    "Origin \t1\n  2 :  10.5;  3 : 0.0;\n~ a remark\nOrigin 2\n\nOrigin 3\n2:4;\n",
    "sndlib": "?SNDlib native format\nLINKS (\n)\nDEMANDS (\n a ( 1 2 ) 1 10.5 UNLIMITED\n"
    " b ( 1 3 ) 1 0 UNLIMITED # none\n c ( 3 2 ) 1 4 7\n)\n",
    "xml": f"<network><demands>\n{XML}</demands></network>",
    "json": '{"graph": {"demands": {"1": {"2": 10.5, "3": 0}, "3": {"2": 4}}}}',
}


def rows(demand, network=NET):
    return list(zip(*(column.tolist() for column in demand_given(network, demand)), strict=True))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("kind", FILES)
def test_every_format(kind, encoding, tmp_path):
    (tmp_path / "demand").write_text(FILES[kind], encoding, newline="\r\n")
    assert rows(tmp_path / "demand") == EXPECTED


def test_mappings_rows_and_frames():
    listed = [(1, 2, 10.5), (1, 3, 0), (3, 2, 4)]
    frame = pd.DataFrame(listed, columns=["origin", "destination", "volume"])
    for demand in (listed, {(s, t): v for s, t, v in listed}, frame, frame.iloc[:, ::-1]):
        assert rows(demand) == EXPECTED
    summed = frame.groupby(["origin", "destination"]).sum()
    for demand in (frame.assign(year=2020), summed, summed["volume"]):
        assert rows(demand) == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("origin,destination,volume\n1,2,1\n1,9,1\n", "line 3: The destination '9'"),
        ("origin,destination,volume\n1,2,-1\n", "line 2: The volume from '1' to '2' is '-1'"),
        ('origin,destination,volume\n1,2,"1,234"\n', "without the comma"),
        ("origin,destination,am,pm\n1,2,1,2\n", "Cannot tell the volume"),
        ("origin,destination,Trips (AM),Trips (PM)\n1,2,1,2\n", "Cannot tell the volume"),
        ("from,to,km\n1,2,1\n", "Cannot tell the volume"),
        (",1,2,3\n1,0,1,1\n2,1,0,1\n3,1,1,0\n", "matrix.* each origin and destination a row"),
        (FILES["tntp"][:-6], "cut short"),
        (FILES["sndlib"][:-2], "cut short"),
        ("<network/>", "no demand"),
        ('{"graph": {"name": "x"}}', 'no "demands"'),
    ],
)
def test_bad_files(content, words, tmp_path):
    (tmp_path / "demand").write_text(content)
    with pytest.raises(byway.InputError, match=words):
        rows(tmp_path / "demand")


def test_a_workbook_gives_its_demand_and_not_its_links(tmp_path):
    with pd.ExcelWriter(tmp_path / "model.xlsx") as book:
        pd.DataFrame({"from": [1], "to": [2], "weight": 9}).to_excel(book, sheet_name="Links")
        pd.DataFrame({"from": [3], "to": [2], "trips": 4}).to_excel(book, sheet_name="Demand")
    assert rows(tmp_path / "model.xlsx") == [(2, 1, 4)]


def test_what_was_assumed_is_said(saved, notices):
    rows(saved("von;nach;Fahrten\n1;2;1.200\n"))
    assert "volumes are 'Fahrten', from 'von' to 'nach'; points read as decimal" in notices[0]


@pytest.mark.parametrize("kind", FILES)
def test_mutants_raise_only_byway_errors(kind, tmp_path):
    random, read = Random(0), 0
    for _ in range(150):
        text = list(FILES[kind])
        at = random.randrange(len(text))
        text[at : at + random.randint(0, 3)] = random.choice(
            ["", "9", "-", ";", "\n", '"', "[]", "e999"]
        )
        (tmp_path / "demand").write_text("".join(text))
        with suppress(byway.BywayError):
            read += all(volume >= 0 for *_, volume in rows(tmp_path / "demand"))
    assert 0 < read < 150


def test_three_copies_of_germany50_agree(data):
    def by_name(source):
        net = byway.read(source)
        return sorted((net.nodes.shown(s), net.nodes.shown(t), v) for s, t, v in rows(source, net))

    text = by_name(data / "internet/sndlib/germany50.txt")
    assert len(text) == 662
    assert (
        text
        == by_name(data / "internet/sndlib/germany50.xml")
        == by_name("topohub:sndlib/germany50")
    )
