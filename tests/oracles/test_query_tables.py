import pytest

import byway
from byway.io.queries import read_queries

NET = byway.Network.from_edges(["A", "B", "A"], ["B", "New York", "New York"])


def read(tmp_path, text):
    path = tmp_path / "queries.csv"
    path.write_text(text)
    return read_queries(path, NET, 0)


@pytest.mark.parametrize("heading", ["down_node", "downnode", "Failed nodes", "nodes down"])
def test_a_column_of_failed_nodes_is_never_passed_over(tmp_path, heading):
    table = read(tmp_path, f"to,down,{heading},downtime\nNew York,2,B,5\n")
    assert (table.down, table.down_nodes) == ([["2"]], [["B"]])


def test_cells_as_pandas_writes_them(tmp_path):
    table = read(tmp_path, "to,down,down_node\nB,1.0,[]\nB,\"[0, 2]\",['New York']\n")
    assert (table.down, table.down_nodes) == ([["1"], ["0", "2"]], [[], ["New York"]])


def test_a_row_from_another_source_is_refused(tmp_path):
    assert read(tmp_path, "source,to,down\nA,B,\nsurvey,B,\n").targets == ["B", "B"]
    with pytest.raises(byway.InputError, match=r"line 3: .*'from' has 'B'.* start at A"):
        read(tmp_path, "from,to,down\nA,B,\nB,New York,\n")


def test_other_words_for_links_nodes_and_ends(tmp_path):
    table = read(tmp_path, "To Node,down,failed_edges,down_vertices,down time\nB,0,1,A,2\n")
    assert (table.targets, table.down, table.down_nodes) == (["B"], [["0", "1"]], [["A"]])
    with pytest.raises(byway.InputError, match="'src' has 'B'"):
        read(tmp_path, "src,dst,down\nB,A,\n")
