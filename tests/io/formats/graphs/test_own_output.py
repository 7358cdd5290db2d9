from math import inf

import numpy as np
import pytest

import byway
from byway.io.detect import format_of
from byway.io.document import open_document
from byway.io.write import write_table
from byway.network.table import ResultTable

from .samples import links_of

NETWORK = """{"directed": true, "graph": {"geographic": true}, "nodes": [
{"id": "007", "x": 8, "y": 50}, {"id": "=7", "x": 9, "y": 50, "through": false}, {"id": "c"}],
"links": [{"source": "007", "target": "=7", "km": 1}, {"source": "=7", "target": "007", "km": 2},
{"source": "=7", "target": "c", "km": 3}, {"source": "c", "target": "007", "km": 4},
{"source": "007", "target": "c", "km": 4}]}"""
each_format = pytest.mark.parametrize("extension", [".graphml", ".json", ".geojson"])


def written(network, rows, path):
    roles = {"role": np.full(len(rows), "spare", object)}
    write_table(ResultTable(network, "link", np.array(rows, np.int32), roles), path)
    return path


@each_format
def test_written_links_are_read_back(read, tmp_path, extension):
    found = byway.read(written(read(NETWORK), [0, 1, 2], tmp_path / f"design{extension}"))
    assert links_of(found) == [("007", "=7", 1, 2), ("=7", "c", 3, inf), ("c", "007", 4, 4)]
    assert list(found.links) == [0, 1, 2]
    assert found.nodes.geographic
    assert found.nodes.through.tolist() == [True, extension == ".geojson", True]


@each_format
def test_a_design_without_links(read, tmp_path, extension):
    document = open_document(written(read(NETWORK), [], tmp_path / f"design{extension}"))
    assert not len(format_of(document).parse(document).tail)
