import io

import pandas as pd
import pytest

import byway
from byway.io.groups import groups_given

NET = byway.Network.from_edges([*"ABC"], [*"BCA"], ids=["L1", "link 2", "x:3"])
EXPECTED = {"north": ("L1", "link 2"), "east": ("link 2",)}


@pytest.mark.parametrize(
    "content",
    [
        "SRLG_ID,EdgeID\nnorth,L1\nnorth,link 2\neast,link 2\n",
        "group,Node A,Node Z\nnorth,A,B\nnorth,C,B\neast,B,C\n",
        "group,link,link type,u,v\nnorth,L1,fibre,B,A\nnorth,,,B,C\neast,link 2,,,\n",
        "group,link1,link2\nnorth,L1,link 2\neast,link 2,\n",
        "link,name,duct\nL1,a,north\nlink 2,b,north;east\nx:3,c,\n",
        "link,srlg,srlg\nL1,north,\nlink 2,north,east\n",
        "north: L1, link 2  # by the river\neast: [link 2]\n",
        "north:\n  - L1\n  - link 2\neast:\nlink 2\n",
        '{"north": ["L1", ["B", "C"]], "east": ["link 2"]}',
    ],
)
def test_files(saved, content):
    assert groups_given(NET, saved(content)) == EXPECTED


def test_ids_that_look_like_names_or_headings(read):
    assert groups_given(NET, io.StringIO("x:3, link 2\n")) == {1: ("link 2", "x:3")}
    numbered = read("link,from,to\n1,a,b\n2,b,c\n")
    assert groups_given(numbered, io.StringIO("1: 1 2\n")) == {"1": ("1", "2")}


def test_frames_and_workbooks(tmp_path):
    frame = pd.DataFrame({"group": ["north", "north", "east"], "link": ["L1", "link 2", "link 2"]})
    with pd.ExcelWriter(tmp_path / "model.xlsx") as book:
        pd.DataFrame({"from": ["A"], "to": ["B"]}).to_excel(book, sheet_name="Links")
        frame.to_excel(book, sheet_name="SRLGs")
    for groups in (frame, frame.groupby("group")["link"].agg(list), tmp_path / "model.xlsx"):
        assert groups_given(NET, groups) == EXPECTED


@pytest.mark.parametrize("cell", ["1 2", "1,2", "[1, 2]", "['1', '2']"])
def test_cells_of_a_column(read, cell):
    net = read(f'from,to,km,srlg\na,b,1,"{cell}"\nb,c,1,2\nc,d,1,-\nd,a,1,N/A\n')
    assert groups_given(net, "srlg") == {"1": (0,), "2": (0, 1)}


def test_a_link_is_in_the_groups_of_both_its_arcs(read):
    net = read("from,to,km,srlg,fee\na,b,1,,5\nb,a,1,y,7\nb,c,1,x,2\nc,b,1,y,2\n", cost="fee")
    assert groups_given(net, "srlg") == {"y": (0, 1), "x": (1,)}
    assert any("the cost differs each way on 1 link" in note for note in net.notes)


def test_a_folder_does_not_hide_a_column(read, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "duct").mkdir()
    net = read("from,to,duct\na,b,x\n")
    assert groups_given(net, "duct") == {"x": (0,)}
    with pytest.raises(byway.InputError, match="no file or column"):
        groups_given(net, "x" * 400)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("group,link\nnorth,L1\n,x:3\n", "line 3: The row names no group"),
        ("group,link\nnorth,L1\neast,\n", "line 3: The row names no link"),
        ("group,link,source,target\nnorth,L1,B,C\n", "line 2: Link 'L1' does not join"),
        ('{"north": ["L1"], "north": ["x:3"]}', "'north' stands twice"),
        (b"group,link\n\xe0\xc0\xe0\xc0,L1\n", "code page. Save it as UTF-8"),
    ],
)
def test_bad_files(saved, content, words):
    with pytest.raises(byway.InputError, match=words):
        groups_given(NET, saved(content))


def test_what_was_assumed_is_said(saved, notices):
    groups_given(NET, saved("link,trench\nL1,north\nx:3,\n"))
    assert "groups are from 'trench'; skipped 1 row with no group" in notices[0]
