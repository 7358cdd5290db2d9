"""Frames, open files and stdin, and the options that settle what a file leaves open."""

import gzip
import io
import json
import subprocess
import sys

import pandas as pd
import pytest

import byway
from byway import InputError
from tests.network.views import edges, rows

TEXT = "source,target,km\nKöln,Ulm,1.5\nUlm,Bonn,2\n"
EDGES = [("Köln", "Ulm", 1.5), ("Ulm", "Bonn", 2)]


@pytest.mark.parametrize(
    "source",
    [
        io.StringIO(TEXT),
        io.BytesIO(TEXT.encode("utf-16")),
        io.BytesIO(gzip.compress(TEXT.encode())),
        pd.read_csv(io.StringIO(TEXT)),
        pd.read_csv(io.StringIO(TEXT)).convert_dtypes(),
        pd.read_csv(io.StringIO(TEXT), index_col=[0, 1]),
        pd.DataFrame(EDGES),
    ],
)
def test_open_files_and_frames(source):
    assert edges(byway.read(source)) == EDGES


def test_a_frame_keeps_its_types_and_ids():
    frame = pd.DataFrame({"id": [8, 9], "p": [1, "1"], "q": [2, 2], "length": [3, 4]})
    network = byway.read(frame.set_index("id"), columns=("p", "q"))
    assert rows(network) == [(8, 1, 2, 3, 3), (9, "1", 2, 4, 4)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}), "Row 1 has no node under 'u'"),
        (pd.DataFrame({"u": ["a"], "v": ["b"], "km": [None]}), "has no value for 'km'"),
        (pd.DataFrame({"u": [["a"]], "v": ["b"]}), "hashable"),
        (pd.DataFrame({"u": [], "v": []}), "lists no links"),
        (pd.DataFrame(), "no two columns"),
        (io.TextIOWrapper(io.BytesIO(TEXT.encode()), "ascii"), "wrong encoding"),
        (7, "not int"),
    ],
)
def test_bad_sources(source, message):
    with pytest.raises(InputError, match=message):
        byway.read(source)


def test_the_command_reads_gzip_on_stdin_with_its_options(saved):
    table = 'Nr,Skąd,Dokąd,km\n1,Łódź,Płock,"1,234"\n'.encode("cp1250")
    nodes = saved("id,lat,lon\nŁódź,51.8,19.5\nKraków,50.1,19.9\n".encode("cp1250"), "nodes.csv")
    options = [
        "--columns",
        "Skąd,3",
        "--decimal",
        "comma",
        "--encoding",
        "cp1250",
        "--nodes",
        nodes,
    ]
    command = [sys.executable, "-m", "byway", "info", "-", "--json", *options]
    info = json.loads(subprocess.check_output(command, input=gzip.compress(table)))
    assert (info["nodes"], info["links"], info["weight"]) == (3, 1, "km")


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Netz,Mai,2024,neu\nKabel,P,Q,km\nk1,a,b,2\n", "p, q"),
        ('Kabel,"P, alt",Q,km\nk1,a,b,2\n', '"P, alt",Q'),
        ("source,target,P,km\nb,x,a,2\n", ("P", 1)),
        ("k1,,a,b,2\n", "3,4"),
        ("k1 a b 2\n", (2, 3)),
    ],
)
def test_columns_by_name_or_number(read, text, columns):
    assert edges(read(text, columns=columns)) == [("a", "b", 2)]


def test_a_bare_column_is_chosen_by_its_number(read):
    assert edges(read("a,b,2,3\nb,c,4,5\n", weight="4")) == [("a", "b", 3), ("b", "c", 5)]


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [("1,234", "point", 1234), ("1,234", "comma", 1.234), ("1.234", "comma", 1234)],
)
@pytest.mark.parametrize("separator", ",;")
def test_decimal_settles_the_mark(read, separator, text, decimal, value):
    table = f'u{separator}v{separator}w\na{separator}b{separator}"{text}"\n'
    assert read(table, decimal=decimal).links.forward[0] == value


def test_encoding_settles_the_code_page(read):
    content = "source,target\n北京,上海\n".encode("gbk")
    with pytest.raises(InputError, match="--encoding"):
        read(content)
    assert list(read(content, encoding="gbk").nodes) == ["北京", "上海"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "source"}, "takes the two columns"),
        ({"columns": "source,target,km"}, "goes in --weight"),
        ({"columns": "sorce,target"}, "Did you mean 'source'"),
        ({"columns": "0,1"}, "count from 1 to 3"),
        ({"columns": "1,source"}, "twice"),
        ({"decimal": "dot"}, "'point' or 'comma'"),
        ({"decimal": "comma"}, "line 2: .* as --decimal says"),
        ({"encoding": "rot13"}, "no encoding 'rot13'"),
        ({"encoding": "ascii"}, "line 2: The text is not 'ascii'"),
        ({"sheet": "Links"}, "for XLSX"),
        ({"nodes": 3}, "nodes must be"),
    ],
)
def test_bad_options(read, options, message):
    with pytest.raises(InputError, match=message):
        read(TEXT, **options)


def test_columns_are_for_tables(read):
    with pytest.raises(InputError, match="is for tables"):
        read("p sp 2 1\na 1 2 3\n", columns="1,2")
